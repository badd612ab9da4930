package org.backmix.solver;

import org.backmix.solver.linear.Linearisable;

/** An autonomous system that can be integrated. It solves for z itself whenever it is evaluated. */
public interface StiffSystem extends Derivatives, Linearisable {
  /** Writes the error that a step from {@code before} to {@code after} may make in each state. */
  void tolerances(double[] before, double[] after, double[] allowed);

  /**
   * An explicit step that is safely stable near the state last evaluated, as far as is known.
   * Longer ones would keep a ripple alive that hides how smooth the solution is.
   */
  default double explicitLimit() {
    return Double.POSITIVE_INFINITY;
  }

  /** What f costs for each state, in the sparse multiplications that would take as long. */
  default double evaluationWork() {
    return 4;
  }

  /**
   * Whether f has no corners, such as a rate law has where its reactant runs out. Only then may one
   * Jacobian serve for many steps: one from before a corner would hide the error after it. The
   * answer may change during a run.
   */
  default boolean smooth() {
    return false;
  }

  /** Whether results are read from f, and not from the state alone. */
  default boolean readsDerivatives() {
    return false;
  }
}
