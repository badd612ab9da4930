package org.backmix.solver;

import org.backmix.solver.linear.Linearisation;
import org.jspecify.annotations.Nullable;

/**
 * All of a stepper that needs the Jacobian, and that a system which is never stiff does without.
 */
final class ImplicitMethods {
  /** Reactions make the largest eigenvalue up to about this many times the largest diagonal. */
  private static final double EIGENVALUE_PER_DIAGONAL = 1.6;

  final Linearisation jacobian;
  final Rodas5P rosenbrock;
  final @Nullable Relaxation relaxation;
  MultistepSwitch multistepSwitch;
  private final StiffSystem system;
  private final StepCosts costs;
  private @Nullable Ndf multistep;

  ImplicitMethods(StiffSystem system, Linearisation jacobian) {
    this.system = system;
    this.jacobian = jacobian;
    costs = StepCosts.of(system, jacobian);
    rosenbrock = new Rodas5P(system, jacobian);
    relaxation =
        system.readsDerivatives() && system.states() > 0 ? new Relaxation(system, jacobian) : null;
    multistepSwitch = new MultistepSwitch(costs);
  }

  /** Forgets how the methods have fared. */
  void restart() {
    multistepSwitch = new MultistepSwitch(costs);
  }

  Ndf multistep() {
    if (multistep == null) {
      multistep = new Ndf(system, jacobian, relaxation, costs);
    }
    return multistep;
  }

  /** The multistep method's steps so far, each as the part of a Rosenbrock step that it costs. */
  long multistepAttempts() {
    return multistep == null ? 0 : multistep.attempts() / MultistepSwitch.STEP_RATIO;
  }

  /** Whether the multistep method is sound for this system, and likely to be the cheaper. */
  boolean multistepSuits() {
    return MultistepSwitch.suits(system, costs);
  }

  /** What it costs to go as far as one Rosenbrock step, in explicit steps. */
  double cost(boolean byMultistep) {
    double work =
        byMultistep
            ? MultistepSwitch.STEP_RATIO * costs.typicalMultistep()
            : costs.rosenbrockStep();
    return work / costs.explicitStep();
  }

  /** About the size of the last Jacobian's largest eigenvalue. */
  double eigenvalue() {
    return EIGENVALUE_PER_DIAGONAL * jacobian.fastestRate();
  }
}
