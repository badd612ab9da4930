package org.backmix.quantity;

import java.util.List;

/**
 * A unit as someone wrote it.
 *
 * @param parts the named units in it, such as mol, dm and min in {@code mol/(dm3 min)}
 */
public record WrittenUnit(UnitOfMeasure unit, List<UnitOfMeasure> parts) {
  /**
   * Reads plain text (see {@link Typography}). A lone degC or degF is a temperature; in a compound
   * it is an interval.
   *
   * @throws NotationException if the text is no unit
   */
  public static WrittenUnit parse(String text) {
    return new UnitParser(text).parse();
  }
}
