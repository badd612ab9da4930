package org.backmix.verification.numerics;

/** A check cannot be made. The message completes "Could not check ...: ". */
public final class CannotCheck extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CannotCheck(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
