package org.backmix.plugflow;

import java.util.Arrays;

/**
 * Several functions on one interval, each a Chebyshev series. They interpolate at nested Lobatto
 * nodes, so a higher degree keeps every sample of a lower one. Outside the interval each function
 * keeps its value at the nearer end.
 *
 * @param coefficients by function, then degree
 */
record Chebyshev(double from, double to, double[][] coefficients) {
  /** The highest degree. Degree n uses every (HIGHEST / n)-th node. */
  static final int HIGHEST = 16;

  private static final double[] COSINES = new double[2 * HIGHEST];

  /** By degree, then coefficient, then node: how much the value there adds to the coefficient. */
  private static final double[][][] WEIGHTS = new double[HIGHEST + 1][][];

  static {
    for (int k = 0; k < COSINES.length; k++) {
      COSINES[k] =
          2 * k % HIGHEST == 0
              ? Math.rint(Math.cos(Math.PI * k / HIGHEST))
              : Math.cos(Math.PI * k / HIGHEST);
    }
    for (int degree = 1; degree <= HIGHEST; degree *= 2) {
      WEIGHTS[degree] = new double[degree + 1][HIGHEST + 1];
      for (int k = 0; k <= degree; k++) {
        for (int index = 0; index <= HIGHEST; index++) {
          WEIGHTS[degree][k][index] = weight(degree, k, index);
        }
      }
    }
  }

  /** One of the 17 nodes, rising from −1 to 1. */
  static double node(int index) {
    return -COSINES[index];
  }

  static double node(int index, double from, double to) {
    return index == HIGHEST ? to : from + (to - from) * (1 + node(index)) / 2;
  }

  private static double weight(int degree, int k, int index) {
    double weight = (k % 2 == 0 ? 2.0 : -2.0) / degree * COSINES[k * index % COSINES.length];
    return weight * (index % HIGHEST == 0 ? 0.5 : 1) * (k % degree == 0 ? 0.5 : 1);
  }

  /** One coefficient of one function, from its values by node. A constant comes out exactly. */
  static double coefficient(double[][] values, int function, int degree, int k) {
    double first = values[0][function];
    double sum = 0;
    double[] weights = WEIGHTS[degree][k];
    int stride = HIGHEST / degree;
    for (int index = stride; index <= HIGHEST; index += stride) {
      sum += weights[index] * (values[index][function] - first);
    }
    return k == 0 ? first + sum : sum;
  }

  /** The size of the last terms of an interpolant, which estimates its error. */
  static double tail(double[][] values, int function, int degree) {
    double last = Math.abs(coefficient(values, function, degree, degree));
    // A function that is even or odd has every second coefficient zero.
    return degree <= 2
        ? last
        : last + 0.25 * Math.abs(coefficient(values, function, degree, degree - 1));
  }

  /** The interpolant, less those last terms of each function that add up to a negligible amount. */
  static Chebyshev through(
      double from, double to, double[][] values, int degree, double[] negligible) {
    double[][] coefficients = new double[negligible.length][];
    double[] all = new double[degree + 1];
    for (int f = 0; f < coefficients.length; f++) {
      for (int k = 0; k <= degree; k++) {
        all[k] = coefficient(values, f, degree, k);
      }
      int kept = degree;
      for (double lost = Math.abs(all[kept]); kept > 0 && lost <= negligible[f]; ) {
        lost += Math.abs(all[--kept]);
      }
      coefficients[f] = Arrays.copyOf(all, kept + 1);
    }
    return new Chebyshev(from, to, coefficients);
  }

  static Chebyshev constant(double from, double to, double[] values) {
    double[][] coefficients = new double[values.length][];
    for (int f = 0; f < values.length; f++) {
      coefficients[f] = new double[] {values[f]};
    }
    return new Chebyshev(from, to, coefficients);
  }

  int functions() {
    return coefficients.length;
  }

  double width() {
    return to - from;
  }

  int degree(int function) {
    return coefficients[function].length - 1;
  }

  /** The highest degree among the first so many functions. */
  int highestDegree(int count) {
    int degree = 0;
    for (int f = 0; f < count; f++) {
      degree = Math.max(degree, degree(f));
    }
    return degree;
  }

  /** The longest step in which an integrator of fifth order follows all the functions. */
  double resolvingStep() {
    int degree = highestDegree(functions());
    return degree <= 1 ? Double.POSITIVE_INFINITY : width() / degree;
  }

  /** A place as a number from −1 to 1. */
  double scaled(double x) {
    return x >= to ? 1 : x <= from ? -1 : 2 * (x - from) / (to - from) - 1;
  }

  double value(int function, double x) {
    return sum(coefficients[function], scaled(x));
  }

  /** Writes as many of the functions as there is room for. */
  void values(double x, double[] values) {
    double u = scaled(x);
    for (int f = Math.min(values.length, functions()) - 1; f >= 0; f--) {
      values[f] = sum(coefficients[f], u);
    }
  }

  double slope(int function, double x) {
    return degree(function) == 0 ? 0 : derivative(coefficients[function], scaled(x)) * 2 / width();
  }

  /** Clenshaw's recurrence. */
  static double sum(double[] series, double u) {
    double next = 0;
    double after = 0;
    for (int k = series.length - 1; k > 0; k--) {
      double term = series[k] + 2 * u * next - after;
      after = next;
      next = term;
    }
    return series[0] + u * next - after;
  }

  /** The same for the derivative, which is Σ k c(k) U(k − 1). */
  static double derivative(double[] series, double u) {
    double next = 0;
    double after = 0;
    for (int k = series.length - 1; k > 0; k--) {
      double term = k * series[k] + 2 * u * next - after;
      after = next;
      next = term;
    }
    return next;
  }

  /** A bound on the size of a function. */
  double bound(int function) {
    double sum = 0;
    for (double coefficient : coefficients[function]) {
      sum += Math.abs(coefficient);
    }
    return sum;
  }

  double integral(int function, double low, double high) {
    if (degree(function) == 0) {
      return coefficients[function][0] * (high - low);
    }
    double sum = 0;
    if (low == from && high == to) {
      for (int k = 0; k <= degree(function); k += 2) {
        sum += coefficients[function][k] / (1 - k * k);
      }
      return sum * width();
    }
    for (int i = 0; i < GaussRule.POINTS; i++) {
      sum += GaussRule.weight(i) * value(function, low + (high - low) * GaussRule.point(i));
    }
    return sum * (high - low);
  }

  /** The same functions on a part of the interval. */
  Chebyshev part(double low, double high) {
    int highest = highestDegree(functions());
    if (highest == 0 || (low == from && high == to)) {
      return stretched(low, high);
    }
    int degree = Integer.highestOneBit(2 * highest - 1);
    double[][] values = new double[HIGHEST + 1][functions()];
    for (int index = 0; index <= HIGHEST; index += HIGHEST / degree) {
      values(node(index, low, high), values[index]);
    }
    Chebyshev part = through(low, high, values, degree, new double[functions()]);
    for (int f = 0; f < functions(); f++) {
      part.coefficients[f] =
          Arrays.copyOf(part.coefficients[f], Math.min(part.degree(f), degree(f)) + 1);
    }
    return part;
  }

  /** The same shapes over another interval. */
  Chebyshev stretched(double low, double high) {
    return new Chebyshev(low, high, coefficients);
  }
}
