package org.backmix.verification.chemistry;

import java.util.function.ToDoubleFunction;
import org.backmix.expression.Expr;
import org.jspecify.annotations.Nullable;

/** A formula of the user's, evaluated by the checker's own arithmetic. */
public final class ReferenceFormula {
  /** Gives each variable an index into the values, or else a fixed value. */
  interface Names {
    /** -1 for a name that has a {@link #constant}. */
    int slot(String name);

    double constant(String name);
  }

  private final Expr expr;
  private @Nullable ReferenceFormula left;
  private @Nullable ReferenceFormula right;
  private int slot = -1;
  private double constant;

  ReferenceFormula(Expr expr, Names names) {
    this.expr = expr;
    if (expr instanceof Expr.Binary binary) {
      left = new ReferenceFormula(binary.left(), names);
      right = new ReferenceFormula(binary.right(), names);
    } else if (expr instanceof Expr.Unary unary) {
      left = new ReferenceFormula(unary.argument(), names);
    } else if (expr instanceof Expr.Variable variable) {
      slot = names.slot(variable.name());
      constant = slot < 0 ? names.constant(variable.name()) : 0;
    } else {
      constant = ((Expr.Constant) expr).value();
    }
  }

  /** For a formula that is evaluated seldom. */
  public static double evaluate(Expr expr, ToDoubleFunction<String> values) {
    Names fixed =
        new Names() {
          @Override
          public int slot(String name) {
            return -1;
          }

          @Override
          public double constant(String name) {
            return values.applyAsDouble(name);
          }
        };
    return new ReferenceFormula(expr, fixed).value(new double[0]);
  }

  double value(double[] values) {
    if (left == null) {
      return slot < 0 ? constant : values[slot];
    }
    double a = left.value(values);
    return right == null
        ? apply(((Expr.Unary) expr).operation(), a)
        : apply(((Expr.Binary) expr).operator(), a, right.value(values));
  }

  private static double apply(Expr.Operation operation, double x) {
    return switch (operation) {
      case NEGATE -> -x;
      case EXP -> Math.exp(x);
      case LN -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TANH -> Math.tanh(x);
      // A quotient such as 0.3/0.1 rounds to just under a whole number.
      case FLOOR -> Math.floor(x + 1e-15 * Math.abs(x));
    };
  }

  private static double apply(Expr.Operator operator, double a, double b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case IF_POSITIVE -> a > 0 ? b : 0;
      case UNLESS_POSITIVE -> a > 0 ? 0 : b;
    };
  }
}
