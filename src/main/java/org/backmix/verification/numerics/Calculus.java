package org.backmix.verification.numerics;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;

/** Roots and quadrature, from Commons Math, which a run with only closed forms never loads. */
public final class Calculus {
  private static final int MOST_EVALUATIONS = 5000;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(5);

  private Calculus() {}

  /** A root between two points at which the function has opposite signs. */
  public static double root(UnivariateFunction function, double low, double high) {
    try {
      return new BrentSolver(1e-16, 1e-16 * (high - low), 0)
          .solve(MOST_EVALUATIONS, function, low, high);
    } catch (MathIllegalArgumentException | MathIllegalStateException e) {
      throw new CannotCheck("its design equation has no root that can be found");
    }
  }

  /** One Gauss-Legendre panel, exact to the ninth degree. */
  public static double integral(UnivariateFunction function, double from, double to) {
    double middle = (from + to) / 2;
    double radius = (to - from) / 2;
    return radius * GAUSS.integrate(x -> function.value(middle + radius * x));
  }
}
