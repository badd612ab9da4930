package org.backmix.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds every formula of results in a scenario. */
public final class ScenarioFormulas {
  private ScenarioFormulas() {}

  public static List<Formula> of(Scenario scenario) {
    List<Formula> formulas = new ArrayList<>(scenario.plant().measures().values());
    List<Condition> conditions = new ArrayList<>(scenario.expectations());
    if (scenario.run().until() instanceof RunSettings.AtEvent until) {
      conditions.add(until.condition());
    }
    for (Inputs.Action action : scenario.inputs().first().waiting()) {
      conditions.add(Objects.requireNonNull(action.when()));
    }
    Study study = scenario.study();
    if (study instanceof Study.Solve solve) {
      conditions.addAll(solve.require());
    } else if (study instanceof Study.Optimize optimize) {
      conditions.addAll(optimize.require());
      formulas.add(optimize.objective().formula());
    } else if (study instanceof Study.Arrange arrange) {
      formulas.add(arrange.objective().formula());
    } else if (study instanceof Study.Sweep sweep) {
      formulas.addAll(sweep.record());
    } else if (study instanceof Study.Sensitivity sensitivity) {
      formulas.addAll(sensitivity.record());
    } else if (study instanceof Study.Fit fit) {
      fit.data().observations().keySet().forEach(measure -> formulas.add(Formula.of(measure)));
    }
    for (Condition condition : conditions) {
      formulas.add(condition.left());
      formulas.add(condition.right());
      if (condition.margin() != null) {
        formulas.add(condition.margin());
      }
    }
    return formulas;
  }
}
