package org.backmix.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives nodes their registers, and turns an {@link Order} into stages. */
final class Compiler {
  private final Graph graph;

  /** Each node's register; for a call, those of its values. */
  private final Map<Scalar, int[]> registers = new HashMap<>();

  private final Set<Scalar> tears = new HashSet<>();
  private final Set<Scalar> done = new HashSet<>();
  private final List<Row> rows = new ArrayList<>();
  private double[] scalars = new double[16];
  private int scalarCount;

  /** The leaves that are read from the binding. */
  final Set<Scalar> parameters = new LinkedHashSet<>();

  Compiler(Graph graph, List<Scalar> states) {
    this.graph = graph;
    tears.addAll(states);
    registers(states);
    done.addAll(states);
  }

  /** The scalar registers as they start, with each constant in its place. */
  double[] constants() {
    return Arrays.copyOf(scalars, Math.max(1, scalarCount));
  }

  /** The row of each array register. */
  List<Row> rows() {
    return rows;
  }

  int[] registers(List<Scalar> nodes) {
    int[] found = new int[nodes.size()];
    for (int k = 0; k < found.length; k++) {
      found[k] = register(nodes.get(k));
    }
    return found;
  }

  private int register(Scalar named) {
    Scalar node = named;
    while (node.op.isPlaceholder() && !tears.contains(node)) {
      node = node.args[0];
    }
    return node.op == Op.OUTPUT ? own(node.args[0])[node.index] : own(node)[0];
  }

  private int[] own(Scalar node) {
    int[] own = registers.get(node);
    if (own == null) {
      own = new int[count(node)];
      for (int k = 0; k < own.length; k++) {
        own[k] = allocate(node.row, node.value);
      }
      registers.put(node, own);
    }
    return own;
  }

  private static int count(Scalar node) {
    return switch (node.op) {
      case CALL -> node.detail(Call.class).outputs();
      case SLOPES -> node.detail(Call.Slopes.class).call().pattern().length / 2;
      default -> 1;
    };
  }

  private int allocate(Row row, double value) {
    if (!row.isSingle()) {
      rows.add(row);
      return -rows.size();
    }
    scalars = scalarCount < scalars.length ? scalars : Arrays.copyOf(scalars, 2 * scalarCount);
    scalars[scalarCount] = value;
    return scalarCount++;
  }

  /**
   * The stages of these steps.
   *
   * @param often whether they run at every evaluation, or only when a parameter has changed
   */
  List<Stage> stages(List<Order.Step> steps, boolean often) {
    List<Stage> stages = new ArrayList<>();
    List<Instruction> block = new ArrayList<>();
    for (Order.Step step : steps) {
      if (step instanceof Order.One one) {
        add(one.node(), block, stages);
      } else {
        close(block, stages);
        stages.add(step instanceof Order.Scan scan ? scan(scan) : cycle((Order.Cycle) step, often));
      }
    }
    close(block, stages);
    return stages;
  }

  private static void close(List<Instruction> block, List<Stage> stages) {
    if (!block.isEmpty()) {
      stages.add(new ScalarBlock(List.copyOf(block)));
      block.clear();
    }
  }

  private void add(Scalar node, List<Instruction> block, List<Stage> stages) {
    done.add(node);
    Op op = node.op;
    if (op == Op.LEAF) {
      parameters.add(node);
    }
    if (op == Op.LEAF || op == Op.CONSTANT || op == Op.OUTPUT || op.isPlaceholder()) {
      return;
    }
    int[] args = registers(Arrays.asList(node.args));
    Stage stage =
        switch (op) {
          case CALL -> new CallStage(node.detail(Call.class), null, node.row, args, own(node));
          case SLOPES -> {
            Call.Slopes slopes = node.detail(Call.Slopes.class);
            yield new CallStage(slopes.call(), slopes.wanted(), node.row, args, own(node));
          }
          case BLOCK -> new BlockStage(node.detail(double[][].class), register(node), args[0]);
          case CHOSEN_BLOCK ->
              new BlockStage.Chosen(
                  node.detail(double[][][].class), register(node), args[0], args[1]);
          default -> new LaneStage(new Instruction(op, register(node), args, node.weights));
        };
    if (stage instanceof LaneStage lanes && node.row.isSingle() && !op.joinsLanes()) {
      block.add(lanes.instruction());
    } else {
      close(block, stages);
      stages.add(stage);
    }
  }

  private Stage scan(Order.Scan scan) {
    List<Stage> stages = new ArrayList<>();
    scan.nodes().forEach(node -> add(node, new ArrayList<>(), stages));
    return new LaneStage.Scan(scan.nodes().get(0).row, stages, scan.backwards());
  }

  private Stage cycle(Order.Cycle cycle, boolean often) {
    tears.addAll(cycle.tears());
    done.addAll(cycle.tears());
    List<Scalar> definitions = new ArrayList<>();
    List<Scalar> guesses = new ArrayList<>();
    List<Scalar> sizes = new ArrayList<>();
    for (Scalar tear : cycle.tears()) {
      // A register that nothing writes stays zero.
      Scalar zero = tear.row.spread(graph.constant(0));
      definitions.add(tear.args[0]);
      guesses.add(tear.op == Op.UNKNOWN ? tear.args[1] : zero);
      sizes.add(tear.op == Op.UNKNOWN ? tear.args[2] : zero);
    }
    List<Stage> body = stages(cycle.body(), often);
    Edges edges = new Edges(cycle.tears(), definitions, cycle.body());
    List<Order.Step> forSlopes = Order.of(edges.reads, done::contains);
    List<Stage> slopes = stages(forSlopes, often);
    // The last pass finds no slopes, so whoever needs these nodes must find them again.
    forSlopes.forEach(step -> step.nodes().forEach(done::remove));
    return new CycleStage(
        registers(cycle.tears()),
        registers(definitions),
        registers(guesses),
        registers(sizes),
        body,
        slopes,
        edges,
        registers(edges.reads),
        often);
  }
}
