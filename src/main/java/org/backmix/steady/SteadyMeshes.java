package org.backmix.steady;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.RateProbe;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.TubeChoice;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.StreamState;
import org.backmix.tube.Mesh;

/**
 * The meshes on which steady states are sought: the first guess, and finer ones where a profile
 * needs them.
 */
public final class SteadyMeshes {
  /** The elements of a first guess, besides those for a thin layer at either end. */
  private static final int FEW = 2;

  /**
   * The element at an end spans this many e-folds of its layer, and each one further in is this
   * many times wider.
   */
  private static final double LAYER = 3;

  private static final double THINNEST = 1e-12;

  /** An element with this many times too much roughness is cut into quarters, and not halves. */
  private static final double FAR_TOO_ROUGH = 1000;

  private SteadyMeshes() {}

  /** The plant's network, with a mesh for each tube that needs one. The others are lumped. */
  public static Network network(Plant plant, double tolerance) {
    return network(plant, FEW, tolerance);
  }

  /** The same, with at least so many elements in each. */
  public static Network network(Plant plant, int elements, double tolerance) {
    Map<String, Mesh> meshes = new LinkedHashMap<>();
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Pfr tube && TubeChoice.needsElements(plant, tube)) {
        meshes.put(tube.name(), Mesh.uniform(Math.max(1, tube.cells())));
      }
    }
    Network first = new Network(plant, meshes, new SpeciesScales(plant), tolerance);
    return meshes.isEmpty() ? first : guessed(first, elements);
  }

  /** The same plant, with a first guess for the mesh of each tube that has one. */
  public static Network guessed(Network network, int elements) {
    Plant plant = network.plant();
    double[] flows = new StateReader(network).nominalFlows();
    Map<String, Mesh> meshes = network.meshes();
    for (int r = 0; r < flows.length; r++) {
      if (plant.reactors().get(r) instanceof Unit.Pfr tube && meshes.containsKey(tube.name())) {
        double damkohler =
            flows[r] > 0 ? fastestDecay(tube, network) * tube.volume() / flows[r] : 0;
        double decay =
            damkohler > 0 ? Math.min(damkohler, Math.sqrt(damkohler * tube.peclet())) : 0;
        meshes.put(
            tube.name(),
            tube.cells() > 0
                ? Mesh.uniform(tube.cells())
                : graded(elements, decay, tube.dispersed() ? tube.peclet() : 0));
      }
    }
    return network.on(meshes);
  }

  /** For layers that fall by these many e-folds in the length of the tube. */
  private static Mesh graded(int elements, double atInlet, double atOutlet) {
    List<Double> widths = layer(atInlet, elements);
    List<Double> last = layer(atOutlet, elements);
    double middle =
        1 - Stream.concat(widths.stream(), last.stream()).mapToDouble(width -> width).sum();
    widths.addAll(Collections.nCopies(elements, middle / elements));
    Collections.reverse(last);
    widths.addAll(last);
    return Mesh.standing(widths.stream().mapToDouble(width -> width).toArray());
  }

  private static List<Double> layer(double folds, int elements) {
    List<Double> widths = new ArrayList<>();
    for (double width = Math.max(THINNEST, LAYER / folds);
        2 * width * elements < 1 && widths.size() < LAYER;
        width *= LAYER) {
      widths.add(width);
    }
    return widths;
  }

  /** The fastest that any species would fall in the mixed feeds, in e-folds a second. */
  private static double fastestDecay(Unit.Pfr tube, Network network) {
    StreamState mixture = ReactedFeed.fresh(network.plant());
    double kelvin =
        tube.heat() instanceof Heat.Isothermal held ? held.temperature() : mixture.temperature();
    double[] c = mixture.concentrations();
    double[] net = new RateProbe(network).formation(c, kelvin);
    double fastest = 0;
    for (int s = 0; s < c.length; s++) {
      fastest = c[s] > 0 && -net[s] / c[s] > fastest ? -net[s] / c[s] : fastest;
    }
    return fastest;
  }

  /**
   * The network's meshes, with each element cut in two. Those that the scenario sets are cut, or
   * else the others.
   */
  public static Map<String, Mesh> bisected(Network network, boolean fixed) {
    Map<String, Mesh> meshes = network.meshes();
    for (MeshedTube tube : network.meshedTubes()) {
      meshes.put(tube.name(), tube.isFixed() == fixed ? tube.mesh().bisected() : tube.mesh());
    }
    return meshes;
  }

  /**
   * What a steady state needs.
   *
   * @param excess the estimated error of the meshes that it is on, in tolerances
   * @param finer the same meshes, with each element cut that errs by more than one
   */
  public record Need(double excess, Map<String, Mesh> finer) {}

  public static Need need(Network network, double[] y) {
    Map<String, Mesh> meshes = network.meshes();
    double worst = 0;
    for (MeshedTube tube : network.meshedTubes()) {
      if (!tube.isFixed()) {
        double[] excess = tube.steadyExcess(y);
        DoubleStream.Builder widths = DoubleStream.builder();
        for (int index = 0; index < excess.length; index++) {
          double width = tube.mesh().widths()[index];
          int parts =
              width < THINNEST || excess[index] <= 1 ? 1 : excess[index] > FAR_TOO_ROUGH ? 4 : 2;
          worst = width < THINNEST ? worst : Math.max(worst, excess[index]);
          IntStream.range(0, parts).forEach(part -> widths.add(width / parts));
        }
        meshes.put(tube.name(), Mesh.standing(widths.build().toArray()));
      }
    }
    return new Need(worst, meshes);
  }
}
