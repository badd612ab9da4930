package org.backmix.model;

import org.backmix.model.error.Location;
import org.jspecify.annotations.Nullable;

/**
 * A claim or a target, {@code left = right +- margin}.
 *
 * @param margin null if none was written
 * @param relative whether the margin is a share of the right side (written in %), not an SI amount
 */
public record Condition(
    String text,
    Formula left,
    Relation relation,
    Formula right,
    @Nullable Formula margin,
    boolean relative,
    Location at) {
  /** Without a margin, the sides may differ by this many tolerances. */
  public static final double DEFAULT_MARGIN = 100;

  /** Whether only the right side has measures. */
  public boolean isFlipped() {
    return left.measures().isEmpty() && !right.measures().isEmpty();
  }

  /** The side that holds the measures; if both do, the left. */
  public Formula measured() {
    return isFlipped() ? right : left;
  }

  public Formula target() {
    return isFlipped() ? left : right;
  }

  /** How the sides compare. */
  public enum Relation {
    EQUAL,
    AT_MOST,
    AT_LEAST
  }
}
