package org.backmix.dynamics.cells;

import java.util.Arrays;
import org.backmix.dynamics.bed.BedResistance;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.OutletPressure;
import org.backmix.model.chemistry.Fluid;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * The density of a gas in cells whose pressure or held temperature can vary, over the density for
 * which the states are written. The gas that a change of pressure would store is neglected.
 *
 * <p>Along a bed, p² = (P/P0)² is integrated as the flow is found, from face to face, by Adams's
 * formulas: the drag at the faces so far is extrapolated to a cell's Gauss points, and once the
 * cell's outflow is known, interpolated to find p² at its end.
 */
final class GasDensity {
  /** Until a choked bed has been noticed, its rates see this p². */
  static final double LEAST_SQUARE = 1e-6;

  /** The faces that a prediction uses, which make it of fourth order. */
  private static final int REACH = 3;

  private static final double GAUSS = 0.5 / Math.sqrt(3);

  private final ThroughFlowReactor reactor;
  private final Cells cells;
  private final @Nullable BedResistance resistance;

  /** P/T for which the states are written; with an energy balance, P alone. */
  private final double reference;

  /** By cell: the weights of the drags in the fall to each Gauss point, and to the cell's end. */
  private final double[][][] weights;

  /** At each face: p², and −d(p²)/dx. */
  private final double[] squares;

  private final double[] slopes;
  private int squaresAt;
  private int slopesAt;
  private Dual level = Dual.ONE;
  private Dual scale = Dual.ZERO;

  /** What a varying density adds to the states, beside the true gains. */
  final double[] unbooked;

  /** By Gauss point, then cell. */
  final Dual[][] atPoints;

  GasDensity(ThroughFlowReactor reactor, Cells cells, @Nullable BedResistance resistance) {
    this.reactor = reactor;
    this.cells = cells;
    this.resistance = resistance;
    reference = reactor.fluid.pressure() / heldAt();
    unbooked = new double[reactor.fluid.species + 1];
    atPoints = new Dual[2][cells.count];
    Arrays.fill(atPoints[0], Dual.ONE);
    Arrays.fill(atPoints[1], Dual.ONE);
    squares = new double[cells.count + 1];
    slopes = new double[cells.count + 1];
    Arrays.fill(squares, 1);
    weights = new double[resistance == null ? 0 : cells.count][][];
    double[] edges = new double[cells.count + 1];
    for (int i = 0; i < weights.length; i++) {
      double width = cells.volume[i] / reactor.volume;
      edges[i + 1] = edges[i] + width;
      double[] known = Arrays.copyOfRange(edges, first(i), i + 1);
      weights[i] =
          new double[][] {
            integrals(known, edges[i], (0.5 - GAUSS) * width),
            integrals(known, edges[i], (0.5 + GAUSS) * width),
            integrals(Arrays.copyOfRange(edges, first(i), i + 2), edges[i], width)
          };
    }
  }

  private static int first(int cell) {
    return Math.max(0, cell + 1 - REACH);
  }

  /** The integral of each node's Lagrange polynomial; two Gauss points are exact for a cubic. */
  private static double[] integrals(double[] nodes, double from, double length) {
    double[] integrals = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      for (int side = -1; side <= 1; side += 2) {
        double x = from + (0.5 + side * GAUSS) * length;
        double product = length / 2;
        for (int other = 0; other < nodes.length; other++) {
          product *= other == k ? 1 : (x - nodes[other]) / (nodes[k] - nodes[other]);
        }
        integrals[k] += product;
      }
    }
    return integrals;
  }

  private double heldAt() {
    return reactor.thermal ? 1 : reactor.conditions.heldAt();
  }

  void numberAlgebraics(Numbering numbering) {
    squaresAt = numbering.take(weights.length);
    slopesAt = numbering.take(resistance == null ? 0 : cells.count + 1);
  }

  /** Starts a pass at the inlet. */
  void enter(@Nullable Partials p) {
    if (p == null) {
      Arrays.fill(unbooked, 0);
    }
    MaterialStream inlet = reactor.inlet;
    Dual pressure = inlet.pressure(p);
    level = pressure.times(1 / (heldAt() * reference));
    if (resistance != null) {
      Dual kelvin = reactor.thermal ? inlet.temperature(p) : Dual.constant(heldAt());
      kelvin = kelvin.orElse(Fluid.STANDARD_TEMPERATURE);
      scale = resistance.scale(inlet.moles(p), kelvin, pressure);
      slopes[0] = resistance.drag(inlet.flux, inlet.ids, kelvin, p).times(scale).into(slopesAt);
    }
  }

  /** Finds the density at a cell's Gauss points, from the faces up to where it begins. */
  void predict(int cell, @Nullable Partials p) {
    for (int point = 0; point < 2; point++) {
      atPoints[point][cell] =
          resistance == null ? level : level.times(root(fall(cell, weights[cell][point], p)));
    }
  }

  /** The mean of those, as a plain number. */
  double inCell(int cell) {
    return (atPoints[0][cell].value() + atPoints[1][cell].value()) / 2;
  }

  /** The same with its derivatives, within the pass that stated theirs. */
  Dual mean(int cell) {
    return resistance == null ? level : atPoints[0][cell].plus(atPoints[1][cell]).times(0.5);
  }

  /** A rise in the held temperature thins the gas, as if its states had a source of their own. */
  void swell(int cell) {
    for (int s = 0; !reactor.thermal && s < cells.fields; s++) {
      double added = reactor.swelling * inCell(cell) * cells.mean[s][cell];
      cells.source[s][cell] += added;
      unbooked[s] += cells.volume[cell] * added;
    }
  }

  void swellPartials(int cell, Partials p) {
    for (int s = 0; !reactor.thermal && s < cells.fields; s++) {
      Dual c = new Dual(cells.mean[s][cell], cells.state(s, cell), p);
      Dual added = c.times(mean(cell)).times(reactor.swelling);
      added.into(cells.gainId[s][cell]);
      p.add(bookedAt(s), added.id(), cells.volume[cell]);
    }
  }

  /** The running total that takes a field's part of {@link #unbooked}. */
  int bookedAt(int field) {
    if (field == reactor.fluid.species) {
      return reactor.energyAt;
    }
    return reactor.netAt == Partials.NONE ? Partials.NONE : reactor.netAt + field;
  }

  /** Takes the molar flows and the temperature that leave a cell. */
  void correct(int cell, double[] flux, int[] ids, Dual kelvin, @Nullable Partials p) {
    if (resistance != null) {
      slopes[cell + 1] =
          resistance.drag(flux, ids, kelvin, p).times(scale).into(slopesAt + cell + 1);
      Dual square = fall(cell, weights[cell][2], p);
      squares[cell + 1] = square.into(squaresAt + cell);
      OutletPressure outlet = reactor.outletPressure();
      if (cell == cells.count - 1 && outlet != null) {
        outlet.pascals = reactor.inlet.pressure(p).times(root(square)).into(outlet.id);
      }
    }
  }

  private Dual fall(int cell, double[] weight, @Nullable Partials p) {
    double square = squares[cell];
    int id = p == null ? Partials.NONE : p.of(cell == 0 ? Partials.NONE : squaresAt + cell - 1, 1);
    for (int k = 0; k < weight.length; k++) {
      square -= weight[k] * slopes[first(cell) + k];
      if (p != null) {
        p.add(id, slopesAt + first(cell) + k, -weight[k]);
      }
    }
    return new Dual(square, id, p);
  }

  private static Dual root(Dual square) {
    double root = Math.sqrt(Math.max(square.value(), LEAST_SQUARE));
    return square.map(root, square.value() > LEAST_SQUARE ? 0.5 / root : 0);
  }

  /** The pressure at a face when last evaluated. */
  double pressure(int face) {
    return reactor.inlet.pressure() * Math.sqrt(Math.max(squares[face], LEAST_SQUARE));
  }

  /** The fraction of the bed after which p² was zero when last evaluated; NaN if it was not. */
  double chokedAt() {
    double passed = 0;
    for (int i = 0; i < cells.count; i++) {
      double width = cells.volume[i] / reactor.volume;
      if (squares[i + 1] <= 0) {
        return passed + width * squares[i] / (squares[i] - squares[i + 1]);
      }
      passed += width;
    }
    return Double.NaN;
  }
}
