package org.backmix.solver.linear;

import java.util.Arrays;

/** A system's Jacobian J at one state, and the solution of (shift·I − J) x = b. */
public final class Linearisation implements Factorisation {
  /** The pattern, which threads share, is told of factorisations this many at a time. */
  private static final int BATCH = 16;

  private final Linearisable system;
  private final Partials partials = new Partials();
  public final JacobianPattern pattern;
  public final double[] values;
  private final double[] weights;
  private final double[] inversePivots;
  private final int unknowns;

  /** For a solution that has more unknowns than the system knows of; else empty. */
  private final double[] longer;

  private SparseKernel kernel;
  private int factorisations;
  private double shift = Double.NaN;

  /** Finds the structure, which holds for every state; {@code y} is any state. */
  public Linearisation(Linearisable system, double[] y) {
    this.system = system;
    int dimension = system.getDimension();
    system.partials(y, partials);
    unknowns = dimension + system.algebraics();
    pattern = partials.pattern(system.states(), dimension, unknowns);
    longer = new double[pattern.unknowns > unknowns ? pattern.unknowns : 0];
    values = new double[pattern.one + 1];
    weights = new double[pattern.substitution.targets.length];
    inversePivots = new double[pattern.unknowns];
    SparseKernel generated = pattern.generated();
    kernel =
        pattern.fronts != null
            ? new FrontKernel(pattern, pattern.fronts, values)
            : generated == null ? new TableKernel(pattern) : generated;
  }

  public Linearisable system() {
    return system;
  }

  /** The length of the vectors that {@link #solve} takes. */
  public int unknowns() {
    return unknowns;
  }

  public void evaluate(double[] y) {
    partials.rewind();
    system.partials(y, partials);
    kernel.multiplyOut(partials.stated(), values);
  }

  /** The largest diagonal entry in size: about the rate of the fastest process. */
  public double fastestRate() {
    double fastest = 0;
    for (int i = 0; i < pattern.states; i++) {
      double rate = rate(i);
      fastest = rate > fastest ? rate : fastest;
    }
    return fastest;
  }

  /** How many partial derivatives the system states. */
  public int statedPartials() {
    return partials.stated().length;
  }

  /** About how many multiplications it takes to find the Jacobian and to factorise it. */
  public double renewalWork() {
    return 2.0 * pattern.slots.length
        + pattern.lu.work
        + 2.0 * weights.length
        + (kernel instanceof FrontKernel fronts ? fronts.renewalWork() : 0);
  }

  public double solutionWork() {
    double work = (double) weights.length + inversePivots.length;
    for (LuPattern.Band band : pattern.lu.bands) {
      work += band.pattern().solutionWork();
    }
    return work + (kernel instanceof FrontKernel fronts ? fronts.solutionWork() : 0);
  }

  /** The shift of the last factorisation, or NaN. */
  public double shift() {
    return shift;
  }

  /** Factorises shift·I − J. If that is singular, solutions are not finite. */
  public void factor(double shift) {
    this.shift = shift;
    if (kernel instanceof TableKernel && ++factorisations % BATCH == 0) {
      pattern.noteFactorisations(BATCH);
      SparseKernel generated = pattern.generated();
      kernel = generated == null ? kernel : generated;
    }
    kernel.factor(values, shift, weights, inversePivots);
    Arrays.fill(inversePivots, pattern.states, pattern.dimension, shift == 0 ? 0 : 1 / shift);
  }

  /** Replaces b by x. The entries past the system's dimension are work space. */
  @Override
  public void solve(double[] x) {
    double[] all = longer.length == 0 ? x : longer;
    if (longer.length > 0) {
      System.arraycopy(x, 0, longer, 0, pattern.dimension);
    }
    Arrays.fill(all, pattern.dimension, pattern.unknowns, 0);
    solveInFull(all);
    if (longer.length > 0) {
      System.arraycopy(longer, 0, x, 0, unknowns);
    }
  }

  /** The same where b has an entry for every unknown of the pattern. */
  void solveInFull(double[] x) {
    kernel.solve(weights, inversePivots, x);
  }

  /** The size of one state's diagonal entry: about how fast it relaxes. */
  public double rate(int state) {
    return pattern.diagonal[state] < 0 ? 0 : Math.abs(values[pattern.diagonal[state]]);
  }
}
