package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.model.Display;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.plugflow.MovingGrid;
import org.backmix.plugflow.ParcelFailure;
import org.backmix.plugflow.TubeContents;
import org.backmix.result.GridReport;
import org.backmix.result.Monitor;
import org.jspecify.annotations.Nullable;

/** The tubes of one run that are followed as parcels. */
public final class PlugFlowTubes {
  /** A steady state is one parcel in each tube, so it can be integrated this much more closely. */
  private static final double STEADY_SHARE = 1e-2;

  private final Map<String, MovingGrid> grids = new LinkedHashMap<>();
  private final List<MovingGrid> listed;
  private final double asked;
  private final double[] volumes;
  private final double[] highestFlows;
  private final int[] mostSlugs;
  private final int species;
  private double feedFlow;

  private double duration = 1;

  /** Takes each tube of the plant that has no mesh. */
  public PlugFlowTubes(Plant plant, Set<String> meshed, double tolerance, Monitor monitor) {
    List<Unit.Reactor> tubes = new ArrayList<>();
    Runnable poll =
        () -> {
          if (monitor.cancelled()) {
            throw new CancellationException();
          }
        };
    for (Unit.Reactor reactor : plant.reactors()) {
      if (reactor instanceof Unit.Pfr && !meshed.contains(reactor.name())) {
        tubes.add(reactor);
        grids.put(reactor.name(), new MovingGrid(reactor.volume(), poll));
      }
    }
    listed = List.copyOf(grids.values());
    volumes = new double[tubes.size()];
    Arrays.setAll(volumes, i -> tubes.get(i).volume());
    highestFlows = new double[volumes.length];
    mostSlugs = new int[volumes.length];
    asked = tolerance;
    species = plant.species().size();
  }

  public List<MovingGrid> grids() {
    return listed;
  }

  @Nullable MovingGrid grid(String tube) {
    return grids.get(tube);
  }

  /** By the name of each tube. */
  public Map<String, MovingGrid> contents() {
    return grids;
  }

  /** Fills the tubes with their initial contents. */
  public void fill(Network network) {
    for (int i = 0; i < listed.size(); i++) {
      MovingGridTube tube = network.movingTubes().get(i);
      listed.get(i).fill(tube.parcel(), tube.initialParcel());
    }
  }

  /**
   * Carries the tubes' contents over a change of plant.
   *
   * @param held takes the gas that a change of temperature vents from them, or draws in
   */
  public void change(Network before, Network after, double time, double[] held) {
    int species = after.plant().species().size();
    TubeContents.Amounts amounts = (y, out) -> System.arraycopy(y, 0, out, 0, species);
    for (int i = 0; i < listed.size(); i++) {
      MovingGridTube tube = after.movingTubes().get(i);
      MovingGrid grid = listed.get(i);
      if (!tube.continues(before.movingTubes().get(i))) {
        boolean vents = tube.parcel().expands() && held.length > 0;
        double[] was = vents ? grid.integral(time, amounts, species + 1) : held;
        grid.change(tube.parcel(), tube.adaptation(before.movingTubes().get(i), time));
        double[] now = vents ? grid.integral(time, amounts, species + 1) : held;
        for (int s = 0; vents && s < species; s++) {
          held[s] += now[s] - was[s];
        }
      }
    }
  }

  /** Puts a lumped network's steady state into y and into the tubes. */
  public void fillSteadily(Network lumped, double[] root, Network network, double[] y) {
    List<double[]> inlets = Regridding.unlump(lumped, root, network, y);
    for (int i = 0; i < listed.size(); i++) {
      if (inlets.get(i)[inlets.get(i).length - 1] > 0) {
        listed.get(i).setTolerance(STEADY_SHARE * asked, passes(i), pass(i), pass(i));
        listed.get(i).fillSteadily(inlets.get(i));
      }
    }
  }

  /** Begins a stretch of the run: finds the outlets at its first instant. */
  void begin(Network network, double[] y) {
    if (listed.isEmpty()) {
      return;
    }

    feedFlow = 0;
    for (Feed feed : network.plant().feeds()) {
      feedFlow += feed.flow();
    }
    listed.forEach(MovingGrid::standStill);
    network.modes().choose(y);
    double[][] inlets = inlets(network, y);
    for (int i = 0; i < inlets.length; i++) {
      listed.get(i).expect(inlets[i]);
    }
  }

  /** For each tube, the parcel that is entering at this state, and the inflow. */
  static double[][] inlets(Network network, double[] y) {
    double[][] inlets = new double[network.movingTubes().size()][];
    for (int i = 0; i < inlets.length; i++) {
      MovingGridTube tube = network.movingTubes().get(i);
      int size = tube.parcel().getDimension();
      inlets[i] = new double[size + 1];
      network.entering(tube, y, inlets[i]);
    }
    return inlets;
  }

  /** Suits each tube's tolerances to its flow, and to how long the run has lasted or will. */
  void scale(double[][] inlets, double runLength) {
    duration = runLength;

    for (int i = 0; i < inlets.length; i++) {
      // A flow that has fallen still sets the scale, but less and less.
      double flow = inlets[i][inlets[i].length - 1];
      highestFlows[i] = flow > 0 ? Math.max(flow, 0.5 * highestFlows[i]) : highestFlows[i];
      listed.get(i).setTolerance(asked, passes(i), pass(i), Math.min(pass(i), duration));
      mostSlugs[i] = Math.max(mostSlugs[i], listed.get(i).slugCount());
    }
  }

  /** Roughly, the time of one pass through a tube. */
  double pass(int tube) {
    return highestFlows[tube] > 0 ? volumes[tube] / highestFlows[tube] : duration;
  }

  private double passes(int tube) {
    return feedFlow > 0 ? Math.max(1, highestFlows[tube] / feedFlow) : 1;
  }

  double shortestPass() {
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < volumes.length; i++) {
      shortest = Math.min(shortest, pass(i));
    }
    return shortest;
  }

  double mostPasses() {
    double most = 1;
    for (int i = 0; i < volumes.length; i++) {
      most = Math.max(most, passes(i));
    }
    return most;
  }

  /** A time within which no two fronts are told apart. */
  double frontTime() {
    return 0.1 * asked * Math.min(duration, shortestPass());
  }

  /** The tubes' tolerance for one pass, over the run's own. */
  double stepScale() {
    return 1 / Math.sqrt(mostPasses());
  }

  /** That of all their parcels so far, as {@link Integration#work} counts it. */
  double work() {
    double steps = 0;
    for (MovingGrid grid : listed) {
      steps += grid.work();
    }
    return steps * Integration.weight(species);
  }

  /** Past this much more, planning throws {@code WorkExceeded}. */
  void allowWork(double more) {
    listed.forEach(grid -> grid.setWorkLimit(grid.work() + more / Integration.weight(species)));
  }

  /** Brings the first and last parcel of each slug up to date. */
  void readEnds() {
    listed.forEach(MovingGrid::readEnds);
  }

  /** Why a tube's fluid could not be followed; null if it could. */
  @Nullable String failure(Display display) {
    for (int i = 0; i < listed.size(); i++) {
      ParcelFailure failure = listed.get(i).failure();
      if (failure != null) {
        String name = List.copyOf(grids.keySet()).get(i);
        String time = MessageText.time(display, failure.time());
        return failure.frozen()
            ? "at t = "
                + time
                + " the temperature of "
                + name
                + " falls to absolute zero; check the enthalpies and the heat capacity"
            : MessageText.cannotFollow("the fluid in " + name, time);
      }
    }
    return null;
  }

  /** Whether every tube is full of fluid that entered as the latest did. */
  boolean flushed(double time) {
    return listed.stream().allMatch(grid -> grid.flushed(time, SteadyTest.SHARE * asked));
  }

  /** Starts the clock again at zero, as the plant now is. */
  public void restartClock() {
    listed.forEach(MovingGrid::restartClock);
  }

  public List<GridReport> reports() {
    List<GridReport> reports = new ArrayList<>();
    for (String name : grids.keySet()) {
      reports.add(
          new GridReport(
              name, GridReport.Kind.PARCELS, Math.max(1, mostSlugs[reports.size()]), asked, asked));
    }
    return reports;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    grids.forEach(
        (name, grid) -> {
          if (grid.largestVoid() > StateReader.NOTICEABLE_SAG) {
            warnings.add(StateReader.valveWarning(name, true, grid.largestVoid()));
          }
        });
    return warnings;
  }
}
