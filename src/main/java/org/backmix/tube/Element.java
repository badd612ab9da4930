package org.backmix.tube;

import java.util.Arrays;
import org.backmix.solver.linear.Vectors;

/**
 * The polynomials of one degree on an element that runs from 0 to 1. Each is held by its values at
 * Radau's points, the last of which is the element's end. Nothing may change the arrays.
 */
public final class Element {
  /** That of a mesh which adapts, and that of a mesh whose {@code cells} are set. */
  public static final Element ADAPTIVE = new Element(8);

  public static final Element FIXED = new Element(2);

  /** Newton's method needs no more for a root of the degree, or for a top between two nodes. */
  private static final int ITERATIONS = 8;

  /** Values that differ by this share are level. */
  private static final double LEVEL = 1e-10;

  public final int degree;
  public final int nodes;
  public final double[] points;

  /** Those of the quadrature, which is exact for a product of two of the polynomials. */
  public final double[] weights;

  /** Each node's share in the value at 0. */
  public final double[] atStart;

  /** From the values, the slope at each node. */
  public final double[][] slopes;

  /** From the values, the coefficient of each Legendre polynomial. */
  public final double[][] modes;

  /** By node, the value of each Legendre polynomial. */
  public final double[][] legendre;

  /** By each lower degree: from the values, those of the nearest polynomial of that degree. */
  public final double[][][] projections;

  private final double[] barycentric;

  private Element(int degree) {
    this.degree = degree;
    nodes = degree + 1;
    points = new double[nodes];
    weights = new double[nodes];
    legendre = new double[nodes][];
    modes = new double[nodes][nodes];
    for (int j = 0; j < nodes; j++) {
      double x =
          j == degree ? 1 : radauRoot(Math.cos(2 * Math.PI * (degree - j) / (2 * nodes - 1)));
      points[j] = (x + 1) / 2;
      legendre[j] = legendre(x, degree);
      weights[j] = points[j] / Math.pow(nodes * legendre[j][degree], 2);
      for (int k = 0; k < nodes; k++) {
        modes[k][j] = (2 * k + 1) * weights[j] * legendre[j][k];
      }
    }
    projections = new double[degree][nodes][nodes];
    for (int lower = 0; lower < degree; lower++) {
      for (int j = 0; j < nodes; j++) {
        for (int k = 0; k <= lower; k++) {
          Vectors.add(legendre[j][k], modes[k], projections[lower][j], nodes);
        }
      }
    }
    barycentric = new double[nodes];
    Arrays.fill(barycentric, 1);
    for (int j = 0; j < nodes; j++) {
      barycentric[j] = 1 / basis(points[j])[j];
    }
    atStart = basis(0);
    slopes = new double[nodes][nodes];
    for (int i = 0; i < nodes; i++) {
      for (int j = 0; j < nodes; j++) {
        if (j != i) {
          slopes[i][j] = barycentric[j] / barycentric[i] / (points[i] - points[j]);
          slopes[i][i] -= slopes[i][j];
        }
      }
    }
  }

  /** A root of Pₙ − Pₙ₋₁, whose slope is n (Pₙ + Pₙ₋₁)/(1 + x). */
  private double radauRoot(double guess) {
    double x = guess;
    for (int i = 0; i < ITERATIONS; i++) {
      double[] p = legendre(x, nodes);
      x -= (1 + x) * (p[nodes] - p[degree]) / (nodes * (p[nodes] + p[degree]));
    }
    return x;
  }

  private static double[] legendre(double x, int highest) {
    double[] p = new double[highest + 1];
    p[0] = 1;
    p[1] = x;
    for (int k = 1; k < highest; k++) {
      p[k + 1] = ((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1);
    }
    return p;
  }

  /** Each node's share in the value at a place: Lagrange's polynomials. */
  public double[] basis(double place) {
    double[] basis = new double[nodes];
    double product = 1;
    for (int j = 0; j < nodes; j++) {
      basis[j] = barycentric[j] * product;
      product *= place - points[j];
    }
    product = 1;
    for (int j = degree; j >= 0; j--) {
      basis[j] *= product;
      product *= place - points[j];
    }
    return basis;
  }

  /** Σ shares × values, over the nodes that begin at {@code first}. */
  public static double dot(double[] shares, double[] values, int first) {
    double sum = 0;
    for (int j = 0; j < shares.length; j++) {
      sum += shares[j] * values[first + j];
    }
    return sum;
  }

  /**
   * The same for shares that add up to one, written so that a level profile stays exactly level.
   */
  public static double blend(double[] shares, double[] values, int first) {
    double last = values[first + shares.length - 1];
    double sum = 0;
    for (int j = 0; j < shares.length; j++) {
      sum += shares[j] * (values[first + j] - last);
    }
    return last + sum;
  }

  public double[] slopes(double[] values, int first) {
    double[] found = new double[nodes];
    for (int j = 0; j < nodes; j++) {
      found[j] = dot(slopes[j], values, first);
    }
    return found;
  }

  /** Where a polynomial is highest. */
  public double top(double[] values, int first) {
    int best = degree;
    for (int j = 0; j < degree; j++) {
      best = values[first + j] > values[first + best] ? j : best;
    }
    if (best == degree && dot(slopes[degree], values, first) >= 0) {
      return 1;
    }
    double[] slope = slopes(values, first);
    if (values[first + best] - Math.min(values[first], values[first + degree])
            <= LEVEL * Math.abs(values[first + best])
        && best > 0) {
      return points[best];
    } else if (best == 0 && dot(atStart, slope, 0) <= 0) {
      return 0;
    }
    double[] curvature = slopes(slope, 0);
    double low = best == 0 ? 0 : points[best - 1];
    double high = points[Math.min(degree, best + 1)];
    double place = points[best];
    for (int i = 0; i < ITERATIONS; i++) {
      double[] basis = basis(place);
      double rise = dot(basis, slope, 0);
      double bend = dot(basis, curvature, 0);
      double next = bend < 0 ? place - rise / bend : rise > 0 ? high : low;
      next = Math.max(low, Math.min(high, next));
      if (Math.abs(next - place) < 1e-8) {
        break;
      }
      place = next;
    }
    return blend(basis(place), values, first) >= values[first + best] ? place : points[best];
  }
}
