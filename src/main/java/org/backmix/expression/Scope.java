package org.backmix.expression;

import org.backmix.quantity.WrittenUnit;

/** The names that a formula may use. */
public interface Scope {
  boolean has(String name);

  /** Whether some name holds a character that could be an operator, as n-butane does. */
  default boolean hasOddNames() {
    return false;
  }

  /**
   * What a name that {@link #has} knows stands for.
   *
   * @throws NotationException at offset 0, if the name may not be used here
   */
  Typed use(String name);

  /** The value of a name in the exponent of a dimensional base; NaN if it varies during a run. */
  double exponent(String name);

  /** Hears of each unit that a formula holds. */
  default void note(WrittenUnit unit) {}

  /** The advice for an unknown name, starting with "; ". */
  String hint(String name);
}
