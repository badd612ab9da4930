package org.backmix.model;

/** The stated sizes past which a scenario is refused. */
public final class Limits {
  /** Species times tanks and tube cells, over the whole network. */
  public static final int UNKNOWNS = 500_000;

  /** Rows of transient.csv. */
  public static final int ROWS = 1_000_000;

  /** Rows times columns of transient.csv. */
  public static final int OUTPUT_VALUES = 10_000_000;

  /** The fewest cells that hold a tube's stencils. */
  public static final int MIN_CELLS = 5;

  private Limits() {}
}
