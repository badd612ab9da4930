package org.backmix.dynamics;

/** The error that one step may make in a state, given the accuracy wanted of the results. */
final class StepTolerances {
  /** Errors of many steps add up, so each is held to this share of the tolerance. */
  private static final double STEP_SHARE = 0.3;

  /** Rates magnify an error in temperature by Ea/RT. */
  static final double TEMPERATURE_SHARE = 0.1;

  /** A stirred concentration is held relatively down to this share of its level. */
  private static final double STIRRED_FLOOR = 1e-6;

  /** An autocatalyst is followed much further down, since it may grow back from there. */
  private static final double SEED_FLOOR = 1e-20;

  /** Within a tube or a long cascade, the toe of a front is not worth following further. */
  private static final double INNER_FLOOR = 1e-3;

  final double relative;

  final double tolerance;

  private final Setting setting;

  StepTolerances(double tolerance, Setting setting) {
    this.setting = setting;
    relative = STEP_SHARE * tolerance;
    this.tolerance = tolerance;
  }

  /** Those under which one step may make this relative error. */
  static StepTolerances ofStep(double relative, Setting setting) {
    return new StepTolerances(relative / STEP_SHARE, setting);
  }

  double ofTemperature(double value) {
    return TEMPERATURE_SHARE * relative * Math.abs(value);
  }

  double stirredFloor(int species) {
    return setting.levels.level(species)
        * (setting.mechanism.autocatalytic(species) ? SEED_FLOOR : STIRRED_FLOOR);
  }

  double innerFloor(int species) {
    return INNER_FLOOR * setting.levels.level(species);
  }

  double of(double before, double after, double floor) {
    double a = Math.abs(before);
    double b = Math.abs(after);
    return relative * ((a > b ? a : b) + floor);
  }

  /** The same for a range of states, with no branch. */
  void of(double[] before, double[] after, double floor, int from, int to, double[] allowed) {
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
  double onRecovery(int species, double before, double after, double allowed) {
    double depleted = setting.levels.depleted(species);
    boolean recovering = after > depleted && (before <= depleted || after > 2 * before);
    return recovering ? Math.min(allowed, 1e-3 * after) : allowed;
  }

  /** The same in a tube, where the toe of every front recovers and only the first step is held. */
  double onRelease(int species, double before, double after, double allowed) {
    double depleted = setting.levels.depleted(species);
    return before <= depleted && after > depleted ? Math.min(allowed, 0.03 * after) : allowed;
  }
}
