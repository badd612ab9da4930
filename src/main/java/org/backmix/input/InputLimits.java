package org.backmix.input;

/** The stated sizes past which a file is refused; those of a network are in {@link Limits}. */
final class InputLimits {
  /** Of a scenario or a data file. */
  static final int FILE_MEGABYTES = 8;

  static final int FILE_BYTES = FILE_MEGABYTES << 20;

  /** Lists and maps within one another. */
  static final int NESTING = 50;

  /** Keys and values in a file, counting each alias as all that it stands for. */
  static final int NODES = 500_000;

  /** Species times feeds and units, and that again times the steps of a schedule. */
  static final int STREAM_VALUES = 5_000_000;

  /** Rows of a data file. */
  static final int DATA_ROWS = 100_000;

  static final int DATA_COLUMNS = 1000;

  /** The size of a value in SI units, so that products of a few cannot overflow. */
  static final double MAGNITUDE = 1e100;

  /** Errors, and warnings, that are listed. */
  static final int MESSAGES = 50;

  private InputLimits() {}
}
