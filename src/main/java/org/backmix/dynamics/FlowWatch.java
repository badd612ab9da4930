package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backmix.dynamics.cells.CellRow;
import org.backmix.dynamics.cells.TubeFaces;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.graph.Binding;
import org.backmix.graph.Program;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/** The grids of one network, and what its flows were when its rates were last found. */
final class FlowWatch {
  /** An explicit step may flush a cell this many times; the limit of stability is about 1.8. */
  private static final double COURANT = 1.4;

  /** What dispersion adds to the stiffness of transport, at a cell Péclet number of one. */
  private static final double DISPERSION_STIFFNESS = 2.4;

  /** A typical temperature, K. */
  private static final double WARM = 256;

  // What is watched of each reactor: its outflow; the flow out of its first cell; its gas's density
  // at the outlet; and how far its least open valve is open.
  private static final int OUTFLOW = 0;
  private static final int FIRST_FLOW = 1;
  private static final int DENSITY = 2;
  private static final int OPENING = 3;
  private static final int WATCHED = 4;

  final Map<String, TubeFaces> faces = new HashMap<>();

  /** By reactor: the largest share by which the pressure has sagged behind a shut valve. */
  final double[] largestSags;

  private final PlantModel model;
  private final List<ReactorModel> reactors;
  private final double[] volumes;

  /** By reactor: how often a unit of flow flushes its quickest part; zero if it has no cells. */
  private final double[] exchanges;

  private final boolean gas;
  private Program.@Nullable Evaluator last;
  private int first;
  private boolean valveActed;

  /** Also gives the binding its rows. */
  FlowWatch(PlantModel model, Plant plant, Map<String, Grid> grids, Binding binding) {
    this.model = model;
    reactors = model.flowsheet.reactors;
    gas = plant.fluid().gas();
    List<Unit.Reactor> units = plant.reactors();
    volumes = new double[units.size()];
    exchanges = new double[units.size()];
    largestSags = new double[units.size()];
    binding.attach(new TubeFaces.All(faces));
    for (int r = 0; r < units.size(); r++) {
      Unit.Reactor unit = units.get(r);
      CellRow cells = reactors.get(r).cells();
      Grid grid = grids.get(unit.name());
      volumes[r] = unit.volume();
      if (cells != null) {
        cells.bind(binding, unit, grid);
        exchanges[r] = binding.width(cells.row) / unit.volume();
      }
      if (grid != null && unit instanceof Unit.Pfr tube) {
        double smallest = IntStream.range(0, grid.cells()).mapToDouble(grid::width).min().orElse(1);
        exchanges[r] =
            (1 + DISPERSION_STIFFNESS / (tube.peclet() * smallest)) / (smallest * unit.volume());
        double thermalField = gas ? plant.fluid().gasConcentration(WARM) : WARM;
        faces.put(
            unit.name(),
            new TubeFaces(grid, tube, binding.attachment(SpeciesScales.class), thermalField));
      }
    }
  }

  /** The nodes that the program of the rates is to find as well. */
  List<Scalar> values() {
    List<Scalar> values = new ArrayList<>();
    Scalar one = model.graph.constant(1);
    for (ReactorModel reactor : reactors) {
      ReactorAccount account = reactor.account();
      ReactorAccount.Valves valves = account.valves;
      Row row = valves == null ? model.graph.single() : valves.flow().row();
      values.add(account.outflow);
      values.add(valves == null ? account.outflow : row.first(valves.flow()));
      values.add(valves == null ? one : row.last(account.dilution));
      values.add(valves == null ? one : row.largest(valves.opening().negated()).negated());
    }
    return values;
  }

  /** Those values begin at this index of a program that has just run. */
  void note(Program.Evaluator rates, int index) {
    last = rates;
    first = index;
    for (int r = 0; gas && !valveActed && r < volumes.length; r++) {
      valveActed = watched(r, OPENING) < 1;
    }
  }

  private double watched(int reactor, int what) {
    return last == null ? 0 : last.value(first + WATCHED * reactor + what, 0);
  }

  double outflow(int reactor) {
    return watched(reactor, OUTFLOW);
  }

  double explicitLimit() {
    double fastest = 0;
    for (int r = 0; r < exchanges.length; r++) {
      if (exchanges[r] > 0) {
        double flushing =
            Math.max(outflow(r), watched(r, FIRST_FLOW)) * exchanges[r] / watched(r, DENSITY);
        fastest = flushing > fastest ? flushing : fastest;
      }
    }
    return COURANT / fastest;
  }

  boolean follow(double seconds) {
    boolean changed = false;
    for (int r = 0; !faces.isEmpty() && r < volumes.length; r++) {
      TubeFaces tube = faces.get(reactors.get(r).name());
      changed |=
          tube != null
              && tube.follow(seconds * Math.min(outflow(r), watched(r, FIRST_FLOW)) / volumes[r]);
    }
    return changed;
  }

  void setLinear(boolean linear) {
    faces.values().forEach(tube -> tube.scheme.setLinear(linear));
  }

  boolean smooth() {
    for (TubeFaces tube : faces.values()) {
      if (!tube.scheme.isSmooth()) {
        return false;
      }
    }
    return !valveActed;
  }

  void noteSag(Network network, double[] y) {
    if (valveActed) {
      double[] sags =
          network.values("sags", () -> ofValves(valves -> valves.fullness().from(1)), y);
      Arrays.setAll(largestSags, r -> sags[r] > largestSags[r] ? sags[r] : largestSags[r]);
    }
  }

  /** For each reactor, the largest of some value over its valves; zero if it has none. */
  List<Scalar> ofValves(Function<ReactorAccount.Valves, Scalar> value) {
    List<Scalar> values = new ArrayList<>();
    for (ReactorModel reactor : reactors) {
      ReactorAccount.Valves valves = reactor.account().valves;
      values.add(
          valves == null
              ? model.graph.constant(0)
              : valves.flow().row().largest(value.apply(valves)));
    }
    return values;
  }
}
