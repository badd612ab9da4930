package org.backmix.model.error;

/**
 * One fault in the input: where it is, then what is wrong and how to fix it. Any further lines of
 * the message are lines to write.
 */
public record Problem(Location at, String message) {
  /** The located message, with the line and a caret under it. */
  @Override
  public String toString() {
    int end = message.indexOf('\n') < 0 ? message.length() : message.indexOf('\n');
    String head = at + ": " + message.substring(0, end);
    String located =
        at.lineText().isBlank()
            ? head
            : head
                + "\n  "
                + at.lineText()
                + "\n  "
                + " ".repeat(Math.max(0, at.column() - 1))
                + "^";
    return located + message.substring(end);
  }
}
