package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.solver.AdaptiveStepper;
import org.backmix.solver.linear.Linearisation;

/**
 * Integrates a plant that is one system of equations. The integrator's own clock starts at zero.
 */
final class DirectIntegration implements Integration {
  private static final int FOLLOW_EVERY = 4;

  private final Network network;
  private final AdaptiveStepper stepper;
  private final double start;
  private final double[] between;
  private double from;
  private double to;
  private double localFrom;
  private double localTo;
  private double followedAt;
  private int steps;

  DirectIntegration(Network network, double start, double[] y) {
    this.network = network;
    this.start = start;
    from = start;
    to = start;
    between = new double[y.length];
    stepper =
        new AdaptiveStepper(
            network, new Linearisation(network, y), AdaptiveStepper.Method.AUTOMATIC);
    stepper.start(0, y);
  }

  @Override
  public void step(double end, double longest) {
    stepper.setMaxStep(longest);
    from = to;
    localFrom = localTo;
    localTo = stepper.step(end - start);
    to = localTo == end - start ? end : start + localTo;
    boolean changed = false;
    if (++steps % FOLLOW_EVERY == 0) {
      changed = network.follow(localTo - followedAt);
      followedAt = localTo;
    }
    if (network.notePeaks(stepper.endState()) || changed) {
      stepper.systemChanged();
    }
  }

  @Override
  public long attempts() {
    return stepper.attempts();
  }

  @Override
  public void stop(double time) {}

  @Override
  public double from() {
    return from;
  }

  @Override
  public double to() {
    return to;
  }

  @Override
  public double[] at(double time) {
    if (time <= from && from < to) {
      return stepper.startState();
    }
    if (time >= to) {
      // After a step that failed, the end state is that of the failed attempt.
      return from == to && localFrom == localTo ? stepper.startState() : stepper.endState();
    }
    stepper.interpolate(Math.max(localFrom, time - start), between);
    return between;
  }

  @Override
  public void restart(double time, double[] state) {
    localTo = Math.max(localFrom, time - start);
    localFrom = localTo;
    from = time;
    to = time;
    stepper.start(localTo, state);
  }
}
