package org.backmix.study.states;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.InputException;
import org.backmix.model.Measure;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Check;
import org.backmix.result.Frame;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.result.Status;
import org.backmix.study.common.Overview;
import org.backmix.study.states.SteadyStateSet.State;
import org.backmix.verification.Checker;
import org.backmix.verification.Verification;

/** Every steady state of a plant with its stability, and their branches along one parameter. */
public final class StatesStudy {
  private StatesStudy() {}

  public static Overview run(Scenario scenario, Study.States study, Monitor monitor) {
    if (!ParameterRange.flows(scenario.plant())) {
      throw new InputException(
          study.at(),
          "'states' needs a flow through every reactor; where a batch or a stagnant reactor ends"
              + " depends on what it starts with, so run it without the study");
    }
    Study.Range vary = study.vary();
    ParameterRange span = vary == null ? null : new ParameterRange(scenario, vary, study.at());
    SteadyStateSet set = SteadyStateSet.of(scenario, span, monitor);
    StatesReport report = new StatesReport(scenario, set, span);
    Set<String> warnings = new LinkedHashSet<>(report.warnings());
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < set.states.size(); i++) {
      Verification verification = Checker.check(asRun(scenario, set.states.get(i)), monitor);
      for (Check check : verification.checks()) {
        checks.add(named(check.name() + ", state " + (i + 1), check));
      }
      warnings.addAll(verification.warnings());
    }
    return new Overview(report.result(), checks, List.copyOf(warnings));
  }

  /** A run that has always been in this state, for the design equations to check. */
  private static RunResult asRun(Scenario scenario, State state) {
    RunSettings settings = scenario.run();
    Scenario steady =
        new Scenario(
            scenario.file(),
            scenario.text(),
            scenario.name(),
            scenario.description(),
            scenario.parameters(),
            scenario.plant(),
            List.of(),
            new RunSettings(
                new RunSettings.Steady(),
                Double.NaN,
                Double.POSITIVE_INFINITY,
                settings.tolerance(),
                true,
                settings.at()),
            List.of(),
            null,
            scenario.display(),
            List.of(),
            scenario.template());
    Series none = new Series(List.of(Measure.TIME), List.of());
    return new RunResult(
        steady,
        Status.STEADY,
        "",
        state.stable(),
        Double.NaN,
        null,
        Double.NaN,
        Double.NaN,
        state.snapshot(),
        none,
        none,
        List.of(new Frame(0, state.profiles())),
        List.of(),
        List.of(),
        state.peaks(),
        List.of());
  }

  private static Check named(String name, Check check) {
    return new Check(
        name,
        check.kind(),
        check.unit(),
        check.equation(),
        check.mathml(),
        check.measure(),
        check.dimension(),
        check.expected(),
        check.simulated(),
        check.error(),
        check.passed(),
        check.advice());
  }
}
