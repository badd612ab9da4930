package org.backmix.input.schedule;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.backmix.expression.BreakpointScan;
import org.backmix.expression.Expr;
import org.backmix.expression.Interval;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.Value;

/**
 * Finds where the file's formulas of time next jump, kink or peak, by bisecting on their bounds.
 */
final class BreakpointFinder {
  /** Thirty million years, beyond which no run goes. */
  static final double HORIZON = 1e15;

  /** Bounds that one search may work out. A breakpoint takes about 150. */
  private static final int MOST_SCANS = 3000;

  /** Bounds that stay undecided this often at a single instant never will decide, as for t - t. */
  private static final int MOST_FALSE_ALARMS = 100;

  /** Where bounds do not decide, the instants that are compared while the time doubles. */
  private static final int SAMPLES = 256;

  /** Each stretch that is searched is this much longer than the last. */
  private static final double GROWTH = 16;

  /** What a scan of a stretch of time found. */
  record Finding(boolean mayBreak, long branches, boolean varies, boolean plantVaries) {}

  private final InputProgram program;
  private final ParameterValues values;
  private final Map<String, Expr> curves;
  private int scans;
  private int falseAlarms;

  /** {@code curves} are the parameters that are formulas of the clock alone. */
  BreakpointFinder(InputProgram program, ParameterValues values, Map<String, Expr> curves) {
    this.program = program;
    this.values = values;
    this.curves = curves;
  }

  /** How far from a breakpoint, in seconds, rounding can no longer put a time on its other side. */
  static double margin(double time) {
    return 64 * Math.ulp(Math.max(1, time));
  }

  Finding scan(double from, double to) {
    BreakpointScan scan = new BreakpointScan();
    Interval time = new Interval(from, to, true, true);
    Map<String, Interval> set = new HashMap<>();
    program.adjusted.forEach(name -> set.put(name, Interval.UNKNOWN));
    curves.forEach((name, curve) -> set.put(name, scan.evaluate(curve, clock -> time)));
    Map<String, Interval> shared = derive(set, time, scan);
    boolean varies = shared.values().stream().anyMatch(Interval::varies);
    boolean plantVaries = anyVaries(shared, time, scan);
    for (Map<String, Value> own : program.ownParameters) {
      Map<String, Interval> local = new HashMap<>(set);
      own.forEach(
          (name, value) ->
              local.put(
                  name, scan.evaluate(value.expr(), lookup(derive(local, time, scan), time))));
      plantVaries |= anyVaries(derive(local, time, scan), time, scan);
    }
    return new Finding(scan.mayBreak(), scan.branches(), varies || plantVaries, plantVaries);
  }

  private Map<String, Interval> derive(
      Map<String, Interval> set, Interval time, BreakpointScan scan) {
    Map<String, Interval> all = new HashMap<>(set);
    Function<String, Interval> names = lookup(all, time);
    program.formulas.forEach(
        (name, formula) -> {
          if (!set.containsKey(name) && !values.given().contains(name)) {
            all.put(name, scan.evaluate(formula, names, program.sharpened.contains(name)));
          }
        });
    return all;
  }

  private boolean anyVaries(Map<String, Interval> parameters, Interval time, BreakpointScan scan) {
    boolean varies = false;
    for (Expr formula : program.plantFormulas) {
      varies |= scan.evaluate(formula, lookup(parameters, time)).varies();
    }
    return varies;
  }

  private Function<String, Interval> lookup(Map<String, Interval> parameters, Interval time) {
    return name -> {
      Interval bounds = parameters.get(name);
      Double number = values.numbers().get(name);
      return bounds != null
          ? bounds
          : number != null
              ? Interval.of(number)
              : name.equals(ParameterValues.CLOCK) ? time : Interval.UNKNOWN;
    };
  }

  /** The first breakpoint between two times; NaN if there is none. */
  double first(double from, double to) {
    scans = 0;
    falseAlarms = 0;
    double last = Math.min(to, HORIZON);
    if (!(from < last) || !scan(from, last).mayBreak()) {
      return Double.NaN;
    }
    double low = from;
    for (double width = 1e-6 * Math.max(1, from); low < last; width *= GROWTH) {
      double high = Math.min(last, low + width);
      double found = bisect(low, high);
      if (falseAlarms > MOST_FALSE_ALARMS) {
        return sample(Double.isNaN(found) ? high : found, last);
      }
      if (!Double.isNaN(found)) {
        return tidy(found);
      }
      low = high;
    }
    return Double.NaN;
  }

  /** A breakpoint, or where the search gave up, since a pause there is harmless; otherwise NaN. */
  private double bisect(double low, double high) {
    if (++scans > MOST_SCANS || falseAlarms > MOST_FALSE_ALARMS) {
      return low;
    }
    if (!scan(low, high).mayBreak()) {
      return Double.NaN;
    }
    if (high - low <= margin(high) / 8) {
      boolean real = differ(low, high);
      falseAlarms += real ? 0 : 1;
      return real ? high : Double.NaN;
    }
    double middle = low + (high - low) / 2;
    double found = bisect(low, middle);
    return Double.isNaN(found) ? bisect(middle, high) : found;
  }

  /** Compares single instants, and pauses once the time has doubled. */
  private double sample(double from, double last) {
    double span = Math.min(last - from, Math.max(1, from));
    for (int i = 1; i <= SAMPLES; i++) {
      double low = from + span * (i - 1) / SAMPLES;
      double high = from + span * i / SAMPLES;
      if (differ(low, high)) {
        while (high - low > margin(high) / 8) {
          double middle = low + (high - low) / 2;
          if (differ(low, middle)) {
            high = middle;
          } else {
            low = middle;
          }
        }
        return tidy(high);
      }
    }
    return from + span < last ? from + span : Double.NaN;
  }

  private boolean differ(double one, double other) {
    return scan(one, one).branches() != scan(other, other).branches();
  }

  /** 300 for 300.00000000000006, so that a breakpoint can coincide with a row or a step. */
  private static double tidy(double time) {
    double round =
        time < margin(0) ? 0 : new BigDecimal(time).round(new MathContext(12)).doubleValue();
    return Math.abs(round - time) <= margin(time) / 2 ? round : time;
  }

  /**
   * When the plant stops varying, if that is no sooner than this time; infinite if it never does.
   */
  double lastChange(double earliest) {
    if (!scan(earliest + margin(earliest), Double.POSITIVE_INFINITY).plantVaries()) {
      return earliest;
    }
    if (scan(HORIZON, Double.POSITIVE_INFINITY).plantVaries()) {
      return Double.POSITIVE_INFINITY;
    }
    double low = earliest;
    double high = HORIZON;
    while (high - low > margin(high) / 8) {
      double middle = low + (high - low) / 2;
      if (scan(middle, Double.POSITIVE_INFINITY).plantVaries()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return tidy(high);
  }
}
