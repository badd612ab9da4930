package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.backmix.solver.StrongComponents;
import org.jspecify.annotations.Nullable;

/**
 * The order in which to evaluate the nodes, so that each one's inlet is known.
 *
 * <p>Where flows are fixed, a reactor's outlet follows from the state alone, and an ordinary
 * recycle needs no iteration. Where they are not, nodes that depend on each other form a {@link
 * TearStreamSolver}.
 */
final class CalculationOrder {
  /** A node on no loop, or a loop. */
  private record Stage(Node node, @Nullable TearStreamSolver loop) {}

  private final Stage[] stages;
  private final ThroughFlowReactor[] emitters;
  private final double[] flows;

  CalculationOrder(Node[] nodes, Setting setting, double[] flows) {
    this.flows = flows;
    List<ThroughFlowReactor> known = new ArrayList<>();
    int links = 0;
    for (Node node : nodes) {
      links += node.incoming.length;
      if (setting.fixedFlows && node instanceof ThroughFlowReactor reactor) {
        reactor.emitsFirst = true;
        known.add(reactor);
      }
    }
    emitters = known.toArray(new ThroughFlowReactor[0]);
    int[] rowStart = new int[nodes.length + 1];
    int[] columns = new int[links];

    int at = 0;
    for (Node node : nodes) {
      for (MaterialStream pipe : node.incoming) {
        Node source = awaited(pipe);
        if (source != null) {
          columns[at++] = source.index;
        }
      }
      rowStart[node.index + 1] = at;
    }
    List<int[]> components = StrongComponents.of(rowStart, columns, entry -> true, nodes.length);
    stages = new Stage[components.size()];
    for (int i = 0; i < stages.length; i++) {
      List<Node> members = new ArrayList<>();
      for (int index : components.get(i)) {
        members.add(nodes[index]);
      }
      Node first = members.get(0);
      boolean loop = members.size() > 1;
      for (MaterialStream pipe : first.incoming) {
        loop |= awaited(pipe) == first;
      }
      stages[i] = new Stage(first, loop ? new TearStreamSolver(members, flows) : null);
    }
  }

  /** The node that must be evaluated before this pipe is known, if any. */
  static @Nullable Node awaited(MaterialStream pipe) {
    return pipe.source instanceof ThroughFlowReactor reactor && reactor.emitsFirst
        ? null
        : pipe.source;
  }

  /** Whether some streams are found by going round a loop more than once. */
  boolean iterates() {
    for (Stage stage : stages) {
      if (stage.loop() != null) {
        return true;
      }
    }
    return false;
  }

  /** Finds every stream, and writes the reactors' part of f unless that can be left out. */
  void evaluate(double[] y, double[] f, boolean streamsOnly) {
    for (ThroughFlowReactor reactor : emitters) {
      reactor.emit(y, flows[reactor.index]);
    }
    for (Stage stage : stages) {
      TearStreamSolver loop = stage.loop();
      Node node = stage.node();
      if (loop != null) {
        loop.solve(y, f);
      } else {
        node.gather();
        if (!streamsOnly || node instanceof Junction || !node.setting.fixedFlows) {
          node.evaluate(y, f);
        }
      }
    }
  }
}
