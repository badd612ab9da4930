package org.backmix.published;

import java.util.List;
import java.util.Map;
import org.backmix.output.Shown;
import org.backmix.quantity.Numbers;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.StudyResult;

/** Every check of every bundled scenario, as a page of Markdown. */
final class ValidationTable {
  private static final int DIGITS = 9;

  private static final String INTRODUCTION =
      """
      # Validation

      Every check of every file in [`scenarios/`](../scenarios), at the file's own settings or,
      where it asks a question, at the answer. `results/regenerate` writes this page.

      *Exact* comes from the equation, in code that shares no numerics with the simulator. The error
      of an automatic check is absolute for a conversion, and otherwise relative. An `expect` row is
      the scenario's own claim, often a textbook's rounded answer, and passes within its own margin.

      """;

  private ValidationTable() {}

  static String of(Map<String, Outcome> outcomes) {
    List<Check> checks =
        outcomes.values().stream().flatMap(outcome -> outcome.checks().stream()).toList();
    double worst =
        checks.stream()
            .filter(check -> check.kind() != Check.Kind.EXPECT)
            .mapToDouble(Check::error)
            .max()
            .orElseThrow();
    StringBuilder page = new StringBuilder(INTRODUCTION);
    page.append(checks.stream().filter(Check::passed).count() + " of " + checks.size());
    long checked = outcomes.values().stream().filter(each -> !each.checks().isEmpty()).count();
    page.append(" checks pass, in " + checked + " scenarios. The largest error of an");
    page.append(" automatic check is " + Numbers.format(worst, 2) + ".\n\n");
    page.append("| Scenario | Check | Equation | Measure | Exact | Simulated | Error |\n");
    page.append("|---|---|---|---|--:|--:|--:|\n");
    outcomes.forEach(
        (name, outcome) -> {
          String link = link(name);
          for (Check check : outcome.checks()) {
            page.append(row(link, check, new Shown(outcome.scenario().display())));
            link = "";
          }
        });
    return page.append(answers(outcomes)).toString();
  }

  /** The headline of each study. */
  private static String answers(Map<String, Outcome> outcomes) {
    StringBuilder table = new StringBuilder("\n## Studies\n\n| Scenario | Study | Answer |\n");
    table.append("|---|---|---|\n");
    outcomes.forEach(
        (name, outcome) -> {
          StudyResult study = outcome.study();
          if (study != null) {
            table.append(row(List.of(link(name), study.type(), code(study.lines().get(0)))));
          }
        });
    return table.toString();
  }

  private static String link(String name) {
    return "[" + name + "](../scenarios/" + name + ".yaml)";
  }

  private static String row(String scenario, Check check, Shown shown) {
    boolean claim = check.kind() == Check.Kind.EXPECT;
    String unit = check.unit().isEmpty() ? "" : check.unit() + ": ";
    List<String> cells =
        List.of(
            scenario,
            claim ? "expect" : unit + check.name() + " (" + check.kind().words() + ")",
            code(check.equation()),
            code(check.measure()),
            shown.quantity(check.expected(), check.dimension(), DIGITS),
            shown.quantity(check.simulated(), check.dimension(), DIGITS),
            Numbers.format(check.error(), 1) + (check.passed() ? "" : " **failed**"));
    return row(cells);
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : "`" + text.replace("|", "\\|").replace('\n', ' ') + "`";
  }
}
