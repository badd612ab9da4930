package org.backmix.study.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.backmix.model.Condition;
import org.backmix.study.common.Trial;
import org.backmix.study.search.ParameterScale;

/**
 * Tells a target that a design reaches from one that it only approaches, as a first-order reaction
 * approaches X = 1. Such a target is met to within the tolerance, but by a design that the
 * tolerance alone has set.
 *
 * <p>A target that some design passes is reached. One that none passes may be too: a reaction of
 * half order ends, and an intermediate has a peak. There each further digit takes a much smaller
 * change of the design than the last, and the changes add up to a finite one. Towards a limit they
 * do not. The trials go beyond the bounds, which may lie wholly where the miss is too small to see.
 */
final class Approach {
  /** How far a parameter is moved from the answer each way, in its logarithm. */
  private static final double[] STEPS = {0.002, 0.02, 0.1, 0.5, 2, 6};

  /** The misses that are located, as shares of the whole way. Each is a hundredth of the last. */
  private static final double[] MISSES = {1e-3, 1e-5, 1e-7};

  /** How closely they are located, in the logarithm of the parameter. */
  private static final double RESOLUTION = 5e-4;

  /**
   * The ratio of the second change to the first that parts the two cases. It is 0.1 at a peak or at
   * half order, 0.66 for an exponential decay, and 1 for a tank.
   */
  private static final double CONVERGING = 0.4;

  private final DesignProblem question;
  private final List<DesignValues> scan;
  private final Map<String, Double> answer;
  private final DesignValues reading;
  private final Map<Map<String, Double>, DesignValues> trials = new HashMap<>();

  Approach(DesignProblem question, List<DesignValues> scan, double[] z) {
    this.question = question;
    this.scan = scan;
    answer = question.space.values(z);
    reading = question.mostAccurate(z);
  }

  /** Whether a condition that the answer meets is met only in a limit. */
  boolean isOnlyApproached(int c) {
    Condition.Relation relation = question.require.get(c).relation();
    // The side on which an inequality has room to spare. An equality has to be seen from both.
    int spare =
        relation == Condition.Relation.EQUAL ? 0 : relation == Condition.Relation.AT_MOST ? -1 : 1;
    if (reading.margins()[c] > 0 || (spare != 0 && side(reading, c) == spare)) {
      return false;
    }
    List<Line> lines = question.space.scales().stream().map(scale -> new Line(scale, c)).toList();
    int missed = -spare;
    for (double step : STEPS) {
      for (Line line : lines) {
        for (DesignValues beside : line.extend(step)) {
          int side = side(beside, c);
          if (side * missed < 0) {
            return false;
          }
          missed = side == 0 ? missed : side;
        }
      }
    }
    int sign = missed;
    return sign != 0 && lines.stream().anyMatch(line -> line.fades(sign) && !line.endsAtZero());
  }

  /** 1 if the left side is the higher, -1 if the right, and 0 if they agree to the tolerance. */
  int side(DesignValues at, int c) {
    double largest =
        Stream.concat(scan.stream(), trials.values().stream())
            .filter(DesignValues::defined)
            .mapToDouble(seen -> Math.abs(question.value(seen, c)))
            .max()
            .orElse(0);
    LogScaling warp =
        LogScaling.ofCondition(
            question.measured(c),
            question.scenario.plant(),
            new double[] {largest},
            new double[] {question.target(at, c)});
    double gap = warp.apply(at.left()[c]) - warp.apply(at.right()[c]);
    return Math.abs(gap) <= question.tolerance() * warp.noise() ? 0 : (int) Math.signum(gap);
  }

  private DesignValues with(String parameter, double value) {
    Map<String, Double> values = new HashMap<>(answer);
    values.put(parameter, value);
    return values.equals(answer) ? reading : trials.computeIfAbsent(values, this::run);
  }

  private DesignValues run(Map<String, Double> values) {
    Trial trial =
        question.runner.run(
            () -> question.scenario.with(values), Trial.fineTolerance(question.scenario));
    question.budget.charge(trial.steps(), "");
    return question.read(trial);
  }

  /** One condition along one parameter, with the others held at the answer. */
  private final class Line {
    private final ParameterScale scale;
    private final int condition;

    /** The left side less the right, by the logarithm of the factor on the parameter. */
    private final NavigableMap<Double, Double> gaps = new TreeMap<>();

    private final List<Integer> open = new ArrayList<>(List.of(-1, 1));

    Line(ParameterScale scale, int condition) {
      this.scale = scale;
      this.condition = condition;
      at(0);
    }

    /** The designs this far away on each side, until one gives no result. */
    List<DesignValues> extend(double step) {
      open.removeIf(direction -> !at(direction * step).defined());
      return open.stream().map(direction -> at(direction * step)).toList();
    }

    private DesignValues at(double offset) {
      double value = Objects.requireNonNull(answer.get(scale.name())) * Math.exp(offset);
      // A count stays within its bounds, since a run's work grows with it.
      DesignValues found =
          with(scale.name(), scale.whole() ? scale.value(scale.coordinate(value)) : value);
      if (found.defined()) {
        gaps.put(offset, found.left()[condition] - found.right()[condition]);
      }
      return found;
    }

    /** A parameter may be zero itself, though its logarithm never gets there. */
    boolean endsAtZero() {
      if (scale.low() > 0 || scale.high() < 0) {
        return false;
      }
      DesignValues zero = with(scale.name(), 0);
      return zero.defined() && side(zero, condition) == 0;
    }

    /**
     * Whether the miss, which has this sign, fades away from either end without coming to an end.
     */
    boolean fades(int sign) {
      double best =
          gaps.keySet().stream().min(Comparator.comparing(s -> miss(s, sign))).orElseThrow();
      return fades(gaps.firstKey(), best, sign) || fades(gaps.lastKey(), best, sign);
    }

    private boolean fades(double last, double best, int sign) {
      double floor = miss(best, sign);
      double target = Math.abs(question.target(reading, condition));
      double end = last;
      // A tank's miss falls only as a power of its size, so a large one lies farther back.
      for (int k = 0; k < 2 && miss(end, sign) - floor <= MISSES[0] * target; k++) {
        end = side(at(end), condition) == sign && at(2 * end).defined() ? 2 * end : end;
      }
      double way = Math.max(miss(end, sign) - floor, target);
      if (!(miss(end, sign) - floor > MISSES[0] * way)) {
        return false;
      }
      double[] places = new double[MISSES.length];
      for (int k = 0; k < places.length; k++) {
        places[k] = locate(floor + MISSES[k] * way, end, best, sign);
      }
      double second = Math.abs(places[2] - places[1]);
      return second > Math.max(4 * RESOLUTION, CONVERGING * Math.abs(places[1] - places[0]));
    }

    /** Bisects for where the miss falls to a level; NaN if a design on the way has no result. */
    private double locate(double level, double from, double to, int sign) {
      double above = from;
      double below = to;
      while (Math.abs(above - below) > RESOLUTION) {
        double middle = (above + below) / 2;
        if (!at(middle).defined()) {
          return Double.NaN;
        } else if (miss(middle, sign) > level) {
          above = middle;
        } else {
          below = middle;
        }
      }
      return below;
    }

    private double miss(double offset, int sign) {
      return sign * Objects.requireNonNull(gaps.get(offset));
    }
  }
}
