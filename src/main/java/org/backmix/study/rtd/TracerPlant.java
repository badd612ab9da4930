package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Contents;
import org.backmix.model.Feed;
import org.backmix.model.Fluid;
import org.backmix.model.Heat;
import org.backmix.model.Limits;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Species;
import org.backmix.model.Unit;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.simulation.Grids;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.jspecify.annotations.Nullable;

/**
 * A plant's steady flows, as a liquid plant with one species that does not react. The tracer enters
 * with every feed in proportion to its flow (a gas's molar flow) and goes where the bulk goes.
 *
 * <p>Where a gas expands or shrinks, each reactor gets the volume that gives it its true time of
 * passage: its own over the outlet flow for a tank, and the integral of dV/v for a tube.
 */
final class TracerPlant {
  private static final double KELVIN = Fluid.STANDARD_TEMPERATURE;
  private static final Contents CLEAN = new Contents(new double[1], KELVIN);
  private static final Heat HELD = new Heat.Isothermal(KELVIN);

  private final Plant plant;
  private final List<Feed> feeds = new ArrayList<>();
  private final List<Unit> units = new ArrayList<>();
  private final List<Link> links;

  private TracerPlant(Plant plant, @Nullable Snapshot steady) {
    this.plant = plant;
    links = new ArrayList<>(plant.links());
    for (Feed feed : plant.feeds()) {
      double flow = bulk(new StreamState(feed.flow(), feed.temperature(), feed.concentrations()));
      feeds.add(new Feed(feed.name(), flow, new double[] {1}, KELVIN));
    }
    for (Unit unit : plant.units()) {
      units.add(unit instanceof Unit.Separator parting ? divider(parting, steady) : sized(unit, 1));
    }
  }

  /** Whether the flows depend on the chemistry or the temperature, and so on the steady state. */
  static boolean needsSteadyState(Plant plant) {
    return plant.fluid().gas()
        || plant.units().stream()
            .anyMatch(
                unit ->
                    unit instanceof Unit.Separator parting && Double.isNaN(parting.flowFraction()));
  }

  /** For a liquid whose flows follow from its feeds alone. */
  static Plant of(Plant plant) {
    return new TracerPlant(plant, null).withoutIdleTubes();
  }

  static Plant of(RunResult steady) {
    TracerPlant tracer = new TracerPlant(steady.end().plant(), steady.end());
    if (tracer.plant.fluid().gas()) {
      tracer.matchTimes(steady);
    }
    return tracer.withoutIdleTubes();
  }

  /** The same plant with solvent for feed, which washes the tracer out. */
  static Plant washed(Plant tracer) {
    List<Feed> solvent = new ArrayList<>();
    for (Feed feed : tracer.feeds()) {
      solvent.add(new Feed(feed.name(), feed.flow(), new double[1], KELVIN));
    }
    return tracer.withLayout(solvent, tracer.units(), tracer.links(), tracer.products());
  }

  /** The tracer's concentration in all the products together. */
  static double leaving(Snapshot state) {
    double tracer = 0;
    double flow = 0;
    for (String product : state.plant().products()) {
      tracer += state.stream(product).molarFlow(0);
      flow += state.stream(product).flow();
    }
    return tracer / flow;
  }

  private double bulk(StreamState stream) {
    return plant.fluid().gas() && stream.flow() > 0
        ? stream.flow() * plant.fluid().temperature() / stream.temperature()
        : stream.flow();
  }

  private Unit divider(Unit.Separator separator, @Nullable Snapshot steady) {
    double share = separator.flowFraction();
    if (steady != null) {
      double onward = bulk(steady.stream(separator.outlets().get(0)));
      double recovered = bulk(steady.stream(separator.outlets().get(1)));
      share = recovered > 0 ? recovered / (onward + recovered) : 0;
    }
    return new Unit.Splitter(
        separator.name(), separator.outlets(), new double[] {1 - share, share});
  }

  private static Unit sized(Unit unit, double factor) {
    if (unit instanceof Unit.Tanks row) {
      return new Unit.Tanks(row.name(), factor * row.volume(), CLEAN, HELD, row.tanks());
    }
    return unit instanceof Unit.Pfr tube
        ? new Unit.Pfr(
            tube.name(), factor * tube.volume(), CLEAN, HELD, tube.peclet(), tube.cells())
        : unit;
  }

  private void matchTimes(RunResult steady) {
    double[] flows = new StateReader(Grids.network(build(), Limits.MIN_CELLS, 1)).nominalFlows();
    List<Frame> frames = steady.frames();
    Map<String, Profile> profiles =
        frames.isEmpty() ? Map.of() : frames.get(frames.size() - 1).profiles();
    List<Unit> given = List.copyOf(units);
    units.clear();
    int at = 0;
    for (Unit unit : given) {
      double flow = unit instanceof Unit.Reactor ? flows[at++] : 0;
      Profile profile = profiles.get(unit.name());
      if (flow == 0) {
        units.add(unit);
      } else if (profile == null) {
        units.add(sized(unit, flow / steady.end().stream(unit.name()).flow()));
      } else if (unit instanceof Unit.Tanks row) {
        addOneByOne(row, profile, flow);
      } else {
        units.add(sized(unit, flow * meanInverseFlow(profile)));
      }
    }
  }

  /** The last tank keeps the cascade's name, and so its outlet. */
  private void addOneByOne(Unit.Tanks row, Profile profile, double flow) {
    IntFunction<String> name = i -> i == row.tanks() ? row.name() : row.name() + " " + i;
    links.replaceAll(
        link -> link.to().equals(row.name()) ? new Link(link.from(), name.apply(1)) : link);
    for (int i = 1; i <= row.tanks(); i++) {
      double volume = row.volume() / row.tanks() * flow / profile.flows()[i];
      units.add(new Unit.Tanks(name.apply(i), volume, CLEAN, HELD, 1));
      if (i > 1) {
        links.add(new Link(name.apply(i - 1), name.apply(i)));
      }
    }
  }

  /** By Simpson's rule in each cell, with the middle from the cubic through four faces. */
  private static double meanInverseFlow(Profile profile) {
    double[] z = profile.positions();
    double[] flows = profile.flows();
    double sum = 0;
    for (int i = 0; i + 1 < z.length; i++) {
      int from = Math.max(0, Math.min(i - 1, z.length - 4));
      double middle =
          PolynomialFunctionLagrangeForm.evaluate(
              Arrays.copyOfRange(z, from, from + 4),
              Arrays.stream(flows, from, from + 4).map(flow -> 1 / flow).toArray(),
              (z[i] + z[i + 1]) / 2);
      sum += (z[i + 1] - z[i]) * (1 / flows[i] + 4 * middle + 1 / flows[i + 1]) / 6;
    }
    return sum;
  }

  /** A tube with no flow has no balances to solve. A tank stands in for it. */
  private Plant withoutIdleTubes() {
    Plant all = build();
    double[] flows = new StateReader(Grids.network(all, Limits.MIN_CELLS, 1)).nominalFlows();
    for (int i = 0; i < flows.length; i++) {
      Unit.Reactor idle = all.reactors().get(i);
      if (flows[i] == 0) {
        units.set(units.indexOf(idle), new Unit.Tanks(idle.name(), idle.volume(), CLEAN, HELD, 1));
      }
    }
    return build();
  }

  private Plant build() {
    return new Plant(
        new Fluid(false, KELVIN, plant.fluid().pressure(), Double.NaN, false),
        List.of(new Species("tracer", Double.NaN)),
        List.of(),
        feeds,
        List.copyOf(units),
        List.copyOf(links),
        plant.products(),
        plant.parameters());
  }
}
