package org.backmix.expression;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;

/**
 * Evaluates formulas over a stretch of time, and notes whether one may have a breakpoint there: a
 * jump ({@code if}, {@code floor}), a kink ({@code abs}, {@code min}, {@code max}), or the middle
 * of a smooth pulse or front, such as {@code exp(-((t - t0)/w)^2)}, which a long step could miss.
 */
public final class BreakpointScan {
  /**
   * An exponential has risen or died away between these exponents, which so mark a pulse's edges.
   */
  private static final double[] EDGES = {-10, -1};

  private final Set<String> sharpenedNames = new HashSet<>();
  private boolean mayBreak;
  private long branches;

  public boolean mayBreak() {
    return mayBreak;
  }

  /**
   * A hash of the branches taken. Two instants that differ in it have a breakpoint between them; it
   * is 0 if there are no branches.
   */
  public long branches() {
    return branches;
  }

  public Interval evaluate(Expr expr, Function<String, Interval> names) {
    return evaluate(expr, names, false);
  }

  /** The names that have stood where an enclosing function could sharpen them. */
  public Set<String> sharpenedNames() {
    return sharpenedNames;
  }

  /** {@code sharpened} is whether an enclosing function can turn a crossing into a narrow pulse. */
  public Interval evaluate(Expr expr, Function<String, Interval> names, boolean sharpened) {
    if (expr instanceof Expr.Binary b) {
      return binary(b, names, sharpened);
    }
    if (expr instanceof Expr.Unary u) {
      Expr.Operation operation = u.operation();
      Interval x =
          evaluate(
              u.argument(),
              names,
              sharpened || operation == Expr.Operation.EXP || operation == Expr.Operation.TANH);
      if (operation == Expr.Operation.ABS) {
        sign(x);
      } else if (operation == Expr.Operation.EXP) {
        for (double edge : EDGES) {
          sign(x.apply(Expr.Operator.SUBTRACT, Interval.of(edge)));
        }
      } else if (operation == Expr.Operation.FLOOR) {
        branch(x, operation.apply(x.low()), operation.apply(x.high()));
      } else if (sharpened
          && (operation == Expr.Operation.SIN || operation == Expr.Operation.COS)) {
        branch(x, Math.floor(x.low() / (Math.PI / 2)), Math.floor(x.high() / (Math.PI / 2)));
      }
      return x.apply(operation);
    }
    if (expr instanceof Expr.Variable v) {
      Interval x = names.apply(v.name());
      if (sharpened) {
        sharpenedNames.add(v.name());
        sign(x);
      }
      return x;
    }
    return Interval.of(((Expr.Constant) expr).value());
  }

  private Interval binary(Expr.Binary b, Function<String, Interval> names, boolean sharpened) {
    Expr.Operator operator = b.operator();
    Interval left = evaluate(b.left(), names, sharpened || operator == Expr.Operator.POWER);
    if (b.isBranch()) {
      double first = operator.apply(left.low(), 1);
      double last = operator.apply(left.high(), 1);
      branch(left, first, last);
      if (first == 0 && last == 0) {
        return Interval.of(0);
      }
    }
    Interval right = evaluate(b.right(), names, sharpened || operator == Expr.Operator.DIVIDE);
    Interval value = left.apply(operator, right);
    if (operator == Expr.Operator.MIN || operator == Expr.Operator.MAX) {
      sign(left.apply(Expr.Operator.SUBTRACT, right));
    } else if (sharpened && (operator == Expr.Operator.SUBTRACT || operator == Expr.Operator.ADD)) {
      sign(value);
    }
    return value;
  }

  private void sign(Interval x) {
    branch(x, x.low() < 0 ? 0 : 1, x.high() < 0 ? 0 : 1);
  }

  private void branch(Interval x, double first, double last) {
    if (x.known()) {
      mayBreak |= x.varies() && first != last;
      branches = 31 * branches + Double.hashCode(first + 0.0) + 1;
    }
  }
}
