package org.backmix.result;

/**
 * Something that no equation was held against.
 *
 * @param unit a reactor, a loop or a study's point; empty for the plant as a whole
 * @param reason completes "Not checked, because ...", with no full stop
 */
public record Unchecked(String unit, String reason) {
  /** The same entry at one point of a study, such as "state 2". */
  public Unchecked at(String point) {
    return new Unchecked(unit.isEmpty() ? point : unit + ", " + point, reason);
  }
}
