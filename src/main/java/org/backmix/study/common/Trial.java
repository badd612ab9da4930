package org.backmix.study.common;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.backmix.dynamics.Network;
import org.backmix.model.Formula;
import org.backmix.model.InputException;
import org.backmix.model.Location;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.EndState;
import org.backmix.simulation.Simulator;
import org.backmix.simulation.Step;
import org.backmix.simulation.Uniqueness;
import org.jspecify.annotations.Nullable;

/**
 * One of the many runs behind a study.
 *
 * @param end null if the run did not get where it was asked to
 * @param fault why not, as a clause; else empty
 * @param foothold for finding the same steady state in designs close by, where that saves time
 */
public record Trial(@Nullable Snapshot end, String fault, @Nullable Foothold foothold) {
  /** Two runs of one design agree within this many tolerances. */
  public static final double ALIKE = 30;

  private static final double FINEST = 1e-10;

  /** Enough for the rounds of a direct solution, and too few for any march. */
  private static final int MOST_DIRECT_STEPS = 8;

  public static Trial of(Snapshot end) {
    return new Trial(end, "", null);
  }

  public static Trial failed(String fault) {
    return new Trial(null, fault, null);
  }

  public static Trial refused(InputException impossible) {
    return failed(clause(impossible.problems().get(0).message()));
  }

  /** Runs a design, which may be impossible to build, from its initial contents. */
  public static Trial settle(Supplier<Scenario> design, double tolerance, Monitor monitor) {
    return settle(design, tolerance, Route.FULL, null, monitor);
  }

  /**
   * The same by any route, or by following the steady state of a design close by, if there is one.
   */
  public static Trial settle(
      Supplier<Scenario> design,
      double tolerance,
      Route route,
      @Nullable Foothold from,
      Monitor monitor) {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    try {
      Scenario asked = design.get();
      Scenario scenario = at(asked, tolerance);
      Trial quick = from == null ? null : from.follow(scenario, monitor.quiet());
      if (quick == null && route != Route.FULL && Foothold.helps(scenario)) {
        quick = quickly(scenario, route, monitor);
        if (quick == null && tolerance > asked.run().tolerance()) {
          // A scan only chooses where to start, so one stubborn corner must not hold it up.
          quick = within(route.mostSteps, monitor, m -> march(scenario, tolerance, m));
          return quick == null ? failed("the run is slow to settle") : quick;
        }
        if (quick == null && route == Route.SKETCH) {
          quick = sketch(scenario, Route.CLOSE_SKETCH, monitor);
        }
      }
      return quick == null ? march(scenario, tolerance, monitor.quiet()) : quick;
    } catch (InputException impossible) {
      return refused(impossible);
    }
  }

  /**
   * The steady state of a plant that provably has just one, so that a sketch needs no start-up to
   * confirm it. Null for any other, if it has no tube to march, or if the sketch does not arrive.
   */
  public static @Nullable Snapshot onlyState(Scenario scenario, Monitor monitor) {
    Plant plant = scenario.plant();
    if (Route.quickest(scenario) == Route.FULL || Double.isFinite(scenario.run().maxTime())) {
      return null;
    }
    Trial trial = null;
    if (Uniqueness.holds(plant)) {
      // The start-up of a gas may end in backflow, which takes a fair grid to see.
      trial = quickly(scenario, plant.fluid().gas() ? Route.CLOSE_SKETCH : Route.SKETCH, monitor);
    } else if (!plant.fluid().gas()
        && Backmixing.absent(plant)
        && plant.reactors().stream().allMatch(Route::isFreeTube)) {
      trial = sketch(Route.rinsed(scenario), Route.SKETCH, monitor);
    }
    return trial == null ? null : trial.end();
  }

  /** Directly if the simulator can, or else by a sketch; null if neither arrives. */
  private static @Nullable Trial quickly(Scenario scenario, Route route, Monitor monitor) {
    double tolerance = scenario.run().tolerance();
    Trial direct =
        Uniqueness.holds(scenario.plant())
            ? within(MOST_DIRECT_STEPS, monitor, m -> march(scenario, tolerance, m))
            : null;
    return direct == null ? sketch(scenario, route, monitor) : direct;
  }

  /** Null if the sketch does not arrive soon. */
  private static @Nullable Trial sketch(Scenario scenario, Route route, Monitor monitor) {
    Scenario coarse = at(route.coarsened(scenario), scanTolerance(scenario));
    return within(
        route.mostSteps,
        monitor,
        impatient -> {
          Foothold reached = march(coarse, Double.POSITIVE_INFINITY, impatient).foothold();
          return reached == null ? null : reached.follow(scenario, impatient);
        });
  }

  /** A run that may be given up. */
  private interface Attempt {
    @Nullable Trial run(Monitor monitor);
  }

  /** Null if the attempt takes too many steps. */
  private static @Nullable Trial within(int mostSteps, Monitor monitor, Attempt attempt) {
    AtomicInteger steps = new AtomicInteger();
    try {
      return attempt.run(
          new Monitor() {
            @Override
            public boolean cancelled() {
              return monitor.cancelled() || steps.incrementAndGet() > mostSteps;
            }
          });
    } catch (CancellationException stopped) {
      if (monitor.cancelled()) {
        throw stopped;
      }
      return null;
    }
  }

  /** {@code gridError} is the accuracy that the grids will be good for. */
  private static Trial march(Scenario scenario, double gridError, Monitor monitor) {
    AtomicReference<Foothold> last = new AtomicReference<>();
    Function<Network, Step.Observer> keep =
        network -> {
          Foothold foothold = new Foothold(network, gridError);
          last.set(foothold);
          return foothold;
        };
    EndState state =
        Foothold.helps(scenario)
                && (Double.isInfinite(gridError) || !Uniqueness.holds(scenario.plant()))
            ? Simulator.follow(scenario, monitor, keep)
            : Simulator.settle(scenario, monitor);
    boolean event = scenario.run().until() instanceof RunSettings.AtEvent;
    if (state.status() == Status.FINISHED || (state.status() == Status.STEADY && !event)) {
      return new Trial(state.end(), "", last.get());
    }
    return failed(clause(state.message().isEmpty() ? state.status().word() : state.message()));
  }

  private static String clause(String sentence) {
    String text = sentence.endsWith(".") ? sentence.substring(0, sentence.length() - 1) : sentence;
    return text.startsWith("The ") || text.startsWith("It ") || text.startsWith("No ")
        ? Character.toLowerCase(text.charAt(0)) + text.substring(1)
        : text;
  }

  /**
   * Refuses a formula that reads the time of a steady state, which says only when a run stopped.
   */
  public static void checkTime(Scenario scenario, Formula formula, Location at) {
    if (scenario.run().until() instanceof RunSettings.Steady
        && formula.measures().values().stream().anyMatch(m -> m.kind() == Measure.Kind.TIME)) {
      throw new InputException(
          at,
          "'t' has no set value in a run to steady state; end the run at an event, as in"
              + " 'run: {until: X_A = 0.9}'");
    }
  }

  /** The same scenario, run to another accuracy. */
  public static Scenario at(Scenario scenario, double tolerance) {
    RunSettings run = scenario.run();
    return scenario.withRun(
        new RunSettings(
            run.until(), run.every(), run.maxTime(), tolerance, run.startSteady(), run.at()));
  }

  /** The accuracy of a scan, which only chooses where to start. */
  public static double scanTolerance(Scenario scenario) {
    return Math.max(1e-4, scenario.run().tolerance());
  }

  /** The accuracy at which an answer is polished, so that it is good to the scenario's own. */
  public static double fineTolerance(Scenario scenario) {
    return Math.max(FINEST, Math.min(1e-7, scenario.run().tolerance() / 100));
  }
}
