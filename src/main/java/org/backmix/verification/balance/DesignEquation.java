package org.backmix.verification.balance;

import java.util.List;
import org.backmix.result.Check;

/**
 * A performance equation in Levenspiel's symbols, and their values. In its text a space multiplies,
 * a slash puts the product before it over the factor after it, and {@code integral[a, b]} carries
 * its limits.
 *
 * @param detail what sets this form apart, for the check's name; may be empty
 */
public record DesignEquation(
    Check.Kind kind, String detail, String text, List<Check.Symbol> symbols) {
  /** The same with one more relation beside it. */
  public DesignEquation and(String more, SymbolTable values) {
    return new DesignEquation(
        kind, detail, more.isEmpty() ? text : text + ", " + more, values.after(symbols));
  }

  public DesignEquation named(String otherDetail) {
    return new DesignEquation(kind, otherDetail, text, symbols);
  }
}
