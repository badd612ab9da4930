package org.backmix.steady.shooting;

import java.util.Arrays;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.ReactionRates;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Species;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.Derivatives;
import org.backmix.solver.ShortPath;
import org.backmix.solver.linear.SmallMatrix;
import org.backmix.solver.linear.Vectors;

/**
 * Takes a stream through one reactor at steady state. A stream is the molar flow of each species
 * over the nominal flow, which for a liquid is its concentration, and then the temperature.
 */
final class SteadyReactors implements Derivatives {
  private static final int MOST_ITERATIONS = 60;
  private static final double NEARLY_ALL = 0.999;

  private final Fluid fluid;
  private final Mechanism mechanism;
  private final ReactionRates chemistry;
  private final double[] floors;
  private final int species;
  private final double[] rates;
  private final double[] cp;

  /** Each reaction's enthalpy at the standard temperature, and its slope; NaN if not given. */
  private final double[] enthalpies;

  private final double[] enthalpySlopes;

  /** Whether the last state of a path is its temperature, or else the heat that it has taken in. */
  private final boolean withHeat;

  private final ShortPath path;
  private double heldAt;

  /** What the reactions took in on the last pass through an isothermal reactor, J/m³. */
  double absorbed;

  /** The concentrations in the last row of tanks that was passed, as a mean over its tanks. */
  double[] mean = {};

  /** Each concentration is found relatively, down to its floor. */
  SteadyReactors(Plant plant, Mechanism mechanism, double[] floors) {
    this.mechanism = mechanism;
    this.floors = floors;
    fluid = plant.fluid();
    species = floors.length;
    chemistry = new ReactionRates(mechanism, species);
    rates = new double[mechanism.steps().length];
    cp = new double[species];
    for (int s = 0; s < species; s++) {
      double given = plant.species().get(s).cp();
      cp[s] = Double.isNaN(given) ? Species.INERT.cp() : given;
    }
    enthalpies = new double[rates.length];
    enthalpySlopes = new double[rates.length];
    boolean known = true;
    for (int j = 0; j < rates.length; j++) {
      Mechanism.Step step = mechanism.steps()[j];
      enthalpies[j] = plant.reactions().get(j).enthalpy();
      for (int i = 0; fluid.gas() && i < step.species().length; i++) {
        enthalpySlopes[j] += step.coefficients()[i] * plant.species().get(step.species()[i]).cp();
      }
      known &= !Double.isNaN(enthalpies[j] + enthalpySlopes[j]);
    }
    withHeat = known;
    path = new ShortPath(this, withHeat ? Arrays.copyOf(floors, species + 1) : floors);
  }

  /** Whether the heat of every reaction is known. */
  boolean knowsHeat() {
    return withHeat;
  }

  /** Of a stream, per nominal volume. */
  double heatCapacity(double[] stream) {
    double capacity = 0;
    for (int s = 0; s < species; s++) {
      capacity += stream[s] * cp[s];
    }
    return fluid.gas() ? capacity : fluid.heatCapacity();
  }

  /** A stream's flow over its nominal flow. */
  double swell(double[] stream, double kelvin) {
    if (!fluid.gas()) {
      return 1;
    }
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += stream[s];
    }
    return total / fluid.gasConcentration(kelvin);
  }

  /** Turns the inlet into the outlet; false if it cannot. */
  boolean through(Unit.Reactor reactor, double flow, double relative, double[] stream) {
    heldAt = reactor.heat() instanceof Heat.Isothermal held ? held.temperature() : Double.NaN;
    boolean isothermal = heldAt > 0;
    double tau = reactor.volume() / flow;
    if (isothermal) {
      stream[species] = 0;
    }
    boolean found =
        reactor instanceof Unit.Tanks row
            ? tanks(row.tanks(), tau / row.tanks(), relative / row.tanks(), stream)
            : path.follow(stream, isothermal ? species : species + 1, tau, relative);
    absorbed = withHeat ? stream[species] : Double.NaN;
    if (isothermal) {
      stream[species] = heldAt;
    }
    for (int s = 0; s < species; s++) {
      found &= stream[s] > -relative * floors[s];
      stream[s] = Math.max(0, stream[s]);
    }
    return found;
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    double kelvin = heldAt > 0 ? heldAt : y[species];
    double dilution = fluid.gas() ? 1 / swell(y, kelvin) : 1;
    double[] c = chemistry.concentrations();
    for (int s = 0; s < species; s++) {
      c[s] = y[s] * dilution;
      f[s] = 0;
    }
    chemistry.rates(kelvin, 1, rates);
    chemistry.produce(rates, f, 0);
    if (withHeat) {
      double heat = 0;
      for (int j = 0; j < rates.length; j++) {
        heat +=
            (enthalpies[j] + enthalpySlopes[j] * (kelvin - Fluid.STANDARD_TEMPERATURE)) * rates[j];
      }
      f[species] = heldAt > 0 ? heat : -heat / heatCapacity(y);
    }
  }

  /** Newton's method on C − C_in = τ r(C), for each isothermal tank of liquid in turn. */
  private boolean tanks(int count, double tau, double relative, double[] c) {
    double[] inlet = new double[species];
    double[] residual = new double[species + 1];
    double[][] matrix = new double[species][species];
    double[] gradient = mechanism.newGradient();
    mean = new double[species];
    for (int tank = 0; tank < count; tank++) {
      System.arraycopy(c, 0, inlet, 0, species);
      startBeyondRoot(c);
      boolean converged = false;
      for (int iteration = 0; !converged; iteration++) {
        if (iteration == MOST_ITERATIONS) {
          return false;
        }
        derivatives(c, residual);
        for (int s = 0; s < species; s++) {
          residual[s] = inlet[s] - c[s] + tau * residual[s];
        }
        linearise(c, tau, gradient, matrix);
        converged = true;
        for (int s = 0; s < species; s++) {
          double step = 0;
          for (int k = 0; k < species; k++) {
            step += matrix[s][k] * residual[k];
          }
          converged &= Math.abs(step) <= relative * Math.min(c[s] + floors[s], 100 * c[s]);
          c[s] = Math.max(c[s] + step, 0.01 * c[s]);
        }
      }
      Vectors.add(1.0 / count, c, mean, species);
      if (withHeat) {
        derivatives(c, residual);
        c[species] += tau * residual[species];
      }
    }
    return true;
  }

  /** From its inlet, Newton's method would head for a negative amount of an autocatalyst. */
  private void startBeyondRoot(double[] c) {
    Mechanism.Step step = mechanism.steps()[0];
    boolean autocatalytic = false;
    double extent = Double.POSITIVE_INFINITY;
    for (int i = 0; i < step.species().length; i++) {
      autocatalytic |= mechanism.autocatalytic(step.species()[i]);
      if (step.coefficients()[i] < 0) {
        extent = Math.min(extent, -NEARLY_ALL * c[step.species()[i]] / step.coefficients()[i]);
      }
    }
    for (int i = 0; autocatalytic && i < step.species().length; i++) {
      c[step.species()[i]] += extent * step.coefficients()[i];
    }
  }

  /** Writes (I − τ ∂r/∂C)⁻¹. */
  private void linearise(double[] c, double tau, double[] gradient, double[][] matrix) {
    for (int s = 0; s < species; s++) {
      Arrays.fill(matrix[s], 0);
      matrix[s][s] = 1;
    }
    for (Mechanism.Step step : mechanism.steps()) {
      int[] inputs = step.rate().inputs();
      step.rate().gradient(c, heldAt, gradient);
      for (int i = 0; i < step.species().length; i++) {
        for (int k = 0; k < inputs.length; k++) {
          matrix[step.species()[i]][inputs[k]] -= tau * step.coefficients()[i] * gradient[k];
        }
      }
    }
    SmallMatrix.invert(matrix);
  }
}
