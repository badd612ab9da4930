package org.backmix.result;

import java.util.Locale;

/** What the checks say of an outcome as a whole. */
public enum Verdict {
  /** Everything was checked, and every check passed. */
  PASSED,
  /** No check failed, but something went unchecked, or nothing was checked at all. */
  INCOMPLETE,
  /** The exit code is not 0. */
  FAILED;

  /** The word in summary.json. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
