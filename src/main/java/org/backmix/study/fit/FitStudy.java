package org.backmix.study.fit;

import java.util.Map;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.study.common.Findings;
import org.backmix.study.common.Route;
import org.backmix.study.common.StartUp;
import org.backmix.study.common.Trial;
import org.backmix.study.search.Landscape;
import org.backmix.study.search.Point;
import org.backmix.study.search.Space;
import org.backmix.study.search.Wording;

/** Fits parameters to measurements. */
public final class FitStudy {
  private FitStudy() {}

  public static Outcome run(Scenario scenario, Study.Fit study, StartUp startUp, Monitor monitor) {
    Route route = study.data().times() == null ? Route.quickest(scenario) : Route.FULL;
    return run(scenario, study, route, startUp, monitor);
  }

  private static Outcome run(
      Scenario scenario, Study.Fit study, Route route, StartUp startUp, Monitor monitor) {
    Space space = Space.of(scenario, study.vary());
    Experiments experiments = new Experiments(scenario, study.data(), route, monitor);
    double tolerance = Trial.fineTolerance(scenario);
    Landscape fine = experiments.landscape(space, tolerance);
    Point best = LeastSquares.of(fine, Trial.scanTolerance(scenario));
    Space finer = space.zoomedOn(best.z());
    if (finer != null) {
      Landscape closer = experiments.landscape(finer, tolerance);
      Point again = LeastSquares.of(closer, Trial.scanTolerance(scenario));
      if (closer.miss(again) <= fine.miss(best) + scenario.run().tolerance()) {
        space = finer;
        fine = closer;
        best = again;
      }
    }
    Wording wording = new Wording(scenario, space);
    Map<String, Double> values = space.values(best.z());
    Experiments.Prediction prediction = experiments.predict(values, tolerance);
    if (!experiments.confirms(values, prediction)) {
      return run(scenario, study, Route.FULL, startUp, monitor);
    }
    Findings findings = new Findings("fit", prediction.fault().isEmpty());
    if (prediction.fault().isEmpty()) {
      new Estimates(wording, best.z(), new Uncertainty(fine, best), findings)
          .write(study.data().file(), experiments.observations.size());
      Residuals residuals = new Residuals(scenario, experiments, prediction.values());
      residuals.write(findings);
      findings.charts.addAll(new FitCharts(residuals, values).all());
    } else {
      findings.lines.add(
          "Infeasible: no values within the bounds give a result for all of the data. With "
              + wording.settings(best.z())
              + ", "
              + prediction.fault()
              + ".");
    }
    findings.json.put("runs", experiments.runs());
    return findings.with(startUp.of(wording.design(best.z())));
  }
}
