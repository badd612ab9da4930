package org.backmix.input;

/** The stated sizes past which a file is refused; those of a network are in {@link Limits}. */
final class InputLimits {
  /** Of a scenario or a data file. */
  static final int FILE_MEGABYTES = 8;

  static final int FILE_BYTES = FILE_MEGABYTES << 20;

  /** Lists and maps within one another. */
  static final int NESTING = 50;

  /** Keys, values and terms in a file, counting each alias as all that it stands for. */
  static final int NODES = 1_000_000;

  /** Feeds and units times the numbers in each, and that again times the steps of a schedule. */
  static final int STREAM_VALUES = 5_000_000;

  /** What a feed or a unit holds besides a number for each species. */
  static final int UNIT_VALUES = 20;

  static final int SPECIES = 100_000;

  /** Characters in a chemical equation. */
  static final int EQUATION = 10_000;

  /** Rows of a data file. */
  static final int DATA_ROWS = 100_000;

  static final int DATA_COLUMNS = 1000;

  /** The size of a value in SI units, so that products of a few cannot overflow. */
  static final double MAGNITUDE = 1e100;

  /** Errors, and warnings, that are listed. */
  static final int MESSAGES = 50;

  private InputLimits() {}
}
