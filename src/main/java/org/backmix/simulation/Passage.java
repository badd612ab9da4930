package org.backmix.simulation;

import java.util.Arrays;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.Stirred;
import org.backmix.model.Heat;
import org.backmix.model.Unit;
import org.backmix.solver.Derivatives;
import org.backmix.solver.ShortPath;
import org.backmix.solver.SmallMatrix;

/**
 * Takes a liquid through one isothermal reactor, with the time derivatives of its balances zero.
 */
final class Passage implements Derivatives {
  private static final int MOST_ITERATIONS = 60;

  private final Mechanism mechanism;
  private final Stirred chemistry;
  private final double[] floors;
  private final int species;
  private final double[] rates;
  private final ShortPath path;
  private double kelvin;

  /** Each concentration is found relatively, down to its floor. */
  Passage(Mechanism mechanism, double[] floors) {
    this.mechanism = mechanism;
    this.floors = floors;
    species = floors.length;
    chemistry = new Stirred(mechanism, species);
    rates = new double[mechanism.steps().length];
    path = new ShortPath(this, floors);
  }

  /** Turns the inlet's concentrations, then temperature, into the outlet's; false if it cannot. */
  boolean through(Unit.Reactor reactor, double flow, double relative, double[] c) {
    kelvin = ((Heat.Isothermal) reactor.heat()).temperature();
    c[species] = kelvin;
    double tau = reactor.volume() / flow;
    boolean found =
        reactor instanceof Unit.Tanks row
            ? tanks(row.tanks(), tau / row.tanks(), relative / row.tanks(), c)
            : path.follow(c, tau, relative);
    for (int s = 0; s < species; s++) {
      found &= c[s] > -relative * floors[s];
      c[s] = Math.max(0, c[s]);
    }
    return found;
  }

  @Override
  public void derivatives(double[] c, double[] f) {
    double[] at = chemistry.concentrations();
    for (int s = 0; s < species; s++) {
      at[s] = c[s];
      f[s] = 0;
    }
    chemistry.rates(kelvin, 1, rates);
    chemistry.produce(rates, f, 0);
  }

  /** Newton's method on C − C_in = τ r(C), for each tank in turn. */
  private boolean tanks(int count, double tau, double relative, double[] c) {
    double[] inlet = new double[species];
    double[] residual = new double[species];
    double[][] matrix = new double[species][species];
    double[] gradient = mechanism.newGradient();
    for (int tank = 0; tank < count; tank++) {
      System.arraycopy(c, 0, inlet, 0, species);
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
    }
    return true;
  }

  /** Writes (I − τ ∂r/∂C)⁻¹. */
  private void linearise(double[] c, double tau, double[] gradient, double[][] matrix) {
    for (int s = 0; s < species; s++) {
      Arrays.fill(matrix[s], 0);
      matrix[s][s] = 1;
    }
    for (Mechanism.Step step : mechanism.steps()) {
      int[] inputs = step.rate().inputs();
      step.rate().gradient(c, kelvin, gradient);
      for (int i = 0; i < step.species().length; i++) {
        for (int k = 0; k < inputs.length; k++) {
          matrix[step.species()[i]][inputs[k]] -= tau * step.coefficients()[i] * gradient[k];
        }
      }
    }
    SmallMatrix.invert(matrix);
  }
}
