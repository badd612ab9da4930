package org.backmix.dynamics.elements;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.backmix.engine.Runner;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.solver.linear.Vectors;
import org.backmix.tube.Element;

/**
 * Calculus along a tube, on two rows: its elements, and their nodes. Within an element, ξ runs from
 * 0 to 1. A value in the row of elements that belongs to an edge is that of the edge after it.
 */
final class ElementRows {

  final Element element;
  final Row elements;
  final Row nodes;

  /** Each element's share of the tube. */
  final Scalar width;

  /** The share of the tube that each node stands for. */
  final Scalar share;

  /** The degree at which each element carries its values. */
  final Scalar degree;

  private final Scalar zero;

  /** One at each edge but the outlet. */
  final Scalar inside;

  // Matrices from the nodes to the nodes, from them to their element, and from that to them.
  private final double[][] upwind;
  private final double[][] ownStart;
  private final double[][] running;
  private final double[][] atStart;
  private final double[][] mean;
  private final double[][][] picks;
  private final double[][] same;
  private final double[][] rising;
  private final double[][] falling;
  private final double[][] fromBefore;
  private final double[][] fromAfter;

  /** {@code width} lies in the row of elements. */
  ElementRows(Element element, Row nodes, Scalar width, Scalar degree) {
    this.degree = degree;
    this.element = element;
    this.nodes = nodes;
    this.width = width;
    elements = width.row();
    zero = width.graph().constant(0);
    inside = elements.next(zero.plus(1), zero);
    int n = element.nodes;
    double[] weights = element.weights;
    upwind = new double[n][n];
    ownStart = new double[n][n];
    running = new double[n][n];
    picks = new double[n][1][n];
    for (int i = 0; i < n; i++) {
      picks[i][0][i] = 1;
      for (int j = 0; j < n; j++) {
        ownStart[i][j] = element.atStart[i] / weights[i] * element.atStart[j];
        upwind[i][j] = element.slopes[i][j] + ownStart[i][j];
        Vectors.add(
            element.points[i] * weights[j],
            element.basis(element.points[i] * element.points[j]),
            running[i],
            n);
      }
    }
    atStart = new double[][] {element.atStart};
    mean = new double[][] {weights};
    same = column(j -> 1);
    rising = column(j -> element.points[j]);
    falling = column(j -> 1 - element.points[j]);
    fromBefore = column(j -> element.atStart[j] / weights[j]);
    fromAfter = column(j -> j == element.degree ? 1 / weights[j] : 0);
    share = shaped(width, j -> weights[j]);
  }

  private double[][] column(IntToDoubleFunction entry) {
    double[][] column = new double[element.nodes][];
    Arrays.setAll(column, j -> new double[] {entry.applyAsDouble(j)});
    return column;
  }

  /** An element's value times a number for each of its nodes. */
  Scalar shaped(Scalar value, IntToDoubleFunction factor) {
    return toNodes(column(factor), value);
  }

  private Scalar toNodes(double[][] matrix, Scalar value) {
    return nodes.block(matrix, elements, value);
  }

  /** An element's value at each of its nodes. */
  Scalar spread(Scalar value) {
    return value.row().isSingle() ? value : toNodes(same, value);
  }

  /** A straight line between the values at the edges, of which the inlet's is zero. */
  Scalar between(Scalar atEdges) {
    return toNodes(falling, elements.previous(atEdges, zero)).plus(toNodes(rising, atEdges));
  }

  /** A sum over each element's nodes, with these weights. */
  Scalar weighted(Scalar nodal, double... weights) {
    return elements.block(new double[][] {weights}, nodes, nodal);
  }

  /** One node's value in each element. */
  Scalar pick(Scalar nodal, int node) {
    return nodal.row().isSingle() ? nodal : elements.block(picks[node], nodes, nodal);
  }

  /** The value where each element ends. */
  Scalar end(Scalar nodal) {
    return pick(nodal, element.degree);
  }

  /** The value where each element starts. */
  Scalar start(Scalar nodal) {
    return nodal.row().isSingle() ? nodal : elements.block(atStart, nodes, nodal);
  }

  /** The tube's own value at its inlet. */
  Scalar atInlet(Scalar nodal) {
    return elements.first(start(nodal));
  }

  /** The integral over the whole tube. */
  Scalar integral(Scalar nodal) {
    return nodes.total(share.times(nodal));
  }

  /** The integral from the inlet to each node. Its {@link #derivative} is exactly the integrand. */
  Scalar along(Scalar nodal) {
    if (nodal.is(0)) {
      return nodal;
    }
    Scalar sum = elements.link();
    Scalar before = elements.previous(sum, zero);
    sum.define(before.plus(width.times(mean(nodal))));
    return spread(before).plus(spread(width).times(nodes.block(running, nodes, nodal)));
  }

  /**
   * ∂/∂ξ of a flux, which each element passes on to the next, so that nothing is lost.
   *
   * @param passed its value at each edge
   * @param entering its value at the inlet
   */
  Scalar derivative(Scalar flux, Scalar passed, Scalar entering) {
    return nodes
        .block(upwind, nodes, flux)
        .minus(toNodes(fromBefore, elements.previous(passed, entering)));
  }

  /** Each element's mean. */
  Scalar mean(Scalar nodal) {
    return elements.block(mean, nodes, nodal);
  }

  /** A value without its terms above each element's {@link #degree}. */
  Scalar lowered(Scalar nodal) {
    return degree.row().isSingle() ? nodal : nodes.block(element.projections, degree, nodal);
  }

  /**
   * What {@link #derivative} counts of an element's own value at its start and at its end, for
   * these flows there.
   */
  Scalar ownEdges(Scalar nodal, Scalar atStarts, Scalar atEnds) {
    return nodes
        .block(ownStart, nodes, nodal)
        .times(spread(atStarts))
        .plus(nodal.times(atEnds(atEnds)));
  }

  /**
   * What {@link #derivative} gains where an edge passes so much more than the element before it
   * would.
   */
  Scalar atEnds(Scalar more) {
    return toNodes(fromAfter, more);
  }

  /**
   * The gradient by the fraction of the volume. It takes each edge's value from downstream, as a
   * flux does from upstream (Cockburn and Shu's alternating fluxes, SIAM J. Numer. Anal. 35, 1998).
   */
  Scalar gradient(Scalar nodal) {
    Scalar jump = elements.next(start(nodal), zero).minus(end(nodal)).times(inside);
    return nodes.block(element.slopes, nodes, nodal).plus(atEnds(jump)).over(spread(width));
  }

  /** ∂/∂ξ of a flux by dispersion, of which none leaves at the outlet, as Danckwerts has it. */
  Scalar divergence(Scalar flux, Scalar entering) {
    return derivative(flux, end(flux), entering).minus(atEnds(end(flux).times(inside.from(1))));
  }

  /** The highest value anywhere along the tube. */
  Scalar highest(Scalar nodal) {
    Call top =
        new Call() {
          @Override
          public int outputs() {
            return 1;
          }

          @Override
          public int[] pattern() {
            return Call.dense(1, element.nodes);
          }

          @Override
          public Runner start(Binding binding) {
            return new Runner() {
              @Override
              public void values(double[] inputs, double[] values) {
                values[0] = Element.blend(element.basis(element.top(inputs, 0)), inputs, 0);
              }

              @Override
              public void slopes(double[] inputs, boolean[] wanted, double[] slopes) {
                // At a top, its own movement changes nothing.
                System.arraycopy(
                    element.basis(element.top(inputs, 0)), 0, slopes, 0, slopes.length);
              }
            };
          }
        };
    Graph graph = nodal.graph();
    return elements.largest(
        graph.call(top, graph.vector(element.nodes, j -> pick(nodal, j))).get(0));
  }
}
