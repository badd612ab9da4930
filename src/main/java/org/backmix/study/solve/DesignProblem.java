package org.backmix.study.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.output.Shown;
import org.backmix.result.Monitor;
import org.backmix.study.common.Route;
import org.backmix.study.common.SearchBudget;
import org.backmix.study.common.Trial;
import org.backmix.study.common.TrialRunner;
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
  final TrialRunner runner;
  final SearchBudget budget;

  private record Key(Map<String, Double> values, double tolerance) {}

  private final Map<Key, DesignValues> readings = new ConcurrentHashMap<>();

  private DesignProblem(
      Scenario scenario,
      SearchSpace space,
      Study.@Nullable Objective objective,
      List<Condition> require,
      TrialRunner runner,
      SearchBudget budget) {
    this.scenario = scenario;
    this.space = space;
    this.objective = objective;
    this.require = require;
    this.runner = runner;
    this.budget = budget;
    wording = new DesignText(scenario, space);
  }

  static DesignProblem of(
      Scenario scenario,
      List<Study.Range> vary,
      Study.@Nullable Objective objective,
      List<Condition> require,
      SearchBudget budget,
      Monitor monitor) {
    List<Formula> read = new ArrayList<>();
    if (objective != null) {
      read.add(objective.formula());
    }
    for (Condition condition : require) {
      Trial.checkTime(scenario, condition.left(), condition.at());
      Trial.checkTime(scenario, condition.right(), condition.at());
      read.addAll(List.of(condition.left(), condition.right()));
    }
    TrialRunner runner =
        new TrialRunner(scenario, Route.giving(scenario, read), "Searching", Double.NaN, monitor);
    return new DesignProblem(
        scenario, SearchSpace.of(scenario, vary), objective, require, runner, budget);
  }

  /** The same question in another space. */
  DesignProblem in(SearchSpace other) {
    return new DesignProblem(scenario, other, objective, require, runner, budget);
  }

  /** The same question, with every start-up integrated in full. */
  DesignProblem byStartUps() {
    return new DesignProblem(scenario, space, objective, require, runner.byStartUps(), budget);
  }

  double tolerance() {
    return scenario.run().tolerance();
  }

  DesignValues read(double[] z) {
    return read(z, tolerance());
  }

  /** The polished run of a design, if one was made and gave a result. */
  DesignValues mostAccurate(double[] z) {
    DesignValues fine = readings.get(new Key(space.values(z), Trial.fineTolerance(scenario)));
    return fine != null && fine.defined() ? fine : read(z);
  }

  /** Only accurate enough to choose where to start, or to draw. */
  DesignValues scan(double[] z) {
    return read(z, Trial.scanTolerance(scenario));
  }

  DesignValues read(double[] z, double tolerance) {
    Key key = new Key(space.values(z), tolerance);
    DesignValues reading = readings.get(key);
    if (reading == null) {
      Trial trial = runner.run(() -> scenario.with(key.values()), tolerance);
      reading = read(trial);
      if (readings.putIfAbsent(key, reading) == null) {
        budget.charge(trial.steps(), trial.fault());
      }
    }
    return reading;
  }

  DesignValues read(Trial trial) {
    return DesignValues.of(trial, objective, require);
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
