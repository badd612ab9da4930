package org.backmix.study.rtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The feed is one cubic metre a second, so a volume is also a time. */
class RtdStudyTest {
  private static final String TANK = "type: cstr, volume: 2 m^3";
  private static final String TUBE = "type: pfr, volume: 2 m^3";

  private record Row(double t, double e, double f) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void tanksGiveTheGammaDistribution(int n) {
    StudyResult rtd = rtd(Scenarios.through("type: cascade, volume: 2 m^3, tanks: " + n));
    assertMoments(rtd, 2, 4.0 / n);
    assertThat(number(rtd, "tanks")).isCloseTo(n, within(1e-6));
    for (Row row : rows(rtd)) {
      double term = Math.exp(-n * row.t / 2);
      double held = term;
      for (int i = 1; i < n; i++) {
        term *= n * row.t / 2 / i;
        held += term;
      }
      assertThat(row.e).as("E at %s", row.t).isCloseTo(term * n / 2, within(1e-5));
      assertThat(row.f).as("F at %s", row.t).isCloseTo(1 - held, within(1e-6));
    }
  }

  @Test
  void plugFlowHasNoSpread() {
    StudyResult rtd = rtd(Scenarios.through(TUBE));
    assertMoments(rtd, 2, 0);
    assertThat(number(rtd, "peclet")).isNaN();
    assertPlateaus(rtd, t -> t < 1.999 ? 0 : t > 2.001 ? 1 : Double.NaN);
    assertThat(area(rtd)).isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5, 200})
  void dispersionGivesBackItsPecletNumber(double peclet) {
    StudyResult rtd = rtd(Scenarios.through(TUBE + ", peclet: " + peclet));
    assertMoments(rtd, 2, 8 * (peclet - 1 + Math.exp(-peclet)) / (peclet * peclet));
    assertThat(number(rtd, "peclet")).isCloseTo(peclet, withinPercentage(0.01));
    assertThat(area(rtd)).isCloseTo(1, within(5e-3));
  }

  /** A pass takes τ/(R + 1), and after each one a share 1/(R + 1) of the tracer leaves. */
  @Test
  void recycleGivesAStaircase() {
    StudyResult rtd = rtd(Scenarios.round(TUBE, "type: recycler, ratio: 1"));
    assertMoments(rtd, 2, 4.0 / 2);
    assertPlateaus(
        rtd, t -> Math.abs(t % 1 - 0.5) < 0.499 ? 1 - Math.pow(0.5, Math.floor(t)) : Double.NaN);
    assertThat(area(rtd)).isCloseTo(1, within(2e-3));
  }

  /** The spikes come from following pulses, and the moments from the balances. */
  @Test
  void theSpikesOfTwoLoopsAndABypassHaveTheRightMoments() {
    StudyResult rtd =
        rtd(
            """
            feeds: {fresh: {flow: 1 m^3/s}}
            units:
              tee: {type: splitter, fractions: {past: 0.2, on: rest}}
              a: {type: pfr, volume: 0.8 m^3}
              first: {type: recycler, ratio: 1}
              b: {type: pfr, volume: 1.6 m^3}
              second: {type: recycler, ratio: 2}
            streams:
              - fresh -> tee
              - tee.on -> a -> first -> b -> second -> product
              - tee.past -> product
              - first.recycle -> a
              - second.recycle -> b
            """);
    double square = 0.8 * (1.0 / 2 + 4 * 2.0 / 3 + 3 * 3);
    assertMoments(rtd, 2.4, square - 2.4 * 2.4);
    double[] sums = new double[3];
    for (List<Object> spike : rtd.files().get(1).rows()) {
      for (int n = 0; n < 3; n++) {
        sums[n] += Math.pow((Double) spike.get(0), n) * (Double) spike.get(1);
      }
    }
    assertThat(sums[0]).isCloseTo(1, within(1e-3));
    assertThat(sums[1]).isCloseTo(2.4, withinPercentage(0.5));
    assertThat(sums[2]).isCloseTo(square, withinPercentage(1));
  }

  @Test
  void aTubeDelaysATanksCurve() {
    StudyResult rtd =
        rtd(
            """
            feeds: {fresh: {flow: 1 m^3/s}}
            units: {tube: {type: pfr, volume: 1 m^3}, tank: {type: cstr, volume: 2 m^3}}
            streams: [fresh -> tube -> tank -> product]
            """);
    assertMoments(rtd, 3, 4);
    assertThat(rows(rtd).stream().filter(row -> row.t == 1).mapToDouble(Row::e).toArray())
        .containsExactly(new double[] {0, 0.5}, within(1e-5));
    for (Row row : rows(rtd)) {
      double held = Math.min(1, Math.exp((1 - row.t) / 2));
      assertThat(row.f).isCloseTo(1 - held, within(1e-6));
      if (row.t != 1) {
        assertThat(row.e).isCloseTo(row.t < 1 ? 0 : held / 2, within(1e-5));
      }
    }
  }

  /** A quarter passes a tube in 2 s, and the rest a tank in 4 s. */
  @Test
  void aTubeBesideATankIsASpikeOnACurve() {
    StudyResult rtd =
        rtd(
            """
            feeds: {fresh: {flow: 1 m^3/s}}
            units:
              tee: {type: splitter, fractions: {a: 0.25, b: rest}}
              tube: {type: pfr, volume: 0.5 m^3}
              tank: {type: cstr, volume: 3 m^3}
            streams: [fresh -> tee, tee.a -> tube -> product, tee.b -> tank -> product]
            """);
    assertMoments(rtd, 3.5, 0.25 * 4 + 0.75 * 32 - 3.5 * 3.5);
    assertThat(rtd.files().get(1).rows()).containsExactly(List.of(2.0, 0.25));
    int atSpike = 0;
    for (Row row : rows(rtd)) {
      boolean after = row.t > 2 || (row.t == 2 && atSpike++ > 0);
      assertThat(row.f)
          .isCloseTo(0.75 * (1 - Math.exp(-row.t / 4)) + (after ? 0.25 : 0), within(1e-6));
      assertThat(row.e).isCloseTo(0.75 * Math.exp(-row.t / 4) / 4, within(1e-5));
    }
    assertThat(atSpike).isEqualTo(2);
  }

  @Test
  void recycleRoundATankChangesNothing() {
    assertMoments(rtd(Scenarios.round(TANK, "type: recycler, ratio: 9")), 2, 4);
  }

  @Test
  void aBypassIsASpikeAtTheStart() {
    StudyResult rtd =
        rtd(
            """
            feeds: {fresh: {flow: 1 m^3/s}}
            units:
              tee: {type: splitter, fractions: {past: 0.2, through: rest}}
              tank: {type: cstr, volume: 2 m^3}
            streams: [fresh -> tee, tee.past -> product, tee.through -> tank -> product]
            """);
    assertMoments(rtd, 2, 0.8 * 2 * 2.5 * 2.5 - 4);
    assertThat(number(rtd, "bypass")).isCloseTo(0.2, within(1e-9));
    assertThat(number(rtd, "peclet")).isNaN();
    for (Row row : rows(rtd)) {
      assertThat(row.f).isCloseTo(1 - 0.8 * Math.exp(-row.t / 2.5), within(1e-6));
    }
  }

  @Test
  void aTubeWithNoFlowCountsForNothing() {
    StudyResult rtd =
        rtd(
            """
            feeds: {fresh: {flow: 1 m^3/s}}
            units:
              tee: {type: splitter, fractions: {open: 1, shut: rest}}
              used: {type: pfr, volume: 2 m^3}
              idle: {type: pfr, volume: 5 m^3}
            streams: [fresh -> tee, tee.open -> used -> product, tee.shut -> idle -> product]
            """);
    assertMoments(rtd, 2, 0);
    assertPlateaus(rtd, t -> t < 1.999 ? 0 : t > 2.001 ? 1 : Double.NaN);
  }

  /** Half of the fluid passes both tanks, of 1 s and 2 s, and half only the second. */
  @Test
  void severalFeedsCountByTheirFlows() {
    StudyResult rtd =
        rtd(
            """
            feeds: {early: {flow: 1 m^3/s}, late: {flow: 1 m^3/s}}
            units: {a: {type: cstr, volume: 1 m^3}, b: {type: cstr, volume: 4 m^3}}
            streams: [early -> a -> b -> product, late -> b]
            """);
    assertMoments(rtd, 2.5, (1 + 4 + 3 * 3 + 4 + 2 * 2) / 2.0 - 2.5 * 2.5);
  }

  /**
   * For A → 3B, ε = 2. At X = 1/2 a tank has kτ = X(1 + εX)/(1 − X) = 2 and holds its gas for τ/(1
   * + εX); a tube has kτ = 3 ln 2 − 1 and holds it for ln 2/k.
   */
  @Test
  void anExpandingGasLeavesEarly() {
    assertMoments(rtd(gas(TANK)), 1, 1);
    double volume = 3 * Math.log(2) - 1;
    assertMoments(rtd(gas("type: pfr, volume: " + volume + " m^3")), Math.log(2), 0);
  }

  /**
   * The bed's voids hold 1 s of the flow and the tank 2 s; the exchanger and the heater hold none.
   */
  @Test
  void theTracerPassesHeatersAndExchangersAtOnceAndFillsOnlyABedsVoids() {
    StudyResult rtd =
        rtd(
            """
            fluid: {heat_capacity: 4 kJ/L/K}
            feeds: {fresh: {flow: 1 m^3/s}}
            units:
              hx: {type: exchanger, UA: 1 kW/K}
              bed: {type: packed_bed, volume: 2 m^3, void_fraction: 0.5, bulk_density: 900 kg/m^3}
              tank: {type: cstr, volume: 2 m^3}
              warm: {type: heater, temperature: 350 K}
            streams: [fresh -> hx.cold -> bed -> tank -> warm -> hx.hot -> product]
            """);
    assertMoments(rtd, 3, 4);
  }

  @Test
  void rowsFollowEvery() {
    List<Row> rows = rows(rtd(Scenarios.through(TANK) + "run: {every: 3 s}\n"));
    assertThat(rows.get(2).t).isEqualTo(6);
    assertThat(rows.get(2).e).isCloseTo(Math.exp(-3) / 2, within(1e-6));
  }

  @Test
  void aBatchIsRefused() {
    assertThatThrownBy(() -> rtd(Scenarios.batch("A: 1 mol/L")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("rtd");
  }

  private static String gas(String reactor) {
    return "fluid: {phase: gas}\n"
        + Scenarios.through(reactor, "equation: A -> 3 B, k: 1 1/s")
            .replace("concentrations: {A: 1 mol/m^3}", "mole_fractions: {A: 1}");
  }

  private static StudyResult rtd(String plant) {
    Outcome outcome = Runner.run(Scenarios.read(plant + "study: {type: rtd}\n"), Monitor.NONE);
    assertThat(outcome.exitCode()).isZero();
    return Objects.requireNonNull(outcome.study());
  }

  private static double number(StudyResult rtd, String key) {
    return (Double) Objects.requireNonNull(rtd.json().get(key));
  }

  private static void assertMoments(StudyResult rtd, double mean, double variance) {
    assertThat(number(rtd, "mean")).isCloseTo(mean, within(1e-6 * mean));
    assertThat(number(rtd, "variance")).isCloseTo(variance, within(1e-5 * variance));
  }

  /** F is as given wherever that is not NaN, which is at a jump. */
  private static void assertPlateaus(StudyResult rtd, DoubleUnaryOperator f) {
    assertThat(rows(rtd))
        .filteredOn(row -> !Double.isNaN(f.applyAsDouble(row.t)))
        .hasSizeGreaterThan(100)
        .allSatisfy(row -> assertThat(row.f).isCloseTo(f.applyAsDouble(row.t), within(1e-12)));
  }

  private static double area(StudyResult rtd) {
    List<Row> rows = rows(rtd);
    double area = 0;
    for (int i = 1; i < rows.size(); i++) {
      area += (rows.get(i).t - rows.get(i - 1).t) * (rows.get(i).e + rows.get(i - 1).e) / 2;
    }
    return area;
  }

  private static List<Row> rows(StudyResult rtd) {
    List<Row> rows = new ArrayList<>();
    for (List<Object> row : rtd.files().get(0).rows()) {
      rows.add(new Row((Double) row.get(0), (Double) row.get(1), (Double) row.get(2)));
    }
    assertThat(rows.get(rows.size() - 1).f).isGreaterThanOrEqualTo(0.999);
    return rows;
  }
}
