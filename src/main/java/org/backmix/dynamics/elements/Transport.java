package org.backmix.dynamics.elements;

import org.backmix.graph.Scalar;

/**
 * What a flow carries past the nodes, which may be moving themselves. At each edge it carries the
 * value on its upstream side.
 *
 * @param flow past each node
 * @param passed past each edge
 * @param entering past the inlet
 * @param twoWay whether it may pass an edge backwards
 */
record Transport(ElementRows rows, Scalar flow, Scalar passed, Scalar entering, boolean twoWay) {
  /** A value may be flushed this many times p + 1 in an explicit step, and stretched this many. */
  private static final double THROUGH = 1.2;

  private static final double STRETCHED = 0.3;

  /**
   * The flow times ∂value/∂ξ.
   *
   * @param fed the flux that enters at the inlet
   * @param beyond the value in what flows back in at the outlet
   */
  Scalar of(Scalar value, Scalar fed, Scalar beyond) {
    Scalar forwards = twoWay ? passed.max(0) : passed;
    Scalar slope = rows.derivative(flow.times(value), forwards.times(rows.end(value)), fed);
    if (twoWay) {
      // What an element loses is stated apart from what its neighbour gains, or the elimination of
      // its own unknowns would run against the flow, and magnify rounding in a narrow one.
      Scalar backwards = passed.min(0);
      Scalar before = rows.elements.previous(backwards, entering.min(0));
      Scalar arriving = backwards.times(rows.elements.next(rows.start(value), beyond));
      slope = slope.plus(rows.atEnds(arriving)).minus(rows.ownEdges(value, before, backwards));
    }
    return slope.minus(value.times(rows.derivative(flow, passed, entering)));
  }

  /** The same where nothing new flows back in. */
  Scalar of(Scalar value, Scalar fed) {
    return of(value, fed, rows.nodes.last(value));
  }

  /** For each element, its volume over the longest explicit step that is stable. */
  Scalar flushing() {
    Scalar before = rows.elements.previous(passed, entering);
    Scalar through = before.abs().min(passed.abs());
    return through
        .times(THROUGH)
        .plus(before.minus(passed).abs().times(STRETCHED))
        .times(rows.degree.plus(1));
  }
}
