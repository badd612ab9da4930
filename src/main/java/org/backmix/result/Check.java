package org.backmix.result;

import java.util.List;
import java.util.Locale;
import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * One comparison of the simulation with an equation.
 *
 * @param unit the reactor checked, or empty for the whole layout or an expectation
 * @param equation in plain text, which the report typesets
 * @param expected the equation's own value for the stated inputs and time
 * @param error measured as {@code tolerance} is
 * @param advice what to try; empty if it passed
 * @param symbols the value of each symbol in the equation, so that it can be redone by hand
 * @param allowance what was granted beyond the tolerance, such as a shift in time at an ignition
 * @param relations the textbook's relations that this check covers; shown, but not counted
 */
public record Check(
    String name,
    Kind kind,
    String unit,
    String equation,
    String measure,
    Dimension dimension,
    double expected,
    double simulated,
    double error,
    boolean passed,
    String advice,
    List<Symbol> symbols,
    @Nullable Symbol allowance,
    List<Check> relations) {

  /** A named value in SI units; the name is spelt as in the equation. */
  public record Symbol(String name, Dimension dimension, double value) {}

  /** A check with no symbols, allowance or relations. */
  public Check(
      String name,
      Kind kind,
      String unit,
      String equation,
      String measure,
      Dimension dimension,
      double expected,
      double simulated,
      double error,
      boolean passed,
      String advice) {
    this(
        name, kind, unit, equation, measure, dimension, expected, simulated, error, passed, advice,
        List.of(), null, List.of());
  }

  /** The same check under another name, as one that covers these relations. */
  public Check covering(String otherName, List<Check> covered) {
    return new Check(
        otherName, kind, "", equation, measure, dimension, expected, simulated, error, passed,
        advice, symbols, allowance, covered);
  }

  /** The same check at one point of a study, such as "state 2". */
  public Check at(String point) {
    return new Check(
        name + ", " + point,
        kind,
        unit,
        equation,
        measure,
        dimension,
        expected,
        simulated,
        error,
        passed,
        advice,
        symbols,
        allowance,
        relations);
  }

  /** Where the expected value came from. */
  public enum Kind {
    CLOSED_FORM,
    DESIGN_INTEGRAL,
    INDEPENDENT_SOLVE,
    EXPECT;

    /** The words in summary.json. */
    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
