package org.backmix.output;

import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;

/** SI values as short text in a scenario's display units. */
public record Shown(Display display) {
  /** As many digits as the default tolerance supports. */
  public static final int DIGITS = 6;

  /** Stands in a table for a value that is not defined. */
  public static final String UNDEFINED = "-";

  /** The number alone; a dash where it is undefined. */
  public String number(double si, Dimension dimension) {
    return number(si, dimension, DIGITS);
  }

  public String number(double si, Dimension dimension, int digits) {
    return !Double.isFinite(si)
        ? UNDEFINED
        : Numbers.format(display.unit(dimension).fromSi(si), digits);
  }

  /** The number and its unit. */
  public String quantity(double si, Dimension dimension) {
    return quantity(si, dimension, DIGITS);
  }

  public String quantity(double si, Dimension dimension, int digits) {
    return quantity(si, display.unit(dimension), digits);
  }

  public static String quantity(double si, UnitOfMeasure unit, int digits) {
    if (Double.isNaN(si)) {
      return "undefined";
    }
    String number = Numbers.format(unit.fromSi(si), digits);
    return unit.symbol().isEmpty() ? number : number + " " + unit.symbol();
  }

  /** A conversion's tolerance is absolute, so digits beyond it would be noise. */
  public static String conversion(double value, double tolerance) {
    if (!Double.isFinite(value)) {
      return UNDEFINED;
    }
    int decimals = Math.max(DIGITS, (int) Math.round(-Math.log10(tolerance)));
    double scale = Math.pow(10, decimals);
    return Numbers.format(Math.rint(value * scale) / scale + 0.0, decimals);
  }

  /**
   * A value as it may be shown. Rounding can leave a species that has run out just below zero, and
   * a failed run can leave a temperature that means nothing.
   */
  public static double physical(Measure.Kind kind, double si) {
    return switch (kind) {
      case CONCENTRATION, MOLE_FRACTION -> Double.isInfinite(si) ? Double.NaN : Math.max(0, si);
      case TEMPERATURE, HOT_SPOT, PEAK_TEMPERATURE, COOLANT_TEMPERATURE, PRESSURE ->
          si >= 0 && si < Double.POSITIVE_INFINITY ? si : Double.NaN;
      default -> si;
    };
  }

  /** A column's heading, such as {@code tank.C_A [mol/L]}. */
  public String heading(String name, Dimension dimension) {
    String symbol = display.unit(dimension).symbol();
    return symbol.isEmpty() ? name : name + " [" + symbol + "]";
  }
}
