package org.backmix.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.backmix.solver.linear.Linearisation;

/** Some values of a graph and their slopes, as plain arrays. */
public final class Evaluation {
  private final Program.Evaluator program;
  private final Linearisation jacobian;
  private final int inputs;
  private final int outputs;

  public Evaluation(Binding binding, List<Scalar> states, List<Scalar> values) {
    Graph graph = states.get(0).graph();
    inputs = binding.length(states);
    outputs = binding.length(values);
    program = new Program(graph, states, values).open(binding);
    // The states stand still, so solving (I − J) x = b leaves J b in the rows that follow theirs.
    List<Scalar> rows = new ArrayList<>(Collections.nCopies(states.size(), graph.constant(0)));
    rows.addAll(values);
    jacobian =
        new Linearisation(new Jacobian(graph, states, rows).open(binding), new double[inputs]);
  }

  public static Evaluation of(List<Scalar> states, Scalar... values) {
    return new Evaluation(new Binding(states.get(0).graph()), states, List.of(values));
  }

  public double[] values(double... y) {
    return program.at(y);
  }

  /** By value, and then by state. */
  public double[][] slopes(double... y) {
    jacobian.evaluate(y);
    jacobian.factor(1);
    double[][] slopes = new double[outputs][inputs];
    double[] x = new double[jacobian.unknowns()];
    for (int j = 0; j < inputs; j++) {
      Arrays.fill(x, 0);
      x[j] = 1;
      jacobian.solve(x);
      for (int i = 0; i < outputs; i++) {
        slopes[i][j] = x[inputs + i];
      }
    }
    return slopes;
  }
}
