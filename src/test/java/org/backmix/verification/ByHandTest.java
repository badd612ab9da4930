package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.verification.Runs.once;
import static org.backmix.verification.Runs.recycled;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backmix.result.Check;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A reader who puts the printed values into the printed equation finds that it holds. */
class ByHandTest {
  private static final String TANK = "type: cstr, volume: 2 L";
  private static final String TUBE = "type: pfr, volume: 2 L";
  private static final String DOUBLE = "{equation: 2 A -> P, k: 0.7 L/mol/min}";
  private static final String FIRST =
      "{equation: A -> P, k: {value: 1 1/min, at: 310 K, Ea: 40 kJ/mol}}";

  static Stream<String> plants() {
    String two = "{A: 1 mol/L, B: 3 mol/L}";
    String hot =
        "{equation: A -> P, k: {value: 0.2 1/min, at: 300 K, Ea: 30 kJ/mol}, enthalpy: -80 kJ/mol}";
    return Stream.of(
        once(FIRST, TANK),
        once(FIRST, "type: cascade, tanks: 3, volume: 2 L"),
        once(FIRST, TUBE + ", peclet: 5"),
        once(DOUBLE, TANK),
        recycled(FIRST, TUBE, 2),
        recycled(DOUBLE, TUBE, 2),
        recycled(FIRST, TUBE, 2) + "run: {until: 3 min}",
        once("{equation: A -> P, k: 0.5 M^0.5/min, orders: {A: 0.5}}", TUBE),
        once("{equation: A + 2 B -> P, k: 0.3 L/mol/min, orders: {B: 1}}", TUBE)
            .replace("{A: 1 mol/L}", two),
        once("{equation: A + B -> 2 B, k: 0.3 L/mol/min}", TUBE).replace("{A: 1 mol/L}", two),
        once("{equation: A <=> P, k: 1 1/min, K: 3}", "type: cascade, tanks: 3, volume: 2 L"),
        "fluid: {heat_capacity: 4 kJ/L/K}\n"
            + once(hot, TANK + ", heat: {UA: 2 kJ/min/K, coolant: 290 K}"));
  }

  @ParameterizedTest
  @MethodSource("plants")
  void everyRelationHoldsWithTheValuesShown(String yaml) {
    for (Check check : Runs.verify(Runs.simulate(yaml)).checks()) {
      if (!check.name().equals("stream balances")) {
        holds(check);
      }
    }
  }

  @Test
  void severalReactionsAreNumberedAndGiveEachNetRate() {
    String series = "{equation: A -> B, k: 1 1/min}, {equation: 2 B -> P, k: 3 L/mol/min}";
    Map<String, Double> value = values(Runs.ofUnit(Runs.simulate(once(series, TANK)), "r"));

    assertThat(value.get("k_2")).isCloseTo(3e-3 / 60, withinPercentage(1e-10));
    assertThat(value.get("r_B"))
        .isCloseTo(value.get("r_1") - 2 * value.get("r_2"), withinPercentage(1e-10));
    assertThat(value.get("F_A") - value.get("F_A0"))
        .isCloseTo(value.get("V") * value.get("r_A"), withinPercentage(1e-6));
  }

  private static Map<String, Double> values(Check check) {
    Map<String, Double> values = new HashMap<>();
    check.symbols().forEach(symbol -> values.put(symbol.name(), symbol.value()));
    return values;
  }

  static void holds(Check check) {
    for (String relation : check.equation().split(", ", -1)) {
      String[] sides = relation.split(" = ", -1);
      assertThat(new Arithmetic(sides[0], values(check)).sum())
          .as("%s in %s", relation, check)
          .isCloseTo(new Arithmetic(sides[1], values(check)).sum(), withinPercentage(1e-4));
    }
  }

  /** Evaluates the notation of the equations, in which a space multiplies. */
  private static final class Arithmetic {
    private final Deque<String> tokens = new ArrayDeque<>();
    private final Map<String, Double> values;

    Arithmetic(String text, Map<String, Double> values) {
      this.values = values;
      Matcher token = Pattern.compile("-r\\b|[\\w.]+|\\S").matcher(text);
      while (token.find()) {
        tokens.add(token.group());
      }
    }

    double sum() {
      double sum = take("-") ? -product() : product();
      while (!tokens.isEmpty() && !tokens.peek().equals(")")) {
        sum += tokens.remove().equals("-") ? -product() : product();
      }
      return sum;
    }

    private double product() {
      double product = power();
      while (!tokens.isEmpty() && !List.of("+", "-", ")").contains(tokens.peek())) {
        product *= take("/") ? 1 / power() : power();
      }
      return product;
    }

    private double power() {
      double base = atom();
      return take("^") ? Math.pow(base, atom()) : base;
    }

    private double atom() {
      String token = tokens.remove();
      if (token.equals("(")) {
        double inner = sum();
        tokens.remove();
        return inner;
      }
      return switch (token) {
        case "e" -> Math.E;
        case "ln" -> Math.log(atom());
        case "sqrt" -> Math.sqrt(atom());
        default ->
            Character.isDigit(token.charAt(0))
                ? Double.parseDouble(token)
                : Objects.requireNonNull(values.get(token), token);
      };
    }

    private boolean take(String token) {
      return token.equals(tokens.peek()) && tokens.remove() != null;
    }
  }
}
