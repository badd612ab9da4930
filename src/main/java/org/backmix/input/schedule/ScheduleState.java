package org.backmix.input.schedule;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.backmix.expression.Expr;
import org.backmix.input.values.ParameterTable;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Inputs;
import org.backmix.quantity.Dimension;

/**
 * What the schedule has set so far. It is immutable.
 *
 * @param values with every parameter that was set to a number
 * @param curves the parameters that are on a ramp, or were set to a formula of time
 */
record ScheduleState(ParameterTable parameters, ParameterValues values, Map<String, Curve> curves) {
  /** The only variable of a curve. */
  private static final String CURVE_CLOCK = "time";

  /** Terms in a formula of time, with the parameters in it written out. */
  private static final int MOST_TERMS = 10_000;

  /** A formula of the clock alone, which holds until a time, after which another does. */
  record Curve(Expr now, double until, Expr afterwards) {
    static Curve lasting(Expr formula) {
      return new Curve(formula, Double.POSITIVE_INFINITY, formula);
    }
  }

  /** The entry at this index in the schedule, with the values that the reader checks. */
  record Entry(int index, Inputs.Action action, Map<String, Value> set, YamlNode node) {
    static List<Integer> indices(List<Entry> entries) {
      return entries.stream().map(Entry::index).toList();
    }
  }

  /** From one value at one time to another at a later; it gives each end exactly. */
  static Expr line(double start, Expr from, double end, Expr to) {
    Expr share =
        new Expr.Binary(
            Expr.Operator.DIVIDE,
            new Expr.Binary(
                Expr.Operator.SUBTRACT, new Expr.Variable(CURVE_CLOCK), new Expr.Constant(start)),
            new Expr.Constant(end - start));
    return new Expr.Binary(
        Expr.Operator.ADD,
        new Expr.Binary(
            Expr.Operator.MULTIPLY,
            from,
            new Expr.Binary(Expr.Operator.SUBTRACT, new Expr.Constant(1), share)),
        new Expr.Binary(Expr.Operator.MULTIPLY, to, share));
  }

  /** With the ramps that have ended by this time replaced by their final values. */
  ScheduleState at(double time) {
    Map<String, Curve> going = new LinkedHashMap<>();
    Map<String, Double> ended = new HashMap<>();
    curves.forEach(
        (name, curve) -> {
          if (curve.until() > time) {
            going.put(name, curve);
          } else if (curve.afterwards() instanceof Expr.Constant last) {
            ended.put(name, last.value());
          } else {
            going.put(name, Curve.lasting(curve.afterwards()));
          }
        });
    return new ScheduleState(
        parameters, ended.isEmpty() ? values : parameters.change(values, ended, time), going);
  }

  /** After entries at one time. The first acts on these values, and each other on what is left. */
  ScheduleState after(List<Entry> entries, ParameterValues first) {
    double time = first.time();
    Map<String, Curve> going = new LinkedHashMap<>(curves);
    Map<String, Double> numbers = new HashMap<>();
    ParameterValues before = first;
    for (Entry entry : entries) {
      Map<String, Double> now = new HashMap<>();
      for (Map.Entry<String, Value> setting : entry.set().entrySet()) {
        String name = setting.getKey();
        Expr target = target(name, setting.getValue(), before);
        double end = time + entry.action().over();
        double from = before.applyAsDouble(name);
        now.put(name, end > time ? from : target.evaluate(clock -> time));
        going.remove(name);
        if (end > time) {
          going.put(name, new Curve(line(time, new Expr.Constant(from), end, target), end, target));
        } else if (target instanceof Expr.Constant number) {
          numbers.put(name, number.value());
        } else {
          going.put(name, Curve.lasting(target));
        }
      }
      // Only the values after the last entry take effect, so only they must be possible.
      before =
          parameters
              .change(before.reportingTo(first.problems().silent()), now, time)
              .reportingTo(first.problems());
    }
    return new ScheduleState(parameters, parameters.change(values, numbers, time), going);
  }

  /**
   * Whether a new value may go on changing. A time that is set from the clock stays as it was set.
   */
  static boolean followsClock(ParameterTable parameters, String name, Expr value) {
    Dimension dimension = parameters.peek(name);
    return parameters.isTimed(value) && dimension != null && !dimension.matches(Dimension.TIME);
  }

  private Expr target(String name, Value value, ParameterValues before) {
    Expr number = new Expr.Constant(value.in(before));
    if (!followsClock(parameters, name, value.expr())) {
      return number;
    }
    Map<String, Expr> timed =
        new HashMap<>(Map.of(ParameterValues.CLOCK, new Expr.Variable(CURVE_CLOCK)));
    Function<Expr.Variable, Expr> writeOut =
        v -> timed.getOrDefault(v.name(), new Expr.Constant(before.applyAsDouble(v.name())));
    for (Map.Entry<String, Expr> formula : parameters.formulas().entrySet()) {
      if (!before.given().contains(formula.getKey())) {
        Expr whole = formula.getValue().substitute(writeOut);
        if (whole.size() > MOST_TERMS) {
          before
              .problems()
              .error(
                  value.at(),
                  "the formulas of time are too long, with their parameters written out; the limit is "
                      + MOST_TERMS
                      + " terms");
          return number;
        }
        timed.put(formula.getKey(), whole);
      }
    }
    return value.expr().substitute(writeOut);
  }
}
