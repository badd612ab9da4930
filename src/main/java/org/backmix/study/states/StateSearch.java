package org.backmix.study.states;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.expression.Expr;
import org.backmix.model.Feature;
import org.backmix.model.Formulas;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.LocalKinetics;
import org.backmix.model.reactor.Packing;
import org.backmix.steady.Uniqueness;
import org.jspecify.annotations.Nullable;

/**
 * Looks for every steady state of one plant, in two ways. Newton's method runs from many starts.
 * Then each state found is followed while all the reactions are made slower and faster together;
 * where that curve folds back to their true speed, it gives another state.
 */
final class StateSearch implements PlantFamily {
  /** No parameter of a file has this name. */
  private static final String STRENGTH_NAME = "the strength";

  /** The search ends with this many states. */
  static final int MOST_STATES = 250;

  /** The reactions run from this many times slower to this many times faster. */
  private static final double STRENGTH = 1e6;

  private static final double TRUE_SPEED = 0.5;

  /** Hot enough to light any mixture that can burn, K. */
  private static final double FLAME = 2000;

  private static final int EVEN_STARTS = 10;
  private static final int MOST_PLACES = 40;
  private static final int MOST_STEPS = 600;

  private final SteadyBalances balances;
  private final Plant plant;
  private final Network network;
  private final List<double[]> states = new ArrayList<>();
  private boolean continuum;

  private StateSearch(SteadyBalances balances, Plant plant) {
    this.balances = balances;
    this.plant = plant;
    network = balances.network(plant);
  }

  /**
   * @param known states that need no finding
   * @param patience the search ends after this many random starts in a row have found nothing new
   */
  static StateSearch of(SteadyBalances balances, Plant plant, List<double[]> known, int patience) {
    StateSearch search = new StateSearch(balances, plant);
    known.forEach(search::add);
    search.run(patience);
    return search;
  }

  List<double[]> states() {
    return states;
  }

  /** Whether a trapped total makes a continuum of states, of which one was kept. */
  boolean continuum() {
    return continuum;
  }

  private void run(int patience) {
    boolean unique = Uniqueness.holds(plant);
    StartingGuesses starts = new StartingGuesses(plant);
    add(balances.root(network, network.initialState(), true));
    if (plant.features().contains(Feature.MECHANISM)) {
      // Extents of hundreds of steps make no sensible mixture, but a hot start lights it.
      add(balances.root(network, starts.even(network, 0), true));
      add(balances.root(network, starts.heated(network, FLAME), true));
      if (!unique) {
        followStrength(starts);
      }
      return;
    }
    for (int i = 0; i <= EVEN_STARTS && (!unique || states.isEmpty()); i++) {
      add(balances.root(network, starts.even(network, (double) i / EVEN_STARTS), false));
    }
    if (unique && !states.isEmpty()) {
      return;
    }
    for (int place = 1; place < Math.min(MOST_PLACES, balances.fields.places()); place++) {
      for (double share : List.of(0.5, 0.95)) {
        add(balances.root(network, starts.caughtAt(place, share, network, balances.fields), false));
      }
    }
    for (int idle = 0, i = 0;
        idle < patience && states.size() < MOST_STATES && !balances.outOfWork();
        i++) {
      double[] guess = starts.scattered(network, balances.fields);
      idle = add(balances.root(network, guess, i % 4 == 3)) ? 0 : idle + 1;
    }
    if (!continuum) {
      followStrength(starts);
    }
  }

  private void followStrength(StartingGuesses starts) {
    ContinuationProblem family = new ContinuationProblem(balances, this, 1);
    List<double[]> passed = new ArrayList<>();
    if (states.isEmpty()) {
      double[] idle = balances.root(family.network(0), starts.even(network, 0), false);
      if (idle != null) {
        passed.addAll(follow(family, 0, idle));
      }
    }
    for (int i = 0; i < states.size(); i++) {
      double[] state = states.get(i);
      if (!among(passed, state)) {
        passed.addAll(follow(family, TRUE_SPEED, state));
      }
    }
  }

  private List<double[]> follow(ContinuationProblem family, double u, double[] state) {
    List<double[]> met =
        Continuation.through(family, u, state, MOST_STEPS).statesAt(TRUE_SPEED, family);
    met.forEach(this::add);
    return met;
  }

  private boolean among(List<double[]> list, double[] state) {
    return list.stream().anyMatch(other -> balances.fields.same(other, state));
  }

  private boolean add(double @Nullable [] root) {
    if (root == null || states.size() == MOST_STATES || among(states, root)) {
      return false;
    }
    if (balances.neutral(network, root)) {
      if (continuum) {
        return false;
      }
      continuum = true;
    }
    balances.fields.note(root);
    network.notePeaks(root);
    return states.add(root);
  }

  private static double strength(double u) {
    return Math.pow(STRENGTH, 2 * (u - TRUE_SPEED));
  }

  @Override
  public Map<String, Double> slopes(double u) {
    return Map.of(STRENGTH_NAME, 2 * Math.log(STRENGTH) * strength(u));
  }

  /** The plant with slower or faster reactions. */
  @Override
  public Plant plant(double u) {
    double factor = strength(u);
    Formulas formulas =
        plant.formulas().compiled(STRENGTH_NAME, Formulas.class, this::enlargedFormulas);
    return plant.map(
        each ->
            each.withUnits(each.units().stream().map(unit -> enlarged(unit, factor)).toList())
                .withParameter(STRENGTH_NAME, factor, formulas));
  }

  /** The formulas of {@link #enlarged}, with the factor as a parameter. */
  private Formulas enlargedFormulas() {
    Map<String, Expr> changed = new HashMap<>();
    Expr factor = new Expr.Variable(STRENGTH_NAME);
    for (Unit.Reactor reactor : plant.reactors()) {
      String path = "unit/" + reactor.name() + "/";
      changed.put(
          path + "volume", plant.formulas().of(path + "volume", reactor.volume()).times(factor));
      changed.put(
          path + "catalyst",
          plant.formulas().of(path + "catalyst", reactor.catalyst()).times(factor));
      if (reactor instanceof Unit.Pfr bed && bed.pressureDrop() instanceof Packing.Alpha drop) {
        changed.put(path + "alpha", plant.formulas().of(path + "alpha", drop.alpha()).over(factor));
      }
    }
    return plant.formulas().with(changed);
  }

  /** With the same wall and pressure drop, a larger reactor is one whose reactions are faster. */
  private static Unit enlarged(Unit unit, double factor) {
    if (!(unit instanceof Unit.Reactor reactor)) {
      return unit;
    }
    LocalKinetics own = reactor.kinetics();
    LocalKinetics more =
        new LocalKinetics(factor * own.catalyst(), own.reactions(), own.parameters());
    double volume = factor * reactor.volume();
    if (reactor instanceof Unit.Pfr tube) {
      Packing bed = tube.packing();
      if (bed != null && bed.pressureDrop() instanceof Packing.Alpha drop) {
        bed =
            new Packing(
                bed.voidFraction(),
                bed.bulkDensity(),
                new Packing.Alpha(drop.alpha() / factor, drop.statedFlow(), drop.flowRatio()),
                bed.defaults());
      }
      return new Unit.Pfr(
          tube.name(),
          volume,
          tube.initial(),
          tube.heat(),
          tube.peclet(),
          tube.cells(),
          more,
          tube.geometry(),
          bed);
    }
    Unit.Tanks row = (Unit.Tanks) reactor;
    return new Unit.Tanks(row.name(), volume, row.initial(), row.heat(), row.tanks(), more);
  }
}
