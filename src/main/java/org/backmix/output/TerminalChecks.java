package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import org.backmix.output.TerminalText.Tone;
import org.backmix.quantity.Numbers;
import org.backmix.result.Check;
import org.backmix.result.GridReport;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Status;

/** Why the answer can be trusted, or cannot: the checks, the grids and the balances. */
final class TerminalChecks {
  /** Passed checks beyond this many are only counted. A failed one is always shown. */
  private static final int MOST_CHECKS = 12;

  private final Outcome outcome;
  private final Shown shown;
  private final TerminalText page;

  TerminalChecks(Outcome outcome, TerminalText page) {
    this.outcome = outcome;
    this.shown = new Shown(outcome.scenario().display());
    this.page = page;
  }

  void addChecks() {
    if (outcome.checks().isEmpty()) {
      return;
    }
    page.heading("Checks");
    int passed = 0;
    for (Check check : outcome.checks()) {
      if (!check.passed() || ++passed <= MOST_CHECKS) {
        addCheck(check);
      }
    }
    if (passed > MOST_CHECKS) {
      page.item("... and " + (passed - MOST_CHECKS) + " more that pass");
    }
  }

  private void addCheck(Check check) {
    String indent = " ".repeat(8);
    String unit = check.unit().isEmpty() ? "" : check.unit() + ": ";
    page.line(
        "  ",
        (check.passed() ? "pass  " : "FAIL  ")
            + unit
            + check.name()
            + " ("
            + check.kind().words()
            + ")",
        check.passed() ? Tone.GOOD : Tone.BAD);
    if (!check.equation().isEmpty() && !check.equation().equals(check.name())) {
      page.line(indent, check.equation(), Tone.PLAIN);
    }
    int digits = Shown.DIGITS + 1;
    page.line(
        indent,
        (check.kind() == Check.Kind.EXPECT ? "" : check.measure() + ": ")
            + "expected "
            + shown.quantity(check.expected(), check.dimension(), digits)
            + ", simulated "
            + shown.quantity(check.simulated(), check.dimension(), digits)
            + (Double.isFinite(check.error()) ? ", error " + rough(check.error()) : ""),
        Tone.PLAIN);
    if (!check.advice().isEmpty()) {
      page.line(indent, check.advice(), Tone.WARY);
    }
  }

  void addAccuracy(RunResult run) {
    List<String> lines = new ArrayList<>();
    for (GridReport grid : run.grids()) {
      String cells = grid.cells() + (grid.graded() ? " graded cells" : " cells");
      double error = grid.estimatedError();
      lines.add(
          grid.unit()
              + ": "
              + cells
              + (grid.fixed() ? " (fixed in the file)" : "")
              + (Double.isNaN(error) ? "" : ", estimated error " + rough(error)));
    }
    if (Double.isFinite(run.balanceError())) {
      String energy =
          Double.isFinite(run.energyError())
              ? ", and the energy balance to " + rough(run.energyError())
              : "";
      lines.add("The mass balance closes to " + rough(run.balanceError()) + energy + ".");
    }
    if (!lines.isEmpty()) {
      page.heading("Accuracy");
      page.items(lines);
    }
  }

  void addVerdict() {
    int made = outcome.checks().size();
    int failed = 0;
    for (Check check : outcome.checks()) {
      failed += check.passed() ? 0 : 1;
    }
    page.gap();
    if (failed > 0) {
      page.line(
          "", failed + " of " + made + (made == 1 ? " check" : " checks") + " FAILED.", Tone.BAD);
    } else if (outcome.exitCode() != 0) {
      boolean broke = SummaryJson.status(outcome) == Status.FAILED;
      String what = broke ? "The computation failed" : "What was asked for was not reached";
      page.line("", what + "; the reason is at the top.", Tone.BAD);
    } else if (made > 0) {
      String all = made == 1 ? "The check" : made == 2 ? "Both checks" : "All " + made + " checks";
      page.line("", all + " passed.", Tone.GOOD);
    }
  }

  private static String rough(double error) {
    return Numbers.format(error, 2);
  }
}
