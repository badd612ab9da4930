package org.backmix.verification.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** A function of time with several components, held as polynomials that follow it closely. */
public final class PiecewiseCurve {
  private static final int LEAST_DEGREE = 4;
  private static final int MOST_DEGREE = 16;

  /** How far past a joint the two sides are compared, as a share of the narrower piece. */
  private static final double OVERLAP = 0.02;

  private record Piece(
      double from, double to, ChebyshevPiece polynomial, double[] allowed, double before) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final double[] floors;
  private final double accuracy;
  private final CheckBudget budget;

  /**
   * @param floors the size below which each component needs only absolute accuracy
   * @param accuracy relative, of each value or else of the time
   */
  public PiecewiseCurve(double[] floors, double accuracy, CheckBudget budget) {
    this.floors = floors;
    this.accuracy = accuracy;
    this.budget = budget;
  }

  /**
   * Goes on from the end with a function that is smooth in this stretch. It is not asked for at the
   * very ends, where it may jump.
   */
  public void extend(DoubleFunction<double[]> function, double from, double to) {
    double width = to - from;
    double a = from + Math.min(accuracy * Math.abs(from) + 1e-14 * width, width / 1000);
    double b = to - Math.min(accuracy * Math.abs(to) + 1e-14 * width, width / 1000);
    if (!(a < b)) {
      return;
    }
    boolean narrowest = width <= accuracy * Math.abs(to) || width < 1e-30;
    double[][] values = new double[0][];
    for (int degree = LEAST_DEGREE; degree <= MOST_DEGREE; degree *= 2) {
      double[][] finer = new double[degree + 1][];
      for (int i = 0; i <= degree; i++) {
        finer[i] =
            i % 2 == 0 && values.length > 0
                ? values[i / 2]
                : function.apply(ChebyshevPiece.node(a, b, i, degree));
      }
      values = finer;
      budget.spend((20L + floors.length) * degree * degree);
      ChebyshevPiece polynomial = new ChebyshevPiece(a, b, values);
      double[] allowed = allowed(values, Math.abs(to) / width);
      double error = 0;
      for (int c = 0; c < allowed.length; c++) {
        error = Math.max(error, polynomial.tail(c) / allowed[c]);
      }
      if (Double.isNaN(error)) {
        throw new CannotCheck("its independent solution is not finite along the way");
      }
      if (error <= 1 || narrowest) {
        pieces.add(
            new Piece(from, to, polynomial, allowed, pieces.isEmpty() ? 0 : integral(end())));
        return;
      }
      // Doubling the degree at best squares the relative error.
      if (degree > LEAST_DEGREE && error * error * accuracy > 1e3) {
        break;
      }
    }
    extend(function, from, from + width / 2);
    extend(function, from + width / 2, to);
  }

  /** Where a value is steep, it may be out by what a tiny shift in time would do. */
  private double[] allowed(double[][] values, double age) {
    double[] allowed = new double[floors.length];
    for (int c = 0; c < allowed.length; c++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (double[] value : values) {
        least = Math.min(least, value[c]);
        most = Math.max(most, value[c]);
      }
      allowed[c] = accuracy * (floors[c] + Math.max(most, -least) + 0.1 * (most - least) * age);
    }
    return allowed;
  }

  public boolean isEmpty() {
    return pieces.isEmpty();
  }

  public double end() {
    return pieces.get(pieces.size() - 1).to();
  }

  /** Forgets the pieces that start at this time or later, and ends the one before here. */
  public void truncate(double t) {
    while (!pieces.isEmpty() && pieces.get(pieces.size() - 1).from() >= t) {
      pieces.remove(pieces.size() - 1);
    }
    if (!pieces.isEmpty() && end() > t) {
      Piece last = pieces.remove(pieces.size() - 1);
      pieces.add(new Piece(last.from(), t, last.polynomial(), last.allowed(), last.before()));
    }
  }

  /** The value at {@code t} of the piece that holds the time {@code within}. */
  public double[] value(double t, double within) {
    Piece piece = pieces.get(index(within));
    double overlap = OVERLAP * (piece.to() - piece.from());
    return piece
        .polynomial()
        .value(Math.max(piece.from() - overlap, Math.min(piece.to() + overlap, t)));
  }

  /** The end of the piece that holds this time; infinite past the last. */
  public double nextJoint(double t) {
    return pieces.isEmpty() || t >= end() ? Double.POSITIVE_INFINITY : pieces.get(index(t)).to();
  }

  /** Whether the function jumps or bends enough to matter at this joint. */
  public boolean breaksAt(double t) {
    int right = index(t);
    if (right == 0) {
      return true;
    }
    Piece before = pieces.get(right - 1);
    Piece after = pieces.get(right);
    double past = t + OVERLAP * Math.min(before.to() - before.from(), after.to() - after.from());
    double[] carriedOn = before.polynomial().value(past);
    double[] actual = after.polynomial().value(past);
    for (int c = 0; c < actual.length; c++) {
      if (Math.abs(carriedOn[c] - actual[c]) > Math.max(before.allowed()[c], after.allowed()[c])) {
        return true;
      }
    }
    return false;
  }

  /** The integral of the first component, from the start. */
  public double integral(double t) {
    Piece piece = pieces.get(index(t));
    return piece.before() + piece.polynomial().integral(0, piece.from(), Math.min(t, piece.to()));
  }

  /** The integral of any component, from the start. */
  public double integral(int component, double t) {
    double sum = 0;
    for (Piece piece : pieces) {
      sum +=
          piece.from() < t
              ? piece.polynomial().integral(component, piece.from(), Math.min(t, piece.to()))
              : 0;
    }
    return sum;
  }

  /**
   * The last time at which the {@link #integral} is no more than this; infinite if it never gets
   * there.
   */
  public double reaching(double total) {
    if (pieces.isEmpty() || integral(end()) <= total) {
      return Double.POSITIVE_INFINITY;
    }
    int low = 0;
    for (int high = pieces.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).before() <= total) {
        low = middle;
      } else {
        high = middle;
      }
    }
    Piece piece = pieces.get(low);
    double left = total - piece.before();
    if (left <= 0 || piece.polynomial().integral(0, piece.from(), piece.to()) <= left) {
      return left <= 0 ? piece.from() : piece.to();
    }
    budget.spend(500);
    return Calculus.root(
        t -> piece.polynomial().integral(0, piece.from(), t) - left, piece.from(), piece.to());
  }

  private int index(double t) {
    int low = 0;
    for (int high = pieces.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).from() <= t) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
