package org.backmix.plugflow;

import static org.backmix.plugflow.Chebyshev.HIGHEST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fits functions with polynomial pieces. A piece's degree is doubled while that promises to meet
 * the tolerance; otherwise the piece is halved. What is too steep for the narrowest piece becomes a
 * jump between its neighbours.
 */
final class AdaptiveFit {
  /** The functions to fit. */
  interface Sampler {
    /**
     * Writes their values at one place.
     *
     * @param noise comes as zeros, and takes how far off each value may be
     */
    void sample(double x, double[] values, double[] noise);
  }

  /** The error allowed in a function that lies between these bounds in size. */
  interface Tolerance {
    double allowed(int function, double least, double most);
  }

  static final double[] NO_CHECKPOINTS = {};

  private static final int FIRST_DEGREE = 4;

  /** Last terms below this share of the tolerance are dropped. */
  private static final double NEGLIGIBLE = 0.01;

  /** The degree is doubled if the error is then expected within this many tolerances. */
  private static final double PROMISING = 10;

  private final Sampler sampler;
  private final Tolerance tolerance;
  private final double narrowest;
  private final double[][] values;
  private final double[][] noise;
  private final double[] allowed;
  private double[] checkpoints = NO_CHECKPOINTS;
  private double miss;

  AdaptiveFit(int functions, Sampler sampler, Tolerance tolerance, double narrowest) {
    this.sampler = sampler;
    this.tolerance = tolerance;
    this.narrowest = narrowest;
    values = new double[HIGHEST + 1][functions];
    noise = new double[HIGHEST + 1][functions];
    allowed = new double[functions];
  }

  /** Places where each piece must also match, so that no narrow feature slips between its nodes. */
  AdaptiveFit checkedAt(double[] places) {
    checkpoints = places;
    return this;
  }

  /** Whether an error that fell so at the last doubling of the degree calls for another. */
  static boolean promising(double errorBefore, double error) {
    double fall = error / errorBefore;
    return error * fall * fall < PROMISING;
  }

  List<Chebyshev> over(double from, double to) {
    return over(from, to, Integer.MAX_VALUE);
  }

  /** The pieces from the start of the interval; with this many, they may stop short of its end. */
  List<Chebyshev> over(double from, double to, int mostPieces) {
    List<Chebyshev> pieces = new ArrayList<>();
    divide(from, to, from, mostPieces, pieces);
    if (pieces.isEmpty()) {
      sample(HIGHEST, to);
      pieces.add(Chebyshev.constant(from, to, values[HIGHEST]));
    } else if (pieces.size() < mostPieces) {
      Chebyshev last = pieces.remove(pieces.size() - 1);
      pieces.add(last.stretched(last.from(), to));
    }
    return pieces;
  }

  private void divide(
      double from, double to, double start, int mostPieces, List<Chebyshev> pieces) {
    if (pieces.size() >= mostPieces) {
      return;
    }
    Chebyshev piece = whole(from, to);
    double middle = (from + to) / 2;
    if (piece != null) {
      pieces.add(
          piece.stretched(pieces.isEmpty() ? start : pieces.get(pieces.size() - 1).to(), to));
    } else if (to - from > Math.max(narrowest, 64 * Math.ulp(middle))) {
      divide(from, middle, start, mostPieces, pieces);
      divide(middle, to, start, mostPieces, pieces);
    }
  }

  /** One piece for the whole interval, or null if none meets the tolerance. */
  @Nullable Chebyshev whole(double from, double to) {
    double before = Double.POSITIVE_INFINITY;
    for (int degree = FIRST_DEGREE; degree <= HIGHEST; degree *= 2) {
      int stride = HIGHEST / degree;
      for (int index = 0; index <= HIGHEST; index += stride) {
        if (degree == FIRST_DEGREE || index / stride % 2 == 1) {
          sample(index, Chebyshev.node(index, from, to));
        }
      }
      double error = error(degree);
      if (error <= 1) {
        double[] negligible = allowed.clone();
        for (int f = 0; f < negligible.length; f++) {
          // A function with no tolerance of its own is kept to rounding.
          negligible[f] =
              Double.isFinite(allowed[f])
                  ? NEGLIGIBLE * allowed[f]
                  : 1e-13 * Math.abs(values[0][f]);
        }
        Chebyshev piece = Chebyshev.through(from, to, values, degree, negligible);
        if (matchesCheckpoints(piece)) {
          return piece;
        } else if (miss > PROMISING) {
          break;
        }
      } else if (!promising(before, error)) {
        break;
      }
      before = error;
    }
    return null;
  }

  /** The largest miss of the last piece at its checkpoints, in tolerances. */
  double miss() {
    return miss;
  }

  private void sample(int index, double x) {
    Arrays.fill(noise[index], 0);
    sampler.sample(x, values[index], noise[index]);
  }

  private double error(int degree) {
    double worst = 0;
    for (int f = 0; f < allowed.length; f++) {
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      double quietest = Double.POSITIVE_INFINITY;
      for (int index = 0; index <= HIGHEST; index += HIGHEST / degree) {
        double size = Math.abs(values[index][f]);
        least = size < least ? size : least;
        most = size > most ? size : most;
        quietest = noise[index][f] < quietest ? noise[index][f] : quietest;
      }
      allowed[f] = tolerance.allowed(f, least, most) + quietest;
      double tail = Chebyshev.tail(values, f, degree);
      worst = tail == 0 ? worst : Math.max(worst, tail / allowed[f]);
    }
    return worst;
  }

  private boolean matchesCheckpoints(Chebyshev piece) {
    miss = 0;
    double[] exact = new double[allowed.length];
    double[] spare = new double[allowed.length];
    for (double x : checkpoints) {
      if (x > piece.from() && x < piece.to()) {
        sampler.sample(x, exact, spare);
        for (int f = 0; f < exact.length; f++) {
          double gap = Math.abs(exact[f] - piece.value(f, x));
          miss = gap == 0 ? miss : Math.max(miss, gap / allowed[f]);
        }
        if (!(miss <= 1)) {
          return false;
        }
      }
    }
    return true;
  }
}
