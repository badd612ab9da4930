package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.backmix.dynamics.Network;
import org.backmix.plugflow.MovingGrid;
import org.backmix.plugflow.WorkExceeded;
import org.backmix.solver.StepFailure;
import org.backmix.solver.Trajectory;
import org.backmix.solver.TrajectoryIntegrator;

/**
 * Integrates a plant whose tubes are parcels, one window of time after another. The rest of the
 * plant is integrated over a window with the tubes' outlets as its inputs, and then the window's
 * steps are handed on.
 */
final class WindowIntegration implements Integration {
  /** A window's steps are all kept, so it ends at this many, or this many values. */
  private static final int MOST_STEPS = 400;

  private static final int MOST_VALUES = 1_000_000;

  /** What a window costs besides its steps, in steps. */
  private static final double WINDOW_WORK = 10;

  /** A window in which a step fails is tried again at this share of its length. */
  private static final double SHRINKAGE = 0.25;

  /** The tubes fit their inlets to the steps' dense output, so that must be this much better. */
  private static final double STEP_SHARE = 0.1;

  /** A stretch of a window on which every tube's outlet is one polynomial. */
  private record Stretch(double from, double to, Trajectory path) {
    double time(int step) {
      return step == path.steps() ? to : from + path.time(step);
    }
  }

  private final Network network;
  private final PlugFlowTubes tubes;

  private final List<MovingGrid> grids;
  private final TrajectoryIntegrator integrator;

  private final int mostSteps;
  private final double start;
  private final double[] y;
  private final List<Stretch> stretches = new ArrayList<>();
  private double[] atWindowStart;
  private double windowStart;
  private double windowEnd;
  private int stretch;
  private int step;
  private double from;
  private double to;
  private long attempts;
  private long windows;
  private final double workBefore;
  private double longestWindow = Double.POSITIVE_INFINITY;

  WindowIntegration(Network network, PlugFlowTubes tubes, double start, double[] y) {
    this.network = network;
    this.tubes = tubes;
    this.start = start;
    this.y = y.clone();

    grids = tubes.grids();
    workBefore = tubes.work();
    integrator = new TrajectoryIntegrator(network, network::notePeaks);
    mostSteps = Math.max(8, Math.min(MOST_STEPS, MOST_VALUES / y.length));
    atWindowStart = y.clone();
    windowStart = start;
    windowEnd = start;
    from = start;
    to = start;
  }

  @Override
  public void step(double end, double longest) {
    if (to < windowEnd && step == stretches.get(stretch).path().steps()) {
      stretch++;
      step = 0;
    }
    while (to >= windowEnd) {
      stop(windowEnd);
      solveWindow(Math.min(end, windowStart + longest));
      stretch = 0;
      step = 0;
      if (windowEnd == windowStart) {
        grids.forEach(grid -> grid.advance(windowEnd));
      }
    }
    Stretch now = stretches.get(stretch);
    grids.forEach(grid -> grid.select(now.from()));
    from = now.time(step);
    to = Math.min(windowEnd, now.time(++step));
  }

  private void abandonWindow() {
    stretches.clear();
    windowEnd = windowStart;
    grids.forEach(MovingGrid::standStill);
  }

  @Override
  public void stop(double time) {
    if (time > windowStart) {
      atWindowStart = at(time).clone();
      grids.forEach(grid -> grid.advance(time));
      windowStart = time;
      windowEnd = time;
      from = time;
      to = time;
    }
    stretches.clear();
  }

  @Override
  public void restart(double time, double[] state) {
    stop(time);
    windowEnd = windowStart;
    to = windowStart;
    attempts++;
  }

  /** A failure may lie beyond the event that ends the run, so the windows close in on it. */
  private void solveWindow(double limit) {
    while (true) {
      double length = Math.min(longestWindow, limit - windowStart);
      try {
        tryWindow(length < limit - windowStart ? windowStart + length : limit, limit);
        longestWindow *= 2;
        return;
      } catch (StepFailure failure) {
        abandonWindow();
        longestWindow = SHRINKAGE * length;
        if (!(longestWindow > Math.max(tubes.frontTime(), 16 * Math.ulp(windowStart)))) {
          throw failure;
        }
      } catch (WorkExceeded spent) {
        abandonWindow();
        throw spent;
      }
    }
  }

  private void tryWindow(double latest, double limit) {
    windows++;
    grids.forEach(MovingGrid::standStill);
    double[][] inlets = inlets(windowStart, atWindowStart);
    tubes.scale(inlets, limit - start);
    integrator.setToleranceScale(STEP_SHARE * tubes.stepScale());
    // A plan looks about a pass ahead; a gas's may look as far as the run has lasted.
    double ahead =
        2 * Math.max(tubes.shortestPass(), network.plant().fluid().gas() ? windowStart - start : 0);
    double horizon = Math.min(latest, windowStart + Math.max(ahead, 16 * Math.ulp(windowStart)));
    double end = horizon;
    double[] frozen = atWindowStart.clone();
    for (int i = 0; i < grids.size(); i++) {
      boolean changes =
          network.plant().followsClock() && network.movingTubes().get(i).isPlannedByClock();
      end =
          Math.min(
              end,
              grids
                  .get(i)
                  .plan(
                      inlets[i], changes ? inlet(i, at -> withClock(frozen, at)) : null, horizon));
    }
    windowEnd = end > windowStart ? integrate(end) : windowStart;
  }

  /**
   * Integrates the rest of the plant and gives the tubes their inlets. Returns the time reached.
   */
  private double integrate(double end) {
    Stretch last = null;
    stretches.clear();
    double time = windowStart;
    for (int steps = 0; time < end && steps < mostSteps; ) {
      double until = end;
      double longest = Double.POSITIVE_INFINITY;
      for (MovingGrid grid : grids) {
        until = Math.min(until, grid.select(time));
        longest = Math.min(longest, grid.resolvingStep());
      }
      double[] first = last == null ? atWindowStart : state(last, time);
      first[network.clockAt()] = time;
      Trajectory path = integrator.resume(first);
      if (network.plant().followsClock()) {
        // No state feels an input that enters a tube, so the integrator would step over it.
        double[] frozen = first.clone();
        for (int i = 0; i < grids.size(); i++) {
          longest =
              Math.min(
                  longest,
                  grids.get(i).resolvingStep(inlet(i, at -> withClock(frozen, at)), time, until));
        }
      }

      for (; path.length() < until - time && steps < mostSteps; steps++) {
        integrator.step(path, until - time, longest);
      }
      attempts += path.steps();

      last = new Stretch(time, path.length() < until - time ? time + path.length() : until, path);
      stretches.add(last);
      takeInlets(last);
      time = last.to();
    }
    return time;
  }

  private void takeInlets(Stretch part) {
    double[] checkpoints =
        new double
            [network.states() > 1 || network.plant().followsClock() ? part.path().steps() - 1 : 0];
    Arrays.setAll(checkpoints, k -> part.time(k + 1));
    for (int i = 0; i < grids.size(); i++) {
      grids.get(i).take(inlet(i, time -> state(part, time)), part.from(), part.to(), checkpoints);
    }
  }

  private MovingGrid.Inlet inlet(int tube, DoubleFunction<double[]> state) {
    return (time, values) ->
        network.entering(network.movingTubes().get(tube), state.apply(time), values);
  }

  private double[] withClock(double[] state, double time) {
    state[network.clockAt()] = time;
    return state;
  }

  /** For each tube, the parcel that enters and then the inflow. */
  private double[][] inlets(double time, double[] state) {
    return PlugFlowTubes.inlets(network, withClock(state, time));
  }

  private double[] state(Stretch part, double time) {
    part.path()
        .state(time >= part.to() ? part.path().length() : Math.max(0, time - part.from()), y);
    return withClock(y, time);
  }

  @Override
  public long attempts() {
    return attempts + windows;
  }

  @Override
  public double work() {
    return (integrator.work() + WINDOW_WORK * windows) * Integration.weight(network.states())
        + tubes.work()
        - workBefore;
  }

  @Override
  public double from() {
    return from;
  }

  @Override
  public double to() {
    return to;
  }

  @Override
  public boolean mayJump() {
    return step == 1;
  }

  @Override
  public double[] at(double time) {
    return stretches.isEmpty() ? atWindowStart : state(stretches.get(stretch), time);
  }
}
