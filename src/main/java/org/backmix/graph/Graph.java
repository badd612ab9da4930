package org.backmix.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.backmix.graph.Scalar.Varies;
import org.jspecify.annotations.Nullable;

/**
 * Expressions over states, parameters and the time. Each is held once, and only constants are
 * folded, so that an exact zero stays one. Threads that share a graph lock it to add to it.
 */
public final class Graph {
  private static final Scalar[] NO_ARGUMENTS = {};

  private final Map<Key, Scalar> nodes = new HashMap<>();
  private final Map<Double, Scalar> constants = new HashMap<>();
  private final Map<List<Object>, Scalar> blocks = new HashMap<>();
  private final Row single = new Row(this, 0, 0);
  private int size;
  int rows = 1;
  int leaves;
  private final Scalar time = leaf(single, "t", Varies.WITH_TIME);

  /** Not a record, whose methods are linked at run time, which would slow every start. */
  private static final class Key {
    private final Op op;
    private final Row row;
    private final Scalar[] args;

    Key(Op op, Row row, Scalar[] args) {
      this.op = op;
      this.row = row;
      this.args = args;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && op == key.op
          && row.equals(key.row)
          && Arrays.equals(args, key.args);
    }

    @Override
    public int hashCode() {
      int hash = op.name().hashCode() + row.index;
      for (Scalar arg : args) {
        hash = hash * 0x9E3779B1 + arg.id;
      }
      return hash;
    }
  }

  /** The row of ordinary numbers. */
  public Row single() {
    return single;
  }

  public Row row() {
    return new Row(this, rows++, 0);
  }

  /**
   * A row whose lanes come in groups of so many, which depend densely on one another and little on
   * other groups, as the nodes of an element do. Groups of one are for what belongs to each such
   * group as a whole.
   */
  public Row row(int group) {
    return new Row(this, rows++, group);
  }

  public Scalar time() {
    return time;
  }

  public Scalar state(String name) {
    return single.state(name);
  }

  public Scalar parameter(String name) {
    return single.parameter(name);
  }

  public Scalar link() {
    return single.link();
  }

  public Scalar constant(double value) {
    Scalar known = constants.get(value + 0.0);
    if (known == null) {
      known = add(Op.CONSTANT, single, Varies.NEVER, NO_ARGUMENTS);
      known.value = value + 0.0;
      constants.put(known.value, known);
    }
    return known;
  }

  public Vector vector(int size, IntFunction<Scalar> entry) {
    return new Vector(this, size, entry);
  }

  /** Σ a b. Products with a constant become the weights of one sum. */
  public Scalar dot(List<Scalar> a, List<Scalar> b) {
    List<Scalar> terms = new ArrayList<>();
    double[] weights = new double[a.size()];
    for (int i = 0; i < weights.length; i++) {
      boolean first = a.get(i).op == Op.CONSTANT;
      boolean second = b.get(i).op == Op.CONSTANT;
      weights[i] = first ? a.get(i).value : second ? b.get(i).value : 1;
      terms.add(first ? b.get(i) : second ? a.get(i) : a.get(i).times(b.get(i)));
    }
    return sum(terms, weights);
  }

  Scalar sum(List<Scalar> terms, double[] weights) {
    List<Scalar> kept = new ArrayList<>();
    double[] keptWeights = new double[weights.length];
    Scalar sum = constant(0);
    for (int i = 0; i < weights.length; i++) {
      if (terms.get(i).op == Op.CONSTANT || weights[i] == 0) {
        sum = sum.plus(terms.get(i).times(weights[i]));
      } else {
        keptWeights[kept.size()] = weights[i];
        kept.add(terms.get(i));
      }
    }
    if (kept.size() <= 2) {
      for (int i = 0; i < kept.size(); i++) {
        boolean minus = keptWeights[i] == -1;
        sum = minus ? sum.minus(kept.get(i)) : sum.plus(kept.get(i).times(keptWeights[i]));
      }
      return sum;
    }
    Scalar node = inLanes(Op.SUM, kept);
    node.weights = Arrays.copyOf(keptWeights, kept.size());
    return sum.plus(node);
  }

  /** The values of a function that brings its own slopes. In a row it is called for each lane. */
  public Vector call(Call call, List<Scalar> inputs) {
    Scalar node = inLanes(Op.CALL, inputs);
    node.detail = call;
    return vector(call.outputs(), k -> output(node, node.row, k));
  }

  Scalar block(double[][] matrix, Row row, Scalar value) {
    return blocks.computeIfAbsent(
        List.of(matrix, value),
        key -> {
          Scalar node = add(Op.BLOCK, row, value.varies, new Scalar[] {value});
          node.detail = matrix;
          return node;
        });
  }

  Scalar chosenBlock(double[][][] matrices, Scalar choice, Scalar value) {
    Scalar[] args = {value, choice};
    Scalar node = add(Op.CHOSEN_BLOCK, value.row, most(args), args);
    node.detail = matrices;
    return node;
  }

  /** The slopes of a call by the inputs that are wanted, from which each output takes one. */
  Scalar slopes(Scalar call, boolean[] wanted) {
    Scalar node = add(Op.SLOPES, call.row, call.varies, call.args);
    node.detail = new Call.Slopes(call.detail(Call.class), wanted);
    return node;
  }

  Scalar output(Scalar call, Row row, int index) {
    Scalar node = add(Op.OUTPUT, row, call.varies, new Scalar[] {call});
    node.index = index;
    return node;
  }

  Scalar leaf(Row row, String name, Varies varies) {
    Scalar leaf = add(Op.LEAF, row, varies, NO_ARGUMENTS);
    leaf.index = leaves++;
    leaf.detail = name;
    return leaf;
  }

  Scalar placeholder(Op op, Row row, Scalar... others) {
    Scalar node = add(op, row, Varies.WITH_STATE, new Scalar[others.length + 1]);
    node.args[0] = node;
    System.arraycopy(others, 0, node.args, 1, others.length);
    return node;
  }

  Scalar apply(Op op, Scalar... args) {
    Scalar a = args[0];
    Scalar b = args[Math.min(1, args.length - 1)];
    Scalar c = args[args.length - 1];
    if (a.op == Op.CONSTANT && b.op == Op.CONSTANT && c.op == Op.CONSTANT) {
      return constant(op.apply(a.value, b.value, c.value));
    }
    Scalar simple = simplified(op, a, b, c);
    if (simple != null) {
      return simple;
    }
    Row row = Row.of(this, Arrays.asList(args));
    for (int k = 0; k < args.length; k++) {
      args[k] = row.spread(args[k]);
    }
    return node(op, row, args);
  }

  private @Nullable Scalar simplified(Op op, Scalar a, Scalar b, Scalar c) {
    return switch (op) {
      case ADD -> a.is(0) ? b : b.is(0) ? a : null;
      case SUBTRACT -> b.is(0) ? a : a.equals(b) ? constant(0) : null;
      case MULTIPLY, GATE, MEET -> a.is(0) || b.is(1) ? a : b.is(0) || a.is(1) ? b : null;
      case DIVIDE -> b.is(1) ? a : null;
      case POWER ->
          b.is(0) ? constant(1) : b.is(1) ? a : b.is(2) ? a.times(a) : b.is(0.5) ? a.sqrt() : null;
      case MIN -> a.equals(b) || b.is(Double.POSITIVE_INFINITY) ? a : null;
      case MAX -> b.is(Double.NEGATIVE_INFINITY) ? a : null;
      case OR_ELSE -> a.op != Op.CONSTANT ? null : Double.isFinite(a.value) ? a : b;
      case SELECT -> b.equals(c) ? b : a.op != Op.CONSTANT ? null : a.value > 0 ? b : c;
      default -> null;
    };
  }

  Scalar node(Op op, Row row, Scalar... args) {
    Key key = new Key(op, row, args);
    Scalar known = nodes.get(key);
    if (known == null) {
      known = add(op, row, most(args), args);
      nodes.put(key, known);
    }
    return known;
  }

  private Scalar inLanes(Op op, List<Scalar> inputs) {
    Row row = Row.of(this, inputs);
    Scalar[] args = new Scalar[inputs.size()];
    for (int k = 0; k < args.length; k++) {
      args[k] = row.spread(inputs.get(k));
    }
    return add(op, row, most(args), args);
  }

  private static Varies most(Scalar[] args) {
    Varies most = Varies.NEVER;
    for (Scalar arg : args) {
      most = arg.varies.compareTo(most) > 0 ? arg.varies : most;
    }
    return most;
  }

  private Scalar add(Op op, Row row, Varies varies, Scalar[] args) {
    return new Scalar(this, size++, op, row, varies, args);
  }

  /** The leaves on which any of these values depends, in the order in which they were made. */
  public static List<Scalar> leavesOf(List<Scalar> values) {
    List<Scalar> leaves = Order.ancestors(values, node -> false);
    leaves.removeIf(node -> node.op != Op.LEAF);
    return leaves;
  }

  /** Whether any of these values depends on any of those nodes. */
  public static boolean restsOn(List<Scalar> values, List<Scalar> nodes) {
    return !nodes.isEmpty() && !Collections.disjoint(Order.ancestors(values, node -> false), nodes);
  }

  /** The same value with some nodes replaced, each by one that lies in its row or in none. */
  public Scalar substitute(Scalar value, Map<Scalar, Scalar> replacements) {
    return value.varies == Varies.NEVER ? value : substitute(List.of(value), replacements).get(0);
  }

  /** The same for several values, which go on sharing what they shared. */
  public List<Scalar> substitute(List<Scalar> values, Map<Scalar, Scalar> replacements) {
    if (replacements.isEmpty()) {
      return values;
    }
    Map<Scalar, Scalar> now = new HashMap<>(replacements);
    List<Scalar> changed = Order.ancestors(values, replacements::containsKey);
    changed.retainAll(Order.following(now.keySet(), Order.of(values, now::containsKey)));
    for (Scalar node : changed) {
      Scalar[] args = new Scalar[node.args.length];
      Arrays.setAll(args, k -> now.getOrDefault(node.args[k], node.args[k]));
      now.put(node, rebuilt(node, args));
    }
    for (Scalar node : changed) {
      if (node.op.isPlaceholder()) {
        now.getOrDefault(node, node).define(now.getOrDefault(node.args[0], node.args[0]));
      }
    }
    return values.stream().map(value -> value.row.spread(now.getOrDefault(value, value))).toList();
  }

  private Scalar rebuilt(Scalar node, Scalar[] args) {
    return switch (node.op) {
      case LINK -> {
        Scalar link = node.row.link();
        link.index = node.index;
        yield link;
      }
      case UNKNOWN -> node.row.unknown(args[1], args[2]);
      case SUM -> sum(Arrays.asList(args), node.weights);
      case SPREAD,
          PREVIOUS,
          NEXT,
          FIRST,
          LAST,
          TOTAL,
          LARGEST,
          CALL,
          BLOCK,
          CHOSEN_BLOCK,
          SLOPES,
          OUTPUT -> {
        // These keep their rows, even where an argument has become the same in every lane.
        Arrays.setAll(args, k -> node.args[k].row.spread(args[k]));
        Scalar copy = add(node.op, node.row, most(args), args);
        copy.detail = node.detail;
        copy.index = node.index;
        yield copy;
      }
      default -> apply(node.op, args);
    };
  }
}
