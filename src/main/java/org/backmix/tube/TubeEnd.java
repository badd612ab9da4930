package org.backmix.tube;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;

/**
 * Continues a profile past one end of a tube, by the quartic through five data. Where they are
 * rough, as when a front passes, the continuation fades to a constant.
 *
 * <p>The data run inwards: at the inlet the entering value and four cells, at the outlet five
 * cells. The results are the value at the end itself, the near ghost cell and the far one.
 */
final class TubeEnd {
  static final int DATA = 5;
  static final int RESULTS = 3;

  private final double[][] weights;
  private final double[] fourthDifference;

  /** The constant is this share of the first datum, and the rest of the second. */
  private final double firstShare;

  /**
   * Fading is half done when the squared fourth difference equals the squared first differences,
   * weighted by these. Much smaller weights would let the kink that fading makes keep itself alive.
   */
  private final double[] slopeWeights;

  private TubeEnd(double[][] weights, double firstShare, double... slopeWeights) {
    this.slopeWeights = slopeWeights;
    this.weights = weights;
    this.firstShare = firstShare;
    fourthDifference = weights[RESULTS];
  }

  /** Danckwerts's condition, u − u′/Pe = what enters, which holds for plug flow too. */
  static TubeEnd inlet(Grid grid, double peclet) {
    double unit = (grid.width(1) + grid.width(2)) / 2;
    double[] edges = grid.localEdges(-2, 6, 0, unit);
    double[][] data = new double[DATA][];
    data[0] = new double[] {1, -1 / (peclet * unit), 0, 0, 0};
    for (int i = 1; i < DATA; i++) {
      data[i] = mean(edges[i + 1], edges[i + 2]);
    }
    double share = 1 / (1 + 2 / (peclet * grid.width(0)));
    // Only the slope at the inlet itself counts: once a front has entered, all behind it is flat.
    return new TubeEnd(results(data, edges[1], edges[0]), share, 16 * share * share, 0, 0, 0);
  }

  /** With dispersion, a zero gradient stands in for the fifth cell. */
  static TubeEnd outlet(Grid grid, boolean dispersed) {
    int n = grid.cells();
    double[] edges = grid.localEdges(n - DATA, DATA + 2, n, grid.width(n - 3));
    double[][] data = new double[DATA][];
    for (int i = 0; i < DATA; i++) {
      data[i] = mean(edges[DATA - 1 - i], edges[DATA - i]);
    }
    if (dispersed) {
      data[DATA - 1] = new double[] {0, 1, 0, 0, 0};
    }
    double[][] weights = results(data, edges[DATA + 1], edges[DATA + 2]);
    for (int k = 0; dispersed && k < weights.length; k++) {
      weights[k][DATA - 1] = 0;
    }
    return new TubeEnd(weights, 1, 1, 1, 1, 1);
  }

  /** Each datum and each result is given by what it makes of 1, x, x², x³ and x⁴. */
  private static double[][] results(double[][] data, double near, double far) {
    double[][] results = {{1, 0, 0, 0, 0}, mean(0, near), mean(near, far), {0, 0, 0, 0, 24}};
    return new LUDecomposition(new Array2DRowRealMatrix(data).transpose(), 0)
        .getSolver()
        .solve(new Array2DRowRealMatrix(results).transpose())
        .transpose()
        .getData();
  }

  private static double[] mean(double from, double to) {
    double[] moments = new double[DATA];
    double sum = 1;
    double power = 1;
    for (int k = 0; k < DATA; k++) {
      moments[k] = sum / (k + 1);
      power *= to;
      sum = sum * from + power;
    }
    return moments;
  }

  void extend(double[] data, double ripple, double[] out) {
    double constant = constant(data);
    double roughness = square(apply(fourthDifference, data, constant)) / allowance(data, ripple);
    double trust = 1 / (1 + roughness * roughness);
    for (int k = 0; k < RESULTS; k++) {
      out[k] = constant + trust * apply(weights[k], data, constant);
    }
  }

  /** Writes the derivative of each result by each datum. */
  void gradient(double[] data, double ripple, double[][] out) {
    double constant = constant(data);
    double fourth = apply(fourthDifference, data, constant);
    double allowance = allowance(data, ripple);
    double roughness = fourth * fourth / allowance;
    double trust = 1 / (1 + roughness * roughness);
    for (int i = 0; i < DATA; i++) {
      double allowanceSlope =
          (i == 1 ? 2 * Weno.RELATIVE_RIPPLE * data[1] : 0)
              + (i > 0 ? 2 * slopeWeights[i - 1] * (data[i] - data[i - 1]) : 0)
              + (i < DATA - 1 ? 2 * slopeWeights[i] * (data[i] - data[i + 1]) : 0);
      double roughnessSlope =
          (2 * fourth * fourthDifference[i] - roughness * allowanceSlope) / allowance;
      double trustSlope = -2 * roughness * trust * trust * roughnessSlope;
      double constantSlope = i == 0 ? firstShare : i == 1 ? 1 - firstShare : 0;
      for (int k = 0; k < RESULTS; k++) {
        out[k][i] =
            (1 - trust) * constantSlope
                + trust * weights[k][i]
                + trustSlope * apply(weights[k], data, constant);
      }
    }
  }

  private double constant(double[] data) {
    return data[0] + (1 - firstShare) * (data[1] - data[0]);
  }

  private double allowance(double[] data, double ripple) {
    double spread = 0;
    for (int i = 1; i < DATA; i++) {
      spread += slopeWeights[i - 1] * square(data[i] - data[i - 1]);
    }
    return spread + ripple + Weno.RELATIVE_RIPPLE * square(data[1]);
  }

  /** Works on departures from the constant, so that a flat profile stays exactly flat. */
  private static double apply(double[] weights, double[] data, double constant) {
    double sum = 0;
    for (int i = 0; i < DATA; i++) {
      sum += weights[i] * (data[i] - constant);
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }
}
