package org.backmix.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.backmix.model.InputException;
import org.backmix.model.Location;
import org.backmix.model.Problem;
import org.backmix.quantity.Typography;

/** The errors and warnings found so far in one scenario. */
final class Problems {
  private final Source source;
  private final List<Problem> errors = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  Problems(Source source) {
    this.source = source;
  }

  /** An empty list for the same file. */
  Problems fresh() {
    return new Problems(source);
  }

  Location at(Node node) {
    return source.at(node.line(), node.column());
  }

  void error(Node node, String message) {
    add(new Problem(at(node), message));
  }

  /** A fault at an index into the node's plain text. */
  void error(Node.Scalar node, int offset, String message) {
    int column = node.column() + Typography.indexInOriginal(node.text(), offset);
    add(new Problem(source.at(node.line(), column), message));
  }

  /** Gives up, by throwing, once there are more errors than anyone would read. */
  void add(Problem problem) {
    if (errors.contains(problem)) {
      return;
    }
    if (errors.size() == InputLimits.MESSAGES) {
      List<Problem> all = sorted();
      all.add(new Problem(problem.at(), "there are more errors; mend these first"));
      throw new InputException(all);
    }
    errors.add(problem);
  }

  void warn(Node node, String message) {
    warn(at(node) + ": " + message);
  }

  void warn(String warning) {
    if (warnings.size() < InputLimits.MESSAGES && !warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  List<Problem> errors() {
    return errors;
  }

  List<String> warnings() {
    return warnings;
  }

  void throwIfAny() {
    if (!errors.isEmpty()) {
      throw new InputException(sorted());
    }
  }

  private List<Problem> sorted() {
    List<Problem> all = new ArrayList<>(errors);
    all.sort(
        Comparator.comparing((Problem p) -> !p.at().file().equals(source.file()))
            .thenComparingInt(p -> p.at().line())
            .thenComparingInt(p -> p.at().column()));
    return all;
  }
}
