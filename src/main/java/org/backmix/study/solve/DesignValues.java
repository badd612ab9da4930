package org.backmix.study.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Study;
import org.backmix.result.Snapshot;
import org.backmix.study.common.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What one run says about a question, in SI units.
 *
 * @param objective zero if the question has none
 * @param margins the absolute margin of each condition
 * @param fault why there is no result; else empty
 */
record DesignValues(
    double objective, double[] left, double[] right, double[] margins, String fault) {
  static DesignValues none(String fault) {
    return new DesignValues(Double.NaN, new double[0], new double[0], new double[0], fault);
  }

  static DesignValues of(
      Trial trial, Study.@Nullable Objective objective, List<Condition> require) {
    Snapshot end = trial.end();
    if (end == null) {
      return none(trial.fault());
    }
    List<String> undefined = new ArrayList<>();
    ToDoubleFunction<Formula> read =
        formula -> {
          double value = end.value(formula);
          if (!Double.isFinite(value)) {
            undefined.add("`" + formula.text() + "` is undefined");
          }
          return value;
        };
    double[] left = require.stream().map(Condition::left).mapToDouble(read).toArray();
    double[] right = require.stream().map(Condition::right).mapToDouble(read).toArray();
    double[] margins = new double[left.length];
    for (int c = 0; c < margins.length; c++) {
      Formula margin = require.get(c).margin();
      if (margin != null) {
        margins[c] =
            Math.abs(read.applyAsDouble(margin) * (require.get(c).relative() ? right[c] : 1));
      }
    }
    double value = objective == null ? 0 : read.applyAsDouble(objective.formula());
    return undefined.isEmpty()
        ? new DesignValues(value, left, right, margins, "")
        : none(undefined.get(0));
  }

  boolean defined() {
    return fault.isEmpty();
  }
}
