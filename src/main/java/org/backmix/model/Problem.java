package org.backmix.model;

/** One fault in the input: where it is, then what is wrong and the mend. */
public record Problem(Location at, String message) {
  /** The located message, with the line and a caret under it. */
  @Override
  public String toString() {
    String head = at + ": " + message;
    return at.lineText().isBlank()
        ? head
        : head + "\n  " + at.lineText() + "\n  " + " ".repeat(Math.max(0, at.column() - 1)) + "^";
  }
}
