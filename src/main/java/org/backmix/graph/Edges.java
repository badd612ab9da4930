package org.backmix.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Differentiates a graph. The states, the values and every node that is used more than once are
 * vertices. Between them the chain rule is applied symbolically, which gives each edge a weight.
 * {@link Partials} multiplies the edges out, so the work is in proportion to the graph.
 */
final class Edges {
  /** A longer chain of nodes gets a vertex, so that following it needs no deep recursion. */
  private static final int LONGEST_CHAIN = 40;

  /** Which lanes an edge joins. A single value counts as lying in every lane. */
  private enum Reach {
    SAME,
    PREVIOUS,
    NEXT,
    FIRST,
    LAST
  }

  /**
   * A weight is given by its place among the reads. A block's matrices give them all, and that read
   * chooses among several.
   */
  private record Edge(
      int target,
      int source,
      int weight,
      Reach reach,
      Row row,
      double @Nullable [][][] matrices,
      boolean chosen) {}

  /** The nodes whose values are needed: the weights. */
  final List<Scalar> reads = new ArrayList<>();

  /** The nodes that stay unknowns of the Jacobian, after the values. */
  final List<Scalar> kept = new ArrayList<>();

  private final List<Scalar> states;
  private final List<Scalar> values;

  /** The nodes that depend on the states. */
  private final Set<Scalar> active;

  /** The vertices: the states, the values, the kept nodes, and then the temporaries. */
  private final List<Row> vertices = new ArrayList<>();

  private final Map<Scalar, Integer> vertexOf = new HashMap<>();
  private final Map<Scalar, Scalar> slopesOf = new HashMap<>();
  private final Map<Call, int[]> firstSlopes = new HashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  /** The steps must find the values from the states. */
  Edges(List<Scalar> states, List<Scalar> values, List<Order.Step> steps) {
    this.states = List.copyOf(states);
    this.values = List.copyOf(values);
    active = Order.following(states, steps);
    states.forEach(this::addVertex);
    for (int k = 0; k < values.size(); k++) {
      vertices.add(k < states.size() ? states.get(k).row : values.get(k).row);
    }
    List<Scalar> nodes = new ArrayList<>();
    steps.forEach(step -> list(step, nodes));
    kept.forEach(this::addVertex);
    for (Scalar node : temporaries(nodes)) {
      if (!vertexOf.containsKey(node)) {
        expand(addVertex(node), node, node.graph.constant(1));
      }
    }
    for (Scalar node : kept) {
      expand(vertex(node), node, node.graph.constant(1));
    }
    for (int k = 0; k < values.size(); k++) {
      visit(states.size() + k, values.get(k), values.get(k).graph.constant(1));
    }
  }

  /** Lists the nodes that depend on the states. Each cycle is opened at a node that is kept. */
  private void list(Order.Step step, List<Scalar> nodes) {
    if (!active.contains(step.nodes().get(0))) {
      return;
    } else if (step instanceof Order.Cycle cycle) {
      kept.addAll(cycle.tears());
      nodes.addAll(cycle.tears());
      cycle.body().forEach(part -> list(part, nodes));
      return;
    }
    for (Scalar node : step.nodes()) {
      nodes.add(node);
      if (node.op == Op.UNKNOWN
          || (node.op == Op.LINK && node.index == Scalar.KEPT)
          || (step instanceof Order.Scan && node.op.isShift())
          || leavesGroup(node)) {
        kept.add(node);
      }
    }
  }

  /**
   * Whether it passes a value from one group of lanes to others. Multiplied out, that would join
   * the groups.
   */
  private boolean leavesGroup(Scalar node) {
    return node.op.joinsLanes()
        && !node.op.isBlock()
        && node.op != Op.SPREAD
        && node.args[0].row.group > 0
        && active.contains(node.args[0]);
  }

  /** The nodes that get a vertex, which {@link Partials} then eliminates. */
  private List<Scalar> temporaries(List<Scalar> nodes) {
    Set<Scalar> used = new HashSet<>();
    Set<Scalar> shared = new HashSet<>();
    for (Scalar value : values) {
      (used.add(value) ? used : shared).add(value);
    }
    for (Scalar node : nodes) {

      for (Scalar arg : node.args) {
        if (!used.add(arg) || node.op == Op.CALL || node.op.joinsLanes()) {
          shared.add(arg);
        }
      }
    }
    List<Scalar> temporaries = new ArrayList<>();
    Map<Scalar, Integer> chains = new HashMap<>();
    for (Scalar node : nodes) {
      int chain = 1;
      for (Scalar arg : node.args) {
        chain = Math.max(chain, 1 + chains.getOrDefault(arg, 0));
      }
      boolean crosses = node.op.joinsLanes() && node.op != Op.SPREAD;
      boolean passesOn = node.op == Op.CALL || node.op == Op.SLOPES || node.op == Op.SPREAD;
      if (crosses || (!passesOn && (shared.contains(node) || chain > LONGEST_CHAIN))) {
        temporaries.add(node);
      } else if (!passesOn) {
        chains.put(node, chain);
      }
    }
    return temporaries;
  }

  private int addVertex(Scalar node) {
    vertexOf.put(node, vertices.size());
    vertices.add(node.row);
    return vertices.size() - 1;
  }

  private int vertex(Scalar node) {
    return Objects.requireNonNull(vertexOf.get(node));
  }

  private void visit(int target, Scalar node, Scalar weight) {
    link(target, node, weight, Reach.SAME, vertices.get(target));
  }

  /** Adds an edge to the source if that is a vertex, and otherwise goes on through it. */
  private void link(int target, Scalar source, Scalar weight, Reach reach, Row row) {
    if (!active.contains(source) || weight.is(0)) {
      return;
    }
    Integer vertex = vertexOf.get(source);
    if (vertex != null) {
      edges.add(new Edge(target, vertex, reads.size(), reach, row, null, false));
      reads.add(weight);
    } else if (source.op == Op.SPREAD) {
      link(target, source.args[0], weight, reach, row);
    } else {
      expand(target, source, weight);
    }
  }

  /** Adds the edges through a node's own arguments. */
  private void expand(int target, Scalar node, Scalar weight) {
    Scalar first = node.args[0];
    switch (node.op) {
      case PREVIOUS, NEXT -> {
        boolean forward = node.op == Op.PREVIOUS;
        link(target, first, weight, forward ? Reach.PREVIOUS : Reach.NEXT, node.row);
        link(target, node.args[1], weight, forward ? Reach.FIRST : Reach.LAST, node.row);
      }
      case FIRST -> link(target, first, weight, Reach.FIRST, first.row);
      case LAST -> link(target, first, weight, Reach.LAST, first.row);
      case TOTAL, LARGEST -> link(target, first, Op.slope(node, 0), Reach.SAME, first.row);
      case BLOCK, CHOSEN_BLOCK -> {
        // A value that is the same in every lane has one vertex for them all.
        int source = vertex(first.op == Op.SPREAD ? first.args[0] : first);
        boolean chosen = node.op == Op.CHOSEN_BLOCK;
        double[][][] matrices =
            chosen
                ? node.detail(double[][][].class)
                : new double[][][] {node.detail(double[][].class)};
        edges.add(new Edge(target, source, reads.size(), Reach.SAME, node.row, matrices, chosen));
        reads.add(chosen ? node.args[1] : weight);
      }
      case OUTPUT -> expandCall(target, node, weight);
      default -> {
        for (int k = 0; k < node.args.length; k++) {
          if (active.contains(node.args[k])) {
            visit(target, node.args[k], weight.times(Op.slope(node, k)));
          }
        }
      }
    }
  }

  /** The slopes of a call count as constants. */
  private void expandCall(int target, Scalar output, Scalar weight) {
    Scalar call = output.args[0];
    if (call.op != Op.CALL) {
      return;
    }
    Scalar slopes = slopesOf.computeIfAbsent(call, key -> slopes(call, active));
    int[] pattern = call.detail(Call.class).pattern();
    int[] first = firstSlopes.computeIfAbsent(call.detail(Call.class), Edges::firstSlopes);
    for (int k = first[output.index]; k < first[output.index + 1]; k++) {
      Scalar input = call.args[pattern[2 * k + 1]];
      if (active.contains(input)) {
        visit(target, input, weight.times(call.graph.output(slopes, call.row, k)));
      }
    }
  }

  /** The slopes of a call by those of its inputs that are active. */
  static Scalar slopes(Scalar call, Set<Scalar> active) {
    boolean[] wanted = new boolean[call.args.length];
    for (int k = 0; k < wanted.length; k++) {
      wanted[k] = active.contains(call.args[k]);
    }
    return call.graph.slopes(call, wanted);
  }

  /** Where each output's slopes begin in a call's pattern, and where the last one's end. */
  static int[] firstSlopes(Call call) {
    int[] pattern = call.pattern();
    int[] first = new int[call.outputs() + 1];
    for (int k = 0; k < pattern.length; k += 2) {
      first[pattern[k] + 1]++;
    }
    for (int k = 1; k < first.length; k++) {
      first[k] += first[k - 1];
    }
    return first;
  }

  /** The rows of several lanes that it touches. */
  List<Row> rows() {
    return vertices.stream().filter(row -> !row.isSingle()).distinct().toList();
  }

  /** {@code registers} are those of the {@link #reads}. */
  Writer open(Registers values, int[] registers) {
    return new Writer(values, registers);
  }

  /** Writes the edges as partials, once their weights have been evaluated. */
  final class Writer {
    final int states;
    final int dimension;
    final int algebraics;
    private final Registers registers;

    /** For each edge, its weight's register and how many lanes it joins. */
    private final int[] weights = new int[edges.size()];

    private final int[] lanes = new int[edges.size()];

    /** What stands for each vertex's first lane. Unknowns count up, and temporaries down. */
    private final int[] ids = new int[vertices.size()];

    private Writer(Registers registers, int[] readAt) {
      this.registers = registers;

      int firstValue = Edges.this.states.size();
      int firstKept = firstValue + values.size();
      states = number(0, firstValue, 0);
      dimension = number(firstValue, firstKept, 0);
      algebraics = number(firstKept, firstKept + kept.size(), dimension) - dimension;
      for (int e = 0; e < weights.length; e++) {
        Edge edge = edges.get(e);
        weights[e] = readAt[edge.weight()];
        lanes[e] = end(edge) - start(edge);
      }
    }

    private int number(int from, int to, int first) {
      int next = first;
      for (int v = from; v < to; v++) {
        ids[v] = next;
        next += width(v);
      }
      return next;
    }

    private int width(int vertex) {
      return registers.binding.width(vertices.get(vertex));
    }

    private int start(Edge edge) {
      int width = registers.binding.width(edge.row());
      return edge.reach() == Reach.PREVIOUS ? 1 : edge.reach() == Reach.LAST ? width - 1 : 0;
    }

    private int end(Edge edge) {
      int width = registers.binding.width(edge.row());
      return edge.reach() == Reach.NEXT ? width - 1 : edge.reach() == Reach.FIRST ? 1 : width;
    }

    private int id(int vertex, int lane) {
      int step = vertices.get(vertex).isSingle() ? 0 : lane;
      return ids[vertex] >= 0 ? ids[vertex] + step : ids[vertex] - step;
    }

    void write(Partials partials) {
      int firstTemporary = Edges.this.states.size() + values.size() + kept.size();
      for (int v = firstTemporary; partials.isRecording() && v < ids.length; v++) {
        ids[v] = partials.temporaries(width(v));
      }
      if (partials.isRecording()) {
        partials.group(groups(firstTemporary));
      }
      double[] scalars = registers.scalars;
      for (int e = 0; e < weights.length; e++) {
        double[][][] matrices = edges.get(e).matrices();
        if (matrices != null) {
          write(edges.get(e), matrices, weights[e], partials);
        } else if (partials.isRecording()) {
          record(edges.get(e), partials);
        } else if (weights[e] < 0) {
          partials.next(registers.lanes(weights[e]), lanes[e]);
        } else {
          partials.next(scalars[weights[e]], lanes[e]);
        }
      }
    }

    /** The group of each unknown, among so many of the first vertices; empty if there are none. */
    private int[] groups(int count) {
      int[] groups = new int[dimension + algebraics];
      Arrays.fill(groups, -1);
      Map<Row, Integer> firsts = new HashMap<>();
      for (int v = 0, next = 0; v < count; v++) {
        Row row = vertices.get(v);
        if (row.group > 1) {
          next += firsts.putIfAbsent(row, next) == null ? width(v) / row.group : 0;
          for (int lane = 0; lane < width(v); lane++) {
            groups[ids[v] + lane] = firsts.getOrDefault(row, 0) + lane / row.group;
          }
        }
      }
      return firsts.isEmpty() ? new int[0] : groups;
    }

    private void write(Edge edge, double[][][] matrices, int choices, Partials partials) {
      int rows = matrices[0].length;
      int columns = matrices[0][0].length;
      for (int lane = 0, lanes = end(edge); lane < lanes; lane++) {
        int choice = edge.chosen() ? (int) registers.get(choices, lane / rows) : 0;
        double[] row = choice < matrices.length ? matrices[choice][lane % rows] : null;
        for (int k = 0; k < columns; k++) {
          double weight = row != null ? row[k] : k == lane % rows ? 1 : 0;
          if (weight == 0 && !edge.chosen()) {
            continue;
          }
          if (partials.isRecording()) {
            partials.add(id(edge.target(), lane), id(edge.source(), lane / rows * columns + k), 0);
          } else {
            partials.next(weight, 1);
          }
        }
      }
    }

    private void record(Edge edge, Partials partials) {
      int shift = edge.reach() == Reach.PREVIOUS ? -1 : edge.reach() == Reach.NEXT ? 1 : 0;
      for (int lane = start(edge); lane < end(edge); lane++) {
        partials.add(id(edge.target(), lane), id(edge.source(), lane + shift), 0);
      }
    }
  }
}
