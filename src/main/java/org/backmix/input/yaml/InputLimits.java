package org.backmix.input.yaml;

/** The stated sizes past which a file is refused; those of a network are in {@link Limits}. */
public final class InputLimits {
  /** Of a scenario or a data file. */
  public static final int FILE_MEGABYTES = 8;

  public static final int FILE_BYTES = FILE_MEGABYTES << 20;

  /** Lists and maps within one another. */
  public static final int NESTING = 50;

  /** Keys, values and terms in a file, counting each alias as all that it stands for. */
  public static final int NODES = 1_000_000;

  /** Feeds and units times the numbers in each, and that again times the steps of a schedule. */
  public static final int STREAM_VALUES = 5_000_000;

  /** What a feed or a unit holds besides a number for each species. */
  public static final int UNIT_VALUES = 20;

  public static final int SPECIES = 100_000;

  public static final int CONTROLLERS = 200;

  /** Characters in a chemical equation. */
  public static final int EQUATION = 10_000;

  /** Rows of a data file. */
  public static final int DATA_ROWS = 100_000;

  public static final int DATA_COLUMNS = 1000;

  /** The size of a value in SI units, so that products of a few cannot overflow. */
  public static final double MAGNITUDE = 1e100;

  /** Errors, and warnings, that are listed. */
  public static final int MESSAGES = 50;

  private InputLimits() {}
}
