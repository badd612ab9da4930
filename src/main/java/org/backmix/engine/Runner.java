package org.backmix.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.design.Checker;
import org.backmix.design.DesignCharts;
import org.backmix.design.Verification;
import org.backmix.model.InputException;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.simulation.Simulator;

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
    Study study = scenario.study();
    if (study != null) {
      throw new InputException(study.at(), "this version cannot run a study; remove the block");
    }
    RunResult run = Simulator.run(scenario, monitor);
    Verification verification = Checker.check(run, monitor);
    Set<String> warnings = new LinkedHashSet<>(scenario.warnings());
    warnings.addAll(run.warnings());
    warnings.addAll(verification.warnings());
    return new Outcome(
        scenario,
        run,
        verification.checks(),
        null,
        List.copyOf(warnings),
        new LazyList<>(() -> DesignCharts.of(run)));
  }
}
