package org.backmix;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.backmix.engine.Runner;
import org.backmix.engine.ScenarioLoader;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.output.SummaryJson;
import org.backmix.result.Monitor;

/**
 * A scenario, read and ready to run. It is immutable, and safe to share between threads.
 *
 * <p>Any method throws {@link ScenarioException} for bad input.
 */
public final class Simulation {
  private final Scenario scenario;
  private final boolean asWritten;

  private Simulation(Scenario scenario, boolean asWritten) {
    this.asWritten = asWritten;
    this.scenario = scenario;
  }

  /** Reads a scenario file. A file that cannot be read is bad input too. */
  public static Simulation load(Path file) {
    return new Simulation(checked(() -> ScenarioLoader.read(file, List.of())), true);
  }

  /** Reads a scenario from its text. One that names another file needs {@link #load}. */
  public static Simulation parse(String yaml) {
    return new Simulation(checked(() -> ScenarioLoader.parse(yaml)), true);
  }

  /** The value of each parameter, in the file's order. */
  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(SummaryJson.parameters(scenario));
  }

  /** Likely slips in the scenario, such as a reactant that is never fed. */
  public List<String> warnings() {
    return List.copyOf(scenario.warnings());
  }

  /** A copy with one parameter set as a file would write it, such as {@code "2 L/min"}. */
  public Simulation with(String parameter, String value) {
    return new Simulation(
        checked(() -> ScenarioLoader.set(scenario, List.of(parameter + "=" + value))), false);
  }

  /** A copy with one parameter set to a value in SI units. */
  public Simulation with(String parameter, double value) {
    return new Simulation(checked(() -> set(parameter, value)), false);
  }

  /**
   * Simulates and checks, and answers the scenario's study if it has one. It writes nothing.
   *
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Result run() {
    return run((activity, fraction) -> {});
  }

  /**
   * Runs, and tells a listener how it goes.
   *
   * @throws java.util.concurrent.CancellationException if the listener cancels, or this thread is
   *     interrupted
   */
  public Result run(RunListener listener) {
    Thread caller = Thread.currentThread();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return caller.isInterrupted() || listener.cancelled();
          }

          @Override
          public void progress(String activity, double fraction) {
            listener.progress(activity, fraction);
          }
        };
    return new Result(checked(() -> Runner.run(scenario, monitor)), asWritten);
  }

  private Scenario set(String parameter, double value) {
    Location file = new Location(scenario.file(), 0, 0, "");
    if (!parameters().containsKey(parameter)) {
      throw new InputException(
          file, "there is no parameter '" + parameter + "'; there are " + parameters().keySet());
    }
    if (!Double.isFinite(value)) {
      throw new InputException(file, parameter + " must be a finite number, not " + value);
    }
    return scenario.with(Map.of(parameter, value));
  }

  private static <T> T checked(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new ScenarioException(e);
    }
  }
}
