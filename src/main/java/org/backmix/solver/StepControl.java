package org.backmix.solver;

/**
 * What one run carries from step to step, besides its time and state: the length and kind of its
 * next step, and f where it stands. Runs that take turns on one {@link AdaptiveStepper} have one
 * each.
 */
final class StepControl {
  /** The next step is this share of what the last error would allow. */
  private static final double SAFETY = 0.9;

  private static final double SAFETY_AFTER_FAILURE = 0.85;
  private static final double MOST_GROWTH = 6;
  private static final double MOST_SHRINKAGE = 0.1;

  /** The exponents of Gustafsson's PI control, which steadies explicit steps at their limit. */
  private static final double INTEGRAL_GAIN = 0.17;

  private static final double PROPORTIONAL_GAIN = 0.04;

  /** An error is remembered as at least this share of what was allowed. */
  private static final double LOG_OF_LEAST_ERROR = Math.log(1e-4);

  final StiffnessSwitch stiffness;
  final StallLimit instantSteps = StallLimit.ofInstantSteps();
  final StallLimit rejections;
  double[] derivative;
  boolean derivativeReady;
  double proposed = Double.POSITIVE_INFINITY;
  double explicitLimit = Double.POSITIVE_INFINITY;
  private double logOfLastError;

  StepControl(StiffSystem system, StiffnessSwitch stiffness) {
    this.stiffness = stiffness;
    rejections = StallLimit.ofRejections(system.states());
    derivative = new double[system.getDimension()];
  }

  /** Proposes the step after one whose error was this share of what was allowed. */
  void accepted(double h, double ratio, boolean implicit, boolean afterFailure) {
    // In logarithms, since powers would be a good part of the cost of a small system's step.
    double log = Math.log(ratio);
    double growth =
        Math.exp(
            implicit
                ? -log / Rodas5P.ORDER
                : PROPORTIONAL_GAIN * logOfLastError - INTEGRAL_GAIN * log);
    logOfLastError = Math.max(log, LOG_OF_LEAST_ERROR);
    proposed = h * Math.min(SAFETY * growth, afterFailure ? 1 : MOST_GROWTH);
  }

  /** Proposes another try at a step whose error was this many times too large, or NaN. */
  void rejected(double h, double ratio) {
    double shrinkage = SAFETY_AFTER_FAILURE / Math.sqrt(Math.sqrt(ratio));
    proposed = h * (shrinkage > MOST_SHRINKAGE ? shrinkage : MOST_SHRINKAGE);
  }
}
