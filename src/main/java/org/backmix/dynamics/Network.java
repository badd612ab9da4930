package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.plugflow.TubeContents;
import org.backmix.solver.Partials;
import org.backmix.solver.StiffSystem;
import org.backmix.tube.Grid;

/**
 * A plant as one system of differential equations. Plants that differ only in their numbers, on the
 * same grids, have the same unknowns. One thread may use it.
 */
public final class Network implements StiffSystem {
  /** An explicit step may flush a cell this many times; the limit of stability is about 1.8. */
  private static final double COURANT = 1.4;

  private final Plant plant;
  private final Map<String, Grid> grids;
  private final Map<String, ? extends TubeContents> contents;
  private final List<MovingGridTube> movingTubes = new ArrayList<>();
  private final List<LumpedTube> lumpedTubes = new ArrayList<>();
  private final int clockAt;
  private final double tolerance;
  final Setting setting;
  final Node[] nodes;
  final Reactor[] reactors;
  final Node[] products;
  final List<MaterialStream> feeds = new ArrayList<>();
  final BalanceIntegrals ledger;
  private final CalculationOrder routing;
  private final StepTolerances accuracy;
  private final double[] flows;
  private final int states;
  private final int dimension;
  private final int unknowns;

  /** For each unknown past the state, the node that owns it. */
  private final int[] algebraicStart;

  private final double[] scratch;
  private boolean linear;

  /**
   * Numbers the unknowns and finds the order of evaluation.
   *
   * @param grids by the name of each tube on a fixed grid; the other tubes are lumped
   * @param tolerance the accuracy wanted of results
   */
  public Network(Plant plant, Map<String, Grid> grids, SpeciesScales levels, double tolerance) {
    this(plant, grids, Map.of(), levels, tolerance);
  }

  /** The same, where the tubes that have these contents are on the moving grid. */
  public Network(
      Plant plant,
      Map<String, Grid> grids,
      Map<String, ? extends TubeContents> contents,
      SpeciesScales levels,
      double tolerance) {
    this.contents = contents;
    this.plant = plant;
    this.grids = grids;
    this.tolerance = tolerance;
    setting = new Setting(plant, levels);
    accuracy = new StepTolerances(tolerance, setting);
    Numbering numbering = new Numbering();
    clockAt = contents.isEmpty() ? Partials.NONE : numbering.take(1);
    List<Reactor> held = new ArrayList<>();
    nodes = new Node[plant.units().size() + plant.products().size()];
    int count = 0;
    for (Unit unit : plant.units()) {
      nodes[count] = node(unit, numbering);
      if (nodes[count++] instanceof Reactor reactor) {
        held.add(reactor);
      }
    }
    for (String product : plant.products()) {
      nodes[count++] = new Divider(product, List.of(), setting);
    }
    reactors = held.toArray(new Reactor[0]);
    products = Arrays.copyOfRange(nodes, plant.units().size(), count);
    connect();
    states = numbering.taken();
    ledger = new BalanceIntegrals(setting, reactors, feeds, products, numbering);
    dimension = numbering.taken();
    algebraicStart = new int[plant.units().size() + 1];
    for (int i = 0; i < plant.units().size(); i++) {
      algebraicStart[i] = numbering.taken();
      nodes[i].numberAlgebraics(numbering);
    }
    unknowns = numbering.taken();
    algebraicStart[plant.units().size()] = unknowns;
    flows = FixedFlows.of(nodes, setting);
    for (LumpedTube tube : lumpedTubes) {
      tube.setNominalFlow(nominalFlow(tube));
    }
    routing = new CalculationOrder(nodes, setting, flows);
    scratch = new double[dimension];
  }

  private Node node(Unit unit, Numbering numbering) {
    if (unit instanceof Unit.Vessel vessel) {
      return new Vessel(vessel, setting, numbering);
    } else if (unit instanceof Unit.Pfr tube && !grids.containsKey(tube.name())) {
      TubeContents moving = contents.get(tube.name());
      if (moving != null) {
        movingTubes.add(new MovingGridTube(tube, moving, clockAt, setting));
        return movingTubes.get(movingTubes.size() - 1);
      }
      lumpedTubes.add(new LumpedTube(tube, setting, numbering, tolerance));
      return lumpedTubes.get(lumpedTubes.size() - 1);
    } else if (unit instanceof Unit.Reactor reactor) {
      return new FlowReactor(reactor, grids.get(unit.name()), setting, numbering);
    } else if (unit instanceof Unit.Separator separator) {
      return new Separator(separator, setting, plant);
    } else if (unit instanceof Unit.Splitter splitter) {
      return new Divider(unit.name(), unit.outlets(), setting, splitter.fractions());
    } else if (unit instanceof Unit.Recycler recycler) {
      double onward = 1 / (1 + recycler.ratio());
      return new Divider(unit.name(), unit.outlets(), setting, onward, recycler.ratio() * onward);
    }
    return new Divider(unit.name(), unit.outlets(), setting, 1);
  }

  private void connect() {
    Map<String, MaterialStream> pipes = new HashMap<>();
    for (Feed feed : plant.feeds()) {
      MaterialStream pipe = MaterialStream.of(feed, setting);
      feeds.add(pipe);
      pipes.put(pipe.name, pipe);
    }
    Map<String, List<MaterialStream>> incoming = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      nodes[i].index = i;
      incoming.put(nodes[i].name, new ArrayList<>());
      for (MaterialStream outlet : nodes[i].outlets) {
        pipes.put(outlet.name, outlet);
      }
    }
    for (Link link : plant.links()) {
      Objects.requireNonNull(incoming.get(link.to()))
          .add(Objects.requireNonNull(pipes.get(link.from())));
    }
    for (Node node : nodes) {
      node.incoming = Objects.requireNonNull(incoming.get(node.name)).toArray(node.incoming);
    }
  }

  /**
   * Whether a tube needs cells, because it asks for them or its parcels act on one another. The
   * answer is the same in every segment of a run.
   */
  public static boolean needsFixedGrid(Plant plant, Unit.Pfr tube) {
    return GridChoice.needsFixedGrid(plant, tube);
  }

  /** The tubes on the moving grid, in the plant's order. */
  public List<MovingGridTube> movingTubes() {
    return movingTubes;
  }

  /** Where the time is in the state; negative if nothing depends on it. */
  public int clockAt() {
    return clockAt;
  }

  public Plant plant() {
    return plant;
  }

  public Map<String, Grid> grids() {
    return grids;
  }

  public Grid grid(String tube) {
    return Objects.requireNonNull(grids.get(tube));
  }

  /** The same plant on other grids. */
  public Network on(Map<String, Grid> others) {
    return new Network(plant, others, setting.levels, tolerance);
  }

  /** The concentration below which a result's error is judged absolutely. */
  public double floor(int species) {
    return setting.floor(species);
  }

  public SpeciesScales levels() {
    return setting.levels;
  }

  public Mechanism mechanism() {
    return setting.mechanism;
  }

  public double tolerance() {
    return tolerance;
  }

  @Override
  public int getDimension() {
    return dimension;
  }

  @Override
  public int quadratures() {
    return dimension - states;
  }

  @Override
  public int algebraics() {
    return unknowns - dimension;
  }

  /** The initial contents, with every running total at zero. */
  public double[] initialState() {
    double[] y = new double[dimension];
    for (Reactor reactor : reactors) {
      reactor.initialise(y);
    }
    return y;
  }

  /** Takes over a state from the network that was in force before a scheduled change. */
  public void adapt(Network before, double[] y) {
    double[] was = before.held(y);
    for (int i = 0; i < reactors.length; i++) {
      reactors[i].charge = before.reactors[i].charge;
      reactors[i].adapt(before.reactors[i], y);
    }
    double[] now = held(y);
    for (int k = 0; k < now.length; k++) {
      now[k] -= was[k];
    }
    ledger.book(y, now);
  }

  /** The amount of each species in all the reactors, then the enthalpy of those that balance it. */
  public double[] held(double[] y) {
    double[] held = new double[setting.species + 1];
    for (Reactor reactor : reactors) {
      reactor.addHeld(y, held);
    }
    return held;
  }

  /** In − out + made since the start, in the order of {@link #held}. */
  public double[] gained(double[] y) {
    return ledger.gained(y);
  }

  /** What all the feeds bring in each second, in the order of {@link #held}. */
  public double[] feeding() {
    return Arrays.copyOf(ledger.feeding(), setting.species + 1);
  }

  /** Notes the concentrations in the levels. If one rose, f has changed very slightly. */
  public boolean notePeaks(double[] y) {
    boolean rose = false;
    for (Reactor reactor : reactors) {
      rose |= reactor.notePeaks(y);
    }
    return rose;
  }

  /**
   * Tells the tubes that time has passed up to the state last evaluated, so that they can tell a
   * standing kink from a front. Says whether f has changed.
   */
  public boolean follow(double seconds) {
    boolean changed = false;
    for (Reactor reactor : reactors) {
      changed |= reactor instanceof FlowReactor flowing && flowing.follow(seconds);
    }
    return changed;
  }

  public boolean isLinear() {
    return linear;
  }

  /** Turns the tubes' defence against fronts off or on. A steady state needs none. */
  public void setLinear(boolean linear) {
    this.linear = linear;
    for (Reactor reactor : reactors) {
      if (reactor instanceof FlowReactor flowing) {
        flowing.setLinear(linear);
      }
    }
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    routing.evaluate(y, f, false);
    for (int i = 0; i < lumpedTubes.size(); i++) {
      lumpedTubes.get(i).relax(y, f);
    }
    if (clockAt != Partials.NONE) {
      f[clockAt] = 1;
    }
    ledger.evaluate(f);
  }

  /** Finds every stream; with {@code everything}, also the reactors' cells, faces and rates. */
  public void route(double[] y, boolean everything) {
    routing.evaluate(y, scratch, !everything);
  }

  @Override
  public void partials(double[] y, Partials partials) {
    route(y, true);

    for (Node node : nodes) {
      node.partials(y, partials, ledger);
    }
    for (Node node : nodes) {
      node.inletPartials(partials);
    }
    ledger.partials(partials);
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    for (Reactor reactor : reactors) {
      reactor.tolerances(before, after, accuracy, allowed);
    }
    if (clockAt != Partials.NONE) {
      allowed[clockAt] = Double.MAX_VALUE;
    }
  }

  @Override
  public double explicitLimit() {
    double fastest = 0;
    for (Reactor reactor : reactors) {
      if (reactor instanceof FlowReactor flowing) {
        fastest = Math.max(fastest, flowing.fastestExchange());
      }
    }
    return COURANT / fastest;
  }

  /** A liquid's cell loops are vectorised. A gas's are not, and its loops take several passes. */
  @Override
  public double evaluationWork() {
    return ((setting.gas ? 7 : 3) + (setting.thermal ? 2 : 0)) * (routing.iterates() ? 2.5 : 1);
  }

  /** A gas's flow follows from its rates of reaction and of warming. */
  @Override
  public boolean readsDerivatives() {
    return setting.gas && !feeds.isEmpty();
  }

  /** The flow into a node if no gas swelled and no separator floated. */
  double nominalFlow(Node node) {
    return flows[node.index];
  }

  /** The first algebraic unknown of a unit; one past the last unit gives the end. */
  int algebraicStart(int unit) {
    return algebraicStart[unit];
  }
}
