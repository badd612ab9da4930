package org.backmix.study.solve;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.output.Shown;
import org.backmix.result.Monitor;
import org.backmix.study.common.Foothold;
import org.backmix.study.common.ProgressCounter;
import org.backmix.study.common.Route;
import org.backmix.study.common.Trial;
import org.backmix.study.search.DesignText;
import org.backmix.study.search.SearchSpace;
import org.jspecify.annotations.Nullable;

/** What is asked, and the runs that have been made to answer it. */
final class DesignProblem {
  /** A value this small beside its target is what rounding leaves of zero. */
  private static final double ROUNDING = 1e-11;

  final Scenario scenario;
  final SearchSpace space;
  final DesignText wording;
  final Study.@Nullable Objective objective;
  final List<Condition> require;
  final Route route;
  final Monitor monitor;

  private record Key(Map<String, Double> values, double tolerance, @Nullable Foothold from) {}

  private final Map<Key, DesignValues> readings = new ConcurrentHashMap<>();
  private final ProgressCounter tally;

  DesignProblem(
      Scenario scenario,
      SearchSpace space,
      Study.@Nullable Objective objective,
      List<Condition> require,
      Route route,
      Monitor monitor) {
    this.scenario = scenario;
    this.objective = objective;
    this.require = require;
    this.route = route;
    this.monitor = monitor;
    this.space = space;
    for (Condition condition : require) {
      Trial.checkTime(scenario, condition.left(), condition.at());
      Trial.checkTime(scenario, condition.right(), condition.at());
    }
    wording = new DesignText(scenario, space);
    tally = new ProgressCounter(monitor, "Searching", Double.NaN);
  }

  /** The same question in another space. */
  DesignProblem in(SearchSpace other) {
    return new DesignProblem(scenario, other, objective, require, route, monitor);
  }

  /** The same question, with its designs run by another route. */
  DesignProblem by(Route other) {
    return new DesignProblem(scenario, space, objective, require, other, monitor);
  }

  double tolerance() {
    return scenario.run().tolerance();
  }

  DesignValues read(double[] z) {
    return read(z, tolerance(), null);
  }

  /** Only accurate enough to get the lie of the land. */
  DesignValues scan(double[] z) {
    return read(z, Trial.scanTolerance(scenario), null);
  }

  DesignValues read(double[] z, double tolerance, @Nullable Foothold from) {
    Key key = new Key(space.values(z), tolerance, from);
    DesignValues reading = readings.get(key);
    if (reading == null) {
      // A scan has no use for the exact place of an edge.
      Route by = route == Route.CLOSE_SKETCH && tolerance > tolerance() ? Route.SKETCH : route;
      reading = read(Trial.settle(() -> scenario.with(key.values()), tolerance, by, from, monitor));
      reading = Objects.requireNonNullElse(readings.putIfAbsent(key, reading), reading);
      tally.count();
    }
    return reading;
  }

  DesignValues read(Trial trial) {
    return DesignValues.of(trial, objective, require);
  }

  /** How many different runs were made. */
  int runs() {
    return readings.size();
  }

  /**
   * The side of a condition that the design moves: the left, unless only the right has measures.
   */
  Formula measured(int condition) {
    return flipped(condition) ? require.get(condition).right() : require.get(condition).left();
  }

  double value(DesignValues reading, int condition) {
    double value = (flipped(condition) ? reading.right() : reading.left())[condition];
    return Math.abs(value) < ROUNDING * Math.abs(target(reading, condition)) ? 0 : value;
  }

  double target(DesignValues reading, int condition) {
    return (flipped(condition) ? reading.left() : reading.right())[condition];
  }

  /** A value of a condition's measured side, with its unit. */
  String quantity(double value, int condition) {
    return new Shown(scenario.display()).quantity(value, measured(condition).dimension());
  }

  /** As in "X_A = 0.9". */
  String state(DesignValues reading, int condition) {
    return measured(condition).text() + " = " + quantity(value(reading, condition), condition);
  }

  private boolean flipped(int index) {
    Condition condition = require.get(index);
    return condition.left().measures().isEmpty()
        && (!condition.right().measures().isEmpty()
            || condition.left().expr().variables().isEmpty());
  }
}
