package org.backmix.study.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.backmix.Scenarios;
import org.backmix.model.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Isothermal plants. The flow, the feed and the rate constants are 1, so V is also kτ. */
class AutocatalysisTest {
  private static final String QUADRATIC = "equation: A + B -> 2 B, k: 1 m^3/mol/s";
  private static final String CUBIC = "equation: A + 2 B -> 3 B, k: 1 m^6/mol^2/s";
  private static final String TANK = "type: cstr, volume: V";
  private static final String TUBE = "type: pfr, volume: V";

  /** Beside washout, X(1 − X) = 1/V. */
  @Test
  void aCubicTankGoesOutAtAFold() {
    Found found =
        Found.in(volume(6.25) + Scenarios.through(TANK, CUBIC), "V: [1 m^3, 20 m^3]")
            .hasConversions(0, 0.2, 0.8)
            .hasStability(true, false, true)
            .hasBifurcations("fold", 4);
    assertThat(found.result().json()).containsEntry("complete", false);
    assertThat(found.result().lines()).anyMatch(line -> line.contains("cannot prove"));
    assertThat(found.result().files().get(0).rows())
        .hasSizeGreaterThan(100)
        .allSatisfy(AutocatalysisTest::liesOnTheCubicsBranches);
  }

  private static void liesOnTheCubicsBranches(List<Object> row) {
    double x = (Double) row.get(4);
    assertThat(x * (x * (1 - x) * (Double) row.get(0) - 1)).isCloseTo(0, within(1e-7));
    if (row.get(3).equals("")) {
      assertThat(row.get(2)).isEqualTo(String.valueOf(x == 0 || x > 0.5));
    }
  }

  /** The reaction may catch in any one of the tanks, or in none. */
  @Test
  void twoQuadraticTanksHaveThreeStates() {
    String cascade = Scenarios.through("type: cascade, tanks: 2, volume: V", QUADRATIC);
    Found.in(volume(4) + cascade, "V: [1 m^3, 5 m^3]")
        .hasConversions(0, 0.5, (1 + Math.sqrt(5)) / 4)
        .hasStability(false, false, true)
        .hasBifurcations("transcritical", 2);
  }

  /**
   * With B decaying at k₂, the states lie on an isola, which ends where V = 4(1 + k₂V)². The trace
   * of the Jacobian is k₂ − B². The second isola is only 16% wide, in a range of three decades.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.0624})
  void decayMakesAnIsolaWithAHopfPoint(double k2) {
    double[] folds = Roots.of(v -> 4 * Math.pow(1 + k2 * v, 2) - v, 1, 100);
    double flushing = Roots.of(d -> d * Math.sqrt(k2) - (d + k2) * (d + k2), 0, k2)[0];
    Found found =
        Found.in(
                volume(2) + Scenarios.through(TANK, CUBIC, "equation: B -> C, k: " + k2 + " 1/s"),
                "V: [1 m^3, 1000 m^3]")
            .hasConversions(0)
            .hasBifurcations("fold hopf fold", folds[0], 1 / flushing, folds[1]);
    assertThat((Double) found.each("bifurcations", "period").get(1))
        .isCloseTo(2 * Math.PI / Math.sqrt(k2 * k2 - flushing * flushing), withinPercentage(0.01));
  }

  /** Growth is A/(Ks + A + A²/Ki) with Ks = 0.1 and Ki = 0.5, which peaks at A = √(Ks Ki). */
  @Test
  void substrateInhibitionGivesAFoldAndATranscriticalPoint() {
    String growth = "equation: A -> B, rate: mu*C_A/(Ks + C_A + C_A^2/Ki)*C_B";
    Found.in(
            "parameters: {V: 2.5 m^3, mu: 1 1/s, Ks: 0.1 mol/m^3, Ki: 0.5 mol/m^3}\n"
                + Scenarios.through(TANK, growth),
            "V: [1 m^3, 5 m^3]")
        .hasConversions(0, (5 - Math.sqrt(5.8)) / 8, (5 + Math.sqrt(5.8)) / 8)
        .hasStability(true, false, true)
        .hasBifurcations("fold transcritical", 1 + 2 * Math.sqrt(0.2), 3.1);
  }

  /** A trace of B grows by exp(V/(R + 1)) in a pass, and R/(R + 1) of it returns. */
  @Test
  void aQuadraticRecycleTubeCatchesAtATranscriticalPoint() {
    String loop = Scenarios.round(TUBE, "type: recycler, ratio: 1", QUADRATIC);
    Found.in(volume(3) + loop, "V: [0.5 m^3, 4 m^3]")
        .hasConversions(0, 1 - 1 / Math.expm1(1.5))
        .hasStability(false, true)
        .hasBifurcations("transcritical", 2 * Math.log(2));
  }

  /** By the recycle equation with R = 2, whose volume is least at X = 0.6. */
  @Test
  void aCubicRecycleTubeHasAnUnstableStateAndAFold() {
    DoubleUnaryOperator integral = x -> Math.log(x / (1 - x)) - 1 / x;
    DoubleUnaryOperator needed =
        x -> 3 * (integral.applyAsDouble(x) - integral.applyAsDouble(2 * x / 3));
    double[] lit = Roots.of(x -> needed.applyAsDouble(x) - 6, 0.01, 0.99);
    String loop = Scenarios.round(TUBE, "type: recycler, ratio: 2", CUBIC);
    Found.in(volume(6) + loop, "V: [4 m^3, 7 m^3]")
        .hasConversions(0, lit[0], lit[1])
        .hasStability(true, false, true)
        .hasBifurcations("fold", needed.applyAsDouble(0.6));
  }

  /** A trace of B holds its own when V = Pe(1 + b²)/4, where b Pe/4 = arccot b. */
  @Test
  void dispersionLetsATubeCatch() {
    double b = Roots.of(z -> z - Math.atan(1 / z), 0.1, 2)[0];
    String tube = Scenarios.through(TUBE + ", peclet: 4", QUADRATIC);
    Found.in(volume(1) + tube, "V: [1 m^3, 2.5 m^3]")
        .hasConversions(0)
        .hasBifurcations("transcritical", 1 + b * b);
  }

  /** All that is fed must react, so V A B = 1 with A + B = 1. With no B, A only piles up. */
  @Test
  void aSeparatorThatReturnsEveryReactantLeavesNoWashout() {
    String loop = Scenarios.round(TANK, "type: separator, recover: {A: 1}", QUADRATIC);
    Found found =
        Found.in(volume(6.25) + loop, "V: [1 m^3, 20 m^3]")
            .hasStability(false, true)
            .hasBifurcations("fold", 4);
    assertThat(found.values("r.C_A")).containsExactly(new double[] {0.8, 0.2}, within(1e-6));
  }

  @Test
  void saysWhenThereCanBeNoOtherState() {
    String tank = Scenarios.through(TANK, "equation: A -> P, k: 1 1/s");
    Found found = Found.in(volume(3) + tank, "").hasConversions(0.75).hasStability(true);
    assertThat(found.result().json()).containsEntry("complete", true);
  }

  @Test
  void refusesABatchAndACountOfTanks() {
    assertThatThrownBy(() -> Found.in(Scenarios.batch("A: 1 mol/L", QUADRATIC), ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs a flow");
    String cascade = Scenarios.through("type: cascade, tanks: N, volume: 1 m^3", QUADRATIC);
    assertThatThrownBy(() -> Found.in("parameters: {N: 2}\n" + cascade, "N: [1, 5]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("use a sweep");
  }

  private static String volume(double cubicMetres) {
    return "parameters: {V: " + cubicMetres + " m^3}\n";
  }

  /**
   * With R and A in mol/L and kτ = 4, a tank obeys 4 (1 − R) R^(n − 1) = 1, which has a double root
   * at n = 2. The SI value of k changes a thousandfold with each unit of order.
   */
  @ParameterizedTest
  @ValueSource(strings = {"k", "4 L^1.5/mol^1.5/s"})
  void aFoldInTheOrder(String constant) {
    String reaction = "equation: A + R -> 2 R, orders: {A: 1, R: n}, k: " + constant;
    String plant =
        ("parameters: {n: 1.5" + (constant.equals("k") ? ", k: 4 L^1.5/mol^1.5/s}\n" : "}\n"))
            + Scenarios.through("type: cstr, volume: 1 m^3", reaction).replace("mol/m^3", "mol/L");
    Found.in(plant, "n: [1.4, 2.5]").hasBifurcations("fold", 2);
  }
}
