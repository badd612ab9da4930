package org.backmix.verification;

/** A check cannot be made. The message completes "Could not check ...: ". */
final class CannotCheck extends RuntimeException {
  private static final long serialVersionUID = 1;

  CannotCheck(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
