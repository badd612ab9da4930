package org.backmix.dynamics.unit;

import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;

/** The error that one step may make in a state, given the accuracy wanted of the results. */
public final class StepTolerances {
  /** Errors of many steps add up, so each is held to this share of the tolerance. */
  private static final double STEP_SHARE = 0.3;

  /** Rates magnify an error in temperature by Ea/RT. */
  public static final double TEMPERATURE_SHARE = 0.1;

  /** A stirred concentration is held relatively down to this share of its level. */
  private static final double STIRRED_FLOOR = 1e-6;

  /** An autocatalyst is followed much further down, since it may grow back from there. */
  private static final double SEED_FLOOR = 1e-20;

  /** Within a long cascade, the toe of a front is not worth following further. */
  private static final double INNER_FLOOR = 1e-3;

  /** In a longer cascade, the tanks before the last need not follow the toe of a front. */
  public static final int FEW_TANKS = 10;

  /** The accuracy wanted of results. */
  public final double tolerance;

  /** The relative error that one step may make. */
  public final double relative;

  private final SpeciesScales levels;
  private final Mechanism mechanism;

  public StepTolerances(double tolerance, SpeciesScales levels, Mechanism mechanism) {
    this.levels = levels;
    this.mechanism = mechanism;
    relative = STEP_SHARE * tolerance;
    this.tolerance = tolerance;
  }

  /** Those under which one step may make this relative error. */
  public static StepTolerances ofStep(double relative, SpeciesScales levels, Mechanism mechanism) {
    return new StepTolerances(relative / STEP_SHARE, levels, mechanism);
  }

  public double ofTemperature(double value) {
    return TEMPERATURE_SHARE * relative * Math.abs(value);
  }

  public double stirredFloor(int species) {
    return levels.level(species) * (mechanism.autocatalytic(species) ? SEED_FLOOR : STIRRED_FLOOR);
  }

  public double innerFloor(int species) {
    return INNER_FLOOR * levels.level(species);
  }

  public double of(double before, double after, double floor) {
    double a = Math.abs(before);
    double b = Math.abs(after);
    return relative * ((a > b ? a : b) + floor);
  }

  /** The same for a range of states, with no branch. */
  public void of(
      double[] before, double[] after, double floor, int from, int to, double[] allowed) {
    for (int i = from; i < to; i++) {
      double a = Math.abs(before[i]);
      double b = Math.abs(after[i]);
      allowed[i] = relative * (0.5 * (a + b + Math.abs(a - b)) + floor);
    }
  }

  /**
   * A species that was used up is pinned by a very steep rate law. An implicit step that lets it
   * recover would carry on with that steepness and hide the error, unless it is held this closely.
   */
  public double onRecovery(int species, double before, double after, double allowed) {
    double depleted = levels.depleted(species);
    boolean recovering = after > depleted && (before <= depleted || after > 2 * before);
    return recovering ? Math.min(allowed, 1e-3 * after) : allowed;
  }

  /** The same in a tube, where the toe of every front recovers and only the first step is held. */
  public double onRelease(int species, double before, double after, double allowed) {
    double depleted = levels.depleted(species);
    return before <= depleted && after > depleted ? Math.min(allowed, 0.03 * after) : allowed;
  }

  /** Where a species that has run out need not be followed: in a parcel or a tube's outlet. */
  public double ofParcel(int species, double before, double after) {
    boolean runsOut = mechanism.exhaustible(species) && !mechanism.autocatalytic(species);
    return of(before, after, runsOut ? floor(species) : stirredFloor(species));
  }

  /** The concentration below which a result's error is judged absolutely. */
  public double floor(int species) {
    return levels.level(species) * (mechanism.exhaustible(species) ? 1e-3 : STIRRED_FLOOR);
  }
}
