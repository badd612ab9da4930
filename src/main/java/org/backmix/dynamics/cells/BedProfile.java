package org.backmix.dynamics.cells;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.reactor.PressureDrop;
import org.backmix.graph.Binding;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.tube.Grid;

/**
 * The pressure along a bed of gas, over that at its inlet. Its square is integrated as the flow is
 * found, from face to face, by Adams's formulas: the slopes at the faces so far are extrapolated to
 * a cell's Gauss points, and once the cell's outflow is known, interpolated to its end.
 */
final class BedProfile {
  /** Until a choked bed has been noticed, its rates see this p². */
  private static final double LEAST_SQUARE = 1e-6;

  /** The faces that a prediction uses, which make it of fourth order. */
  private static final int REACH = 3;

  private final Row row;
  private final PressureDrop drop;

  /** −d(p²)/dx where a cell ends, where it begins, and at the faces before. */
  private final List<Scalar> slopes = new ArrayList<>();

  /** The weights of those in the fall to each Gauss point, and to the cell's end. */
  private final List<Vector> weights = new ArrayList<>();

  private final Scalar square;
  private final Scalar squareBefore;

  BedProfile(Row row, PressureDrop drop, Scalar entering) {
    this.row = row;
    this.drop = drop;
    Graph graph = entering.graph();
    slopes.add(row.link());
    for (int k = 0; k < REACH; k++) {
      slopes.add(row.previous(slopes.get(k), k == 0 ? entering : graph.constant(0)));
    }
    for (int to = 0; to < 3; to++) {
      int first = to < 2 ? 1 : 0;
      weights.add(
          graph.vector(REACH + 1, k -> k < first ? graph.constant(0) : row.parameter("weight")));
    }
    square = row.link();
    squareBefore = row.previous(square, graph.constant(1));
    square.define(squareAt(2));
  }

  private Scalar squareAt(int point) {
    return squareBefore.minus(weights.get(point).dot(slopes));
  }

  /** At the first Gauss point, −1, or the second, 1. */
  Scalar atPoint(int side) {
    return squareAt((side + 1) / 2).max(LEAST_SQUARE).sqrt();
  }

  Scalar after() {
    return square.max(LEAST_SQUARE).sqrt();
  }

  /** Takes the molar flows and the temperature that leave each cell. */
  void close(Vector moles, Scalar kelvin, Scalar share) {
    slopes.get(0).define(drop.ofGas(moles, kelvin));
    Scalar part =
        square.select(
            share, squareBefore.max(0).over(squareBefore.minus(square)).orElse(0).times(share));
    drop.chokes(row.largest(square.negated()), row.total(part));
  }

  void bind(Binding binding, Grid grid) {
    for (int i = 0; i < grid.cells(); i++) {
      for (int to = 0; to < 3; to++) {
        int first = to < 2 ? 1 : 0;
        double[] faces = new double[Math.min(REACH, i + 1) + 1 - first];
        for (int k = 0; k < faces.length; k++) {
          faces[k] = grid.edge(i + 1 - first - k) - grid.edge(i);
        }
        double length = grid.width(i) * (to == 2 ? 1 : 0.5 + (2 * to - 1) * CellField.GAUSS);
        for (int k = 0; k < faces.length; k++) {
          binding.set(weights.get(to).get(first + k), i, integral(faces, k, length));
        }
      }
    }
  }

  /** Of one node's Lagrange polynomial, from zero; two Gauss points are exact for a cubic. */
  private static double integral(double[] nodes, int k, double length) {
    double integral = 0;
    for (int side = -1; side <= 1; side += 2) {
      double x = (0.5 + side * CellField.GAUSS) * length;
      double product = length / 2;
      for (int other = 0; other < nodes.length; other++) {
        product *= other == k ? 1 : (x - nodes[other]) / (nodes[k] - nodes[other]);
      }
      integral += product;
    }
    return integral;
  }
}
