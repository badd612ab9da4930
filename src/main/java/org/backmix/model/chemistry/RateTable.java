package org.backmix.model.chemistry;

import java.util.Arrays;

/**
 * Measured rates against one species' concentration, joined by the shape-preserving cubics of
 * Fritsch and Butland. Outside the table the nearest rate holds.
 *
 * @param concentrations strictly rising, two or more
 */
public record RateTable(int species, double[] concentrations, double[] rates) implements RateLaw {
  public double lowest() {
    return concentrations[0];
  }

  public double highest() {
    return concentrations[concentrations.length - 1];
  }

  public double rate(double concentration) {
    return cubic(Math.min(highest(), Math.max(lowest(), concentration)), false);
  }

  /** The derivative of {@link #rate}. */
  public double slope(double concentration) {
    return concentration < lowest() || concentration > highest() ? 0 : cubic(concentration, true);
  }

  private double cubic(double c, boolean derivative) {
    int found = Arrays.binarySearch(concentrations, c);
    int i = Math.max(0, Math.min(rates.length - 2, found >= 0 ? found : -found - 2));
    double s = (c - concentrations[i]) / width(i);
    double left = knotSlope(i);
    double right = knotSlope(i + 1);
    double square = 3 * secant(i) - 2 * left - right;
    double cube = left + right - 2 * secant(i);
    return derivative
        ? left + s * (2 * square + 3 * s * cube)
        : rates[i] + width(i) * s * (left + s * (square + s * cube));
  }

  private double knotSlope(int i) {
    int last = rates.length - 1;
    if (last == 1) {
      return secant(0);
    }
    if (i == 0 || i == last) {
      return i == 0 ? endSlope(0, 1) : endSlope(last - 1, last - 2);
    }
    if (secant(i - 1) * secant(i) <= 0) {
      return 0;
    }
    double before = 2 * width(i) + width(i - 1);
    double after = width(i) + 2 * width(i - 1);
    return (before + after) / (before / secant(i - 1) + after / secant(i));
  }

  /** The three-point estimate, cut back where it would break monotonicity. */
  private double endSlope(int end, int next) {
    double slope =
        ((2 * width(end) + width(next)) * secant(end) - width(end) * secant(next))
            / (width(end) + width(next));
    if (slope * secant(end) <= 0) {
      return 0;
    }
    return Math.abs(slope) > 3 * Math.abs(secant(end)) ? 3 * secant(end) : slope;
  }

  private double width(int i) {
    return concentrations[i + 1] - concentrations[i];
  }

  private double secant(int i) {
    return (rates[i + 1] - rates[i]) / width(i);
  }
}
