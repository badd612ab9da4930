package org.backmix.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The numbers that a graph leaves open: the value of each leaf that is not read from a state, and
 * the width of each row. One thread may use it.
 */
public final class Binding {
  private final double[] values;
  final int[] widths;
  private final Map<Scalar, double[]> lanes = new HashMap<>(4);
  private final IdentityHashMap<Call, Call.Runner> runners = new IdentityHashMap<>(4);

  private final List<Object> attachments = new ArrayList<>();

  /** Rises with each change, which tells a program to work out its parameters' part again. */
  int version;

  /** Rises with each change of a row's width. */
  int shape;

  public Binding(Graph graph) {
    values = new double[graph.leaves];
    widths = new int[graph.rows];
    Arrays.fill(widths, 1);
  }

  /** The same numbers and attachments, with no call started. */
  public Binding(Binding other) {
    values = other.values.clone();
    widths = other.widths.clone();
    other.lanes.forEach((leaf, own) -> lanes.put(leaf, own.clone()));
    attachments.addAll(other.attachments);
  }

  /** If that changes the width, the row's parameters go back to zero. */
  public void setWidth(Row row, int width) {
    if (widths[row.index] != width) {
      widths[row.index] = width;
      lanes.keySet().removeIf(leaf -> leaf.row.equals(row));
      shape++;
      version++;
    }
  }

  public int width(Row row) {
    return widths[row.index];
  }

  /** The length of an array that holds each of these values in turn, lane by lane. */
  public int length(List<Scalar> values) {
    int length = 0;
    for (Scalar value : values) {
      length += width(value.row);
    }
    return length;
  }

  public double get(Scalar leaf) {
    return values[leaf.index];
  }

  public double get(Scalar leaf, int lane) {
    return leaf.row.isSingle() ? get(leaf) : lanes(leaf)[lane];
  }

  public void set(Scalar leaf, double value) {
    if (Double.compare(values[leaf.index], value) != 0) {
      values[leaf.index] = value;
      version++;
    }
  }

  public void set(Scalar leaf, int lane, double value) {
    if (leaf.row.isSingle()) {
      set(leaf, value);
    } else if (Double.compare(lanes(leaf)[lane], value) != 0) {
      lanes(leaf)[lane] = value;
      version++;
    }
  }

  double[] lanes(Scalar leaf) {
    return lanes.computeIfAbsent(leaf, key -> new double[width(leaf.row)]);
  }

  /** Gives the calls something that they need to start. */
  public void attach(Object attachment) {
    attachments.add(0, attachment);
  }

  /** The last attachment of this type. */
  public <T> T attachment(Class<T> type) {
    Object found = null;
    for (int i = 0; found == null && i < attachments.size(); i++) {
      found = type.isInstance(attachments.get(i)) ? attachments.get(i) : null;
    }
    return type.cast(Objects.requireNonNull(found, type.getName()));
  }

  public Call.Runner runner(Call call) {
    Call.Runner runner = runners.get(call);
    if (runner == null) {
      runner = call.start(this);
      runners.put(call, runner);
    }
    return runner;
  }

  /**
   * Says that an attachment has changed, so that what rests on the parameters alone is found again.
   */
  public void attachmentChanged() {
    version++;
  }
}
