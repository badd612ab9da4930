package org.backmix.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Partials;

/**
 * The sparse Jacobian of some values by some leaves, the states. The first values are the states'
 * rates, in their order; nothing depends on any further ones. A slope that is infinite or undefined
 * counts as zero. Threads may share it.
 */
public final class Jacobian {
  private final Edges edges;
  private final Program reads;

  public Jacobian(Graph graph, List<Scalar> states, List<Scalar> values) {
    Set<Scalar> given = new HashSet<>(states);
    edges = new Edges(states, values, Order.of(values, given::contains));
    reads = new Program(graph, states, edges.reads);
  }

  /** The Jacobian at work, for one thread, and for the widths that the rows have now. */
  public Linearisable open(Binding binding) {
    Program.Evaluator evaluator = reads.open(binding);
    Edges.Writer writer = edges.open(evaluator.registers, evaluator.results());
    return new Linearisable() {
      @Override
      public int getDimension() {
        return writer.dimension;
      }

      @Override
      public int quadratures() {
        return writer.dimension - writer.states;
      }

      @Override
      public int algebraics() {
        return writer.algebraics;
      }

      @Override
      public void partials(double[] y, Partials partials) {
        if (!partials.isRecording()) {
          evaluator.run(y);
        }
        writer.write(partials);
      }
    };
  }
}
