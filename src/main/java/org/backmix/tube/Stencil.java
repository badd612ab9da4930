package org.backmix.tube;

/**
 * The weights that turn the means of neighbouring cells into a value or a gradient at a face. They
 * come from the polynomial through the running sum of the cells' contents, whose slope is the
 * profile.
 *
 * @param first the first cell
 */
record Stencil(int first, double[] weights) {
  /**
   * What is wanted at a face: {@code value} times the profile plus {@code slope} times its slope.
   */
  record Reading(int face, double value, double slope) {}

  /** From the cells {@code first} up to {@code end}, which may include ghost cells. */
  static Stencil of(Grid grid, int first, int end, Reading wanted) {
    double[] edges = grid.localEdges(first, end - first, wanted.face, 1);
    return new Stencil(first, onCells(edges, onEdges(edges, first, wanted)));
  }

  /** The same to one order more, given that another reading is zero. */
  static Stencil of(Grid grid, int first, int end, Reading wanted, Reading given) {
    double[] edges = grid.localEdges(first, end - first, wanted.face, 1);
    double[] weights = onEdges(edges, first, wanted);
    double[] condition = onEdges(edges, first, given);
    // Any multiple of the polynomial that vanishes at every edge leaves the means as they are.
    int spare = edges.length;
    double boundary = weights[spare] / condition[spare];
    for (int j = 0; j < spare; j++) {
      weights[j] -= boundary * condition[j];
    }
    return new Stencil(first, onCells(edges, weights));
  }

  /**
   * The weight of the running sum at each edge, by the barycentric formulas for derivatives; and
   * last, the reading of the polynomial that vanishes at every edge.
   */
  private static double[] onEdges(double[] x, int first, Reading reading) {
    int at = reading.face - first;
    double[] products = new double[x.length];
    double own = 0;
    for (int j = 0; j < x.length; j++) {
      products[j] = 1;
      for (int k = 0; k < x.length; k++) {
        products[j] *= k == j ? 1 : x[j] - x[k];
      }
      own += j == at ? 0 : 1 / (x[at] - x[j]);
    }
    double[] weights = new double[x.length + 1];
    for (int j = 0; j < x.length; j++) {
      if (j != at) {
        double apart = 1 / (x[at] - x[j]);
        weights[j] =
            products[at]
                / products[j]
                * apart
                * (reading.value + 2 * reading.slope * (own - apart));
        weights[at] -= weights[j];
      }
    }
    weights[x.length] = products[at] * (reading.value + 2 * reading.slope * own);
    return weights;
  }

  private static double[] onCells(double[] edges, double[] onEdges) {
    double[] weights = new double[edges.length - 1];
    double beyond = 0;
    for (int cell = weights.length - 1; cell >= 0; cell--) {
      beyond += onEdges[cell + 1];
      weights[cell] = beyond * (edges[cell + 1] - edges[cell]);
    }
    return weights;
  }
}
