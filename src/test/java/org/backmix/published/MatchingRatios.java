package org.backmix.published;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.model.Scenario;
import org.backmix.quantity.Numbers;
import org.backmix.result.Monitor;

/** The recycle ratio that matches N equal tanks in volume and conversion, by two solve studies. */
final class MatchingRatios {
  private static final int[] TANKS = {2, 3, 4, 10};
  private static final double[] CONVERSIONS = {0.5, 0.9, 0.99};

  /** The textbook's readings from its charts: a row for each N, first order and then second. */
  private static final String[][] READINGS = {
    {"1.0", "2.2", "5.4", "1.0", "2.8", "7.5"},
    {"0.5", "1.1", "2.1", "0.5", "1.4", "2.9"},
    {"0.33", "0.68", "1.3", "0.33", "0.90", "1.7"},
    {"0.11", "0.22", "0.36", "0.11", "0.29", "0.5"}
  };

  record Match(Order order, int tanks, double conversion, String reading) {
    double exact() {
      return order.matching(tanks, 1 - conversion);
    }

    double simulated() {
      double da = solve("tanks", "Da: [0.1, 1000]", Map.of("N", (double) tanks), "Da");
      return solve("recycle", "R: [0, 20]", Map.of("Da", da), "R");
    }

    private double solve(String layout, String vary, Map<String, Double> given, String answer) {
      String text = order.scenario(layout).text();
      Scenario question =
          Scenarios.read(
              text.substring(0, text.indexOf("study:"))
                  + "study: {type: solve, vary: {%s}, require: [X_A = %s]}"
                      .formatted(vary, conversion));
      return WorkedProblems.parameter(Runner.run(question.with(given), Monitor.NONE), answer);
    }
  }

  private MatchingRatios() {}

  static List<Match> all() {
    List<Match> all = new ArrayList<>();
    for (Order order : Order.values()) {
      for (int n = 0; n < TANKS.length; n++) {
        for (int x = 0; x < CONVERSIONS.length; x++) {
          String reading = READINGS[n][order == Order.FIRST ? x : CONVERSIONS.length + x];
          all.add(new Match(order, TANKS[n], CONVERSIONS[x], reading));
        }
      }
    }
    return all;
  }

  static String table() {
    StringBuilder table =
        new StringBuilder("| Order | N | X | Textbook (chart) | Simulated | Exact | Error |\n");
    table.append("|---|--:|--:|--:|--:|--:|--:|\n");
    for (Match match : all()) {
      double simulated = match.simulated();
      table.append(
          String.format(
              Locale.ROOT,
              "| %s | %d | %s | %s | %.6f | %.6f | %s |\n",
              match.order.word(),
              match.tanks,
              match.conversion,
              match.reading,
              simulated,
              match.exact(),
              Numbers.format(Math.abs(simulated / match.exact() - 1), 1)));
    }
    return table.toString();
  }
}
