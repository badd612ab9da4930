package org.backmix.study.solve;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.backmix.chart.Range;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.study.common.Findings;
import org.backmix.study.common.Route;
import org.backmix.study.common.SearchBudget;
import org.backmix.study.common.StartUp;
import org.backmix.study.common.Trial;
import org.backmix.study.search.GlobalSearch;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchSpace;
import org.backmix.verification.OptimumConditions;

/** Finds the design that meets the conditions, or the best of those that do. */
public final class DesignStudy {
  private static final int MOST_DENSITY = 16;

  private final DesignProblem question;
  private final List<DesignValues> scan;
  private final ScaledProblem scaled;
  private final GlobalSearch.Result result;

  private DesignStudy(DesignProblem question) {
    this.question = question;
    int density = 1;
    List<DesignValues> readings = scan(density);
    while (density < MOST_DENSITY && isBlank(readings) && !question.budget.spent()) {
      density *= GlobalSearch.CLOSER;
      readings = scan(density);
    }
    scan = readings;
    scaled = new ScaledProblem(question, scan, true);
    result = search(density);
  }

  /** Searches, and again with finer steps if the answer proves tiny beside the range. */
  private static DesignStudy of(DesignProblem question) {
    DesignStudy first = new DesignStudy(question);
    SearchSpace finer = question.space.zoomedOn(first.result.best().z());
    DesignStudy second =
        finer == null || question.budget.ranOut() ? first : new DesignStudy(question.in(finer));
    return first.result.met() && !second.result.met() ? first : second;
  }

  public static Outcome solve(
      Scenario scenario, Study.Solve study, StartUp startUp, Monitor monitor) {
    return of(DesignProblem.of(
            scenario, study.vary(), null, study.require(), new SearchBudget(), monitor))
        .answer(study, startUp);
  }

  public static Outcome optimize(
      Scenario scenario, Study.Optimize study, StartUp startUp, Monitor monitor) {
    return optimize(scenario, study, new SearchBudget(), startUp, monitor);
  }

  static Outcome optimize(
      Scenario scenario,
      Study.Optimize study,
      SearchBudget budget,
      StartUp startUp,
      Monitor monitor) {
    Trial.checkTime(scenario, study.objective().formula(), study.at());
    return of(DesignProblem.of(
            scenario, study.vary(), study.objective(), study.require(), budget, monitor))
        .answer(study, startUp);
  }

  private List<DesignValues> scan(int density) {
    return question.space.samples(density).parallelStream().map(question::scan).toList();
  }

  /** Whether the scan saw nothing but one plateau, such as washout, or no result at all. */
  private boolean isBlank(List<DesignValues> scan) {
    List<DesignValues> seen = scan.stream().filter(DesignValues::defined).toList();
    return Range.of(seen.stream().mapToDouble(DesignValues::objective).toArray()).flat()
        && IntStream.range(0, question.require.size())
            .allMatch(
                c ->
                    Range.of(seen.stream().mapToDouble(r -> question.value(r, c)).toArray())
                        .flat());
  }

  private Outcome answer(Study study, StartUp startUp) {
    Findings findings = findings(result.met());
    if (!result.best().defined()) {
      double[] guess = question.space.guess();
      Scenario design = question.wording.design(guess);
      findings.lines.add(
          "Infeasible: no design within the bounds gives a result. With "
              + question.wording.settings(guess)
              + ", "
              + question.read(guess).fault()
              + ".");
      question.budget.report(findings);
      return findings.with(startUp.of(design));
    }
    Outcome outcome = startUp.of(question.wording.design(result.best().z()));
    RunResult run = Objects.requireNonNull(outcome.run());
    DesignReport report = new DesignReport(scaled, result, findings);
    // Close to ignition or washout, a shortened start-up may arrive at another steady state.
    if (question.runner.route() == Route.QUICKEST
        && run.reached()
        && !report.isBorneOutBy(run)
        && !question.budget.spent()) {
      return of(question.byStartUps()).answer(study, startUp);
    }
    Approach approach = new Approach(question, scan, result.best().z());
    List<Integer> limits =
        IntStream.range(0, result.met() ? question.require.size() : 0)
            .filter(approach::isOnlyApproached)
            .boxed()
            .toList();
    if (!limits.isEmpty()) {
      return onlyApproached(limits).with(outcome);
    }
    report.write(run);
    if (!result.met() && !question.budget.ranOut()) {
      findings.lines.addAll(
          isBlank(scan)
              ? List.of(InfeasibilityReasons.BLANK)
              : new InfeasibilityReasons(scaled, result.best().z(), approach).reasons());
    }
    question.budget.report(findings);
    question.budget.reserve();
    findings.charts.addAll(new SearchCharts(scaled, result).all());
    if (result.met() && study instanceof Study.Optimize optimize) {
      checkOptimum(run, optimize, findings);
    }
    findings.json.put("runs", question.budget.designs());
    return findings.with(outcome);
  }

  private Findings findings(boolean found) {
    return new Findings(question.objective == null ? "solve" : "optimize", found);
  }

  private Findings onlyApproached(List<Integer> limits) {
    Findings findings = findings(false);
    new DesignReport(scaled, result, findings).writeApproached(limits);
    question.budget.report(findings);
    question.budget.reserve();
    GlobalSearch.Result unmet = new GlobalSearch.Result(result.best(), false, List.of());
    findings.charts.addAll(new SearchCharts(scaled, unmet).all());
    findings.json.put("runs", question.budget.designs());
    return findings;
  }

  private void checkOptimum(RunResult run, Study.Optimize study, Findings findings) {
    List<Check> checks = OptimumConditions.check(run, study);
    if (!checks.isEmpty() && isOnEdge()) {
      findings.warnings.add(
          "The textbook's condition for this optimum is not checked, since it does not hold on an"
              + " edge. Other `initial` contents may reach a better design.");
    } else {
      findings.checks.addAll(checks);
    }
  }

  private boolean isOnEdge() {
    return new Neighbourhood(scaled, result.best()).edge() != null;
  }

  /** An optimum uses its margins to the full. A plain solution aims at their middles first. */
  private GlobalSearch.Result search(int density) {
    if (question.objective == null && question.require.stream().anyMatch(c -> c.margin() != null)) {
      GlobalSearch.Result exact = new ScaledProblem(question, scan, false).search(density);
      SearchPoint point = scaled.problem().at(exact.best().z());
      if (scaled.problem().met(point)) {
        return new GlobalSearch.Result(point, true, exact.others());
      }
    }
    return scaled.search(density);
  }
}
