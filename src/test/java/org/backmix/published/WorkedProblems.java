package org.backmix.published;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.backmix.Scenarios;
import org.backmix.quantity.Numbers;
import org.backmix.result.Outcome;

/** The textbook's worked problems, each with the bundled scenario that answers it. */
final class WorkedProblems {
  private static final int DIGITS = 6;

  /** {@code exact} and {@code simulated} are in the unit that {@code asked} names. */
  record Answer(
      String scenario,
      String asked,
      String textbook,
      double exact,
      ToDoubleFunction<Outcome> simulated) {}

  private WorkedProblems() {}

  static List<Answer> all() {
    double recycled = 1 / (3 * Math.cbrt(10) - 2);
    double decay = Math.log(2) / 14;
    double xenon = Math.pow(1 + decay * 14 * 24 * 60, -2);
    return List.of(
        new Answer(
            "recycle-first-order",
            "A first-order tube converts 90% of 10 mol/L. With R = 2, C in mol/L",
            "2.24",
            10 * recycled,
            run -> value(run, "product.C_A") / 1000),
        new Answer(
            "recycle-first-order", "The same: X", "0.776", 1 - recycled, run -> value(run, "X_A")),
        new Answer(
            "recycle-shut-off",
            "It converts 90% with R = 2. The share of τ that does so with no recycle",
            "0.55",
            Math.log(10) / (3 * Math.log(4)),
            run -> parameter(run, "V") / parameter(run, "V_with")),
        new Answer(
            "two-equal-tanks",
            "One tank converts 90%, second order. X with a second, equal tank",
            "0.974 (chart)",
            1 - (Math.sqrt(37) - 1) / 180,
            run -> value(run, "X_A")),
        new Answer(
            "two-tanks-more-feed",
            "The same two tanks at 90%: how many times the feed can rise",
            "6.6 (chart)",
            2 * 90 / Order.SECOND.tanks(2, 0.1),
            run -> parameter(run, "rise")),
        new Answer(
            "two-unequal-tanks",
            "Second order, 1 mol/L falls to 0.5 in a tank. C after one twice as large, in mol/L",
            "0.25",
            0.25,
            run -> value(run, "product.C_A") / 1000),
        new Answer(
            "xenon-decay",
            "The share of xenon-138 left after two tanks of two weeks each",
            "1.0017e-6",
            xenon,
            run -> value(run, "product.C_Xe") / parameter(run, "C0")),
        new Answer(
            "xenon-tube",
            "The space time of a tube that does the same, in min",
            "279",
            -Math.log(xenon) / decay,
            run -> parameter(run, "stay") / 60),
        new Answer(
            "rate-law-from-two-tanks",
            "Tanks of 96 s and 192 s take 1 mol/L to 0.5 and 0.25. The order",
            "2",
            2,
            run -> parameter(run, "n")),
        new Answer(
            "rate-law-from-two-tanks",
            "The same: k in L/(mol min)",
            "1.25",
            1.25,
            run -> parameter(run, "k") * Math.pow(1000, parameter(run, "n") - 1) * 60));
  }

  static String table(Function<String, Outcome> outcomes) {
    StringBuilder table =
        new StringBuilder("| Problem | Textbook | Backmix | Exact | Scenario |\n");
    table.append("|---|--:|--:|--:|---|\n");
    for (Answer answer : all()) {
      double simulated = answer.simulated.applyAsDouble(outcomes.apply(answer.scenario));
      List<String> cells =
          List.of(
              answer.asked,
              answer.textbook,
              Numbers.format(simulated, DIGITS),
              Numbers.format(answer.exact, DIGITS),
              "[" + answer.scenario + "](../scenarios/" + answer.scenario + ".yaml)");
      table.append("| " + String.join(" | ", cells) + " |\n");
    }
    return table.toString();
  }

  /** In SI units, at the answer if there was a question. */
  static double parameter(Outcome outcome, String name) {
    return outcome.scenario().parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  private static double value(Outcome outcome, String measure) {
    return Scenarios.value(Objects.requireNonNull(outcome.run()), measure);
  }
}
