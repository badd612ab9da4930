package org.backmix.graph;

/** The functions of {@link Op}, under the same names. Generated code calls them too. */
final class Functions {
  /** So that 0.3/0.1, which rounds to just under 3, has a floor of 3. */
  private static final double WHOLE = 1e-15;

  private Functions() {}

  static double power(double base, double exponent) {
    return Math.pow(base, exponent);
  }

  static double min(double a, double b) {
    return a > b ? b : a;
  }

  static double max(double a, double b) {
    return a < b ? b : a;
  }

  static double exp(double x) {
    return Math.exp(x);
  }

  static double expm1(double x) {
    return Math.expm1(x);
  }

  static double ln(double x) {
    return Math.log(x);
  }

  static double sqrt(double x) {
    return Math.sqrt(x);
  }

  static double abs(double x) {
    return Math.abs(x);
  }

  static double sin(double x) {
    return Math.sin(x);
  }

  static double cos(double x) {
    return Math.cos(x);
  }

  static double tanh(double x) {
    return Math.tanh(x);
  }

  static double floor(double x) {
    return Math.floor(x + WHOLE * Math.abs(x));
  }

  static double step(double x) {
    return x > 0 ? 1 : x <= 0 ? 0 : Double.NaN;
  }

  static double meet(double a, double b) {
    return a < 0 && b < 0 ? -a * b : a * b;
  }

  static double gate(double share, double value) {
    return share == 0 ? 0 : share * value;
  }

  static double orElse(double value, double otherwise) {
    return Double.isFinite(value) ? value : otherwise;
  }

  static double select(double test, double above, double otherwise) {
    return test > 0 ? above : otherwise;
  }

  static double clamp(double x, double low, double high) {
    return x < low ? low : x > high ? high : x;
  }
}
