package org.backmix.graph;

import java.util.List;

/**
 * A loop: the tanks of a cascade or the nodes of a tube, whose equations are stated once. Each is a
 * lane, and a {@link Binding} says how many there are. Ordinary numbers lie in {@link
 * Graph#single}, a row of one lane, for which all of this costs nothing.
 */
public final class Row {
  private final Graph graph;
  final int index;

  /** The lanes that each group of it holds; zero unless it has to do with groups. */
  final int group;

  Row(Graph graph, int index, int group) {
    this.group = group;
    this.graph = graph;
    this.index = index;
  }

  public boolean isSingle() {
    return index == 0;
  }

  public Scalar state(String name) {
    return graph.leaf(this, name, Scalar.Varies.WITH_STATE);
  }

  public Scalar parameter(String name) {
    return graph.leaf(this, name, Scalar.Varies.WITH_PARAMETERS);
  }

  /** A value that is {@linkplain Scalar#define defined} later. */
  public Scalar link() {
    return graph.placeholder(Op.LINK, this);
  }

  /**
   * The same, as an unknown of the Jacobian, which keeps that sparse. If it lies on a cycle, it is
   * what Newton's method solves for.
   *
   * @param guess exactly zero only where the solution may well be
   * @param size what its error is measured against, beside its own value
   */
  public Scalar unknown(Scalar guess, Scalar size) {
    return graph.placeholder(Op.UNKNOWN, this, spread(guess), spread(size));
  }

  /** The value in each lane, which is the same in all if it belongs to none. */
  public Scalar spread(Scalar value) {
    if (value.row.equals(this)) {
      return value;
    } else if (!value.row.isSingle()) {
      throw new IllegalArgumentException(value + " lies in another row");
    }
    return graph.node(Op.SPREAD, this, value);
  }

  /** The value in the lane before, or for the first lane {@code first}. */
  public Scalar previous(Scalar value, Scalar first) {
    return shift(Op.PREVIOUS, value, first);
  }

  /** The value in the lane after, or for the last lane {@code last}. */
  public Scalar next(Scalar value, Scalar last) {
    return shift(Op.NEXT, value, last);
  }

  private Scalar shift(Op op, Scalar value, Scalar end) {
    return isSingle() || value.equals(end) ? end : graph.node(op, this, spread(value), end);
  }

  public Scalar first(Scalar value) {
    return pick(Op.FIRST, value);
  }

  public Scalar last(Scalar value) {
    return pick(Op.LAST, value);
  }

  public Scalar largest(Scalar value) {
    return pick(Op.LARGEST, value);
  }

  private Scalar pick(Op op, Scalar value) {
    return value.row.isSingle() ? value : graph.node(op, graph.single(), value);
  }

  /** The sum over the lanes. */
  public Scalar total(Scalar value) {
    return isSingle() || value.is(0) ? value : graph.node(Op.TOTAL, graph.single(), spread(value));
  }

  /**
   * A value in this row, from one in {@code source}. Each group of its lanes, as many as the matrix
   * has columns, gives as many lanes here as it has rows.
   */
  public Scalar block(double[][] matrix, Row source, Scalar value) {
    return value.is(0) ? value : graph.block(matrix, this, source.spread(value));
  }

  /**
   * Each group of lanes times one of some square matrices, or as it is if the choice is past the
   * last.
   *
   * @param choice a parameter with one lane for each group
   */
  public Scalar block(double[][][] matrices, Scalar choice, Scalar value) {
    return value.is(0) ? value : graph.chosenBlock(matrices, choice, spread(value));
  }

  /** The row of a function of these values. */
  static Row of(Graph graph, List<Scalar> values) {
    Row row = graph.single();
    for (Scalar value : values) {
      row = value.row.isSingle() ? row : value.row;
    }
    return row;
  }
}
