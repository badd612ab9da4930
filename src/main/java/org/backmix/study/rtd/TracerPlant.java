package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Species;
import org.backmix.model.reactor.Contents;
import org.backmix.model.reactor.Heat;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.steady.SteadyMeshes;
import org.backmix.tube.ProfileInterpolation;
import org.jspecify.annotations.Nullable;

/**
 * A plant's steady flows, as a liquid plant with one species that does not react. The tracer enters
 * with every feed in proportion to its flow (a gas's molar flow) and goes where the bulk goes. Its
 * only units are tanks, tubes and junctions of fixed shares.
 *
 * <p>Where a gas expands or shrinks, each reactor gets the volume that gives it its true time of
 * passage: its own over the outlet flow for a tank, and the integral of dV/v for a tube.
 */
final class TracerPlant implements Unit.Visitor<List<Unit>> {
  private static final double KELVIN = Fluid.STANDARD_TEMPERATURE;
  private static final Contents CLEAN = new Contents(new double[1], KELVIN);
  private static final Heat HELD = new Heat.Isothermal(KELVIN);

  private final Plant plant;
  private final @Nullable Snapshot steady;
  private final List<Feed> feeds = new ArrayList<>();
  private final List<Unit> units = new ArrayList<>();
  private final List<Link> links;

  private TracerPlant(Plant plant, @Nullable Snapshot steady) {
    this.plant = plant;
    this.steady = steady;
    links = new ArrayList<>(plant.links());
    for (Feed feed : plant.feeds()) {
      double flow = steady == null ? feed.flow() : bulk(steady.stream(feed.name()));
      feeds.add(new Feed(feed.name(), flow, new double[] {1}, KELVIN));
    }
    for (Unit unit : plant.units()) {
      units.addAll(unit.accept(this));
    }
  }

  /** Whether the flows follow from more than the feeds and fixed shares. */
  static boolean needsSteadyState(Plant plant) {
    return plant.fluid().gas()
        || !plant.controllers().isEmpty()
        || plant.units().stream()
            .anyMatch(
                unit ->
                    unit instanceof Unit.FlowSplitter
                        || (unit instanceof Unit.Separator parting
                            && Double.isNaN(parting.flowFraction())));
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

  /** The flow into each reactor, in the plant's order. */
  static double[] flows(Plant plant) {
    return new StateReader(SteadyMeshes.network(plant, 1)).nominalFlows();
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

  static Unit.Tanks tank(String name, double volume) {
    return new Unit.Tanks(name, volume, CLEAN, HELD, 1);
  }

  /** A gas's flow at the fluid's own temperature and pressure. */
  private double bulk(StreamState stream) {
    Fluid fluid = plant.fluid();
    return fluid.gas() && stream.flow() > 0
        ? stream.flow()
            * Arrays.stream(stream.concentrations()).sum()
            / fluid.gasConcentration(fluid.temperature())
        : stream.flow();
  }

  @Override
  public List<Unit> batch(Unit.Batch unit) {
    throw new IllegalArgumentException("nothing leaves " + unit.name());
  }

  @Override
  public List<Unit> semibatch(Unit.Semibatch unit) {
    throw new IllegalArgumentException("nothing leaves " + unit.name());
  }

  @Override
  public List<Unit> tanks(Unit.Tanks row) {
    return List.of(new Unit.Tanks(row.name(), row.volume(), CLEAN, HELD, row.tanks()));
  }

  @Override
  public List<Unit> tube(Unit.Pfr tube) {
    return List.of(new Unit.Pfr(tube.name(), tube.volume(), CLEAN, HELD, tube.peclet(), 0));
  }

  @Override
  public List<Unit> mixer(Unit.Mixer unit) {
    return List.of(unit);
  }

  @Override
  public List<Unit> splitter(Unit.Splitter unit) {
    return List.of(unit);
  }

  @Override
  public List<Unit> flowSplitter(Unit.FlowSplitter unit) {
    return split(unit, unit.flows());
  }

  @Override
  public List<Unit> recycler(Unit.Recycler unit) {
    return List.of(unit);
  }

  @Override
  public List<Unit> separator(Unit.Separator unit) {
    return split(unit, new double[] {1 - unit.flowFraction(), unit.flowFraction()});
  }

  @Override
  public List<Unit> conditioner(Unit.Conditioner unit) {
    return List.of(new Unit.Mixer(unit.name()));
  }

  @Override
  public List<Unit> exchanger(Unit.Exchanger unit) {
    List<String> sides = unit.outlets();
    UnaryOperator<String> name = port -> sides.contains(port) ? port.replace('.', ' ') : port;
    links.replaceAll(link -> new Link(name.apply(link.from()), name.apply(link.to())));
    return sides.stream().<Unit>map(side -> new Unit.Mixer(name.apply(side))).toList();
  }

  /** By the steady flows if they are known, and else in these proportions. */
  private List<Unit> split(Unit unit, double[] proportions) {
    double[] shares = proportions.clone();
    for (int i = 0; steady != null && i < shares.length; i++) {
      shares[i] = bulk(steady.stream(unit.outlets().get(i)));
    }
    double total = Arrays.stream(shares).sum();
    Arrays.setAll(shares, i -> total > 0 ? shares[i] / total : i == 0 ? 1 : 0);
    return List.of(new Unit.Splitter(unit.name(), unit.outlets(), shares));
  }

  private void matchTimes(RunResult run) {
    double[] flows = flows(build());
    List<Frame> frames = run.frames();
    Map<String, Profile> profiles =
        frames.isEmpty() ? Map.of() : frames.get(frames.size() - 1).profiles();
    List<Unit> given = List.copyOf(units);
    units.clear();
    int at = 0;
    for (Unit unit : given) {
      double flow = unit instanceof Unit.Reactor ? flows[at++] : 0;
      Profile profile = profiles.get(unit.name());
      if (!(unit instanceof Unit.Reactor reactor) || flow == 0) {
        units.add(unit);
      } else if (profile == null) {
        units.add(
            tank(unit.name(), reactor.volume() * flow / run.end().stream(unit.name()).flow()));
      } else if (unit instanceof Unit.Pfr tube) {
        double volume = tube.volume() * flow * meanInverseFlow(profile);
        units.add(new Unit.Pfr(tube.name(), volume, CLEAN, HELD, tube.peclet(), 0));
      } else {
        addOneByOne(reactor, profile, flow);
      }
    }
  }

  /** The last tank keeps the cascade's name, and so its outlet. */
  private void addOneByOne(Unit.Reactor row, Profile profile, double flow) {
    int tanks = profile.flows().length - 1;
    IntFunction<String> name = i -> i == tanks ? row.name() : row.name() + " " + i;
    links.replaceAll(
        link -> link.to().equals(row.name()) ? new Link(link.from(), name.apply(1)) : link);
    for (int i = 1; i <= tanks; i++) {
      units.add(tank(name.apply(i), row.volume() / tanks * flow / profile.flows()[i]));
      if (i > 1) {
        links.add(new Link(name.apply(i - 1), name.apply(i)));
      }
    }
  }

  /** By Simpson's rule between each two places of the profile. */
  private static double meanInverseFlow(Profile profile) {
    double[] z = profile.positions();
    double[] inverse = Arrays.stream(profile.flows()).map(flow -> 1 / flow).toArray();
    double[] middles = new double[z.length - 1];
    Arrays.setAll(middles, i -> (z[i] + z[i + 1]) / 2);
    ProfileInterpolation between = new ProfileInterpolation(z, middles);
    double sum = 0;
    for (int i = 0; i < middles.length; i++) {
      double middle = between.at(i, inverse);
      double mean = (inverse[i] + inverse[i + 1]) / 2;
      // At a corner, or where places crowd together, the polynomial is worse than a line.
      boolean sound = Math.abs(middle - mean) <= Math.abs(inverse[i + 1] - inverse[i]) / 2;
      sum += (z[i + 1] - z[i]) * (sound ? (mean + 2 * middle) / 3 : mean);
    }
    return sum;
  }

  /** A tube with no flow has no balances to solve. A tank stands in for it. */
  private Plant withoutIdleTubes() {
    Plant all = build();
    double[] flows = flows(all);
    for (int i = 0; i < flows.length; i++) {
      Unit.Reactor idle = all.reactors().get(i);
      if (flows[i] == 0) {
        units.set(units.indexOf(idle), tank(idle.name(), idle.volume()));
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
