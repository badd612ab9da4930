package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import org.backmix.output.TerminalText.Tone;
import org.backmix.result.Check;
import org.backmix.result.Outcome;

/** Why the answer can be trusted, or cannot: the checks and their verdict. */
final class TerminalChecks {
  /** Passed checks beyond this many are only counted. A failed one is always shown. */
  private static final int MOST_CHECKS = 12;

  private static final int MOST_STUDY_CHECKS = 4;

  /** Enough for any check that one would redo by hand. */
  private static final int MOST_SYMBOLS = 24;

  private static final String INDENT = " ".repeat(8);

  private final Outcome outcome;
  private final Shown shown;
  private final TerminalText page;

  TerminalChecks(Outcome outcome, TerminalText page) {
    this.outcome = outcome;
    this.shown = new Shown(outcome.scenario().display());
    this.page = page;
  }

  void addChecks() {
    if (outcome.checks().isEmpty() && outcome.unchecked().isEmpty()) {
      return;
    }
    page.heading("Checks");
    // A study repeats one equation at many points, and a few of them show how it goes.
    int most = outcome.run() == null ? MOST_STUDY_CHECKS : MOST_CHECKS;
    int passed = 0;
    for (Check check : outcome.checks()) {
      if (!check.passed() || ++passed <= most) {
        addCheck(check);
      }
    }
    if (passed > most) {
      page.item("... and " + (passed - most) + " more that pass, which summary.json lists");
    }
    for (String sentence : CheckWording.unchecked(outcome)) {
      page.line("  ", "----  " + sentence, Tone.WARY);
    }
  }

  private void addCheck(Check check) {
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
    addWorking(check);
    for (Check relation : check.relations()) {
      List<String> parts = symbols(relation);
      String given = parts.isEmpty() ? "" : " with " + String.join(", ", parts);
      page.line(INDENT, relation.equation() + given, Tone.PLAIN);
      page.line(INDENT + "  ", comparison(relation), Tone.PLAIN);
    }
    if (!check.advice().isEmpty()) {
      page.line(INDENT, check.advice(), Tone.WARY);
    }
  }

  /** The equation, the value of each symbol in it, and then the result. */
  private void addWorking(Check check) {
    if (!check.equation().isEmpty() && !check.equation().equals(check.name())) {
      page.line(INDENT, check.equation(), Tone.PLAIN);
    }
    if (!check.symbols().isEmpty()) {
      page.line(INDENT, "with " + String.join(",  ", symbols(check)), Tone.PLAIN);
    }
    String allowance = CheckWording.allowance(check, shown);
    page.line(
        INDENT,
        (check.kind() == Check.Kind.EXPECT ? "" : check.measure() + ": ")
            + comparison(check)
            + (Double.isFinite(check.error()) ? ", error " + RunNotes.rough(check.error()) : "")
            + (allowance.isEmpty() ? "" : ", " + allowance),
        Tone.PLAIN);
  }

  private List<String> symbols(Check check) {
    List<String> values = new ArrayList<>();
    for (Check.Symbol symbol : check.symbols()) {
      if (values.size() == MOST_SYMBOLS) {
        values.add("and " + (check.symbols().size() - MOST_SYMBOLS) + " more in summary.json");
        break;
      }
      values.add(CheckWording.symbol(symbol, shown));
    }
    return values;
  }

  private String comparison(Check check) {
    int digits = Shown.DIGITS + 1;
    return "expected "
        + shown.quantity(check.expected(), check.dimension(), digits)
        + ", simulated "
        + shown.quantity(check.simulated(), check.dimension(), digits);
  }

  void addVerdict() {
    Tone tone =
        switch (outcome.verdict()) {
          case PASSED -> Tone.GOOD;
          case INCOMPLETE -> Tone.WARY;
          case FAILED -> Tone.BAD;
        };
    page.gap();
    page.line(
        "", "Verdict: " + outcome.verdict().word() + ". " + CheckWording.reason(outcome), tone);
  }
}
