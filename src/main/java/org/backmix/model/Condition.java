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
  /** How the sides compare. */
  public enum Relation {
    EQUAL,
    AT_MOST,
    AT_LEAST
  }
}
