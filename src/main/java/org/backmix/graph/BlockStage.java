package org.backmix.graph;

/** Multiplies each group of a row's lanes by one small matrix. */
record BlockStage(double[][] matrix, int result, int arg) implements Stage {
  @Override
  public Task open(Registers registers) {
    double[] in = registers.lanes(arg);
    double[] out = registers.lanes(result);
    int rows = matrix.length;
    int columns = matrix[0].length;
    double[] flat = new double[rows * columns];
    int entries = 0;
    int last = 0;
    for (int k = 0; k < flat.length; k++) {
      flat[k] = matrix[k / columns][k % columns];
      entries += flat[k] == 0 ? 0 : 1;
      last = flat[k] == 0 ? last : k;
    }
    int picked = rows == 1 && entries == 1 && flat[last] == 1 ? last : -1;
    return new Task(registers, registers.row(result)) {
      @Override
      void run(int from, int to) {
        if (picked >= 0) {
          pick(picked, columns, in, out, to);
        } else if (columns == 1) {
          fanOut(flat, in, out, to);
        } else if (rows % 3 == 0) {
          multiplyByThrees(flat, columns, in, out, to);
        } else {
          multiply(flat, rows, columns, in, out, to);
        }
      }
    };
  }

  /** The same with a matrix that each group chooses. */
  record Chosen(double[][][] matrices, int result, int arg, int choice) implements Stage {
    @Override
    public Task open(Registers registers) {
      double[] in = registers.lanes(arg);
      double[] out = registers.lanes(result);
      double[] choices = registers.lanes(choice);
      int size = matrices[0].length;
      return new Task(registers, registers.row(result)) {
        @Override
        void run(int from, int to) {
          System.arraycopy(in, 0, out, 0, to);
          for (int group = 0; group * size < to; group++) {
            for (int i = 0; choices[group] < matrices.length && i < size; i++) {
              double[] row = matrices[(int) choices[group]][i];
              double sum = 0;
              for (int k = 0; k < size; k++) {
                sum += row[k] * in[group * size + k];
              }
              out[group * size + i] = sum;
            }
          }
        }
      };
    }
  }

  private static void pick(int picked, int columns, double[] in, double[] out, int lanes) {
    for (int at = 0; at < lanes; at++) {
      out[at] = in[at * columns + picked];
    }
  }

  private static void fanOut(double[] column, double[] in, double[] out, int lanes) {
    for (int at = 0, i = 0, group = 0; at < lanes; at++) {
      out[at] = column[i] * in[group];
      if (++i == column.length) {
        i = 0;
        group++;
      }
    }
  }

  private static void multiply(
      double[] matrix, int rows, int columns, double[] in, double[] out, int lanes) {
    for (int at = 0; at < lanes; at++) {
      double sum = 0;
      for (int k = 0, entry = at % rows * columns, first = at / rows * columns; k < columns; k++) {
        sum += matrix[entry + k] * in[first + k];
      }
      out[at] = sum;
    }
  }

  /** Three sums at once need not wait for one another. */
  private static void multiplyByThrees(
      double[] matrix, int columns, double[] in, double[] out, int lanes) {
    for (int at = 0, first = 0; at < lanes; first += columns) {
      for (int entry = 0; entry < matrix.length; entry += 3 * columns) {
        double a = 0;
        double b = 0;
        double c = 0;
        for (int k = 0; k < columns; k++) {
          double value = in[first + k];
          a += matrix[entry + k] * value;
          b += matrix[entry + columns + k] * value;
          c += matrix[entry + 2 * columns + k] * value;
        }
        out[at++] = a;
        out[at++] = b;
        out[at++] = c;
      }
    }
  }
}
