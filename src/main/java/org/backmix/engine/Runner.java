package org.backmix.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Unchecked;
import org.backmix.simulation.Simulator;
import org.backmix.simulation.UpperLimits;
import org.backmix.study.Studies;
import org.backmix.study.common.StudyOptions;
import org.backmix.verification.Checker;
import org.backmix.verification.Verification;
import org.backmix.verification.design.DesignCharts;

/** Does what a scenario asks, and checks the result. */
public final class Runner {
  private Runner() {}

  /**
   * Simulates and checks. It writes nothing, and is safe to call from several threads.
   *
   * @throws InputException for a fault in the input that shows only while running
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Outcome run(Scenario scenario, Monitor monitor) {
    return run(scenario, StudyOptions.NONE, monitor);
  }

  /** The same, where a study may be shared out or stream to disk. */
  public static Outcome run(Scenario written, StudyOptions options, Monitor monitor) {
    Scenario scenario = UpperLimits.decided(written, monitor);
    Study study = scenario.study();
    return study == null
        ? startUp(scenario, monitor)
        : Studies.run(scenario, study, options, design -> startUp(design, monitor), monitor);
  }

  private static Outcome startUp(Scenario scenario, Monitor monitor) {
    RunResult computed = Simulator.run(scenario, monitor);
    boolean choked = ChokedRun.is(computed);
    RunResult run = choked ? ChokedRun.withoutItsEnd(computed) : computed;
    Verification verification =
        choked
            ? new Verification(List.of(), List.of(new Unchecked("", "a bed cannot pass its flow")))
            : Checker.check(run, monitor);
    Set<String> warnings = new LinkedHashSet<>(scenario.warnings());
    warnings.addAll(run.warnings());
    return new Outcome(
        scenario,
        run,
        verification.checks(),
        verification.unchecked(),
        null,
        List.copyOf(warnings),
        new LazyList<>(() -> DesignCharts.of(run)));
  }
}
