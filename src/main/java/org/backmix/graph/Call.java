package org.backmix.graph;

/** A function that the graph cannot see into, and which brings its own slopes. */
public interface Call {
  int outputs();

  /** For each slope that is not always zero: the output, and then the input. By rising output. */
  int[] pattern();

  /** A binding starts each call once, wherever the graph uses it. */
  Runner start(Binding binding);

  /** A call at work, for one thread. */
  interface Runner {
    void values(double[] inputs, double[] values);

    /** Writes the slopes in the order of the pattern; those by other inputs may be left out. */
    void slopes(double[] inputs, boolean[] wanted, double[] slopes);
  }

  /** The slopes of a call by some of its inputs. */
  record Slopes(Call call, boolean[] wanted) {}

  /** The pattern in which every output depends on every input. */
  static int[] dense(int outputs, int inputs) {
    int[] pattern = new int[2 * outputs * inputs];
    for (int k = 0; k < outputs * inputs; k++) {
      pattern[2 * k] = k / inputs;
      pattern[2 * k + 1] = k % inputs;
    }
    return pattern;
  }
}
