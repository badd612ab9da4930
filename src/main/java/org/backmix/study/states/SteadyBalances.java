package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.kinetics.Mechanism;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.simulation.Stability;
import org.backmix.simulation.TimeScales;
import org.backmix.solver.Eigenvalue;
import org.backmix.solver.Linearisable;
import org.backmix.solver.Linearisation;
import org.backmix.solver.Partials;
import org.backmix.study.states.StateMetric.Field;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The steady balances of plants that differ only in their numbers, on one set of grids. They share
 * one sparse factorisation. Tubes run without their defence against fronts, which a steady profile
 * does not need, and which would put corners in the branches.
 */
final class SteadyBalances implements Linearisable {
  /** The Jacobian is shifted by this share of the flushing rate, so that no pivot is zero. */
  private static final double SHIFT = 1e-8;

  private static final int ITERATIONS = 60;

  final StateMetric fields;
  private final Network template;
  private final Monitor monitor;

  /** By the structure of the rate laws, which changes where a varied order passes 0 or 1. */
  private final Map<List<Integer>, Linearisation> jacobians = new HashMap<>();

  private Network current;
  private Linearisation jacobian;
  private double flushing;

  SteadyBalances(Network template, StateMetric fields, Monitor monitor) {
    this.template = template;
    this.fields = fields;
    this.monitor = monitor;
    current = template;
    jacobian = select();
  }

  Network network(Plant plant) {
    Network network = new Network(plant, template.grids(), template.levels(), template.tolerance());
    network.setLinear(true);
    return network;
  }

  /** The balances with every cell cut in two; null if no tube's grid is free. */
  @Nullable SteadyBalances bisected() {
    Map<String, Grid> grids = new LinkedHashMap<>(template.grids());
    for (Unit unit : template.plant().units()) {
      if (unit instanceof Unit.Pfr tube && tube.cells() == 0) {
        grids.put(tube.name(), template.grid(tube.name()).bisected());
      }
    }
    Network finer = template.on(grids);
    return finer.states() == states() ? null : new SteadyBalances(finer, fields.on(finer), monitor);
  }

  private void use(Network network) {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    if (network != current) {
      current = network;
      jacobian = select();
    }
  }

  private Linearisation select() {
    flushing = 1 / TimeScales.of(current).turnover();
    List<Integer> structure = new ArrayList<>();
    for (Mechanism.Step step : current.mechanism().steps()) {
      for (int[] species : List.of(step.rate().inputs(), step.species())) {
        for (int s : species) {
          structure.add(s);
        }
        structure.add(step.rate().linear() ? -1 : -2);
      }
    }
    return jacobians.computeIfAbsent(
        structure, key -> new Linearisation(this, current.initialState()));
  }

  /** Factorises the Jacobian at y, for {@link #solve}. */
  void linearise(Network network, double[] y) {
    linearise(network, y, SHIFT);
  }

  private void linearise(Network network, double[] y, double shift) {
    use(network);
    jacobian.evaluate(y);
    jacobian.factor(shift * flushing);
  }

  /** How fast each state changes. */
  double[] rates(Network network, double[] y) {
    double[] f = new double[y.length];
    network.derivatives(y, f);
    return f;
  }

  /** The change of state that would cancel these rates. */
  double[] solve(double[] rates) {
    double[] x = Arrays.copyOf(rates, jacobian.unknowns());
    jacobian.solve(x);
    Arrays.fill(x, states(), getDimension(), 0);
    return Arrays.copyOf(x, getDimension());
  }

  /** Whether Newton's method has arrived, or has come as near as rounding lets it. */
  static boolean converged(double size, double last) {
    return size <= 1e-10 || (size <= 1e-7 && size > 0.9 * last);
  }

  /**
   * A root by Newton's method, damped to keep the state physical; null if it does not arrive.
   *
   * @param relax whether to begin with short implicit steps in time, which lead to a stable state
   */
  double @Nullable [] root(Network network, double[] guess, boolean relax) {
    double[] y = guess.clone();
    double last = Double.POSITIVE_INFINITY;
    double shift = relax ? 10 : SHIFT;
    for (int i = 0; i < ITERATIONS; i++) {
      linearise(network, y, shift);
      double[] step = solve(rates(network, y));
      double size = fields.relative(step, y);
      if (!Double.isFinite(size)) {
        return null;
      }
      damp(step, y);
      if (shift == SHIFT && converged(size, last)) {
        return withoutResidue(network, y);
      }
      last = size;
      shift = shift > 1e-2 && size > 1e-6 ? 0.7 * shift : SHIFT;
    }
    return null;
  }

  /** Takes as much of a step as keeps the state physical, and says what share that was. */
  double damp(double[] step, double[] y) {
    double most = 1;
    for (Field field : fields.all()) {
      double reach = field.species() < 0 ? 0.3 * fields.scale(field, y) : fields.scale(field, y);
      for (int i = field.from(); i < field.to(); i++) {
        most =
            Math.max(
                most, Math.abs(step[i]) / (field.species() < 0 ? reach : reach + Math.abs(y[i])));
      }
    }
    for (Field field : fields.all()) {
      double trace = 1e-6 * fields.scale(field, y);
      for (int i = field.from(); i < field.to(); i++) {
        double moved = y[i] + step[i] / most;
        y[i] = moved < 0 && y[i] > trace ? 0.1 * y[i] : moved;
      }
    }
    return 1 / most;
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
      linearise(network, y);
      double[] step = solve(rates(network, y));
      Arrays.setAll(y, i -> y[i] + step[i]);
    }
    return fields.possible(y) && flowsForward(network, y) ? y : null;
  }

  private boolean flowsForward(Network network, double[] y) {
    rates(network, y);
    return new StateReader(network).backflow(0) == null;
  }

  /** Whether some total is trapped in the plant, so that this root is one of a continuum. */
  boolean neutral(Network network, double[] y) {
    linearise(network, y);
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
    use(network);
    List<Eigenvalue> values = new ArrayList<>(Stability.eigenvalues(network, jacobian, y));
    network.setLinear(true);
    values.sort(Comparator.comparingDouble(value -> -value.growth()));
    return values;
  }

  @Override
  public int getDimension() {
    return template.getDimension();
  }

  @Override
  public int quadratures() {
    return template.quadratures();
  }

  @Override
  public int algebraics() {
    return template.algebraics();
  }

  @Override
  public void partials(double[] y, Partials partials) {
    current.partials(y, partials);
  }
}
