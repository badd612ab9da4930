package org.backmix.study.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backmix.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A first-order reaction that gives heat, against the balances of a tank worked by hand. */
class ExothermicTest {
  private static final double FEED = 300;
  private static final double ACTIVATION = 10_000;

  /**
   * A tank whose space time is 1 s.
   *
   * @param k0 the rate constant at the feed's temperature
   * @param rise the adiabatic rise at full conversion
   * @param wall UA over the feed's flow of heat capacity
   */
  private record Tank(double k0, double rise, double wall) {
    double k(double t) {
      return k0 * Math.exp(ACTIVATION * (1 / FEED - 1 / t));
    }

    double left(double in, double t) {
      return in / (1 + k(t));
    }

    /** The heat given less that carried off, but for what the coolant's own temperature adds. */
    double surplus(double in, double inlet, double t) {
      return rise * k(t) * left(in, t) + inlet - t - wall * t;
    }

    double trace(double in, double t) {
      return -1 - k(t) - 1 - wall + heating(in, t);
    }

    double determinant(double in, double t) {
      return (1 + k(t)) * (1 + wall) - heating(in, t);
    }

    private double heating(double in, double t) {
      return rise * k(t) * left(in, t) * ACTIVATION / (t * t);
    }

    String reaction() {
      return "equation: A -> B, k: {value: %s 1/s, at: 300 K, Ea: 10000 K}, enthalpy: %s J/mol"
          .formatted(k0, -rise);
    }

    String cascade(int tanks) {
      String unit = "type: cascade, tanks: %s, volume: %s m^3, heat: {UA: %s W/K, coolant: Tc}";
      return "parameters: {Tc: 300 K}\nfluid: {heat_capacity: 1 J/m^3/K, temperature: 300 K}\n"
          + Scenarios.through(unit.formatted(tanks, tanks, tanks * wall), reaction());
    }
  }

  private record State(double left, double t, boolean stable) {}

  /** The determinant vanishes at a fold, and the trace at a Hopf point. */
  @Test
  void aCooledTankHasTwoFoldsAndAHopfPoint() {
    Tank tank = new Tank(0.1, 160, 2);
    double[] folds = Roots.of(t -> tank.determinant(1, t), 250, 500);
    double[] hopf =
        Arrays.stream(Roots.of(t -> tank.trace(1, t), 250, 500))
            .filter(t -> tank.determinant(1, t) > 0)
            .toArray();
    double[] coolant =
        Arrays.stream(new double[] {folds[1], folds[0], hopf[0]})
            .map(t -> -tank.surplus(1, FEED, t) / tank.wall)
            .toArray();
    Found found =
        Found.in(tank.cascade(1), "Tc: [270 K, 330 K]").hasBifurcations("fold fold hopf", coolant);
    assertThat((Double) found.each("bifurcations", "period").get(2))
        .isCloseTo(2 * Math.PI / Math.sqrt(tank.determinant(1, hopf[0])), within(1e-5));
  }

  /** At order zero X = kτ, until the hot state uses up all of its reactant. */
  @Test
  void aReactantOfOrderZeroRunsOutInTheHotState() {
    Tank tank = new Tank(0.02, 60, 0);
    double[] partial = Roots.of(x -> tank.k(FEED + 60 * x) - x, 0, 1);
    Found.in(
            tank.cascade(1)
                .replace(
                    "0.02 1/s, at: 300 K, Ea: 10000 K}",
                    "0.02 mol/m^3/s, at: 300 K, Ea: 10000 K}, orders: {A: 0}"),
            "")
        .hasConversions(partial[0], partial[1], 1)
        .hasStability(true, false, true);
  }

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  /** Each tank is solved for every state of the one before it. */
  @ParameterizedTest
  @MethodSource("seeds")
  void findsEveryStateOfARandomCascade(int seed) {
    Random random = new Random(1_000_003L * seed);
    int tanks = 1 + random.nextInt(4);
    double wall = random.nextBoolean() ? 0 : 2 * random.nextDouble();
    double rise = (1 + wall) * (50 + 80 * random.nextDouble());
    Tank tank = new Tank(0.002 * Math.pow(20, random.nextDouble()), rise, wall);
    List<State> states = states(tank, tanks, FEED);
    Found found = Found.in(tank.cascade(tanks), "");
    assertThat(found.values("r.T"))
        .containsExactly(states.stream().mapToDouble(State::t).toArray(), within(1e-5));
    found.hasStability(states.stream().map(State::stable).toArray(Boolean[]::new));
  }

  static IntStream few() {
    return IntStream.range(0, 4);
  }

  @ParameterizedTest
  @MethodSource("few")
  void theBranchesOfARandomCascadePassThroughEveryState(int seed) {
    Random random = new Random(1_000_003L * seed);
    int tanks = 1 + random.nextInt(3);
    double wall = 0.2 + 2 * random.nextDouble();
    double rise = (1 + wall) * (40 + 60 * random.nextDouble());
    Tank tank = new Tank(0.01 * Math.pow(10, random.nextDouble()), rise, wall);
    Found found = Found.in(tank.cascade(tanks), "Tc: [270 K, 330 K]");
    for (double coolant = 270.7; coolant < 330; coolant += 3.1) {
      List<State> states = states(tank, tanks, coolant);
      assertThat(stabilities(found, coolant))
          .as("%s of %s at %s K", tanks, tank, coolant)
          .containsExactlyInAnyOrderElementsOf(states.stream().map(State::stable).toList());
    }
  }

  /** For each time that a branch passes this value, whether it is stable there. */
  private static List<Boolean> stabilities(Found found, double value) {
    List<Boolean> stable = new ArrayList<>();
    List<Object> last = null;
    for (List<Object> row : found.result().files().get(0).rows()) {
      if (last != null
          && last.get(1).equals(row.get(1))
          && ((Double) last.get(0) < value) != ((Double) row.get(0) < value)) {
        stable.add(last.get(2).equals("true") || row.get(2).equals("true"));
      }
      last = row;
    }
    return stable;
  }

  private static List<State> states(Tank tank, int tanks, double coolant) {
    List<State> states = List.of(new State(1, FEED, true));
    for (int i = 0; i < tanks; i++) {
      states = after(tank, coolant, states);
    }
    return states;
  }

  private static List<State> after(Tank tank, double coolant, List<State> inlets) {
    List<State> states = new ArrayList<>();
    for (State in : inlets) {
      for (double t :
          Roots.of(z -> tank.surplus(in.left, in.t, z) + tank.wall * coolant, 260, 700)) {
        boolean stable = tank.trace(in.left, t) < 0 && tank.determinant(in.left, t) > 0;
        states.add(new State(tank.left(in.left, t), t, stable && in.stable));
      }
    }
    states.sort(Comparator.comparingDouble(state -> -state.left));
    return states;
  }

  /** The recycle equation with R = 1 and T = T0 + 60 X, by Simpson's rule in u = −ln(1 − X). */
  @Test
  void anAdiabaticRecycleTubeHasThreeStates() {
    Tank law = new Tank(0.02, 60, 0);
    double[] conversions =
        Roots.of(
            x -> {
              double from = -Math.log(1 - x / 2);
              double width = (-Math.log(1 - x) - from) / 200;
              double sum = 0;
              for (int i = 0; i <= 200; i++) {
                double t = FEED + 60 * (1 - Math.exp(-from - i * width));
                sum += (i % 200 == 0 ? 1 : 2 + 2 * (i % 2)) / law.k(t);
              }
              return 2 * sum * width / 3 - 3.9;
            },
            0,
            0.9999);
    String loop =
        Scenarios.round(
            "type: pfr, volume: 3.9 m^3, heat: adiabatic",
            "type: recycler, ratio: 1",
            law.reaction());
    Found.in("fluid: {heat_capacity: 1 J/m^3/K, temperature: 300 K}\n" + loop, "")
        .hasConversions(conversions)
        .hasStability(true, false, true);
  }
}
