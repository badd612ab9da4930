package org.backmix.solver.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.StrongComponents;

/**
 * The eigenvalues that decide stability, without a dense matrix of the whole system.
 *
 * <p>The Jacobian is split into the blocks that feed back on themselves. A small block gives all of
 * its eigenvalues; a large one gives those nearest the right half-plane.
 */
public final class Spectrum {
  private Spectrum() {}

  /**
   * Finds them.
   *
   * @param jacobian already evaluated
   * @param scale a typical size of each state
   * @param slowest the rate of the slowest process of interest, 1/s
   * @param exempt a block is passed over if this holds for all of its unknowns
   */
  public static List<Eigenvalue> of(
      Linearisation jacobian, double[] scale, double slowest, IntPredicate exempt) {
    List<Eigenvalue> found = new ArrayList<>();
    int[] local = new int[jacobian.pattern.unknowns];
    Arrays.fill(local, -1);
    for (int[] members :
        StrongComponents.of(
            jacobian.pattern.rowStart,
            jacobian.pattern.columns,
            entry -> jacobian.values[entry] != 0,
            jacobian.pattern.unknowns)) {
      Arrays.sort(members);
      if (members[0] < jacobian.system().states()
          && !Arrays.stream(members).allMatch(i -> i >= jacobian.unknowns() || exempt.test(i))) {
        found.addAll(new DiagonalBlock(jacobian, members, scale, local).eigenvalues(slowest));
      }
    }
    return found;
  }
}
