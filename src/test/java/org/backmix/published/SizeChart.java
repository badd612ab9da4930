package org.backmix.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.backmix.Scenarios;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.quantity.Numbers;
import org.backmix.result.Monitor;
import org.backmix.simulation.Simulator;

/**
 * V/V_PFR against 1 − X for N tanks or for recycle, crossed by lines of equal Da. Both volumes are
 * simulated: a tube's space time is the time that a batch takes to the same conversion.
 */
final class SizeChart {
  private static final double LEAST_LEFT = 0.01;
  private static final double LEAST_DA = 0.01;
  private static final int ALONG_A_GUIDE = 24;

  /** One case, with the N or the R of its curve. */
  record Point(double setting, double da, double left, double ratio) {}

  private final Order order;
  private final boolean recycle;
  private final Scenario plant;
  private final Scenario batch;
  private final Study.Axis axis;
  private final List<List<Point>> curves = new ArrayList<>();

  /** From one point of a curve to the next, Da grows by {@code stride} times. */
  SizeChart(Order order, boolean recycle, double stride) {
    this.order = order;
    this.recycle = recycle;
    plant = order.scenario(layout());
    batch =
        Scenarios.read(
            "parameters: {c: 0.5 mol/m^3}\nrun: {until: r.C_A = c}\n"
                + Scenarios.batch("A: 1 mol/m^3", order.reaction));
    axis = ((Study.Sweep) Objects.requireNonNull(plant.study())).vary().get(0);
    for (double setting : axis.values()) {
      curves.add(curve(plant, axis.parameter(), setting, stride));
    }
  }

  private String layout() {
    return recycle ? "recycle" : "tanks";
  }

  String name() {
    return "size-" + layout() + "-" + order.word() + "-order";
  }

  String title() {
    return (recycle ? "Recycle" : "N tanks") + " against plug flow, " + order.word() + " order";
  }

  List<Point> points() {
    return curves.stream().flatMap(List::stream).toList();
  }

  /** The relative error of V/V_PFR, against the closed forms at the same conversion. */
  double error(Point point) {
    double da =
        recycle ? order.recycle(point.setting, point.left) : order.tanks(point.setting, point.left);
    return Math.abs(point.ratio * order.recycle(0, point.left) / da - 1);
  }

  private List<Point> curve(Scenario scenario, String parameter, double setting, double stride) {
    List<Point> points = new ArrayList<>();
    double left = 1;
    for (double da = LEAST_DA; left > LEAST_LEFT; da *= stride) {
      left = left(scenario, parameter, setting, da);
      points.add(new Point(setting, da, left, da / tube(left)));
    }
    return points;
  }

  private static double left(Scenario scenario, String parameter, double setting, double da) {
    Scenario point = scenario.with(Map.of(parameter, setting, "Da", da));
    return 1 - Scenarios.value(Simulator.settle(point, Monitor.NONE).end(), "X_A");
  }

  private double tube(double left) {
    return Scenarios.value(Simulator.run(batch.with(Map.of("c", left)), Monitor.NONE), "t");
  }

  Chart chart() {
    List<Chart.Layer> layers = new ArrayList<>();
    Scenario tanks = order.scenario("tanks");
    double[] guides =
        order == Order.FIRST
            ? new double[] {1, 2, 5, 10, 20, 50}
            : new double[] {2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000};
    for (double da : guides) {
      addGuide(da, left(tanks, "N", 1, da), layers);
    }
    for (int i = 0; i < curves.size(); i++) {
      String label = axis.parameter() + " = " + Numbers.format(axis.values()[i], 3);
      layers.add(drawn(label, i, curves.get(i)));
    }
    if (recycle) {
      layers.add(drawn("one tank", Curve.NEUTRAL, curve(tanks, "N", 1, 1.3)));
    }
    return new Chart(
        name(),
        title(),
        Chart.Axis.log("1 − X", "").between(LEAST_LEFT, 1),
        Chart.Axis.log("V/V_PFR", "").between(1, order == Order.FIRST ? 25 : 100),
        layers);
  }

  /** From one tank, the worst that this Da can do, down to the tube. */
  private void addGuide(double da, double worst, List<Chart.Layer> layers) {
    double[] left =
        IntStream.rangeClosed(0, ALONG_A_GUIDE)
            .mapToDouble(i -> worst * Math.pow(LEAST_LEFT / worst, (double) i / ALONG_A_GUIDE))
            .toArray();
    double[] ratio = Arrays.stream(left).map(each -> da / tube(each)).toArray();
    boolean first = layers.isEmpty();
    layers.add(new Curve("", Style.GUIDE, Curve.NEUTRAL, left, ratio));
    String label = (first ? order.group + " = " : "") + Numbers.format(da, 4);
    layers.add(new Chart.Note(label, left[0], ratio[0]));
  }

  private static Curve drawn(String label, int colour, List<Point> points) {
    return new Curve(
        label,
        Style.SOLID,
        colour,
        points.stream().mapToDouble(Point::left).toArray(),
        points.stream().mapToDouble(Point::ratio).toArray());
  }
}
