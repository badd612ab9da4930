package org.backmix.input.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.model.error.Problem;
import org.backmix.quantity.Typography;

/** The errors and warnings found so far in one scenario. */
public final class Problems {
  /** An alias can repeat one fault, and the search for its fix, a great many times. */
  private static final int MOST_REPEATS = 200;

  private final Source source;
  private final List<Problem> errors = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private final boolean silent;
  private int repeats;

  public Problems(Source source) {
    this(source, false);
  }

  private Problems(Source source, boolean silent) {
    this.source = source;
    this.silent = silent;
  }

  /** A list that stays empty, which threads may share. */
  public Problems silent() {
    return new Problems(source, true);
  }

  public boolean isSilent() {
    return silent;
  }

  /** An empty list for the same file. */
  public Problems fresh() {
    return new Problems(source);
  }

  public Location at(YamlNode node) {
    return source.at(node.line(), node.column());
  }

  public void error(YamlNode node, String message) {
    add(new Problem(at(node), message));
  }

  /** A fault at an index into the node's plain text. */
  public void error(YamlNode.Scalar node, int offset, String message) {
    int column = node.column() + Typography.indexInOriginal(node.text(), offset);
    add(new Problem(source.at(node.line(), column), message));
  }

  /** Gives up, by throwing, once there are more errors than anyone would read. */
  public void add(Problem problem) {
    if (silent) {
      return;
    }
    if (errors.contains(problem)) {
      if (++repeats > MOST_REPEATS) {
        throwIfAny();
      }
      return;
    }
    if (errors.size() == InputLimits.MESSAGES) {
      List<Problem> all = sorted();
      all.add(new Problem(problem.at(), "there are more errors; fix these first"));
      throw new InputException(all);
    }
    errors.add(problem);
  }

  public void warn(YamlNode node, String message) {
    warn(at(node) + ": " + message);
  }

  public void warn(String warning) {
    if (takesWarnings() && !warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  public boolean takesWarnings() {
    return !silent && warnings.size() < InputLimits.MESSAGES;
  }

  public List<Problem> errors() {
    return errors;
  }

  public List<String> warnings() {
    return warnings;
  }

  public void throwIfAny() {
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
