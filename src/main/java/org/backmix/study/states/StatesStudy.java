package org.backmix.study.states;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Unchecked;
import org.backmix.study.common.Overview;
import org.backmix.study.states.SteadyStateSet.State;
import org.backmix.verification.Checker;
import org.backmix.verification.Verification;

/** Every steady state of a plant with its stability, and their branches along one parameter. */
public final class StatesStudy {
  private StatesStudy() {}

  public static Overview run(Scenario scenario, Study.States study, Monitor monitor) {
    if (!ParameterRange.flows(scenario.plant().heldAt(0))) {
      throw new InputException(
          study.at(),
          "'states' needs a flow through every reactor; where a batch or a stagnant reactor ends"
              + " depends on what it starts with, so run it without the study");
    }
    Study.Range vary = study.vary();
    ParameterRange span = vary == null ? null : new ParameterRange(scenario, vary, study.at());
    SteadyStateSet set = SteadyStateSet.of(scenario, span, monitor);
    StatesReport report = new StatesReport(scenario, set, span);
    List<Check> checks = new ArrayList<>();
    List<Unchecked> unchecked = new ArrayList<>();
    for (int i = 0; i < set.states.size(); i++) {
      State state = set.states.get(i);
      Verification found =
          Checker.checkSteady(scenario, state.snapshot(), state.profiles(), monitor)
              .at("state " + (i + 1));
      checks.addAll(found.checks());
      unchecked.addAll(found.unchecked());
    }
    return new Overview(
        report.result(monitor),
        checks,
        unchecked,
        report.warnings(),
        set.states.stream().map(State::snapshot).toList());
  }
}
