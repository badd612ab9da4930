package org.backmix.graph;

import java.util.List;
import org.backmix.solver.linear.Partials;

/**
 * A function of whole rows that the graph cannot see into, such as a grid's reconstruction. Arrays
 * are by input or output, and then by lane. One thread may use it.
 */
public interface RowFunction {
  void values(double[][] inputs, double[][] values);

  /**
   * Gives its partials, and says what stands for each of its values. A value that nothing uses has
   * an empty array in {@code valueIds}.
   */
  void partials(double[][] inputs, int[][] inputIds, int[][] valueIds, Partials partials);

  /** A binding starts each stencil once. */
  interface Source {
    RowFunction start(Binding binding);
  }

  /** A stencil in a graph, and the row of each of its values. */
  record Site(Source source, List<Row> outputs) {}
}
