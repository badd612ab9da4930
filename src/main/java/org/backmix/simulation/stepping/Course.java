package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The extremes and the integral of one function of time, which is followed one step after another.
 *
 * <p>A step is halved until a polynomial fits each piece, so kinks and jumps are closed in on. The
 * polynomials give the integral, and show where the function turns. An extreme is always a value of
 * the function itself. Where the function is undefined it has no extreme, and if that lasts for
 * more than an instant it has no integral.
 */
final class Course {
  /** The Chebyshev-Lobatto points of degree 6. */
  private static final double[] NODES = {-1, -Math.sqrt(0.75), -0.5, 0, 0.5, Math.sqrt(0.75), 1};

  /** A piece that is this share of its step is not halved. */
  private static final double INSTANT = 1e-9;

  private static final int MOST_PIECES = 1024;

  /** A value that rises by less than this share of itself is level. */
  private static final double ROUNDING = 1e-13;

  /** A polynomial is searched for a turn in this many parts. */
  private static final int PARTS = 12;

  /**
   * The extremes up to a time.
   *
   * @param atPeakTime the value then, which a later one may pass by less than the tolerance
   * @param climbing whether it has risen at every time since it last rose by more than that
   */
  private record Extremes(
      double time,
      double lowest,
      double peak,
      double peakTime,
      double atPeakTime,
      boolean climbing) {
    static final Extremes NONE =
        new Extremes(
            Double.NEGATIVE_INFINITY, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false);

    /** A later peak that is higher by no more than the slack is the same one again. */
    Extremes with(double at, double value, double slack) {
      if (Double.isNaN(value)) {
        return this;
      }
      if (Double.isNaN(peak)) {
        return new Extremes(at, value, value, at, value, false);
      }
      boolean higher = value > atPeakTime + (climbing ? ROUNDING * Math.abs(value) : slack);
      return new Extremes(
          at,
          Math.min(lowest, value),
          Math.max(peak, value),
          higher ? at : peakTime,
          higher ? value : atPeakTime,
          higher || (climbing && at == time));
    }
  }

  /** A stretch of time, with the values at its nodes and their polynomial on [−1, 1]. */
  private record Piece(double from, double to, double[] values, PolynomialFunction fit) {
    static Piece of(double from, double to, DoubleUnaryOperator function) {
      double[] values = new double[NODES.length];
      double[] rises = new double[NODES.length];
      for (int i = 0; i < NODES.length; i++) {
        values[i] = function.applyAsDouble(time(from, to, NODES[i]));
        rises[i] = values[i] - values[0];
      }
      double[] coefficients = new PolynomialFunctionLagrangeForm(NODES, rises).getCoefficients();
      coefficients[0] += values[0];
      return new Piece(from, to, values, new PolynomialFunction(coefficients));
    }

    static double time(double from, double to, double place) {
      return place == 1 ? to : from + (to - from) * (place + 1) / 2;
    }

    /** The size of the last two Chebyshev terms; infinite if only some values are undefined. */
    double error() {
      double[] c = Arrays.copyOf(fit.getCoefficients(), NODES.length);
      double error = Math.abs(c[5]) / 16 + Math.abs(c[6]) / 32;
      return !Double.isNaN(error) ? error : isUndefined() ? 0 : Double.POSITIVE_INFINITY;
    }

    boolean isUndefined() {
      return Arrays.stream(values).allMatch(Double::isNaN);
    }

    double integral(double until) {
      return fit.integrate(-1, until == to ? 1 : 2 * (until - from) / (to - from) - 1)
          * (to - from)
          / 2;
    }
  }

  /** An integral, and the time that it leaves out because the function was undefined. */
  private record Area(double sum, double undefined) {}

  private final double tolerance;

  // What came before the present step, and then the step itself.
  private Extremes earlier = Extremes.NONE;
  private Area earlierArea = new Area(0, 0);
  private List<Piece> pieces = List.of();
  private final List<Extremes> samples = new ArrayList<>();

  private double end;

  private double size;

  /** The tolerance is a share of the largest size that the function has had. */
  Course(double tolerance) {
    this.tolerance = tolerance;
  }

  /**
   * Takes in a step, in place of whatever was known from its start on.
   *
   * @param noise the function's rounding error, which no halving would lessen
   */
  void follow(double from, double to, DoubleUnaryOperator function, double noise) {
    earlier = extremes(from);
    earlierArea = area(from);
    end = to;

    samples.clear();
    size =
        Double.isNaN(earlier.peak) ? 0 : Math.max(Math.abs(earlier.peak), Math.abs(earlier.lowest));
    pieces = to > from ? cut(Piece.of(from, to, function), function, noise) : List.of();
    for (Piece piece : pieces) {
      search(piece, function);
    }
  }

  private List<Piece> cut(Piece whole, DoubleUnaryOperator function, double noise) {
    double instant = INSTANT * (whole.to - whole.from) + 16 * Math.ulp(whole.to);
    List<Piece> cut = List.of(whole);
    for (int before = 0; cut.size() > before && cut.size() < MOST_PIECES; ) {
      before = cut.size();
      List<Piece> finer = new ArrayList<>();
      for (Piece piece : cut) {
        for (double value : piece.values) {
          size = Math.abs(value) > size ? Math.abs(value) : size;
        }
        double error = piece.error();
        if (error > tolerance * size && !(error <= noise) && piece.to - piece.from > instant) {
          double middle = Piece.time(piece.from, piece.to, 0);
          finer.add(Piece.of(piece.from, middle, function));
          finer.add(Piece.of(middle, piece.to, function));
        } else {
          finer.add(piece);
        }
      }
      cut = finer;
    }
    return cut;
  }

  /** Notes the values at the nodes, and where the polynomial turns beyond the extremes so far. */
  private void search(Piece piece, DoubleUnaryOperator function) {
    Map<Double, Double> values = new TreeMap<>();
    for (int i = 0; i < NODES.length; i++) {
      values.put(Piece.time(piece.from, piece.to, NODES[i]), piece.values[i]);
    }
    Extremes known = samples.isEmpty() ? earlier : samples.get(samples.size() - 1);
    PolynomialFunction slope = piece.fit.polynomialDerivative();
    for (int part = 0; part < PARTS; part++) {
      double low = 2.0 * part / PARTS - 1;
      double high = 2.0 * (part + 1) / PARTS - 1;
      if (slope.value(low) * slope.value(high) < 0) {
        double turn = new BrentSolver(1e-12, 1e-12, 0).solve(Integer.MAX_VALUE, slope, low, high);
        double value = piece.fit.value(turn);
        if (!(value >= known.lowest && value <= known.peak)) {
          values.computeIfAbsent(Piece.time(piece.from, piece.to, turn), function::applyAsDouble);
        }
      }
    }
    for (Map.Entry<Double, Double> value : values.entrySet()) {
      known = known.with(value.getKey(), value.getValue(), slack());
      samples.add(known);
    }
  }

  private double slack() {
    return tolerance * size;
  }

  private Extremes extremes(double time) {
    for (int i = samples.size() - 1; i >= 0; i--) {
      if (samples.get(i).time <= time) {
        return samples.get(i);
      }
    }
    return earlier;
  }

  // Each of these is for a time in the present step or after it, when the value is `now`.

  double peak(double time, double now) {
    return extremes(time).with(time, now, slack()).peak;
  }

  double lowest(double time, double now) {
    return extremes(time).with(time, now, slack()).lowest;
  }

  double timeOfPeak(double time, double now) {
    return extremes(time).with(time, now, slack()).peakTime;
  }

  /** After the present step, the function is taken to stay as it is now. */
  double integral(double time, double now) {
    Area area = area(time);
    return area.undefined > tolerance * time
        ? Double.NaN
        : area.sum + (time > end ? now * (time - end) : 0);
  }

  private Area area(double time) {
    double sum = earlierArea.sum;
    double undefined = earlierArea.undefined;
    for (int i = 0; i < pieces.size() && pieces.get(i).from < time; i++) {
      Piece piece = pieces.get(i);
      double until = Math.min(time, piece.to);
      double part = piece.integral(until);
      sum += Double.isNaN(part) ? 0 : part;
      undefined += Double.isNaN(part) ? until - piece.from : 0;
    }
    return new Area(sum, undefined);
  }
}
