package org.backmix.solver;

import org.backmix.solver.linear.Linearisation;

/**
 * What the parts of a step cost, in sparse multiplications. Costs are counted, not timed, so the
 * same input takes the same steps on any machine.
 *
 * @param evaluation of f
 * @param solution of one linear system
 * @param renewal of the Jacobian and its factors
 * @param pass over all the states, in a simple loop
 */
record StepCosts(double evaluation, double solution, double renewal, double pass) {
  /** Calls and loops have a fixed cost, which is that of about this many more states. */
  private static final int OVERHEAD_STATES = 10;

  /** An evaluation costs at least this for each partial derivative that the system states. */
  private static final double PER_PARTIAL = 1.0 / 3;

  /** A vectorised loop, for each state. */
  private static final double PER_STATE = 0.25;

  /** The passes that sums, tolerances and the observers of a step take, whatever its method. */
  private static final int PASSES_PER_STEP = 40;

  /** The multistep method shows its observers several steps as one. */
  private static final int PASSES_PER_MULTISTEP = 30;

  private static final int PASSES_PER_STAGE = 4;

  /** A multistep step typically takes this many iterations, and keeps its factors for so many. */
  private static final double TYPICAL_ITERATIONS = 1.5;

  private static final double TYPICAL_REUSE = 15;

  static StepCosts of(StiffSystem system, Linearisation jacobian) {
    int states = system.states() + OVERHEAD_STATES;
    double evaluation =
        Math.max(system.evaluationWork() * states, PER_PARTIAL * jacobian.statedPartials());
    return new StepCosts(
        evaluation,
        jacobian.solutionWork(),
        evaluation + jacobian.renewalWork(),
        PER_STATE * states);
  }

  /** One evaluation and one solution: a Rosenbrock stage, or an iteration of Newton's method. */
  double iteration() {
    return evaluation + solution + PASSES_PER_STAGE * pass;
  }

  double multistepOverhead() {
    return PASSES_PER_MULTISTEP * pass;
  }

  double explicitStep() {
    return ExplicitPair.EVALUATIONS * (evaluation + PASSES_PER_STAGE * pass)
        + PASSES_PER_STEP * pass;
  }

  double rosenbrockStep() {
    return renewal + Rodas5P.STAGES * iteration() + PASSES_PER_STEP * pass;
  }

  double typicalMultistep() {
    return renewal / TYPICAL_REUSE + TYPICAL_ITERATIONS * iteration() + multistepOverhead();
  }
}
