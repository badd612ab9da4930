package org.backmix.study.common;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.backmix.model.InputException;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.EndState;
import org.backmix.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * One of the many runs behind a study.
 *
 * @param end null if the run did not get where it was asked to
 * @param fault why not, as a clause; else empty
 */
public record Trial(@Nullable Snapshot end, String fault) {
  private static final double FINEST = 1e-10;

  /** Runs a design that may be impossible to build, to this accuracy. */
  public static Trial settle(Supplier<Scenario> design, double tolerance, Monitor monitor) {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    try {
      Scenario scenario = at(design.get(), tolerance);
      EndState state = Simulator.settle(scenario, monitor.quiet());
      boolean event = scenario.run().until() instanceof RunSettings.AtEvent;
      if (state.status() == Status.FINISHED || (state.status() == Status.STEADY && !event)) {
        return new Trial(state.end(), "");
      }
      return new Trial(
          null, clause(state.message().isEmpty() ? state.status().word() : state.message()));
    } catch (InputException impossible) {
      return refused(impossible);
    }
  }

  public static Trial refused(InputException impossible) {
    return new Trial(null, clause(impossible.problems().get(0).message()));
  }

  private static String clause(String sentence) {
    String text = sentence.endsWith(".") ? sentence.substring(0, sentence.length() - 1) : sentence;
    return text.startsWith("The ") || text.startsWith("It ") || text.startsWith("No ")
        ? Character.toLowerCase(text.charAt(0)) + text.substring(1)
        : text;
  }

  /** The same scenario, run to another accuracy. */
  public static Scenario at(Scenario scenario, double tolerance) {
    RunSettings run = scenario.run();
    return scenario.withRun(
        new RunSettings(
            run.until(), run.every(), run.maxTime(), tolerance, run.startSteady(), run.at()));
  }

  /** The accuracy at which an answer is polished, so that it is good to the scenario's own. */
  public static double fineTolerance(Scenario scenario) {
    return Math.max(FINEST, Math.min(1e-7, scenario.run().tolerance() / 100));
  }
}
