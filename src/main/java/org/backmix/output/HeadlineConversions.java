package org.backmix.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.quantity.Numbers;
import org.backmix.result.Oscillation;
import org.backmix.result.RunResult;

/** The conversions that a run's headline gives, in the terminal and on the page alike. */
public final class HeadlineConversions {
  private static final int MOST = 4;

  private HeadlineConversions() {}

  /**
   * By the species' name, the key reactant first: those that are used up on balance. Where nothing
   * reacts at all, as in washout, zero is the answer. A run that did not arrive has none.
   */
  public static Map<String, String> of(RunResult run) {
    Map<String, String> shown = new LinkedHashMap<>();
    double[] conversions = run.end().conversions();
    double tolerance = run.scenario().run().tolerance();
    List<Integer> supplied =
        reacting(run).stream().filter(s -> Double.isFinite(conversions[s])).toList();
    boolean idle = supplied.stream().allMatch(s -> Math.abs(conversions[s]) <= tolerance);
    for (int s : supplied) {
      if (run.reached() && shown.size() < MOST && (idle || conversions[s] > tolerance)) {
        shown.put(name(run, s), Shown.conversion(Math.max(0, conversions[s]), tolerance));
      }
    }
    return shown;
  }

  /** The same for an oscillation, as the range of each over one period. */
  public static Map<String, String> over(Oscillation oscillation, RunResult run) {
    Map<String, String> shown = new LinkedHashMap<>();
    for (int s : reacting(run)) {
      for (Oscillation.Swing swing : oscillation.swings()) {
        if (swing.measure().kind() == Measure.Kind.OVERALL_CONVERSION
            && swing.measure().species() == s
            && swing.low() + swing.high() > 0) {
          shown.put(
              name(run, s),
              Numbers.format(swing.low(), 3) + " to " + Numbers.format(swing.high(), 3));
        }
      }
    }
    return shown;
  }

  /** A mechanism may carry a species that none of its reactions changes. */
  private static List<Integer> reacting(RunResult run) {
    Plant plant = run.scenario().plant();
    return SpeciesRanking.reactants(plant).stream()
        .filter(s -> plant.reactions().stream().anyMatch(reaction -> reaction.coefficient(s) != 0))
        .toList();
  }

  private static String name(RunResult run, int species) {
    return run.scenario().plant().species().get(species).name();
  }
}
