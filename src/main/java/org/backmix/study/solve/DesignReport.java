package org.backmix.study.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Study;
import org.backmix.output.Shown;
import org.backmix.result.RunResult;
import org.backmix.study.common.Findings;
import org.backmix.study.common.Trial;
import org.backmix.study.search.GlobalSearch;
import org.backmix.study.search.SearchPoint;

/** Says what a search found, and how far it can be trusted. */
final class DesignReport {
  /** A start-up that is out by this many tolerances has gone somewhere else. */
  private static final double ELSEWHERE = 1000;

  private final ScaledProblem scaled;
  private final DesignProblem question;
  private final GlobalSearch.Result result;
  private final Findings findings;
  private final double[] z;
  private final DesignValues reading;

  DesignReport(ScaledProblem scaled, GlobalSearch.Result result, Findings findings) {
    this.scaled = scaled;
    this.result = result;
    this.findings = findings;
    question = scaled.question;
    z = result.best().z();
    reading =
        result.met() && scaled.missed(question.mostAccurate(z), 1).isEmpty()
            ? question.mostAccurate(z)
            : question.read(z);
  }

  /** {@code run} is the start-up of the answer, or of the closest design. */
  void write(RunResult run) {
    writeJson(result.met(), result.met() ? List.of() : scaled.missed(reading, 1));
    if (result.met()) {
      announce();
      confirm(run);
      new Neighbourhood(scaled, result.best()).warn(findings.warnings);
    } else {
      regret();
    }
  }

  /** The search has met these conditions, but only to within the tolerance. */
  void writeApproached(List<Integer> limits) {
    writeJson(false, limits);
    findings.lines.add(
        "Not found: "
            + Findings.list(limits.stream().map(c -> question.require.get(c).text()).toList())
            + (limits.size() > 1 ? " are" : " is")
            + " only approached, ever more slowly.");
    findings.lines.add(
        "The design shown, "
            + question.wording.settings(z)
            + ", comes within the tolerance, and a finer tolerance would give another. "
            + InfeasibilityReasons.ASK_FOR_LESS);
  }

  /** Whether the start-up ends where the search's own run of that design did. */
  boolean isBorneOutBy(RunResult run) {
    SearchPoint shown = scaled.point(z, question.read(Trial.of(run.end())));
    return shown.defined()
        && scaled.problem().gap(shown, scaled.point(z, reading))
            <= Trial.ALIKE * question.tolerance();
  }

  private void writeJson(boolean found, List<Integer> missed) {
    if (question.objective != null) {
      findings.json.put("objective", found ? reading.objective() : Double.NaN);
    }
    List<Map<String, Object>> conditions = new ArrayList<>();
    for (int c = 0; c < question.require.size(); c++) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("condition", question.require.get(c).text());
      entry.put("value", question.value(reading, c));
      entry.put("target", question.target(reading, c));
      entry.put("met", !missed.contains(c));
      conditions.add(entry);
    }
    findings.json.put("conditions", conditions);
    findings.json.put("on_bound", question.wording.bounds(z));
  }

  private void announce() {
    Study.Objective objective = question.objective;
    String settings = question.wording.settings(z);
    if (objective == null) {
      findings.lines.add(
          "Found: " + settings + " " + (z.length > 1 ? "give " : "gives ") + states(reading) + ".");
      addAlternatives();
    } else {
      Formula formula = objective.formula();
      String value =
          new Shown(question.scenario.display()).quantity(reading.objective(), formula.dimension());
      findings.lines.add(
          "Found: "
              + formula.text()
              + (objective.maximize() ? " is greatest" : " is least")
              + (question.space.values(z).containsKey(formula.text()) ? "" : ", " + value + ",")
              + " at "
              + settings
              + ".");
      if (!question.require.isEmpty()) {
        findings.lines.add("There " + states(reading) + ".");
      }
    }
    String onBounds = question.wording.onBounds(z);
    if (!onBounds.isEmpty()) {
      boolean open = objective != null && question.wording.canWiden(z);
      findings.warnings.add(onBounds + (open ? "; a better design may lie beyond." : "."));
    }
  }

  private void addAlternatives() {
    long equalities =
        question.require.stream().filter(c -> c.relation() == Condition.Relation.EQUAL).count();
    if (equalities < z.length) {
      findings.lines.add(
          "The conditions leave a choice; this is the answer nearest to the file's own values.");
    } else if (!result.others().isEmpty() && !new Neighbourhood(scaled, result.best()).loose()) {
      findings.lines.add(
          "This is the answer nearest to the file's own values. There is another near "
              + String.join(
                  ", and near ",
                  result.others().stream().map(p -> question.wording.rounded(p.z())).toList())
              + ".");
    }
  }

  private void confirm(RunResult run) {
    DesignValues shown = run.reached() ? question.read(Trial.of(run.end())) : null;
    String opening = "The start-up of this answer ";
    String advice = " Do not rely on it without trying other `initial` contents.";
    if (shown == null || !shown.defined()) {
      findings.warnings.add(opening + "does not arrive where the search did." + advice);
    } else if (!scaled.missed(shown, ELSEWHERE).isEmpty()) {
      findings.warnings.add(opening + "settles somewhere else, at " + states(shown) + "." + advice);
    } else if (Math.abs(scaled.point(z, shown).objective() - result.best().objective())
        > ELSEWHERE * question.tolerance()) {
      findings.warnings.add(opening + "settles somewhere else, at another objective." + advice);
    }
  }

  private void regret() {
    findings.lines.add(
        (question.budget.ranOut()
                ? "Not found: no design that was tried meets "
                : "Infeasible: no design within the bounds meets ")
            + Findings.list(question.require.stream().map(Condition::text).toList())
            + (question.require.size() > 1 ? " together." : "."));
    findings.lines.add(
        "The closest is " + states(reading) + ", at " + question.wording.settings(z) + ".");
  }

  private String states(DesignValues at) {
    return Findings.list(
        IntStream.range(0, question.require.size())
            .mapToObj(c -> question.state(at, c))
            .distinct()
            .toList());
  }
}
