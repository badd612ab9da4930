package org.backmix.simulation.stepping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.solver.AdaptiveStepper;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a plant that is one system of equations. Where its tubes' meshes must change, a step
 * ends early, and the next begins with the change. The integrator's own clock starts at zero.
 */
final class DirectIntegration implements Integration {
  private final Network network;

  /** Null unless a tube tracks fronts. */
  private final @Nullable MeshControl meshes;

  /** By the number of elements in each tube. */
  private final Map<List<Integer>, AdaptiveStepper> steppers = new HashMap<>();

  private AdaptiveStepper stepper;
  private double start;
  private double[] between;

  /** The state at {@code to}, unless that is where the stepper's own step ends. */
  private double @Nullable [] cut;

  private double from;
  private double to;
  private double localFrom;
  private double localTo;
  private boolean jumped;
  private long attempts;
  private double work;

  DirectIntegration(Network network, double start, double[] y, Step.Observer observer) {
    this.network = network;
    this.start = start;
    from = start;
    to = start;
    between = new double[y.length];
    stepper = stepper();
    stepper.start(0, y);
    meshes = network.tracksFronts() ? new MeshControl(network, observer) : null;
    if (meshes != null) {
      meshes.arrive(y);
    }
  }

  private AdaptiveStepper stepper() {
    if (steppers.size() == Network.MOST_SHAPES) {
      steppers.clear();
    }
    return steppers.computeIfAbsent(
        network.shape(), same -> new AdaptiveStepper(network, AdaptiveStepper.Method.AUTOMATIC));
  }

  @Override
  public void step(double end, double longest) {
    jumped = false;
    if (meshes != null) {
      remesh(meshes);
    }
    stepper.setMaxStep(longest, meshes == null ? Double.POSITIVE_INFINITY : meshes.longestStep());
    from = to;
    localFrom = localTo;
    attempts -= stepper.attempts();
    work -= stepper.work() * Integration.weight(network.states());
    try {
      localTo = stepper.step(end - start);
    } finally {
      attempts += stepper.attempts();
      work += stepper.work() * Integration.weight(network.states());
    }
    to = localTo == end - start ? end : start + localTo;
    if (meshes != null) {
      double length = localTo - localFrom;
      double share = meshes.follow(length, part -> local(localFrom + part * length));
      if (share < 1) {
        cut = local(localFrom + share * length).clone();
        localTo = localFrom + share * length;
        to = start + localTo;
      }
    }
    if (network.notePeaks(cut == null ? stepper.endState() : cut)) {
      stepper.systemChanged();
    }
  }

  private void remesh(MeshControl control) {
    double[] y = cut == null ? stepper.endState() : cut;
    double[] changed = control.adapt(to, y);
    if (changed != null || cut != null) {
      AdaptiveStepper before = stepper;
      stepper = stepper();
      stepper.takeOver(before, changed == null ? y : changed);
      between = new double[network.getDimension()];
      start = to;
      localTo = 0;
      jumped = control.jumped();
    }
    cut = null;
  }

  @Override
  public long attempts() {
    return attempts;
  }

  @Override
  public double work() {
    return work;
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
  public boolean mayJump() {
    return jumped;
  }

  @Override
  public double[] at(double time) {
    return local(time <= from && from < to ? localFrom : time >= to ? localTo : time - start);
  }

  private double[] local(double time) {
    // After a step that failed, the end state is that of the failed attempt.
    if (time <= localFrom) {
      return stepper.startState();
    } else if (time >= localTo) {
      return cut == null ? stepper.endState() : cut;
    }
    stepper.interpolate(time, between);
    return between;
  }

  @Override
  public void restart(double time, double[] state) {
    localTo = Math.max(localFrom, time - start);
    localFrom = localTo;
    from = time;
    to = time;
    cut = null;
    stepper.start(localTo, state);
    if (meshes != null) {
      meshes.arrive(state);
    }
  }
}
