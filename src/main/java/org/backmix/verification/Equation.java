package org.backmix.verification;

import org.backmix.result.Check;

/**
 * A performance equation in Levenspiel's symbols, written so that {@link MathMl} can typeset it.
 *
 * @param detail what sets this form apart, for the check's name; may be empty
 */
record Equation(Check.Kind kind, String detail, String text) {
  static Equation closedForm(String detail, String text) {
    return new Equation(Check.Kind.CLOSED_FORM, detail, text);
  }

  static Equation integral(String text) {
    return new Equation(Check.Kind.DESIGN_INTEGRAL, "", text);
  }

  static Equation solved(String text) {
    return new Equation(Check.Kind.INDEPENDENT_SOLVE, "", text);
  }

  /** The same with one more relation beside it. */
  Equation and(String more) {
    return new Equation(kind, detail, text + ", " + more);
  }

  /** The same with the relations for expansion and heat that this fluid needs, once integrated. */
  Equation inMedium(Parcel parcel) {
    if (parcel.heated()) {
      return and(
          parcel.cooled()
              ? "H - H0 = UA (T_c - T)/v0 + C0 X (-DeltaH)"
              : "H - H0 = C0 X (-DeltaH)");
    }
    return parcel.expands() ? and("C = C0 (1 - X)/(1 + eps X)") : this;
  }
}
