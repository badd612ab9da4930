package org.backmix.expression;

import java.util.Arrays;
import java.util.List;

/** A formula flattened into steps, for its value and its exact gradient. One thread may use it. */
public final class Tape {
  /** How many places {@link #values} takes at once. */
  public static final int WIDTH = 128;

  private final int inputs;
  private final Expr[] steps;
  private final int[] left;
  private final int[] right;
  private final double[] values;
  private final double[] adjoints;
  private final int result;
  private int length;
  private double[][] columns = {};

  /** Compiles a formula whose variables are all among {@code names}. */
  public Tape(Expr formula, List<String> names) {
    inputs = names.size();
    int most = inputs + formula.size();
    steps = new Expr[most];
    left = new int[most];
    right = new int[most];
    values = new double[most];
    adjoints = new double[most];
    length = inputs;
    result = append(formula, names);
  }

  private int append(Expr expr, List<String> names) {
    int first = 0;
    int second = 0;
    if (expr instanceof Expr.Variable v) {
      return names.indexOf(v.name());
    } else if (expr instanceof Expr.Binary b) {
      first = append(b.left(), names);
      second = append(b.right(), names);
    } else if (expr instanceof Expr.Unary u) {
      first = append(u.argument(), names);
    } else {
      values[length] = ((Expr.Constant) expr).value();
    }
    steps[length] = expr;
    left[length] = first;
    right[length] = second;
    return length++;
  }

  /** The value at these inputs, in the order of the names. */
  public double value(double[] at) {
    System.arraycopy(at, 0, values, 0, inputs);
    for (int i = inputs; i < length; i++) {
      if (steps[i] instanceof Expr.Binary b) {
        values[i] = b.operator().apply(values[left[i]], values[right[i]]);
      } else if (steps[i] instanceof Expr.Unary u) {
        values[i] = u.operation().apply(values[left[i]]);
      }
    }
    return values[result];
  }

  /** Where to write one input's value at each place, before {@link #values}. */
  public double[] column(int input) {
    if (columns.length == 0) {
      columns = new double[length][WIDTH];
      for (int i = inputs; i < length; i++) {
        Arrays.fill(columns[i], values[i]);
      }
    }
    return columns[input];
  }

  /** The values at the first n places, a step at a time, in loops that the JIT can vectorise. */
  public double[] values(int n) {
    for (int i = inputs; i < length; i++) {
      if (steps[i] instanceof Expr.Binary b) {
        Columns.apply(b.operator(), columns[left[i]], columns[right[i]], columns[i], n);
      } else if (steps[i] instanceof Expr.Unary u) {
        Columns.apply(u.operation(), columns[left[i]], columns[i], n);
      }
    }
    return columns[result];
  }

  /** Writes the gradient at the inputs last given to {@link #value}, by one backward sweep. */
  public void gradient(double[] out) {
    Arrays.fill(adjoints, 0);
    adjoints[result] = 1;
    for (int i = length - 1; i >= inputs; i--) {
      if (adjoints[i] == 0) {
        continue;
      }
      double a = values[left[i]];
      if (steps[i] instanceof Expr.Binary b) {
        adjoints[left[i]] += adjoints[i] * byLeft(b.operator(), a, values[right[i]]);
        adjoints[right[i]] += adjoints[i] * byRight(b.operator(), a, values[right[i]], values[i]);
      } else if (steps[i] instanceof Expr.Unary u) {
        adjoints[left[i]] += adjoints[i] * slope(u.operation(), a, values[i]);
      }
    }
    System.arraycopy(adjoints, 0, out, 0, inputs);
  }

  private static double byLeft(Expr.Operator operator, double a, double b) {
    return switch (operator) {
      case ADD, SUBTRACT -> 1;
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case POWER -> b == 0 ? 0 : b * Math.pow(a, b - 1);
      case MIN -> a <= b ? 1 : 0;
      case MAX -> a >= b ? 1 : 0;
      case IF_POSITIVE, UNLESS_POSITIVE -> 0;
    };
  }

  private static double byRight(Expr.Operator operator, double a, double b, double value) {
    return switch (operator) {
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> a;
      case DIVIDE -> -value / b;
      case POWER -> a > 0 ? value * Math.log(a) : 0;
      case MIN -> a <= b ? 0 : 1;
      case MAX -> a >= b ? 0 : 1;
      case IF_POSITIVE, UNLESS_POSITIVE -> operator.apply(a, 1);
    };
  }

  private static double slope(Expr.Operation operation, double x, double value) {
    return switch (operation) {
      case NEGATE -> -1;
      case EXP -> value;
      case LN -> 1 / x;
      case LOG10 -> 1 / (x * Math.log(10));
      case SQRT -> 0.5 / value;
      case ABS -> x < 0 ? -1 : 1;
      case SIN -> Math.cos(x);
      case COS -> -Math.sin(x);
      case TANH -> 1 - value * value;
      case FLOOR -> 0;
    };
  }
}
