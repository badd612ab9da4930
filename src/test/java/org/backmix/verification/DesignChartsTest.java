package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.verification.Runs.once;
import static org.backmix.verification.Runs.recycled;

import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.verification.design.DesignCharts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignChartsTest {
  private static final String UNITS = "display: {time: min, concentration: mol/L}\n";
  private static final String SECOND = "{equation: 2 A -> P, k: 1 L/mol/min, basis: A}";

  private static List<Chart> charts(String yaml) {
    return DesignCharts.of(Runs.simulate(UNITS + yaml));
  }

  /** The area inside a chart's first layer, by the shoelace formula. */
  private static double area(Chart chart) {
    Chart.Curve polygon = (Chart.Curve) chart.layers().get(0);
    double twice = 0;
    for (int i = 0; i < polygon.x().length; i++) {
      int next = (i + 1) % polygon.x().length;
      twice += polygon.x()[i] * polygon.y()[next] - polygon.x()[next] * polygon.y()[i];
    }
    return Math.abs(twice) / 2;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cstr", "pfr", "cascade, tanks: 3", "cascade, tanks: 100"})
  void aReactorsAreaIsItsVolumeOverTheMolarFeed(String type) {
    String unit = "volume: 4 L, type: " + type;

    assertThat(area(charts(once(SECOND, unit)).get(0))).isCloseTo(4, withinPercentage(0.1));
  }

  @Test
  void aRecycleReactorIsARectangle() {
    Chart chart = charts(recycled(SECOND, "type: pfr, volume: 4 L", 2)).get(0);

    assertThat(((Chart.Curve) chart.layers().get(0)).x()).hasSize(4);
    assertThat(area(chart)).isCloseTo(4, withinPercentage(0.001));
  }

  @Test
  void aCooledTubeHasItsOwnCurve() {
    String hot =
        "{equation: A -> P, k: {value: 0.2 1/min, at: 300 K, Ea: 50 kJ/mol}, enthalpy: -80 kJ/mol}";
    String tube = "type: pfr, volume: 4 L, heat: {UA: 8 kJ/min/K, coolant: 295 K}";
    List<Chart> charts = charts("fluid: {heat_capacity: 4 kJ/L/K}\n" + once(hot, tube));

    assertThat(area(charts.get(0))).isCloseTo(4, withinPercentage(0.1));
  }

  @Test
  void eachOperatingLineHasTheSlopeOfItsTank() {
    Chart chart = charts(once(SECOND, "type: cascade, tanks: 3, volume: 6 L")).get(1);
    Chart.Curve steps = (Chart.Curve) chart.layers().get(0);

    assertThat(steps.x()).hasSize(7);
    for (int i = 0; i < 6; i += 2) {
      double slope = (steps.y()[i + 1] - steps.y()[i]) / (steps.x()[i + 1] - steps.x()[i]);
      assertThat(slope).isCloseTo(-0.5, within(1e-5));
    }
  }

  @Test
  void thereIsNoChartWhereAnAreaWouldMislead() {
    assertThat(charts(once(SECOND, "type: pfr, volume: 4 L, peclet: 5"))).isEmpty();
    assertThat(charts(once(SECOND + ", {equation: P -> Q, k: 1 1/min}", "type: cstr, volume: 4 L")))
        .isEmpty();
    assertThat(charts(once("{equation: A + R -> 2 R, k: 1 L/mol/min}", "type: cstr, volume: 4 L")))
        .isEmpty();
  }
}
