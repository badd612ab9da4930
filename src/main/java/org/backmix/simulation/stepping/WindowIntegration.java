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
 * Integrates a plant with tubes on the moving grid, one window of time after another. The rest of
 * the plant is integrated over a window with the tubes' outlets as its inputs, again if need be,
 * and only then are the window's steps handed on.
 */
final class WindowIntegration implements Integration {
  /** A window's steps are all kept, so it ends at this many, or this many values. */
  private static final int MOST_STEPS = 400;

  private static final int MOST_VALUES = 1_000_000;

  /** What a window costs besides its steps, in steps of a parcel. */
  private static final double WINDOW_WORK = 10;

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
  private final TubeBudget budget;
  private final List<MovingGrid> grids;
  private final TrajectoryIntegrator integrator;
  private final WindowLength length = new WindowLength();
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

  WindowIntegration(Network network, PlugFlowTubes tubes, double start, double[] y) {
    this.network = network;
    this.tubes = tubes;
    this.start = start;
    this.y = y.clone();
    budget = tubes.budget();
    grids = tubes.grids();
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
      for (boolean solved = false; !solved; ) {
        try {
          solved = solveWindow(Math.min(end, windowStart + longest));
        } catch (WorkExceeded spent) {
          abandonWindow();
          budget.loosen(windowStart, spent);
        } catch (StepFailure failure) {
          abandonWindow();
          if (!length.shortenAfterFailure(tubes.frontTime())) {
            throw failure;
          }
        }
      }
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
    budget.limitWork(false);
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

  /** Says false if the window must be tried again, shorter. */
  private boolean solveWindow(double limit) {
    budget.pace(windowStart - start);
    budget.limitWork(true);
    budget.spend(WINDOW_WORK);
    grids.forEach(MovingGrid::standStill);
    double[][] inlets = inlets(windowStart, atWindowStart);
    tubes.scale(inlets, limit - start);
    integrator.setToleranceScale(STEP_SHARE * tubes.stepScale());
    double horizon = length.horizon(windowStart, limit, tubes.shortestPass());
    double end = horizon;
    for (int i = 0; i < grids.size(); i++) {
      end = Math.min(end, grids.get(i).plan(inlets[i], horizon, length.overlaps(tubes.pass(i))));
    }
    double before = Double.NaN;
    for (int round = 1; end > windowStart; round++) {
      end = integrate(end);
      inlets = inlets(end, state(stretches.get(stretches.size() - 1), end));
      double moved = 0;
      double planned = horizon;
      for (int i = 0; i < grids.size(); i++) {
        moved = Math.max(moved, grids.get(i).review(inlets[i], end));
        planned = Math.min(planned, grids.get(i).plannedEnd());
      }
      if (moved * length.roundsToCome(moved / before, end - windowStart, tubes.mostPasses()) <= 1) {
        // To trim the window by less than that would only throw its new parcels away.
        end = planned >= end - tubes.frontTime() ? end : planned;
        length.accepted(round, end - windowStart);
        break;
      }
      if (length.givesUp(round, moved / before, end - windowStart)) {
        return false;
      }
      before = moved;
      for (MovingGrid grid : grids) {
        grid.iterate(end);
      }
      end = planned;
    }
    windowEnd = Math.max(end, windowStart);
    budget.limitWork(false);
    return true;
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
      long work = integrator.work();
      for (; path.length() < until - time && steps < mostSteps; steps++) {
        integrator.step(path, until - time, longest);
      }
      attempts += path.steps();
      budget.spend((double) (integrator.work() - work) * (1 + network.states() / 8));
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
    return attempts;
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
