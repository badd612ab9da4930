package org.backmix.simulation;

import org.backmix.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * How a march ended.
 *
 * @param message why it did not get where it was asked to, or why the state is unstable; else empty
 * @param stable null unless the status is steady
 * @param period of a sustained oscillation, or NaN
 * @param marched the last state of the march itself
 * @param state the same, or at steady state the root that it was approaching
 */
public record Termination(
    Status status,
    String message,
    @Nullable Boolean stable,
    double period,
    double time,
    double[] marched,
    double[] state) {
  static Termination of(Status status, String message, double time, double[] y) {
    double[] copy = y.clone();
    return new Termination(status, message, null, Double.NaN, time, copy, copy);
  }
}
