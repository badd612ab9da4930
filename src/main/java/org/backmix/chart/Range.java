package org.backmix.chart;

/** The least and the most of some finite numbers. */
public record Range(double low, double high) {
  public static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  public static Range of(double[] values) {
    return above(Double.NEGATIVE_INFINITY, values);
  }

  /** Of the values that a logarithmic axis can show. */
  public static Range ofPositive(double[] values) {
    return above(0, values);
  }

  private static Range above(double floor, double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (value > floor && value < Double.POSITIVE_INFINITY) {
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
    }
    return new Range(low, high);
  }

  public Range with(double value) {
    return Double.isFinite(value) && (value < low || value > high)
        ? new Range(Math.min(low, value), Math.max(high, value))
        : this;
  }

  public Range with(Range other) {
    return with(other.low).with(other.high);
  }

  public boolean empty() {
    return low > high;
  }

  public double width() {
    return empty() ? 0 : high - low;
  }

  /** Whether the values differ by no more than a solver's noise. */
  public boolean flat() {
    return empty() || width() <= 1e-7 * Math.max(Math.abs(low), Math.abs(high));
  }
}
