package org.backmix;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Problem;

/** Bad input. The message is what the command line prints: every fault, with its line. */
public final class ScenarioException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String[] problems;

  ScenarioException(InputException cause) {
    super(cause.getMessage());
    List<String> lines = new ArrayList<>();
    for (Problem problem : cause.problems()) {
      lines.add(problem.at() + ": " + problem.message());
    }
    problems = lines.toArray(new String[0]);
  }

  /**
   * Each fault, as {@code file:line:column: what is wrong, and the fix}. One that belongs to no
   * line has only the file.
   */
  public List<String> problems() {
    return List.of(problems);
  }
}
