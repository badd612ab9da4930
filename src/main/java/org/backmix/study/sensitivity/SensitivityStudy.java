package org.backmix.study.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.quantity.Spelling;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.simulation.OpaqueParameters;
import org.backmix.simulation.Slopes;
import org.backmix.study.common.Findings;
import org.backmix.study.common.StartUp;
import org.backmix.study.common.Trial;

/** Finds d ln y / d ln p for each recorded y and varied p, along a run and where it ends. */
public final class SensitivityStudy {
  static final String TYPE = "sensitivity";

  /** The most rows along the transient. */
  private static final int MOST_ROWS = 1000;

  private SensitivityStudy() {}

  public static Outcome run(
      Scenario scenario, Study.Sensitivity study, StartUp startUp, Monitor monitor) {
    refuseFaults(scenario, study);
    Outcome outcome = startUp.of(scenario);
    RunResult run = outcome.run();
    if (run == null || !run.reached()) {
      return none(outcome, "the run does not get where it is asked to");
    }
    double[] times = times(run);
    List<String> names = study.vary().stream().map(Study.Varied::parameter).toList();
    Sensitivities found = new Sensitivities(study.record(), names, times);
    for (List<String> group : groups(scenario, names)) {
      Scenario design = withGiven(scenario, group.get(0));
      design = design.withRun(design.run().within(Trial.fineTolerance(scenario)));
      Slopes slopes = new Slopes(group, study.record());
      Slopes.Course course = slopes.of(design, times, monitor);
      if (course == null) {
        return none(outcome, "the run could not be followed closely enough");
      }
      found.take(slopes, course, design);
    }
    Findings findings = new Findings(TYPE, true);
    found.forgetUnresolved(run);
    new SensitivityReport(run, found).write(findings);
    new DisturbanceCheck(scenario, found, monitor).write(findings);
    return findings.with(outcome);
  }

  private static void refuseFaults(Scenario scenario, Study.Sensitivity study) {
    for (Formula formula : study.record()) {
      Trial.checkTime(scenario, formula, study.at());
    }
    for (Study.Varied varied : study.vary()) {
      String name = varied.parameter();
      String reason = value(scenario, name) == 0 ? null : OpaqueParameters.reason(scenario, name);
      if (reason != null) {
        throw new InputException(
            varied.at(),
            "there is no exact slope by "
                + Spelling.quote(name)
                + ", because "
                + reason
                + "; leave it out, or see its effect in a 'sweep'");
      }
    }
  }

  static double value(Scenario scenario, String parameter) {
    return Objects.requireNonNull(scenario.plant().parameters().get(parameter));
  }

  /** The given parameters share a run. A derived one needs its own, in which it is given. */
  private static List<List<String>> groups(Scenario scenario, List<String> names) {
    List<List<String>> groups = new ArrayList<>();
    groups.add(names.stream().filter(name -> !isDerived(scenario, name)).toList());
    names.stream().filter(name -> isDerived(scenario, name)).map(List::of).forEach(groups::add);
    groups.removeIf(List::isEmpty);
    return groups;
  }

  private static Scenario withGiven(Scenario scenario, String name) {
    return isDerived(scenario, name)
        ? scenario.with(Map.of(name, value(scenario, name)))
        : scenario;
  }

  private static boolean isDerived(Scenario scenario, String name) {
    return scenario.plant().formulas().parameters().derived().containsKey(name);
  }

  /** Those of the run's own rows. */
  private static double[] times(RunResult run) {
    double[] all = Arrays.stream(run.rows().column(0)).distinct().toArray();
    int stride = 1 + (all.length - 1) / MOST_ROWS;
    return IntStream.range(0, all.length)
        .filter(row -> row % stride == 0 || row == all.length - 1)
        .mapToDouble(row -> all[row])
        .toArray();
  }

  private static Outcome none(Outcome startUp, String reason) {
    Findings findings = new Findings(TYPE, false);
    findings.lines.add("There are no sensitivities, because " + reason + ".");
    return findings.with(startUp);
  }
}
