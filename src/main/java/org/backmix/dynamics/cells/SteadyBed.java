package org.backmix.dynamics.cells;

import java.util.Arrays;
import org.backmix.dynamics.bed.BedResistance;
import org.backmix.dynamics.reactor.ReactorConditions;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.StepFailure;
import org.backmix.solver.StiffSystem;
import org.backmix.solver.Trajectory;
import org.backmix.solver.TrajectoryIntegrator;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A bed of gas at steady state, against the fraction of it passed: the molar flows, the temperature
 * and p². A start-up chokes first at the outlet, so this is what tells how much catalyst the flow
 * could really pass.
 */
final class SteadyBed implements StiffSystem {
  /** A message shows four digits. */
  private static final double TOLERANCE = 1e-7;

  /** The relative change by which its Jacobian is differenced; it serves only this one message. */
  private static final double NUDGE = 1e-7;

  private static final int MOST_STEPS = 100_000;

  private final ThroughFlowReactor bed;
  private final ReactorConditions conditions;
  private final BedResistance resistance;
  private final FluidModel fluid;
  private final int temperatureAt;
  private final int squareAt;
  private final double[] rates;
  private final double[] start;
  private final double scale;

  /** From the bed's inlet as it was last evaluated. */
  SteadyBed(ThroughFlowReactor bed, BedResistance resistance) {
    this.bed = bed;
    this.resistance = resistance;
    conditions = bed.conditions;
    fluid = bed.fluid;
    temperatureAt = fluid.species;
    squareAt = temperatureAt + 1;
    rates = new double[conditions.reactions()];
    MaterialStream inlet = bed.inlet;
    start = Arrays.copyOf(inlet.flux, squareAt + 1);
    start[temperatureAt] = bed.thermal ? inlet.temperature() : conditions.heldAt();
    start[squareAt] = 1;
    Dual kelvin = Dual.constant(start[temperatureAt]);
    scale = resistance.scale(inlet.moles(null), kelvin, inlet.pressure(null)).value();
  }

  /** The fraction of the bed after which the pressure is gone: over 1 if never, NaN if unknown. */
  double chokedAt() {
    if (conditions.unit().heat().hasCoolantBalance() || !(bed.inlet.moles() > 0)) {
      return Double.NaN;
    }
    TrajectoryIntegrator integrator = new TrajectoryIntegrator(this, y -> false);
    Trajectory path = integrator.start(start);
    try {
      while (path.valueAfter(path.steps(), squareAt) > 0) {
        if (path.length() >= 1 || path.steps() > MOST_STEPS) {
          return path.length() >= 1 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        integrator.step(path, 1, Double.POSITIVE_INFINITY);
      }
    } catch (StepFailure failure) {
      return Double.NaN;
    }
    double[] y = new double[start.length];
    UnivariateFunction square =
        x -> {
          path.state(x, y);
          return y[squareAt];
        };
    return new BrentSolver(TOLERANCE).solve(Integer.MAX_VALUE, square, 0, path.length());
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    double kelvin = y[temperatureAt];
    double pascals =
        bed.inlet.pressure() * Math.sqrt(Math.max(y[squareAt], GasDensity.LEAST_SQUARE));
    double[] c = conditions.concentrations();
    System.arraycopy(y, 0, c, 0, fluid.species);
    fluid.fillVolume(c, kelvin, pascals);
    conditions.rates(kelvin, bed.volume, 1, rates);
    Arrays.fill(f, 0);
    conditions.produce(rates, f, 0);
    if (bed.thermal) {
      Heat.Exchange wall = conditions.wall();
      double heat =
          wall.ua() * (wall.coolant() - kelvin)
              + Vectors.dot(conditions.heats(), rates, rates.length)
              - Vectors.dot(fluid.enthalpies(kelvin), f, fluid.species);
      f[temperatureAt] = heat / fluid.thermo().heatCapacity(y, 0, kelvin);
    }
    f[squareAt] = -scale * resistance.drag(y, bed.inlet.ids, Dual.constant(kelvin), null).value();
  }

  private double size(double[] y, int i) {
    return i < fluid.species ? bed.inlet.moles() : Math.max(1, y[i]);
  }

  @Override
  public void partials(double[] y, Partials p) {
    double[] base = new double[y.length];
    double[] f = new double[y.length];
    derivatives(y, base);
    for (int k = 0; k < y.length; k++) {
      double[] moved = y.clone();
      moved[k] += NUDGE * size(y, k);
      derivatives(moved, f);
      for (int i = 0; i < y.length; i++) {
        p.add(i, k, (f[i] - base[i]) / (moved[k] - y[k]));
      }
    }
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    Arrays.setAll(allowed, i -> i < start.length ? TOLERANCE * size(before, i) : 0);
  }

  @Override
  public int getDimension() {
    return start.length;
  }

  @Override
  public int quadratures() {
    return 0;
  }

  @Override
  public int algebraics() {
    return 0;
  }
}
