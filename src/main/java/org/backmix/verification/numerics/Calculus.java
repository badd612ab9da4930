package org.backmix.verification.numerics;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Roots and quadrature, from Commons Math, which a run with only closed forms never loads. */
public final class Calculus {
  private static final int MOST_EVALUATIONS = 5000;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(5);

  private Calculus() {}

  /** A root between two points at which the function has opposite signs. */
  public static double root(UnivariateFunction function, double low, double high) {
    return root(function, low, high, 1e-16);
  }

  /** The same, to a share of the interval. */
  public static double root(UnivariateFunction function, double low, double high, double accuracy) {
    try {
      return new BrentSolver(1e-16, accuracy * (high - low), 0)
          .solve(MOST_EVALUATIONS, function, low, high);
    } catch (MathIllegalArgumentException | MathIllegalStateException e) {
      throw new CannotCheck("its design equation has no root that can be found");
    }
  }

  /** Where a function with one dip between two points is lowest. */
  public static double lowest(UnivariateFunction function, double from, double to) {
    UnivariateFunction scaled = share -> function.value(from + (share - 1) * (to - from));
    double share =
        new BrentOptimizer(1e-12, 1e-15)
            .optimize(
                new MaxEval(MOST_EVALUATIONS),
                new UnivariateObjectiveFunction(scaled),
                GoalType.MINIMIZE,
                new SearchInterval(1, 2))
            .getPoint();
    return from + (share - 1) * (to - from);
  }

  /** One Lobatto panel, as exact as {@link #integral}. It sees a jump next to either end too. */
  public static double integralWithEnds(UnivariateFunction function, double from, double to) {
    double middle = (from + to) / 2;
    double radius = (to - from) / 2;
    double sum = (function.value(from) + function.value(to)) / 15;
    for (double root : new double[] {-Math.sqrt(7), Math.sqrt(7)}) {
      double offset = radius * Math.sqrt((7 + 2 * root) / 21);
      sum += (14 - root) / 30 * (function.value(middle - offset) + function.value(middle + offset));
    }
    return radius * sum;
  }

  /** One Gauss-Legendre panel, exact to the ninth degree. */
  public static double integral(UnivariateFunction function, double from, double to) {
    double middle = (from + to) / 2;
    double radius = (to - from) / 2;
    return radius * GAUSS.integrate(x -> function.value(middle + radius * x));
  }
}
