package org.backmix.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The molar flow of gas that would reach an inlet if nothing reacted. */
public final class UnreactedFlow {
  private UnreactedFlow() {}

  public static double into(Plant plant, String inlet) {
    Map<String, String> targets = new HashMap<>();
    plant.links().forEach(link -> targets.put(link.from(), link.to()));
    List<String> inlets = new ArrayList<>();
    plant.units().forEach(unit -> inlets.addAll(unit.inlets()));
    // The wanted inlet comes last, so that elimination alone finds its flow.
    inlets.remove(inlet);
    inlets.add(inlet);
    int n = inlets.size();
    double[] fed = new double[plant.species().size()];
    double all = 0;
    for (Feed feed : plant.feeds()) {
      for (int s = 0; s < fed.length; s++) {
        fed[s] += feed.flow() * feed.concentrations()[s];
        all += feed.flow() * feed.concentrations()[s];
      }
    }
    double total = 0;
    for (int s = 0; s < fed.length; s++) {
      if (fed[s] == 0) {
        continue;
      }
      // Row i + 1 says that inlet i gets its shares of the others, and then a given flow.
      double[][] gets = new double[n + 1][n + 1];
      for (Feed feed : plant.feeds()) {
        gets[inlets.indexOf(targets.get(feed.name())) + 1][n] +=
            feed.flow() * feed.concentrations()[s];
      }
      double perVolume = fed[s] / all * plant.fluid().gasConcentration(plant.fluid().temperature());
      for (Unit unit : plant.units()) {
        for (String from : unit.inlets()) {
          for (String outlet : unit.outletsOf(from)) {
            double[] row = gets[inlets.indexOf(targets.get(outlet)) + 1];
            int k = unit.outlets().indexOf(outlet);
            row[inlets.indexOf(from)] += share(unit, k, s);
            row[n] += perVolume * drawn(unit, k);
          }
        }
      }
      total += last(gets, n);
    }
    return total;
  }

  private static double share(Unit unit, int outlet, int species) {
    if (unit instanceof Unit.Proportional junction) {
      return junction.fractions()[outlet];
    }
    if (unit instanceof Unit.Separator separator) {
      return outlet == 0 ? 1 - separator.recover()[species] : separator.recover()[species];
    }
    return unit instanceof Unit.FlowSplitter splitter && outlet != splitter.rest() ? 0 : 1;
  }

  private static double drawn(Unit unit, int outlet) {
    double drawn = 0;
    if (unit instanceof Unit.FlowSplitter splitter) {
      for (int k = 0; k < splitter.flows().length; k++) {
        drawn += outlet == splitter.rest() ? -splitter.flows()[k] : 0;
      }
      drawn += splitter.flows()[outlet];
    }
    return drawn;
  }

  /** What cannot leave a loop unless it reacts counts as passing once. */
  private static double last(double[][] gets, int n) {
    for (int k = 0; k < n; k++) {
      double[] pivot = gets[k + 1];
      double escapes = pivot[k] < 1 - 1e-12 ? 1 - pivot[k] : 1;
      for (int j = k + 1; j <= n; j++) {
        pivot[j] /= escapes;
        for (int i = k + 1; i < n; i++) {
          gets[i + 1][j] += gets[i + 1][k] * pivot[j];
        }
      }
    }
    return gets[n][n];
  }
}
