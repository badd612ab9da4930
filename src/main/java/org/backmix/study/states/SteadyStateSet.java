package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.Snapshot;
import org.backmix.simulation.stepping.TimeScales;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.steady.Feedback;
import org.backmix.steady.SteadyMeshes;
import org.backmix.steady.Work;
import org.backmix.study.states.BifurcationDetector.Station;
import org.backmix.study.states.MeshRefinement.Refined;
import org.jspecify.annotations.Nullable;

/** All that the search found, on grids that are fine enough. */
final class SteadyStateSet {
  /** Tubes on elements are searched on about this many, bisected at most this often. */
  private static final int FIRST_ELEMENTS = 3;

  private static final int MOST_BISECTIONS = 3;

  /**
   * The work allowed to the search at the file's own values, and to the branches: under a minute.
   */
  private static final double SEARCH_WORK = 1e7;

  private static final double BRANCH_WORK = 3e7;

  /** The range of the parameter counts for this much, so that a level branch has 80 points. */
  private static final double RANGE = 4;

  /** A system whose iterations take more work than this is searched from fewer starts. */
  private static final int SMALL = 90;

  /**
   * A steady state at the file's own parameters.
   *
   * @param leading the eigenvalue that grows fastest; null if every disturbance is washed out
   */
  record State(
      Snapshot snapshot,
      Map<String, Profile> profiles,
      @Nullable Eigenvalue leading,
      boolean stable) {}

  /**
   * A point of a branch.
   *
   * @param type null at an ordinary point
   * @param period of the oscillation that is born at a Hopf point; else NaN
   */
  record Row(
      double at,
      Snapshot snapshot,
      boolean stable,
      Bifurcation.@Nullable Type type,
      double period) {
    /** The type as the files have it; empty at an ordinary point. */
    String word() {
      return type == null ? "" : type.name().toLowerCase(Locale.ROOT);
    }
  }

  final List<State> states = new ArrayList<>();
  final List<List<Row>> branches = new ArrayList<>();
  final List<Row> bifurcations = new ArrayList<>();
  final List<Double> stalls = new ArrayList<>();

  /** The worst estimated error that the grids leave in the states, and along the branches. */
  double stateError;

  double branchError;
  boolean continuum;
  boolean truncated;
  boolean outOfWork;

  /** At how many values of the parameter the plant was searched. */
  int slices;

  private final Scenario scenario;
  private final Monitor monitor;
  private final List<BranchPoint> listed = new ArrayList<>();

  private SteadyStateSet(Scenario scenario, Monitor monitor) {
    this.scenario = scenario;
    this.monitor = monitor;
  }

  /** A coarse grid can invent states, as if its cells were tanks; then all is done on a finer. */
  static SteadyStateSet of(Scenario scenario, @Nullable ParameterRange span, Monitor monitor) {
    for (int bisections = 0; ; bisections++) {
      SteadyStateSet set = new SteadyStateSet(scenario, monitor);
      boolean last = bisections == MOST_BISECTIONS;
      if (set.explore(span, bisections, last) || last || set.outOfWork) {
        return set;
      }
    }
  }

  /** Says whether the grids resolved everything; if not, and it need not, it does not finish. */
  private boolean explore(@Nullable ParameterRange span, int bisections, boolean finish) {
    Plant plant = scenario.plant().heldAt(0);
    List<Plant> plants =
        span == null ? List.of(plant) : List.of(plant, span.plant(0), span.plant(1));
    double tolerance = scenario.run().tolerance();
    Network network =
        plants.stream()
            .map(each -> SteadyMeshes.network(each, FIRST_ELEMENTS, tolerance))
            .max(Comparator.comparingInt(Network::states))
            .orElseThrow();
    for (int i = 0; i < bisections; i++) {
      network = network.on(SteadyMeshes.bisected(network, false));
    }

    SteadyBalances balances =
        new SteadyBalances(
                network, new StateMetric(network, StartingGuesses.scales(plants)), monitor)
            .of(plant);
    boolean small = Work.ofIteration(network) <= SMALL;
    int patience =
        (small ? 20 : 4) * Math.min(10, balances.fields.places() + plant.reactions().size());

    monitor.progress("Searching for steady states", Double.NaN);
    balances.allow(SEARCH_WORK);
    StateSearch own = StateSearch.of(balances, plant, List.of(), 5 * patience);
    outOfWork = balances.outOfWork();
    balances.allow(Double.POSITIVE_INFINITY);
    addStates(balances, own);
    finish |= outOfWork;
    if (span == null || (!finish && !resolved())) {
      return resolved();
    }
    balances = balances.of(span.plant(0.5));
    ContinuationProblem family = new ContinuationProblem(balances, span, RANGE);
    slices = span.singleValued() ? 2 : small ? 17 : 7;
    balances.allow(BRANCH_WORK);
    BifurcationDiagram diagram =
        BifurcationDiagram.of(family, span, own.states(), slices, patience / 2, monitor);
    outOfWork |= balances.outOfWork();
    balances.allow(SEARCH_WORK);
    if (!Double.isNaN(span.own())) {
      List<double[]> known = new ArrayList<>(own.states());
      known.addAll(diagram.statesAt(span.own()));
      StateSearch all = StateSearch.of(balances, plant, known, 0);
      if (all.states().size() > own.states().size()) {
        addStates(balances, all);
      }
    }
    balances.allow(Double.POSITIVE_INFINITY);
    monitor.progress("Refining the branches", Double.NaN);
    MeshRefinement refinement = new MeshRefinement(family);
    for (List<Station> stations : diagram.stations()) {
      List<Row> rows = new ArrayList<>();
      for (Station station : stations) {
        addRow(station, refinement, span, balances.fields, rows);
        if (!finish && !outOfWork && !resolved()) {
          return false;
        }
      }
      branches.add(rows);
    }
    bifurcations.sort(Comparator.comparingDouble(Row::at));
    stalls.addAll(diagram.stalls());
    truncated |= diagram.full();
    return resolved()
        && (stalls.isEmpty() || network.meshedTubes().stream().allMatch(MeshedTube::isFixed));
  }

  private boolean resolved() {
    return Double.isFinite(stateError) && Double.isFinite(branchError);
  }

  private void addStates(SteadyBalances balances, StateSearch search) {
    states.clear();
    continuum = search.continuum();
    truncated = search.states().size() == StateSearch.MOST_STATES;
    ContinuationProblem fixed =
        new ContinuationProblem(balances, u -> scenario.plant().heldAt(0), 1);
    MeshRefinement refinement = new MeshRefinement(fixed);
    for (double[] root : search.states()) {
      Refined refined = refinement.state(fixed.start(0, root));
      stateError = Math.max(stateError, refined.error());
      ContinuationProblem fine = refined.family();
      Network network = fine.network(0);
      double[] y = refined.point().y();
      Eigenvalue leading = leading(fine.balances.eigenvalues(network, y));
      states.add(
          new State(
              refined.state(),
              new StateReader(network).profiles(y, Integer.MAX_VALUE),
              leading,
              leading == null || (leading.growth() <= 0 && !onFold(leading, network))));
    }
    states.sort(Comparator.comparing(State::snapshot, StateMeasures.order(scenario.plant())));
  }

  /** A double root repels on one side. Only a separator can make a true mode so slow. */
  private boolean onFold(Eigenvalue leading, Network network) {
    return !continuum
        && leading.size() * TimeScales.of(network).turnover() < 1e-6
        && network.plant().units().stream().noneMatch(Unit.Separator.class::isInstance);
  }

  /**
   * In a loop with a delay, a real mode's overtones grow about as fast as it does. It stands for
   * them.
   */
  private @Nullable Eigenvalue leading(List<Eigenvalue> spectrum) {
    double share = Feedback.isDelayed(scenario.plant()) ? 0 : 0.99;
    for (Eigenvalue value : spectrum) {
      if (value.frequency() == 0 && value.growth() > share * Math.abs(spectrum.get(0).growth())) {
        return value;
      }
    }
    return spectrum.isEmpty() ? null : spectrum.get(0);
  }

  private void addRow(
      Station station,
      MeshRefinement refinement,
      ParameterRange span,
      StateMetric fields,
      List<Row> rows) {
    Bifurcation found = station.bifurcation();
    Refined refined =
        found == null ? refinement.onBranch(station.point()) : refinement.bifurcation(found);
    boolean vanishing = found == null && nearWashout(station.point(), fields);
    if (!vanishing) {
      branchError = Math.max(branchError, refined.error());
    }
    double at = span.value(refined.point().u());
    if (found == null) {
      if (!vanishing || Double.isFinite(refined.error())) {
        rows.add(new Row(at, refined.state(), station.stable(), null, Double.NaN));
      }
      return;
    }
    Eigenvalue mode =
        found.type() == Bifurcation.Type.HOPF
            ? found.mode(refined.family(), refined.point())
            : null;
    double period = mode == null ? Double.NaN : 2 * Math.PI / mode.frequency();
    Row row = new Row(at, refined.state(), false, found.type(), period);
    rows.add(row);
    // Where two branches cross, each of them may have met the point.
    BranchPoint point = station.point();
    if (listed.stream().noneMatch(other -> other.meets(point, fields))) {
      listed.add(point);
      bifurcations.add(row);
    }
  }

  /** There a shift of the crossing by one grid's error is a large share of what is left. */
  private static boolean nearWashout(BranchPoint point, StateMetric fields) {
    return fields.all().stream()
        .anyMatch(
            field ->
                field.autocatalytic()
                    && field.mean(point.y()) > 0
                    && field.mean(point.y()) < 1e-2 * fields.scale(field, point.y()));
  }
}
