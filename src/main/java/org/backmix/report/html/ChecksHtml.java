package org.backmix.report.html;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Condition;
import org.backmix.output.CheckWording;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.Verdict;

/** The warnings and the checks. What passed folds into one line; what did not stays open. */
final class ChecksHtml {
  private static final int MAX_CHECKS = 100;
  private static final int MAX_SENTENCES = 30;
  private static final int MAX_SYMBOLS = 60;

  private final Outcome outcome;
  private final Shown shown;
  private final Html html = new Html();

  private ChecksHtml(Outcome outcome) {
    this.outcome = outcome;
    shown = new Shown(outcome.scenario().display());
  }

  static String checks(Outcome outcome) {
    return new ChecksHtml(outcome).write();
  }

  static String warnings(Outcome outcome) {
    ChecksHtml page = new ChecksHtml(outcome);
    page.notices("<b>Warning:</b> ", outcome.warnings());
    return page.html.toString();
  }

  /** The style of the verdict. */
  static String mood(Outcome outcome) {
    return switch (outcome.verdict()) {
      case PASSED -> "good";
      case INCOMPLETE -> "wary";
      case FAILED -> "bad";
    };
  }

  private String write() {
    List<Check> failed = new ArrayList<>();
    List<Check> passed = new ArrayList<>();
    for (Check check : outcome.checks()) {
      (check.passed() ? passed : failed).add(check);
    }
    boolean all = outcome.verdict() == Verdict.PASSED;
    if (!all) {
      String verdict = "Verdict: " + outcome.verdict().word() + ". ";
      html.element("h2", mood(outcome), verdict + CheckWording.reason(outcome));
    }
    notices("", CheckWording.unchecked(outcome));
    if (!failed.isEmpty()) {
      table(failed);
    }
    if (!passed.isEmpty()) {
      String some = passed.size() + (passed.size() == 1 ? " check passed." : " checks passed.");
      html.raw("<details id=\"passed\">");
      html.element(
          "summary",
          all ? "good" : "",
          (all ? "✓ " + CheckWording.reason(outcome) : some) + " Show the working");
      table(passed);
      html.raw("</details>");
    }
    return html.toString();
  }

  private void notices(String lead, List<String> sentences) {
    for (String sentence : sentences.subList(0, Math.min(MAX_SENTENCES, sentences.size()))) {
      html.raw("<p class=\"notice\">").raw(lead).text(sentence).raw("</p>");
    }
    more(sentences.size() - MAX_SENTENCES);
  }

  private void more(int count) {
    if (count > 0) {
      html.element("p", "aside", count + " more are in summary.json.");
    }
  }

  private void table(List<Check> checks) {
    html.raw("<table class=\"checks\"><thead><tr>");
    for (String heading :
        List.of("Check", "Equation", "Expected", "Simulated", "Error", "Result")) {
      html.raw("<th scope=\"col\">").text(heading).raw("</th>");
    }
    html.raw("</tr></thead><tbody>");
    for (Check check : checks.subList(0, Math.min(MAX_CHECKS, checks.size()))) {
      row(check, false);
      for (Check relation : check.relations()) {
        row(relation, true);
      }
    }
    html.raw("</tbody></table>");
    more(checks.size() - MAX_CHECKS);
  }

  private void row(Check check, boolean relation) {
    boolean own = check.kind() == Check.Kind.EXPECT;
    String unit = check.unit().isEmpty() || relation ? "" : check.unit() + ": ";
    html.raw(relation ? "<tr class=\"relation\">" : "<tr>").raw("<th scope=\"row\">");
    html.text(own ? "Stated in the scenario" : unit + check.name());
    html.element("small", check.measure() + " · " + check.kind().words());
    html.raw("</th><td class=\"equation\">");
    equation(check);
    symbols(check);
    html.raw("</td><td data-label=\"Expected\">");
    html.text(shown.quantity(check.expected(), check.dimension()));
    html.raw("</td><td data-label=\"Simulated\">");
    html.text(shown.quantity(check.simulated(), check.dimension()));
    html.raw("</td><td data-label=\"Error\">");
    html.text(shown.number(check.error(), Dimension.NONE, 2)).raw("</td>");
    String result = !check.passed() ? "✗ failed" : relation ? "holds" : "✓ passed";
    html.element("td", check.passed() ? "good" : "bad", result).raw("</tr>");
    if (!check.advice().isEmpty()) {
      html.raw("<tr class=\"advice\"><td colspan=\"6\">").text(check.advice()).raw("</td></tr>");
    }
  }

  private void equation(Check check) {
    if (check.kind() != Check.Kind.EXPECT) {
      math(check.equation(), EquationMarkup.of(check.equation()));
      return;
    }
    for (Condition claim : outcome.scenario().expectations()) {
      if (claim.text().equals(check.equation())) {
        math(claim.text(), EquationMarkup.of(claim));
        return;
      }
    }
    html.element("code", check.equation());
  }

  private void symbols(Check check) {
    String allowance = CheckWording.allowance(check, shown);
    if (check.symbols().isEmpty() && allowance.isEmpty()) {
      return;
    }
    html.raw("<div class=\"symbols\">");
    int count = check.symbols().size();
    for (Check.Symbol symbol : check.symbols().subList(0, Math.min(MAX_SYMBOLS, count))) {
      html.raw("<span><math>").raw(EquationMarkup.of(symbol.name())).raw("</math> = ");
      html.text(CheckWording.value(symbol, shown)).raw("</span>");
    }
    html.text(allowance).raw("</div>");
    more(count - MAX_SYMBOLS);
  }

  private void math(String text, String markup) {
    html.raw("<math displaystyle=\"true\" aria-label=\"").text(text).raw("\">");
    html.raw(markup).raw("</math>");
  }
}
