package org.backmix.study.fit;

import java.util.List;
import java.util.Map;
import org.backmix.chart.Range;
import org.backmix.expression.Expr;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.study.common.Findings;
import org.backmix.study.common.Route;
import org.backmix.study.common.SearchBudget;
import org.backmix.study.common.StartUp;
import org.backmix.study.common.Trial;
import org.backmix.study.common.TrialRunner;
import org.backmix.study.search.DesignText;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;

/** Fits parameters to measurements. */
public final class FitStudy {
  private FitStudy() {}

  public static Outcome run(Scenario scenario, Study.Fit study, StartUp startUp, Monitor monitor) {
    Study.Data data = study.data();
    List<Formula> observed = data.observations().keySet().stream().map(FitStudy::formula).toList();
    Route route = data.times() == null ? Route.giving(scenario, observed) : Route.START_UP;
    TrialRunner runner =
        new TrialRunner(withEnd(scenario, data), route, "Fitting", Double.NaN, monitor);
    return run(
        scenario, study, new Experiments(scenario, data, runner, new SearchBudget()), startUp);
  }

  /** A run whose inputs never stop changing has no steady state, so it ends with the data. */
  private static Scenario withEnd(Scenario design, Study.Data data) {
    RunSettings run = design.run();
    double[] times = data.times();
    if (times == null
        || !(run.until() instanceof RunSettings.Steady)
        || Double.isFinite(design.inputs().lastChange())) {
      return design;
    }
    RunSettings.Until last = new RunSettings.AtTime(Range.of(times).high());
    return design.withRun(
        new RunSettings(
            last, run.every(), run.maxTime(), run.tolerance(), run.startSteady(), run.at()));
  }

  private static Formula formula(Measure measure) {
    String name = measure.name();
    return new Formula(name, new Expr.Variable(name), measure.dimension(), Map.of(name, measure));
  }

  private static Outcome run(
      Scenario scenario, Study.Fit study, Experiments experiments, StartUp startUp) {
    SearchSpace space = SearchSpace.of(scenario, study.vary());
    double tolerance = Trial.fineTolerance(scenario);
    SearchProblem fine = experiments.problem(space, tolerance);
    SearchPoint best = BestFit.of(fine, Trial.scanTolerance(scenario));
    SearchSpace finer = space.zoomedOn(best.z());
    if (finer != null && !experiments.budget.ranOut()) {
      SearchProblem closer = experiments.problem(finer, tolerance);
      SearchPoint again = BestFit.of(closer, Trial.scanTolerance(scenario));
      if (closer.miss(again) <= fine.miss(best) + scenario.run().tolerance()) {
        space = finer;
        fine = closer;
        best = again;
      }
    }
    DesignText wording = new DesignText(scenario, space);
    Map<String, Double> values = space.values(best.z());
    Experiments.Prediction prediction = experiments.predict(values, tolerance);
    if (!experiments.confirms(values, prediction)) {
      return run(scenario, study, experiments.byStartUps(), startUp);
    }
    Findings findings = new Findings("fit", prediction.fault().isEmpty());
    if (prediction.fault().isEmpty()) {
      new Estimates(wording, best.z(), new ParameterCovariance(fine, best), findings)
          .write(study.data().file(), experiments.observations.size());
      Residuals residuals = new Residuals(scenario, experiments, prediction.values());
      residuals.write(findings);
      new ResidualDiagnostics(residuals).write(findings);
      findings.charts.addAll(new FitCharts(residuals, values).all());
    } else {
      findings.lines.add(
          "Infeasible: no values within the bounds give a result for all of the data. With "
              + wording.settings(best.z())
              + ", "
              + prediction.fault()
              + ".");
    }
    experiments.budget.report(findings);
    findings.json.put("runs", experiments.runs());
    return findings.with(startUp.of(withEnd(wording.design(best.z()), study.data())));
  }
}
