package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.ParameterJacobian;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Plant;
import org.backmix.quantity.Units;
import org.backmix.result.Monitor;
import org.backmix.simulation.stepping.TimeScales;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.backmix.steady.Stability;
import org.backmix.steady.SteadySolver;
import org.backmix.steady.Work;
import org.backmix.steady.WorkBudget;
import org.backmix.study.states.StateMetric.Field;
import org.backmix.tube.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The steady balances of plants that differ only in their numbers, on one set of meshes. They share
 * one sparse factorisation.
 */
final class SteadyBalances {
  /** The Jacobian is shifted by this share of the flushing rate, so that no pivot is zero. */
  private static final double SHIFT = 1e-8;

  /** Roots are found this closely, so that near ones can be told apart. */
  static final double PRECISION = 1e-10;

  final StateMetric fields;
  private final Network template;
  private final Monitor monitor;

  /** A network's Jacobian, or one with parameters, whose pattern serves any of its structure. */
  private static final class Shared implements Linearisable {
    final Linearisation matrix;
    Linearisable system;

    Shared(Linearisable system, double[] y) {
      this.system = system;
      matrix = new Linearisation(this, y);
    }

    @Override
    public int getDimension() {
      return system.getDimension();
    }

    @Override
    public int quadratures() {
      return system.quadratures();
    }

    @Override
    public int algebraics() {
      return system.algebraics();
    }

    @Override
    public void partials(double[] y, Partials partials) {
      system.partials(y, partials);
    }
  }

  /** By the parameters, and by the structure, which changes where a varied order passes 0 or 1. */
  private final Map<Object, Shared> jacobians = new HashMap<>();

  private @Nullable Network current;
  private @Nullable Linearisation factorised;
  private double flushing;
  private double work;
  private WorkBudget budget;

  SteadyBalances(Network template, StateMetric fields, Monitor monitor) {
    this.template = template;
    this.fields = fields;
    this.monitor = monitor;
    budget = new WorkBudget(Double.POSITIVE_INFINITY, monitor);
  }

  int states() {
    return template.states();
  }

  /** Sets the work that may be done from now on. */
  void allow(double units) {
    budget = new WorkBudget(units, monitor);
  }

  boolean outOfWork() {
    return budget.exhausted();
  }

  Network network(Plant plant) {
    Network network =
        new Network(plant, template.meshes(), template.levels(), template.tolerance());
    network.setLinear(true);
    return network;
  }

  /** The same balances on other meshes. */
  SteadyBalances on(Map<String, Mesh> meshes) {
    Network other = template.on(meshes);
    return new SteadyBalances(other, fields.on(other), monitor);
  }

  /** These, or if a plant has other states on the same grids, balances that suit it. */
  SteadyBalances of(Plant plant) {
    Network other = network(plant);
    return other.states() == states() ? this : new SteadyBalances(other, fields.on(other), monitor);
  }

  private Linearisation jacobian(Network network, List<String> parameters) {
    if (network != current) {
      current = network;
      work = Work.ofIteration(network);
      flushing = 1 / TimeScales.of(network).turnover();
    }
    Linearisable system =
        parameters.isEmpty() ? network : new ParameterJacobian(network, parameters);
    Shared shared =
        jacobians.computeIfAbsent(
            List.of(network.structure(), parameters),
            key -> new Shared(system, network.initialState()));
    shared.system = system;
    return shared.matrix;
  }

  /**
   * Factorises the Jacobian at y, for {@link #solve}. Returns the slope of the steady state, −J⁻¹
   * ∂f/∂p dp/du, where the parameters have these slopes dp/du.
   */
  double[] linearise(Network network, double[] y, Map<String, Double> slopes) {
    List<String> parameters = List.copyOf(slopes.keySet());
    factorised = jacobian(network, parameters);
    budget.spend(work);
    factorised.evaluate(y);
    factorised.factor(SHIFT * flushing);
    // A parameter's own row holds only the shift.
    double[] moves = new double[states() + parameters.size()];
    for (int k = 0; k < parameters.size(); k++) {
      moves[states() + k] = factorised.shift() * slopes.getOrDefault(parameters.get(k), 0.0);
    }
    return solve(moves);
  }

  /** How fast each state changes. */
  double[] rates(Network network, double[] y) {
    double[] f = new double[y.length];
    network.derivatives(y, f);
    return f;
  }

  /** The change of state that would cancel these rates. */
  double[] solve(double[] rates) {
    Linearisation matrix = Objects.requireNonNull(factorised);
    double[] x = Arrays.copyOf(rates, matrix.unknowns());
    matrix.solve(x);
    return Arrays.copyOf(Arrays.copyOf(x, states()), template.getDimension());
  }

  /**
   * A root by Newton's method, damped to keep the state physical; null if it does not arrive.
   *
   * @param relax whether to begin with a pseudo-transient, which leads to a stable state
   */
  double @Nullable [] root(Network network, double[] guess, boolean relax) {
    SteadySolver solver = solver(network);
    double[] y = relax ? solver.pseudoTransient(guess) : guess;
    y = y == null ? null : solver.newton(y, PRECISION);
    return y == null ? null : withoutResidue(network, y);
  }

  SteadySolver solver(Network network) {
    return new SteadySolver(network, jacobian(network, List.of()), budget);
  }

  /** An autocatalyst that is all but gone becomes exactly zero, unless something supplies it. */
  private double @Nullable [] withoutResidue(Network network, double[] y) {
    boolean cleared = false;
    for (Field field : fields.all()) {
      double amount = Math.abs(field.mean(y));
      if (field.autocatalytic() && amount > 0 && amount < 1e-13 * fields.scale(field, y)) {
        Arrays.fill(y, field.from(), field.to(), 0);
        cleared = true;
      }
    }
    if (cleared) {
      linearise(network, y, Map.of());
      double[] step = solve(rates(network, y));
      Arrays.setAll(y, i -> y[i] + step[i]);
    }
    return fields.possible(y) && possible(network, y) ? y : null;
  }

  /** Nothing flows backwards, no bed is choked and no splitter is short of flow. */
  private boolean possible(Network network, double[] y) {
    return !new StateReader(network).flowsBackwards(y) && network.limit(y, Units::si) == null;
  }

  /** Whether some total is trapped in the plant, so that this root is one of a continuum. */
  boolean neutral(Network network, double[] y) {
    linearise(network, y, Map.of());
    double[] nudge = new double[y.length];
    for (Field field : fields.all()) {
      Arrays.fill(nudge, field.from(), field.to(), SHIFT * flushing * fields.scale(field, y));
    }
    double[] kept = solve(nudge);
    for (Field field : fields.all()) {
      if (Math.abs(field.mean(kept) / fields.scale(field, y) - 1) < 1e-3) {
        return true;
      }
    }
    return false;
  }

  /** The eigenvalues that decide stability, the fastest to grow first. */
  List<Eigenvalue> eigenvalues(Network network, double[] y) {
    Linearisation jacobian = jacobian(network, List.of());
    budget.spend(work);
    List<Eigenvalue> values = new ArrayList<>(Stability.eigenvalues(network, jacobian, y));
    network.setLinear(true);
    values.sort(Comparator.comparingDouble(value -> -value.growth()));
    return values;
  }
}
