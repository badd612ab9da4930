package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.reactor.PressureDrop;
import org.backmix.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param message why it did not get where it was asked to, or why the state is unstable; else empty
 * @param stable null unless the status is steady
 * @param period of a sustained oscillation, or NaN
 * @param integrated the last state of the integration itself
 * @param state the same, or at steady state the root that it was approaching
 * @param held the network of that root, if it is not the one that was integrated
 */
public record Termination(
    Status status,
    String message,
    @Nullable Boolean stable,
    double period,
    double time,
    double[] integrated,
    double[] state,
    @Nullable Network held) {
  public static Termination of(Status status, String message, double time, double[] y) {
    double[] copy = y.clone();
    return new Termination(status, message, null, Double.NaN, time, copy, copy, null);
  }

  public boolean choked() {
    return status == Status.NOT_STEADY && message.contains(PressureDrop.CHOKED);
  }
}
