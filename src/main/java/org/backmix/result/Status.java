package org.backmix.result;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  STEADY,
  FINISHED,
  OSCILLATING,
  NOT_STEADY,
  FAILED;

  /** The word in summary.json. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the run got where it was asked to go. */
  public boolean reached() {
    return this == STEADY || this == FINISHED;
  }
}
