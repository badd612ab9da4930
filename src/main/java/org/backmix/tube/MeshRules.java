package org.backmix.tube;

/**
 * What is asked of a mesh at one instant.
 *
 * @param sliver a width that is lost within the tolerance, by which a front may be early
 * @param finest no narrower element is cut
 * @param jumped whether the tube may just have had a jump at its inlet
 * @param peclet infinite in plug flow. Dispersion smooths the fluid's fronts, so that none is a
 *     jump.
 * @param fixed whether the scenario sets the elements
 * @param noisy whether its flow wavers, as that of a gas does where a reactant runs out
 */
public record MeshRules(
    double sliver, double finest, boolean jumped, double peclet, boolean fixed, boolean noisy) {
  /** An element with less than this share of the tube is narrow. */
  static final double NARROW = 0.1;

  /** The sliver that starts a front is not judged until it is this many times as wide. */
  private static final double YOUNG = 3;

  boolean dispersed() {
    return Double.isFinite(peclet);
  }

  /**
   * Whether an element is wide enough to be cut. One that travels is not, once it is a sliver or
   * two.
   */
  boolean isDivisible(Mesh mesh, int index) {
    boolean stands =
        index == 0
            || (mesh.before(index) == Carrier.NONE && mesh.carriers()[index] == Carrier.NONE);
    return mesh.widths()[index] > (stands ? finest : Math.max(finest, 2 * sliver));
  }

  /**
   * From zero in the sliver that starts a front, to one when that has grown enough to be judged.
   */
  double maturity(double width) {
    return Math.max(0, Math.min(1, width / (YOUNG * sliver) - 1));
  }
}
