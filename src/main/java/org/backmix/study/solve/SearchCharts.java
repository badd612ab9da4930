package org.backmix.study.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Axis;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Range;
import org.backmix.model.Formula;
import org.backmix.model.Parameter;
import org.backmix.model.Study;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.study.common.Trial;
import org.backmix.study.search.GlobalSearch;
import org.backmix.study.search.LeastSquaresSearch;
import org.backmix.study.search.ParameterScale;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;

/** Draws how the objective, or each condition, follows the parameters round the answer. */
final class SearchCharts {
  private static final int MOST_CHARTS = 3;
  private static final int POINTS_EACH_WAY = 9;

  /** A point that is drawn. */
  private record Dot(double[] z, DesignValues reading) {}

  private final ScaledProblem scaled;
  private final DesignProblem question;
  private final SearchSpace space;
  private final SearchProblem problem;
  private final SearchPoint best;
  private final boolean met;

  SearchCharts(ScaledProblem scaled, GlobalSearch.Result result) {
    this.scaled = scaled;
    question = scaled.question;
    space = question.space;
    problem = scaled.problem();
    best = problem.at(result.best().z());
    met = result.met();
  }

  List<Chart> all() {
    Study.Objective objective = question.objective;
    SearchProblem binding = problem.bindingAt(best);
    long freedom =
        space.size() - binding.rows().stream().filter(SearchProblem.Constraint::equality).count();
    List<Chart> charts = new ArrayList<>();
    if (objective != null && met && freedom > 0) {
      // Against itself, an objective would only draw a diagonal.
      IntStream.range(0, space.size())
          .filter(
              i -> space.size() == 1 || !space.scale(i).name().equals(objective.formula().text()))
          .boxed()
          .sorted(Comparator.comparing(i -> space.moving()[i]))
          .limit(Math.min(MOST_CHARTS, freedom))
          .forEach(
              i ->
                  charts.add(
                      objective(objective, i, space.size() == 1 ? slice(i) : valley(binding, i))));
      return charts;
    }
    if (objective != null
        && met
        && space.size() == 1
        && !objective.formula().measures().isEmpty()) {
      charts.add(objective(objective, 0, slice(0)));
    }
    for (int c = 0; c < Math.min(MOST_CHARTS, question.require.size()); c++) {
      charts.add(condition(c, strongest(c)));
    }
    return charts;
  }

  /** The parameter that moves a condition most. */
  private int strongest(int c) {
    double here = question.value(question.read(best.z()), c);
    IntToDoubleFunction effect =
        i -> {
          double nudge = space.side(best.z(), i) > 0 ? -0.1 : 0.1;
          DesignValues beside = question.read(space.with(best.z(), i, best.z()[i] + nudge));
          return beside.defined() ? Math.abs(question.value(beside, c) - here) : 0;
        };
    return IntStream.range(0, space.size())
        .boxed()
        .max(Comparator.comparingDouble(effect::applyAsDouble))
        .orElseThrow();
  }

  /** Along the whole range of one parameter, and closely round the answer; the others are held. */
  private List<Dot> slice(int i) {
    SearchSpace line = new SearchSpace(List.of(space.scale(i)), new double[1], new boolean[1]);
    DoubleStream whole = line.samples(1).stream().mapToDouble(z -> z[0]);
    DoubleStream near = DoubleStream.concat(away(i, -1), away(i, 1));
    List<double[]> places =
        DoubleStream.concat(DoubleStream.concat(whole, near), DoubleStream.of(best.z()[i]))
            .sorted()
            .mapToObj(coordinate -> space.with(best.z(), i, coordinate))
            .toList();
    return places.parallelStream().map(z -> new Dot(z, question.scan(z))).toList();
  }

  /** Round the answer along one parameter, while the others move to keep the conditions. */
  private List<Dot> valley(SearchProblem binding, int i) {
    SearchProblem held = binding.holding(i).within(Trial.scanTolerance(question.scenario));
    return Stream.of(-1, 1)
        .flatMap(direction -> walk(held, i, direction).stream())
        .sorted(Comparator.comparingDouble(point -> point.z()[i]))
        .toList();
  }

  private List<Dot> walk(SearchProblem held, int i, int direction) {
    List<Dot> points = new ArrayList<>(answer());
    SearchPoint before = best;
    SearchPoint last = best;
    for (double coordinate : away(i, direction).toArray()) {
      double run = last.z()[i] - before.z()[i];
      double reach = run == 0 ? 0 : (coordinate - last.z()[i]) / run;
      double[] z = last.z().clone();
      for (int j = 0; j < z.length; j++) {
        z[j] += reach * (z[j] - before.z()[j]);
      }
      SearchPoint next = LeastSquaresSearch.from(held, held.at(space.with(z, i, coordinate)));
      if (!held.met(next)) {
        break;
      }
      points.add(new Dot(next.z(), question.scan(next.z())));
      before = last;
      last = next;
    }
    return points;
  }

  /** Coordinates ever farther from the answer. */
  private DoubleStream away(int i, int direction) {
    ParameterScale scale = space.scale(i);
    double room = direction < 0 ? best.z()[i] : scale.length() - best.z()[i];
    double reach = Math.min(room, Math.min(2, scale.length() / 2));
    return IntStream.rangeClosed(1, POINTS_EACH_WAY)
        .mapToDouble(k -> direction * reach * Math.pow((double) k / POINTS_EACH_WAY, 1.5))
        .map(offset -> scale.coordinate(scale.value(best.z()[i] + offset)))
        .distinct();
  }

  private Chart objective(Study.Objective objective, int i, List<Dot> points) {
    Formula formula = objective.formula();
    UnitOfMeasure unit = question.scenario.display().unit(formula.dimension());
    double[] x = across(i, points);
    double[] y = read(points, unit, DesignValues::objective);
    double[] allowed = y.clone();
    Arrays.setAll(allowed, k -> keepsConditions(points.get(k)) ? y[k] : Double.NaN);
    List<Chart.Layer> layers = new ArrayList<>();
    if (!Arrays.equals(y, allowed)) {
      layers.add(new Curve("a condition is missed", Style.DASHED, Curve.NEUTRAL, x, y));
    }
    String label = question.require.isEmpty() ? formula.text() : "the conditions are met";
    layers.add(
        new Curve(label, space.scale(i).whole() ? Style.POINTS : Style.SOLID, 0, x, allowed));
    layers.add(mark(i, read(answer(), unit, DesignValues::objective)));
    return new Chart(
        "optimum-" + space.scale(i).name(),
        (objective.maximize() ? "The greatest " : "The least ") + formula.text(),
        axis(i, x),
        axis(formula.text(), unit, !objective.maximize() && spansDecades(y)),
        layers);
  }

  private Chart condition(int c, int i) {
    Formula formula = question.measured(c);
    UnitOfMeasure unit = question.scenario.display().unit(formula.dimension());
    List<Dot> points = slice(i);
    double[] x = across(i, points);
    double[] y = read(points, unit, reading -> question.value(reading, c));
    double[] target = read(points, unit, reading -> question.target(reading, c));
    Range targets = Range.of(target);
    boolean trace = targets.low() > 0 && targets.high() < 0.01 * Range.of(y).high();
    Axis values = axis(formula.text(), unit, trace);
    return new Chart(
        question.require.size() == 1 ? "condition" : "condition-" + (c + 1),
        question.require.get(c).text() + (met ? "" : " cannot be met"),
        axis(i, x),
        trace ? values.between(targets.low() / 100, Double.NaN) : values,
        List.of(
            new Curve("required", Style.DASHED, Curve.NEUTRAL, x, target),
            new Curve(formula.text(), space.scale(i).whole() ? Style.POINTS : Style.SOLID, 0, x, y),
            mark(i, read(answer(), unit, reading -> question.value(reading, c)))));
  }

  private boolean keepsConditions(Dot dot) {
    return problem.met(
        scaled.point(dot.z(), dot.reading()), 10 * Trial.scanTolerance(question.scenario));
  }

  private List<Dot> answer() {
    return List.of(new Dot(best.z(), question.read(best.z())));
  }

  private Curve mark(int i, double[] y) {
    String label =
        (met ? "" : "closest: ") + question.wording.setting(question.wording.design(best.z()), i);
    return new Curve(label, Style.POINTS, 1, across(i, answer()), y);
  }

  private double[] across(int i, List<Dot> points) {
    return points.stream().mapToDouble(point -> question.wording.shown(i, point.z()[i])).toArray();
  }

  private double[] read(List<Dot> points, UnitOfMeasure unit, ToDoubleFunction<DesignValues> part) {
    return points.stream()
        .map(Dot::reading)
        .mapToDouble(r -> r.defined() ? unit.fromSi(part.applyAsDouble(r)) : Double.NaN)
        .toArray();
  }

  private Axis axis(int i, double[] x) {
    Parameter parameter = question.wording.parameter(question.scenario, i);
    double answer = question.wording.shown(i, best.z()[i]);
    boolean crowded = answer > 0 && answer < Range.of(x).high() / 20 && Range.of(x).low() >= 0;
    return axis(parameter.name(), parameter.unit(), crowded || spansDecades(x));
  }

  private static boolean spansDecades(double[] values) {
    Range range = Range.of(values);
    return range.low() > 0 && range.high() > 30 * range.low();
  }

  private static Axis axis(String label, UnitOfMeasure unit, boolean log) {
    return log ? Axis.log(label, unit.symbol()) : Axis.linear(label, unit.symbol());
  }
}
