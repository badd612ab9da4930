package org.backmix.verification.balance;

import org.backmix.result.Check;

/**
 * A performance equation in Levenspiel's symbols, written so that {@link MathMl} can typeset it.
 *
 * @param detail what sets this form apart, for the check's name; may be empty
 */
public record DesignEquation(Check.Kind kind, String detail, String text) {
  public static DesignEquation closedForm(String detail, String text) {
    return new DesignEquation(Check.Kind.CLOSED_FORM, detail, text);
  }

  public static DesignEquation integral(String text) {
    return new DesignEquation(Check.Kind.DESIGN_INTEGRAL, "", text);
  }

  public static DesignEquation solved(String text) {
    return new DesignEquation(Check.Kind.INDEPENDENT_SOLVE, "", text);
  }

  /** The same with one more relation beside it. */
  public DesignEquation and(String more) {
    return new DesignEquation(kind, detail, text + ", " + more);
  }

  /** The same with the relations for expansion and heat that this fluid needs, once integrated. */
  public DesignEquation inMedium(FluidElement parcel) {
    if (parcel.heated()) {
      return and(
          parcel.cooled()
              ? "H - H0 = UA (T_c - T)/v0 + C0 X (-DeltaH)"
              : "H - H0 = C0 X (-DeltaH)");
    }
    return parcel.expands() ? and("C = C0 (1 - X)/(1 + eps X)") : this;
  }
}
