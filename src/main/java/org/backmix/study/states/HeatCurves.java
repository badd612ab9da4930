package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.expression.Expr;
import org.backmix.model.Display;
import org.backmix.model.Formulas;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.steady.ReactedFeed;
import org.backmix.steady.SteadyMeshes;
import org.backmix.steady.SteadySolver;
import org.backmix.study.states.SteadyStateSet.State;
import org.jspecify.annotations.Nullable;

/**
 * Van Heerden's diagram for a plant whose only reactor is a tank with an energy balance. The tank
 * is held at each temperature in turn. Its steady states lie where the heat that the reactions give
 * equals the heat that the flow and the wall take away.
 */
final class HeatCurves {
  private static final int POINTS = 160;

  /** The chart reaches this far beyond the states and the feed, as a share of their span. */
  private static final double MARGIN = 0.2;

  private static final double LEAST_SPAN = 50;

  /** The curves must cross at every state to this share of their height, or they are not drawn. */
  private static final double MEETING = 1e-3;

  private final Plant plant;
  private final Unit.Tanks tank;
  private final Heat.Exchange wall;
  private final Monitor monitor;

  private HeatCurves(Plant plant, Unit.Tanks tank, Heat.Exchange wall, Monitor monitor) {
    this.plant = plant;
    this.tank = tank;
    this.wall = wall;
    this.monitor = monitor;
  }

  /** Null if the plant is not of that kind, or if one temperature allows it several states. */
  static @Nullable Chart of(Plant plant, List<State> states, Display display, Monitor monitor) {
    return plant.reactors().size() == 1
            && plant.reactors().get(0) instanceof Unit.Tanks tank
            && tank.tanks() == 1
            && tank.heat() instanceof Heat.Exchange wall
            && plant.controllers().isEmpty()
            && !plant.reactions().isEmpty()
            && !states.isEmpty()
        ? new HeatCurves(plant, tank, wall, monitor).chart(states, display)
        : null;
  }

  private @Nullable Chart chart(List<State> states, Display display) {
    double[] at =
        states.stream().mapToDouble(s -> s.snapshot().stream(tank.name()).temperature()).toArray();
    double fed = ReactedFeed.fresh(plant).temperature();
    double low = Math.min(fed, Arrays.stream(at).min().orElse(fed));
    double high = Math.max(fed, Arrays.stream(at).max().orElse(fed));
    double margin = Math.max(MARGIN * (high - low), (LEAST_SPAN - (high - low)) / 2);
    double first = Math.max(low - margin, 0.8 * low);
    double[] kelvins = new double[POINTS + 1];
    Arrays.setAll(kelvins, i -> first + (high + 2 * margin - first) * i / POINTS);
    double[][] curves = heats(kelvins);
    double[][] met = heats(at);
    double height =
        Arrays.stream(curves[0]).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    for (int i = 0; i < at.length; i++) {
      if (!(Math.abs(met[0][i] - met[1][i]) <= MEETING * height)) {
        return null;
      }
    }
    UnitOfMeasure degrees = display.unit(Dimension.TEMPERATURE);
    UnitOfMeasure power = display.unit(Dimension.POWER);
    double[] x = shown(kelvins, degrees);
    List<Chart.Layer> layers = new ArrayList<>();
    layers.add(new Curve("generated", Style.SOLID, 3, x, shown(curves[0], power)));
    layers.add(new Curve("removed", Style.SOLID, 2, x, shown(curves[1], power)));
    for (boolean stable : List.of(true, false)) {
      double[] own = new double[at.length];
      Arrays.setAll(own, i -> states.get(i).stable() == stable ? met[0][i] : Double.NaN);
      if (Arrays.stream(own).anyMatch(Double::isFinite)) {
        String label = stable ? "stable" : "unstable";
        layers.add(
            new Curve(label, Style.POINTS, stable ? 0 : 1, shown(at, degrees), shown(own, power)));
      }
    }
    for (int i = 0; i < at.length; i++) {
      layers.add(
          new Chart.Note("state " + (i + 1), degrees.fromSi(at[i]), power.fromSi(met[0][i])));
    }
    return new Chart(
        "heat-balance",
        "Heat generated and removed in " + tank.name(),
        Chart.Axis.linear(tank.name() + ".T", degrees.symbol()),
        Chart.Axis.linear("heat", power.symbol()),
        layers);
  }

  private static double[] shown(double[] values, UnitOfMeasure unit) {
    return Arrays.stream(values).map(unit::fromSi).toArray();
  }

  /** The heat generated at each temperature, and the heat removed; NaN where no state is found. */
  private double[][] heats(double[] kelvins) {
    double[][] heats = new double[2][kelvins.length];

    double[] last = null;
    // From the hot end, so that the reactions are followed as they die down.
    for (int i = kelvins.length - 1; i >= 0; i--) {
      Network network = SteadyMeshes.network(heldAt(kelvins[i]), 1e-5);
      SteadySolver solver = SteadySolver.of(network, monitor);
      last = last == null ? null : solver.newton(last);
      if (last == null) {
        last = solver.pseudoTransient(Regridding.filled(network, ReactedFeed.at(plant, 0.5)));
      }
      heats[0][i] = Double.NaN;
      heats[1][i] = Double.NaN;
      if (last != null) {
        StateReader reader = new StateReader(network);
        Snapshot state = reader.snapshot(Double.NaN, last);
        double sensibleHeat = reader.sensibleHeat(tank.name(), last);
        heats[0][i] = sensibleHeat - state.reactor(tank.name()).duty();
        heats[1][i] = sensibleHeat + throughWall(kelvins[i]);
      }
    }
    return heats;
  }

  private Plant heldAt(double kelvin) {
    Unit held =
        new Unit.Tanks(
            tank.name(),
            tank.volume(),
            tank.initial(),
            new Heat.Isothermal(kelvin),
            1,
            tank.kinetics());
    String path = "unit/" + tank.name() + "/temperature";
    Formulas formulas =
        plant
            .formulas()
            .compiled(
                path,
                Formulas.class,
                () -> plant.formulas().with(Map.of(path, new Expr.Variable(path))));
    return plant
        .withUnits(plant.units().stream().map(unit -> unit.equals(tank) ? held : unit).toList())
        .withParameter(path, kelvin, formulas);
  }

  /** With the coolant at its own steady state; NaN for a kind that does not fit a tank. */
  private double throughWall(double kelvin) {
    double ua = wall.ua();
    double difference = kelvin - wall.coolant();
    if (wall.cooling() instanceof Heat.Jacket jacket) {
      double carried = jacket.flow() * jacket.cp();
      return ua * (carried * difference - jacket.power()) / (carried + ua);
    }
    if (wall.cooling() instanceof Heat.Coil coil) {
      double carried = coil.flow() * coil.cp();
      return -carried * difference * Math.expm1(-ua / carried);
    }
    return wall.cooling() instanceof Heat.Reservoir ? ua * difference : Double.NaN;
  }
}
