package org.backmix.dynamics.elements;

import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;

/**
 * A front that fixed cells cannot resolve would ripple, so they mix where it starts to.
 *
 * @param flushing how often each cell's fluid is replaced, 1/s
 */
record CellStirring(ElementRows rows, Scalar flushing) {
  /** A cell that ripples is mixed this many times in each flush. */
  private static final double STIRRING = 3;

  /** A species below this share of them all is a trace, whose own rounding must stir nothing. */
  private static final double TRACE = 1e-3;

  /** A rise of less than this share of a field is no ripple. */
  private static final double FLAT = 1e-5;

  /** What a field loses to it in a second. */
  Scalar of(Scalar field, Scalar trace) {
    return rows.spread(ripple(field, trace).times(flushing).times(STIRRING))
        .times(field.minus(rows.spread(rows.mean(field))));
  }

  /** The same for each species. Those of a gas must together lose what its total does. */
  Vector ofSpecies(Vector amounts, boolean gas, Scalar ofTotal) {
    Scalar all = rows.mean(amounts.sum());
    Vector own = amounts.each(s -> of(amounts.get(s), all.abs().times(TRACE)));
    if (!gas) {
      return own;
    }
    Scalar lacking = ofTotal.minus(own.sum());
    return own.each(
        s -> own.get(s).plus(lacking.times(rows.spread(rows.mean(amounts.get(s)).over(all)))));
  }

  /**
   * For each element, the share of a field's rise to its end that would make a new peak or trough.
   * It is zero on a monotone profile, and at a smooth peak, whose curvature keeps its sign (the
   * idea of Suresh and Huynh, J. Comput. Phys. 136, 1997).
   *
   * @param trace the size below which the field hardly counts
   */
  private Scalar ripple(Scalar field, Scalar trace) {
    Row elements = rows.elements;
    Scalar zero = field.graph().constant(0);
    Scalar own = rows.mean(field);

    Scalar behind =
        own.minus(elements.previous(own, rows.atInlet(field).times(2).minus(elements.first(own))));
    Scalar ahead = rows.inside.select(elements.next(own, zero).minus(own), behind);
    Scalar curve =
        rows.inside.select(ahead.minus(behind), elements.previous(ahead.minus(behind), zero));
    Scalar before = elements.previous(curve, elements.first(curve));
    Scalar after = elements.next(curve, elements.last(curve));
    Scalar smooth =
        curve.min(before).min(after).max(0).minus(curve.max(before).max(after).min(0)).times(0.5);
    Scalar rise = rows.end(field).minus(own);
    Scalar reach = behind.times(2);
    Scalar over = rise.minus(ahead.min(reach).max(0)).max(ahead.max(reach).min(0).minus(rise));
    Scalar flat = own.abs().plus(trace).times(FLAT);
    return over.minus(smooth).minus(flat).max(0).over(rise.abs().plus(flat).plus(1e-100));
  }
}
