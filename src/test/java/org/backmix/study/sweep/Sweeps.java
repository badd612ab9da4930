package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.StudyResult;

/** Small sweeps, and their rows. */
final class Sweeps {
  /** Fifteen points, each with X = 1 − (1 + k/N)^−N for k in 1/s. */
  static final String TANKS =
      "parameters: {N: 1, k: 1 1/s}\n"
          + Scenarios.through("type: cascade, tanks: N, volume: 1 m^3", "equation: A -> P, k: k")
          + study("N: [1, 2, 5], k: {from: 0.1 1/s, to: 1000 1/s, points: 5, scale: log}", "X_A");

  private Sweeps() {}

  static String study(String vary, String record) {
    return "study: {type: sweep, vary: {" + vary + "}, record: [" + record + "]}\n";
  }

  static Outcome run(String yaml) {
    return Runner.run(Scenarios.read(yaml), Monitor.NONE);
  }

  static StudyResult result(Outcome outcome) {
    return Objects.requireNonNull(outcome.study());
  }

  /** Those of sweep.csv: the parameters, the values, the status and the message. */
  static List<List<Object>> rows(Outcome outcome) {
    List<List<Object>> rows = new ArrayList<>();
    result(outcome).files().get(0).rows().forEach(rows::add);
    return rows;
  }

  static double number(List<Object> row, int column) {
    return (Double) row.get(column);
  }
}
