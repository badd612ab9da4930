package org.backmix.study.sensitivity;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.result.RunResult;
import org.backmix.simulation.Slopes;
import org.backmix.study.common.Agreement;
import org.backmix.study.common.Trial;

/** The table of d ln y / d ln p, by row, formula and parameter. The last row is the run's end. */
final class Sensitivities {

  final List<Formula> formulas;
  final List<String> parameters;
  final double[] times;
  final double[][][] slopes;

  /** By row and formula. */
  final double[][] values;

  Sensitivities(List<Formula> formulas, List<String> parameters, double[] times) {
    this.formulas = formulas;
    this.parameters = parameters;
    this.times = times;
    slopes = new double[times.length][formulas.size()][parameters.size()];
    values = new double[times.length][];
  }

  int last() {
    return times.length - 1;
  }

  double[][] atEnd() {
    return slopes[last()];
  }

  /** Fills in some of the parameters. A run that settles sooner stays as it ended. */
  void take(Slopes asked, Slopes.Course course, Scenario design) {
    for (int row = 0; row < times.length; row++) {
      Slopes.Reading reading =
          row < Math.min(last(), course.along().size()) ? course.along().get(row) : course.end();
      values[row] = reading.values();
      double[][] found = asked.logarithmic(reading, design);
      for (int f = 0; f < found.length; f++) {
        for (int p = 0; p < found[f].length; p++) {
          slopes[row][f][parameters.indexOf(asked.parameters().get(p))] = found[f][p];
        }
      }
    }
  }

  /** A value that cannot be told from zero has no logarithm. */
  void forgetUnresolved(RunResult run) {
    double tolerance = Trial.fineTolerance(run.scenario());
    for (int f = 0; f < formulas.size(); f++) {
      double largest = 0;
      for (double[] row : values) {
        largest = Math.abs(row[f]) > largest ? Math.abs(row[f]) : largest;
      }
      for (int row = 0; row < last(); row++) {
        if (Math.abs(values[row][f]) < tolerance * largest) {
          Arrays.fill(slopes[row][f], Double.NaN);
        }
      }
      if (Agreement.holds(formulas.get(f), 0, run.end(), tolerance / Trial.ALIKE)) {
        Arrays.fill(atEnd()[f], Double.NaN);
      }
    }
  }
}
