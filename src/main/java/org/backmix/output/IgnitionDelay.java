package org.backmix.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Unit;
import org.backmix.result.RunResult;

/** When a batch ignites: the time at which its temperature has first risen by {@link #RISE}. */
public final class IgnitionDelay {
  /** K. The usual mark in combustion, well inside the steep rise of any flammable mixture. */
  public static final double RISE = 400;

  /** K. A run that was told to stop at the mark may end a rounding error short of it. */
  private static final double SLACK = 1e-4;

  private IgnitionDelay() {}

  /** In seconds, for each batch that ignited. */
  public static Map<String, Double> of(RunResult run) {
    Map<String, Double> delays = new LinkedHashMap<>();
    List<double[]> rows = run.trace().rows();
    for (Unit unit : run.scenario().plant().units()) {
      if (!(unit instanceof Unit.Batch batch) || batch.heat().isIsothermal()) {
        continue;
      }
      int column = run.trace().indexOf(batch.name() + ".T");
      double mark = batch.initial().temperature() + RISE;
      for (int r = 1; column >= 0 && r < rows.size(); r++) {
        double[] before = rows.get(r - 1);
        double[] after = rows.get(r);
        if (after[column] >= mark - SLACK) {
          double share = Math.min(1, (mark - before[column]) / (after[column] - before[column]));
          delays.put(batch.name(), before[0] + share * (after[0] - before[0]));
          break;
        }
      }
    }
    return delays;
  }
}
