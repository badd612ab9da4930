package org.backmix.verification;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;

/** The user's own claims, from {@code expect}. */
final class Expectations {

  private Expectations() {}

  static Check check(RunResult run, Condition claim) {
    Snapshot end = run.end();
    double left = end.value(claim.left());
    double right = end.value(claim.right());
    boolean flipped = claim.isFlipped();
    Formula measured = claim.measured();
    double expected = flipped ? left : right;
    double simulated = flipped ? right : left;
    double miss =
        switch (claim.relation()) {
          case EQUAL -> Math.abs(left - right);
          case AT_MOST -> Math.max(0, left - right);
          case AT_LEAST -> Math.max(0, right - left);
        };
    Formula margin = claim.margin();
    double tolerance = run.scenario().run().tolerance();
    double allowed =
        margin == null ? Condition.DEFAULT_MARGIN * tolerance : Math.abs(end.value(margin));
    double scale =
        margin != null && !claim.relative() ? 1 : Math.abs(margin == null ? expected : right);
    if (scale == 0 && margin == null) {
      scale = scaleOfZero(run, measured);
    }
    double error = miss == 0 ? 0 : miss / scale;
    boolean passed = error <= allowed * (1 + 1e-12);
    List<Check.Symbol> worst = new ArrayList<>();
    String advice = passed ? "" : advice(run, claim, left, right);
    Measure only = measured.measures().get(measured.text());
    Formula peaking = only != null && only.kind() == Measure.Kind.PEAK ? only.argument() : null;
    if (peaking != null) {
      Measure when = Measure.of(Measure.Kind.TIME_OF_PEAK, peaking);

      worst.add(new Check.Symbol(when.name(), Dimension.TIME, end.value(when)));
      if (miss > 0 && !passed && !claim.text().contains(measured.text())) {
        advice =
            "An upper limit on a temperature or a pressure that holds at the start must hold throughout. To ask only of the end, put the measure in final(...).";
      }
    }
    return new Check(
        claim.text(),
        Check.Kind.EXPECT,
        "",
        claim.text(),
        measured.text(),
        measured.dimension(),
        expected,
        simulated,
        error,
        passed,
        advice,
        worst,
        null,
        List.of());
  }

  /** Nothing is relatively close to zero, so such a claim is measured as {@code tolerance} is. */
  private static double scaleOfZero(RunResult run, Formula measured) {
    if (measured.dimension().matches(Dimension.NONE)) {
      return 1;
    }
    double scale = 0;
    for (Measure measure : measured.parts(run.end().plant().measures())) {
      if (!measure.dimension().matches(measured.dimension())) {
        continue;
      }
      scale = Math.max(scale, Math.abs(run.end().value(measure)));
      if (measure.kind() == Measure.Kind.CONCENTRATION) {
        scale = Math.max(scale, 1e-2 * run.peaks()[measure.species()]);
      } else if (measure.kind() == Measure.Kind.MOLAR_FLOW) {
        double flow = run.end().stream(measure.place()).flow();
        scale = Math.max(scale, 1e-2 * flow * run.peaks()[measure.species()]);
      }
    }
    return scale;
  }

  private static String advice(RunResult run, Condition claim, double left, double right) {
    String where = claim.at().line() > 0 ? "The claim on line " + claim.at().line() : "The claim";
    if (!Double.isFinite(left) || !Double.isFinite(right)) {
      String side = (Double.isFinite(left) ? claim.right() : claim.left()).text();
      return where + " cannot be evaluated: `" + side + "` is undefined at the end of this run.";
    }
    if (!run.reached()) {
      return where
          + " was tried on the last state, though the run did not get where it was asked to.";
    }
    return claim.margin() == null && Math.abs(left - right) < 0.01 * Math.abs(right)
        ? where
            + " is close. If its figure is rounded, allow for that with a margin such as `+- 1%`."
        : where + " does not hold. Check that its formula and figures are meant for this layout.";
  }
}
