package org.backmix.model;

import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * A key of a unit in a scenario file.
 *
 * @param form the name, in the JSON Schema, of what may stand under it
 * @param example of a key that must be there; empty if it may be left out
 * @param dimension of a quantity that is read with no code of its own; else null
 */
public record UnitKey(
    String name, String form, String example, @Nullable Dimension dimension, String help) {
  /** A positive quantity that must be given. */
  static UnitKey quantity(String name, Dimension dimension, String example, String help) {
    return new UnitKey(name, "value", example, dimension, help);
  }

  static UnitKey value(String name, String help) {
    return of(name, "value", help);
  }

  static UnitKey of(String name, String form, String help) {
    return new UnitKey(name, form, "", null, help);
  }

  UnitKey required(String like) {
    return new UnitKey(name, form, like, dimension, help);
  }
}
