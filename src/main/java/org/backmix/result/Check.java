package org.backmix.result;

import java.util.Locale;
import org.backmix.quantity.Dimension;

/**
 * One comparison of the simulation with an equation.
 *
 * @param unit the reactor checked, or empty for the whole layout or an expectation
 * @param equation in plain text, for a terminal
 * @param mathml the same as the content of a MathML math element, with any user text escaped; empty
 *     to show the plain text
 * @param error measured as {@code tolerance} is
 * @param advice what to try; empty if it passed
 */
public record Check(
    String name,
    Kind kind,
    String unit,
    String equation,
    String mathml,
    String measure,
    Dimension dimension,
    double expected,
    double simulated,
    double error,
    boolean passed,
    String advice) {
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
