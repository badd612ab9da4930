package org.backmix.study;

import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.study.arrange.ArrangeStudy;
import org.backmix.study.common.StartUp;
import org.backmix.study.common.StudyOptions;
import org.backmix.study.fit.FitStudy;
import org.backmix.study.rtd.RtdStudy;
import org.backmix.study.sensitivity.SensitivityStudy;
import org.backmix.study.solve.DesignStudy;
import org.backmix.study.states.StatesStudy;
import org.backmix.study.sweep.SweepStudy;

/** Hands a study to the code for its type. */
public final class Studies {
  private Studies() {}

  /**
   * Answers the study, and shows the start-up of the answer where there is one.
   *
   * @throws InputException for a fault in the input that shows only while running
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Outcome run(
      Scenario scenario, Study study, StudyOptions options, StartUp startUp, Monitor monitor) {
    if (study instanceof Study.Solve solve) {
      return DesignStudy.solve(scenario, solve, startUp, monitor);
    }
    if (study instanceof Study.Optimize optimize) {
      return DesignStudy.optimize(scenario, optimize, startUp, monitor);
    }
    if (study instanceof Study.Arrange arrange) {
      return ArrangeStudy.run(scenario, arrange, startUp, monitor);
    }
    if (study instanceof Study.Fit fit) {
      return FitStudy.run(scenario, fit, startUp, monitor);
    }
    if (study instanceof Study.Sensitivity sensitivity) {
      return SensitivityStudy.run(scenario, sensitivity, startUp, monitor);
    }
    if (study instanceof Study.Sweep sweep) {
      return SweepStudy.run(scenario, sweep, options, monitor).outcome(scenario, startUp);
    }
    if (study instanceof Study.States states) {
      return StatesStudy.run(scenario, states, monitor).outcome(scenario, startUp);
    }
    return RtdStudy.run(scenario, (Study.Rtd) study, monitor).outcome(scenario, startUp);
  }
}
