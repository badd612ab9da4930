package org.backmix.input.study;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The values that a sweep gives its parameters. */
final class SweepGrid implements Deferred<List<Study.Axis>> {
  /** A list of values, or with {@code points} the two ends of a range. */
  private record Axis(
      String parameter, List<Value> values, @Nullable Value points, boolean logarithmic) {}

  /** A grid, and the values of the parameters that it follows. */
  private record Made(List<Double> key, List<Study.Axis> grid) {}

  private final YamlNode at;
  private final List<Axis> axes = new ArrayList<>();
  private final Set<String> follows = new LinkedHashSet<>();

  /** The last grid, so that it is not made again for each of its own points. */
  private volatile @Nullable Made latest;

  SweepGrid(ParseContext context, YamlNode at, List<YamlNode.Entry> entries) {
    this.at = at;
    for (YamlNode.Entry entry : entries) {
      if (context.parameters.dimensionOf(entry.key()) != null) {
        Axis axis =
            entry.value() instanceof YamlNode.Mapping
                ? range(context, entry)
                : list(context, entry);
        axes.add(axis);
        axis.values().forEach(value -> follows.addAll(value.expr().variables()));
        if (axis.points() != null) {
          follows.addAll(axis.points().expr().variables());
        }
      }
    }
  }

  private static Axis list(ParseContext context, YamlNode.Entry entry) {
    List<Value> values = new ArrayList<>();
    for (YamlNode item : KeyedBlock.items(entry.value())) {
      values.add(context.setting(item, entry.name(), "a value of "));
    }
    if (values.isEmpty()) {
      context.problems.error(
          entry.key(),
          Spelling.quote(entry.name()) + " needs a list of values, or {from, to, points}");
    }
    return new Axis(entry.name(), values, null, false);
  }

  private static Axis range(ParseContext context, YamlNode.Entry entry) {
    KeyedBlock fields =
        context.fields(entry.value(), "the range of " + Spelling.quote(entry.name()), Keys.AXIS);
    return new Axis(
        entry.name(),
        List.of(
            context.setting(fields.require("from", "1"), entry.name(), "the first value of "),
            context.setting(fields.require("to", "10"), entry.name(), "the last value of ")),
        context.value(
            fields.require("points", "20"),
            "the number of points",
            Dimension.NONE,
            Value.Range.COUNT),
        isLogarithmic(context, fields.get("scale")));
  }

  static boolean isLogarithmic(ParseContext context, @Nullable YamlNode scale) {
    String kind =
        scale == null
            ? null
            : KeyedBlock.choice(
                context.problems, scale, "scale", List.of("linear", "log", "logarithmic"));
    return kind != null && kind.startsWith("log");
  }

  @Override
  public List<Study.Axis> make(ParameterValues values) {
    List<Double> key = follows.stream().map(values::applyAsDouble).toList();
    Made known = latest;
    if (known != null && known.key().equals(key)) {
      return known.grid();
    }
    double size = 1;
    for (Axis axis : axes) {
      size *= axis.points() == null ? axis.values().size() : axis.points().in(values);
    }
    if (size > Study.Sweep.MAX_POINTS) {
      values
          .problems()
          .error(
              at,
              "the sweep has "
                  + Numbers.format(size, 10)
                  + " points, and the limit is "
                  + Study.Sweep.MAX_POINTS
                  + "; use fewer");
    }
    List<Study.Axis> grid = new ArrayList<>();
    for (Axis axis : size > 0 && size <= Study.Sweep.MAX_POINTS ? axes : List.<Axis>of()) {
      double[] given = axis.values().stream().mapToDouble(value -> value.in(values)).toArray();
      Value points = axis.points();
      grid.add(
          new Study.Axis(
              axis.parameter(),
              points == null ? given : spaced(axis, given, points, values),
              axis.logarithmic()));
    }
    Made made = new Made(key, List.copyOf(grid));
    if (values.problems().errors().isEmpty()) {
      latest = made;
    }
    return made.grid();
  }

  private static double[] spaced(Axis axis, double[] ends, Value count, ParameterValues values) {
    double[] points = new double[(int) count.in(values)];
    for (int end = 0; end < 2; end++) {
      if (axis.logarithmic() && ends[end] <= 0) {
        axis.values().get(end).refuse(values, ends[end], "above zero on a log scale");
      }
    }
    if (points.length == 1 && Math.abs(ends[1] - ends[0]) > 0) {
      count.refuse(values, 1, "2 or more, to reach from one end to the other");
    }
    int last = points.length - 1;
    for (int i = 1; i < last; i++) {
      points[i] =
          axis.logarithmic()
              ? Math.pow(10, (Math.log10(ends[0]) * (last - i) + Math.log10(ends[1]) * i) / last)
              : (ends[0] * (last - i) + ends[1] * i) / last;
    }
    points[last] = ends[1];
    points[0] = ends[0];
    return points;
  }
}
