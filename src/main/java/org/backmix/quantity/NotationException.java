package org.backmix.quantity;

/** A fault in a short text, such as a quantity or a formula. The caller knows where that stands. */
public final class NotationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int offset;
  private final String reason;

  public NotationException(int offset, String reason) {
    super(reason, null, false, false);
    this.offset = offset;
    this.reason = reason;
  }

  /** The index of the character at fault. */
  public int offset() {
    return offset;
  }

  /** What is wrong, and how to fix it. */
  public String reason() {
    return reason;
  }

  /** The same fault, seen from a text that has this many characters before the part at fault. */
  public NotationException shifted(int characters) {
    return new NotationException(offset + characters, reason);
  }
}
