package org.backmix.expression;

/** One step of a formula, at the first n places of its arguments. */
final class Columns {
  private Columns() {}

  static void apply(Expr.Operation operation, double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = operation.apply(x[i]);
    }
  }

  static void apply(Expr.Operator operator, double[] a, double[] b, double[] out, int n) {
    switch (operator) {
      case ADD -> {
        for (int i = 0; i < n; i++) {
          out[i] = a[i] + b[i];
        }
      }
      case SUBTRACT -> {
        for (int i = 0; i < n; i++) {
          out[i] = a[i] - b[i];
        }
      }
      case MULTIPLY -> {
        for (int i = 0; i < n; i++) {
          out[i] = a[i] * b[i];
        }
      }
      case DIVIDE -> {
        for (int i = 0; i < n; i++) {
          out[i] = a[i] / b[i];
        }
      }
      case POWER, MIN, MAX, IF_POSITIVE, UNLESS_POSITIVE -> {
        for (int i = 0; i < n; i++) {
          out[i] = operator.apply(a[i], b[i]);
        }
      }
    }
  }
}
