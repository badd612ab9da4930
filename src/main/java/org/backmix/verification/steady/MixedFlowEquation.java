package org.backmix.verification.steady;

import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;
import org.jspecify.annotations.Nullable;

/** The steady state of a stirred tank, y = y_in + τ s(y), for the source s of its element. */
final class MixedFlowEquation {
  private static final int ITERATIONS = 80;

  private final FluidElement element;
  private final ReferenceJacobian jacobian;
  private boolean marginal;

  MixedFlowEquation(FluidElement element) {
    this.element = element;
    jacobian = new ReferenceJacobian(element.size(), element.context().budget());
  }

  /**
   * A root of the balances. The guess only chooses among several: what is returned satisfies the
   * equations, however wrong the guess is.
   */
  double[] outlet(double[] inlet, double tau, double[] guess, double accuracy) {
    double[] root = newton(inlet, tau, emptied(guess), accuracy);
    double[] y = guess;
    for (double span = 10 * tau; root == null && span < 2e4 * tau; span *= 10) {
      y =
          new ExtrapolationIntegrator(
                  new StartUp(element, inlet, tau), y.length, element.context().budget())
              .advance(y, span, 1e-7);
      root = newton(inlet, tau, y, accuracy);
    }
    if (root == null) {
      throw new CannotCheck("no solution of its steady balances was found");
    }
    return root;
  }

  /**
   * A reactant that is as good as used up starts from zero. From just above the bend in its rate
   * law, Newton's method would leap to another root.
   */
  private double[] emptied(double[] guess) {
    ErrorScales sizes = element.context().accuracy();
    double[] y = guess.clone();
    for (int i = 0; i < y.length; i++) {
      y[i] = element.exhaustible(i) && y[i] < sizes.tolerance() * sizes.floor(i) ? 0 : y[i];
    }
    return y;
  }

  /**
   * Whether a root was double, as at the very point of washout, and so is known only absolutely.
   */
  boolean marginal() {
    return marginal;
  }

  private double @Nullable [] newton(double[] inlet, double tau, double[] guess, double accuracy) {
    double[] y = guess.clone();
    double[] step = new double[y.length];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      element.derivative(y, step);
      for (int i = 0; i < y.length; i++) {
        step[i] = inlet[i] - y[i] + tau * step[i];
      }
      jacobian.update(element, y);
      jacobian.factor(tau);
      jacobian.solve(step);
      double worst = 0;
      for (int i = 0; i < y.length; i++) {
        // The floor is below a trace, within which a used-up reactant sets the rate.
        double beyondRounding = Math.abs(step[i]) - 1e-15 * inlet[i];
        worst = Math.max(worst, beyondRounding / (y[i] + 1e-6 * element.floor(i)));
        y[i] = Math.max(0, y[i] + step[i]);
      }
      if (worst <= accuracy) {
        return y;
      }
      if (!Double.isFinite(worst)) {
        return null;
      }
    }
    for (int i = 0; i < y.length; i++) {
      if (Math.abs(step[i]) > 10 * accuracy * (y[i] + 1e6 * element.floor(i))) {
        return null;
      }
    }
    marginal = true;
    return y;
  }

  /** A transient that has the tank's steady states; it leads Newton's method to one. */
  private static final class StartUp implements ReferenceOde {
    private final FluidElement element;
    private final double[] inlet;
    private final double tau;

    StartUp(FluidElement element, double[] inlet, double tau) {
      this.element = element;
      this.inlet = inlet;
      this.tau = tau;
    }

    @Override
    public void derivative(double[] y, double[] out) {
      element.derivative(y, out);
      for (int i = 0; i < y.length; i++) {
        out[i] += (inlet[i] - y[i]) / tau;
      }
    }

    @Override
    public void linearise(double[] y, ReferenceJacobian jacobian) {
      element.linearise(y, jacobian);
      for (int i = 0; i < y.length; i++) {
        jacobian.add(i, i, -1 / tau);
      }
    }

    @Override
    public double floor(int component) {
      return element.floor(component);
    }

    @Override
    public boolean usedUp(double[] y, int component) {
      return element.usedUp(y, component);
    }
  }
}
