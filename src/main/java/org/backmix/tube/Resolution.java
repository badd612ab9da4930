package org.backmix.tube;

import java.util.Arrays;

/**
 * How well a mesh holds its fields.
 *
 * @param allowed the error that each field may have in each element
 */
public record Resolution(TubeFields fields, double[][] allowed) {
  /** The last terms may be this many times the error allowed, since those left out are smaller. */
  private static final double ROUGH = 2;

  /** Two elements become one if that would have this share of the roughness that cuts it again. */
  private static final double SMOOTH = 0.1;

  /** That must also change no value by more than this share of the error allowed. */
  private static final double UNCHANGED = 0.3;

  /** Above one, the element is too wide for this field. */
  double excess(int field, int index) {
    double roughness = fields.roughness(field, index);
    return roughness == 0 ? 0 : roughness / (ROUGH * allowed[field][index]);
  }

  /** The same for its worst field. */
  public double excess(int index) {
    return excess(worstField(index), index);
  }

  int worstField(int index) {
    int worst = 0;
    double most = 0;
    for (int field = 0; field < fields.count(); field++) {
      double excess = excess(field, index);
      worst = excess > most ? field : worst;
      most = excess > most ? excess : most;
    }
    return worst;
  }

  /** Whether an element and the next could be one. */
  boolean mayMerge(int index) {
    int wider = fields.width(index) > fields.width(index + 1) ? index : index + 1;
    for (int field = 0; field < fields.count(); field++) {
      double jump = Math.abs(fields.last(field, index) - fields.first(field, index + 1));
      if (jump > 2 * UNCHANGED * allowed[field][wider]) {
        return false;
      }
    }
    TubeFields whole = fields.joined(index);
    for (int field = 0; field < fields.count(); field++) {
      if (whole.roughness(field, 0) > SMOOTH * ROUGH * allowed[field][wider]) {
        return false;
      }
    }
    Element element = fields.element();
    for (int node = 0; node < 2 * element.nodes; node++) {
      double[] basis = element.basis(fields.placeInPair(index, node));
      for (int field = 0; field < fields.count(); field++) {
        double change =
            Element.blend(basis, whole.values(), whole.at(field, 0))
                - fields.values()[fields.at(field, index) + node];
        if (Math.abs(change)
            > UNCHANGED
                * Math.min(allowed[field][wider], allowed[field][index + node / element.nodes])) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * For a steady profile: each element's excess. A layer at the inlet that is far thinner than the
   * first element leaves that smooth, and shows only as a gap to what enters.
   */
  public double[] steadyExcess(double[] entering) {
    double[] excess = new double[fields.mesh().size()];
    Arrays.setAll(excess, this::excess);
    for (int field = 0; field < fields.count(); field++) {
      if (fields.carriers().get(field) == Carrier.FLUID) {
        double gap =
            Math.abs(entering[field] - fields.first(field, 0)) / (ROUGH * allowed[field][0]);
        excess[0] = gap > excess[0] ? gap : excess[0];
      }
    }
    return excess;
  }
}
