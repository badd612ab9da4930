package org.backmix.model;

import org.backmix.model.error.Location;

/**
 * How long and how finely to run.
 *
 * @param every the spacing of rows; NaN to suit the plot
 * @param maxTime infinite if not given
 * @param at the {@code run} block, for a fault that shows only while running
 */
public record RunSettings(
    Until until, double every, double maxTime, double tolerance, boolean startSteady, Location at) {
  public static final double DEFAULT_TOLERANCE = 1e-6;

  /** The same at another tolerance. */
  public RunSettings within(double accuracy) {
    return new RunSettings(until, every, maxTime, accuracy, startSteady, at);
  }

  /** The same up to a time, whatever else would have ended it. */
  public RunSettings lasting(double time) {
    return new RunSettings(
        new AtTime(time), Double.NaN, Double.POSITIVE_INFINITY, tolerance, startSteady, at);
  }

  /** When the run ends. */
  public sealed interface Until {}

  /** At steady state; for a batch, at completion or equilibrium. */
  public record Steady() implements Until {}

  /** At a time. */
  public record AtTime(double time) implements Until {}

  /** When the condition's sides first cross. */
  public record AtEvent(Condition condition) implements Until {}
}
