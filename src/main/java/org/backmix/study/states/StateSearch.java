package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.expression.Expr;
import org.backmix.model.Arrhenius;
import org.backmix.model.Plant;
import org.backmix.model.RateLaw;
import org.backmix.model.RateTable;
import org.backmix.model.Reaction;
import org.backmix.study.common.Backmixing;
import org.jspecify.annotations.Nullable;

/**
 * Looks for every steady state of one plant, in two ways. Newton's method runs from many starts.
 * Then each state found is followed while all the reactions are made slower and faster together;
 * where that curve folds back to their true speed, it gives another state.
 */
final class StateSearch {
  /** The search ends with this many states. */
  static final int MOST_STATES = 250;

  /** The reactions run from this many times slower to this many times faster. */
  private static final double STRENGTH = 1e6;

  private static final double TRUE_SPEED = 0.5;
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
    boolean unique = Backmixing.singleValued(plant);
    StartingGuesses starts = new StartingGuesses(plant);
    add(balances.root(network, network.initialState(), true));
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
    for (int idle = 0, i = 0; idle < patience && states.size() < MOST_STATES; i++) {
      double[] guess = starts.scattered(network, balances.fields);
      idle = add(balances.root(network, guess, i % 4 == 3)) ? 0 : idle + 1;
    }
    if (!continuum) {
      followStrength(starts);
    }
  }

  private void followStrength(StartingGuesses starts) {
    ContinuationProblem family = new ContinuationProblem(balances, this::withStrength, 1);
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

  private Plant withStrength(double u) {
    double factor = Math.pow(STRENGTH, 2 * (u - TRUE_SPEED));
    List<Reaction> reactions = new ArrayList<>();
    for (Reaction r : plant.reactions()) {
      reactions.add(
          new Reaction(r.equation(), r.net(), r.basis(), times(r.law(), factor), r.enthalpy()));
    }
    return new Plant(
        plant.fluid(),
        plant.species(),
        reactions,
        plant.feeds(),
        plant.units(),
        plant.links(),
        plant.products(),
        plant.parameters());
  }

  private static RateLaw times(RateLaw law, double factor) {
    if (law instanceof RateLaw.MassAction action) {
      RateLaw.PowerLaw reverse = action.reverse();
      return new RateLaw.MassAction(
          scaled(action.forward(), factor), reverse == null ? null : scaled(reverse, factor));
    }
    if (law instanceof RateLaw.Formula formula) {
      Expr rate =
          new Expr.Binary(Expr.Operator.MULTIPLY, new Expr.Constant(factor), formula.rate());
      return new RateLaw.Formula(rate, formula.text());
    }
    RateTable table = (RateTable) law;
    double[] rates = Arrays.stream(table.rates()).map(rate -> factor * rate).toArray();
    return new RateTable(table.species(), table.concentrations(), rates);
  }

  private static RateLaw.PowerLaw scaled(RateLaw.PowerLaw law, double factor) {
    Arrhenius k = law.k();
    return new RateLaw.PowerLaw(
        new Arrhenius(factor * k.value(), k.activation(), k.reference(), k.b()), law.orders());
  }
}
