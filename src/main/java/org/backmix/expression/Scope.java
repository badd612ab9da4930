package org.backmix.expression;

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

  /** The mend for an unknown name, starting with "; ". */
  String hint(String name);
}
