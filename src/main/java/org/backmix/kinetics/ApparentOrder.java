package org.backmix.kinetics;

import org.backmix.expression.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on d ln r / d ln C of a positive formula, over all positive concentrations. They follow
 * from its form alone: k C/(K + C) has an order between 0 and 1.
 */
public record ApparentOrder(double least, double most) {
  private static final ApparentOrder NONE = new ApparentOrder(0, 0);

  /** Null if the form does not show that the formula is positive, or gives no bounds. */
  public static @Nullable ApparentOrder of(Expr formula, String variable) {
    if (formula instanceof Expr.Constant constant) {
      return constant.value() >= 0 ? NONE : null;
    } else if (formula instanceof Expr.Variable named) {
      return named.name().equals(variable) ? new ApparentOrder(1, 1) : NONE;
    } else if (formula instanceof Expr.Unary unary) {
      return switch (unary.operation()) {
        case SQRT -> raised(of(unary.argument(), variable), 0.5);
        case EXP -> unary.variables().contains(variable) ? null : NONE;
        default -> null;
      };
    }
    Expr.Binary binary = (Expr.Binary) formula;
    ApparentOrder left = of(binary.left(), variable);
    if (binary.operator() == Expr.Operator.POWER) {
      return binary.right() instanceof Expr.Constant power ? raised(left, power.value()) : null;
    }
    ApparentOrder right = of(binary.right(), variable);
    if (left == null || right == null) {
      return null;
    }
    return switch (binary.operator()) {
      case MULTIPLY -> new ApparentOrder(left.least + right.least, left.most + right.most);
      case DIVIDE -> new ApparentOrder(left.least - right.most, left.most - right.least);
      case ADD, MIN, MAX ->
          new ApparentOrder(Math.min(left.least, right.least), Math.max(left.most, right.most));
      default -> null;
    };
  }

  /**
   * False if the form shows that, wherever the formula is positive, more of this variable cannot
   * raise it. That is so of a product which inhibits, or drives the reverse reaction.
   */
  static boolean mayRise(Expr formula, String variable) {
    if (!formula.variables().contains(variable)) {
      return false;
    }
    ApparentOrder order = of(formula, variable);
    if (order != null) {
      return order.most > 0;
    }
    if (!(formula instanceof Expr.Binary binary)) {
      return true;
    }
    boolean left = mayRise(binary.left(), variable);
    ApparentOrder right = of(binary.right(), variable);
    return switch (binary.operator()) {
      case SUBTRACT, DIVIDE -> left || right == null || right.least < 0;
      case MULTIPLY ->
          left
              || mayRise(binary.right(), variable)
              || (right == null && of(binary.left(), variable) == null);
      case POWER -> left || !(binary.right() instanceof Expr.Constant power && power.value() > 0);
      case ADD, MIN, MAX -> left || mayRise(binary.right(), variable);
      default -> true;
    };
  }

  private static @Nullable ApparentOrder raised(@Nullable ApparentOrder base, double power) {
    if (base == null) {
      return null;
    }
    double a = power * base.least;
    double b = power * base.most;
    return new ApparentOrder(Math.min(a, b), Math.max(a, b));
  }
}
