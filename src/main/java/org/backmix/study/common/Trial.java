package org.backmix.study.common;

import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.result.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * One of the many runs behind a study.
 *
 * @param end null if the run did not get where it was asked to
 * @param fault why not, as a clause; else empty
 * @param steps the work that it took, in steps of the integrator or of Newton's method
 */
public record Trial(@Nullable Snapshot end, String fault, long steps) {
  /** Two runs of one design agree within this many tolerances. */
  public static final double ALIKE = 30;

  /** A scan only chooses where to start, so it needs no more accuracy than this. */
  private static final double SCAN_TOLERANCE = 1e-4;

  /** Slopes by differences need this accuracy, and rounding allows no more than the second. */
  private static final double FINE_TOLERANCE = 1e-7;

  private static final double FINEST_TOLERANCE = 1e-10;

  public static Trial of(Snapshot end) {
    return new Trial(end, "", 0);
  }

  static Trial failed(String sentence, long steps) {
    String text = sentence.endsWith(".") ? sentence.substring(0, sentence.length() - 1) : sentence;
    boolean capital = text.startsWith("The ") || text.startsWith("It ") || text.startsWith("No ");
    return new Trial(
        null, capital ? Character.toLowerCase(text.charAt(0)) + text.substring(1) : text, steps);
  }

  /**
   * Refuses a formula that reads the time of a steady state, which says only when a run stopped.
   */
  public static void checkTime(Scenario scenario, Formula formula, Location at) {
    if (readsTimeOfSteadyState(scenario, formula)) {
      throw new InputException(
          at,
          "'t' has no set value in a run to steady state; end the run at an event, as in"
              + " 'run: {until: X_A = 0.9}'");
    }
  }

  public static boolean readsTimeOfSteadyState(Scenario scenario, Formula formula) {
    return scenario.run().until() instanceof RunSettings.Steady
        && formula.primitives(scenario.plant()).stream()
            .anyMatch(m -> m.kind() == Measure.Kind.TIME);
  }

  /** The accuracy of a scan. */
  public static double scanTolerance(Scenario scenario) {
    return Math.max(SCAN_TOLERANCE, scenario.run().tolerance());
  }

  /** The accuracy at which an answer is polished, so that it is good to the scenario's own. */
  public static double fineTolerance(Scenario scenario) {
    return Math.max(FINEST_TOLERANCE, Math.min(FINE_TOLERANCE, scenario.run().tolerance() / 100));
  }
}
