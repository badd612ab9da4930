package org.backmix.graph;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** One value for each species, or each reaction. */
public final class Vector extends AbstractList<Scalar> implements RandomAccess {
  private final Graph graph;
  private final Scalar[] entries;

  Vector(Graph graph, int size, IntFunction<Scalar> entry) {
    this.graph = graph;
    entries = new Scalar[size];
    for (int i = 0; i < size; i++) {
      entries[i] = entry.apply(i);
    }
  }

  @Override
  public Scalar get(int index) {
    return entries[index];
  }

  @Override
  public int size() {
    return entries.length;
  }

  public Graph graph() {
    return graph;
  }

  /** Another of the same size. */
  public Vector each(IntFunction<Scalar> entry) {
    return new Vector(graph, size(), entry);
  }

  public Vector plus(List<Scalar> other) {
    return each(i -> get(i).plus(other.get(i)));
  }

  public Vector minus(List<Scalar> other) {
    return each(i -> get(i).minus(other.get(i)));
  }

  public Vector times(Scalar factor) {
    return each(i -> get(i).times(factor));
  }

  public Vector times(List<Scalar> factors) {
    return each(i -> get(i).times(factors.get(i)));
  }

  public Vector over(Scalar divisor) {
    return times(divisor.inverse());
  }

  public Scalar sum() {
    double[] ones = new double[size()];
    Arrays.fill(ones, 1);
    return graph.sum(this, ones);
  }

  public Scalar dot(List<Scalar> other) {
    return graph.dot(this, other);
  }
}
