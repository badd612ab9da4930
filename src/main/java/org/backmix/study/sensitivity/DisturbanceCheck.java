package org.backmix.study.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Unchecked;
import org.backmix.study.common.Agreement;
import org.backmix.study.common.Findings;
import org.backmix.study.common.Route;
import org.backmix.study.common.Trial;
import org.backmix.study.common.TrialRunner;
import org.jspecify.annotations.Nullable;

/** Holds each sensitivity against two ordinary runs, with the parameter a little up and down. */
final class DisturbanceCheck {
  /** The chord of a disturbance h may miss the slope by this many h², through its curvature. */
  private static final double CURVATURE = 30;

  /** Where it curves more, as near an ignition, a tenth of the disturbance is tried, so often. */
  private static final int ATTEMPTS = 3;

  private final Scenario scenario;
  private final Sensitivities found;
  private final TrialRunner runner;
  private final double tolerance;

  /** Two runs, and the share by which the parameter differs between them. */
  private record Chord(Snapshot low, Snapshot high, double width) {}

  DisturbanceCheck(Scenario scenario, Sensitivities found, Monitor monitor) {
    this.scenario = scenario;
    this.found = found;
    Route route = Route.giving(scenario, found.formulas);
    runner = new TrialRunner(scenario, route, "Checking the slopes", Double.NaN, monitor);
    tolerance = Trial.fineTolerance(scenario);
  }

  void write(Findings findings) {
    for (int p = 0; p < found.parameters.size(); p++) {
      String parameter = found.parameters.get(p);
      if (SensitivityStudy.value(scenario, parameter) == 0) {
        continue;
      }
      List<Check> checks = checks(p);
      if (checks == null) {
        findings.unchecked.add(
            new Unchecked("slopes by " + parameter, "the run fails when it is disturbed"));
      } else {
        findings.checks.addAll(checks);
      }
    }
  }

  private @Nullable List<Check> checks(int p) {
    // The cube root balances the error of the runs against the curvature.
    double widest = Math.cbrt(tolerance);
    Check[] checks = new Check[found.formulas.size()];
    boolean passed = false;
    for (int attempt = 0; attempt < ATTEMPTS && !passed; attempt++) {
      Chord chord = chord(found.parameters.get(p), widest * Math.pow(0.1, attempt));
      passed = chord != null;
      for (int f = 0; chord != null && f < checks.length; f++) {
        if (!Double.isNaN(found.atEnd()[f][p]) && (checks[f] == null || !checks[f].passed())) {
          checks[f] = check(f, p, chord, CURVATURE * widest * widest, attempt == 0);
          passed &= checks[f].passed();
        }
      }
    }
    List<Check> made = Arrays.stream(checks).filter(Objects::nonNull).toList();
    return made.isEmpty() && !passed ? null : made;
  }

  /** At the edge of a parameter's range, one of the runs is the scenario's own. */
  private @Nullable Chord chord(String parameter, double share) {
    Snapshot low = end(parameter, 1 - share);
    Snapshot high = end(parameter, 1 + share);
    if (low == null && high == null) {
      return null;
    }
    double width = low == null || high == null ? share : 2 * share;
    low = low == null ? end(parameter, 1) : low;
    high = high == null ? end(parameter, 1) : high;
    return low == null || high == null ? null : new Chord(low, high, width);
  }

  private @Nullable Snapshot end(String parameter, double factor) {
    double value = factor * SensitivityStudy.value(scenario, parameter);
    return runner.run(() -> scenario.with(Map.of(parameter, value)), tolerance).end();
  }

  /** Only over the widest chord may the runs' own error excuse a gap; it would swamp any other. */
  private Check check(int f, int p, Chord chord, double allowed, boolean widest) {
    Formula formula = found.formulas.get(f);
    String parameter = found.parameters.get(p);
    double slope = found.atEnd()[f][p];
    double change = found.values[found.last()][f] * chord.width();
    double low = chord.low().value(formula);
    double expected = (chord.high().value(formula) - low) / change;
    double error = Math.abs(slope - expected) / Math.max(1, Math.abs(expected));
    boolean passed =
        error <= allowed
            || (widest
                && Double.isFinite(error)
                && Agreement.holds(formula, low + slope * change, chord.high(), tolerance));
    return new Check(
        "Slope of " + formula.text() + " by " + parameter,
        Check.Kind.INDEPENDENT_SOLVE,
        "",
        "S = (Δy/y) / (Δp/p)",
        "S",
        Dimension.NONE,
        expected,
        slope,
        error,
        passed,
        passed
            ? ""
            : "the result may have a corner or a jump at this value of "
                + parameter
                + ", as when the run ends just as a front arrives; a 'sweep' would show it");
  }
}
