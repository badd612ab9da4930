package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.solver.Linearisable;
import org.backmix.solver.Linearisation;
import org.backmix.solver.Partials;

/** A liquid's flow into each node, where every share is fixed: one sparse linear system. */
final class FixedFlows implements Linearisable {
  private final Node[] nodes;

  private FixedFlows(Node[] nodes) {
    this.nodes = nodes;
  }

  /** A floating separator counts as recovering nothing. */
  static double[] of(Node[] nodes, Setting setting) {
    double[] flows = new double[nodes.length];
    for (Node node : nodes) {
      for (MaterialStream pipe : node.incoming) {
        flows[node.index] += pipe.source == null ? setting.flow(pipe.flux) : 0;
      }
    }
    if (setting.feedFlow > 0) {
      Linearisation shares = new Linearisation(new FixedFlows(nodes), flows);
      shares.evaluate(flows);
      shares.factor(1);
      shares.solve(flows);
    }
    return flows;
  }

  @Override
  public void partials(double[] y, Partials partials) {
    for (Node node : nodes) {
      for (MaterialStream pipe : node.incoming) {
        Node source = pipe.source;
        if (source != null) {
          double share =
              source instanceof Junction junction
                  ? junction.flowShare(Arrays.asList(source.outlets).indexOf(pipe))
                  : 1;
          partials.add(node.index, source.index, share);
        }
      }
    }
  }

  @Override
  public int getDimension() {
    return nodes.length;
  }

  @Override
  public int quadratures() {
    return 0;
  }

  @Override
  public int algebraics() {
    return 0;
  }
}
