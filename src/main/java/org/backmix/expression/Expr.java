package org.backmix.expression;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A formula over named variables. Every number in it is in SI units. */
public sealed interface Expr {

  /** A number. */
  record Constant(double value) implements Expr {}

  /** A parameter, a measure, or a rate law's C_A, p_A or T. */
  record Variable(String name) implements Expr {}

  /** A function of one argument. */
  record Unary(Operation operation, Expr argument) implements Expr {}

  /** An operator, or min or max. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {
    /** Whether it is one half of an {@code if}. */
    public boolean isBranch() {
      return operator == Operator.IF_POSITIVE || operator == Operator.UNLESS_POSITIVE;
    }
  }

  /** The functions of one argument. */
  enum Operation {
    NEGATE,
    EXP,
    LN,
    LOG10,
    SQRT,
    ABS,
    SIN,
    COS,
    TANH,
    FLOOR;

    /** So that 0.3/0.1, which rounds to just under 3, has a floor of 3. */
    private static final double WHOLE = 1e-15;

    public double apply(double x) {
      return switch (this) {
        case NEGATE -> -x;
        case EXP -> Math.exp(x);
        case LN -> Math.log(x);
        case LOG10 -> Math.log10(x);
        case SQRT -> Math.sqrt(x);
        case ABS -> Math.abs(x);
        case SIN -> Math.sin(x);
        case COS -> Math.cos(x);
        case TANH -> Math.tanh(x);
        case FLOOR -> Math.floor(x + WHOLE * Math.abs(x));
      };
    }
  }

  /** The functions of two arguments. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX,
    /** The right side where the left is above zero, and otherwise zero. */
    IF_POSITIVE,
    /** The right side where the left is not above zero. An {@code if} is the sum of the two. */
    UNLESS_POSITIVE;

    public double apply(double a, double b) {
      return switch (this) {
        case ADD -> a + b;
        case SUBTRACT -> a - b;
        case MULTIPLY -> a * b;
        case DIVIDE -> a / b;
        case POWER -> b == 2 ? a * a : Math.pow(a, b);
        case MIN -> Math.min(a, b);
        case MAX -> Math.max(a, b);
        case IF_POSITIVE -> a > 0 ? b : a <= 0 ? 0 : Double.NaN;
        case UNLESS_POSITIVE -> a <= 0 ? b : a > 0 ? 0 : Double.NaN;
      };
    }
  }

  static Expr of(double number) {
    return new Constant(number);
  }

  default Expr plus(Expr other) {
    return is(0) ? other : other.is(0) ? this : joined(Operator.ADD, other);
  }

  default Expr minus(Expr other) {
    return other.is(0) ? this : joined(Operator.SUBTRACT, other);
  }

  default Expr times(Expr other) {
    return is(1) ? other : other.is(1) ? this : joined(Operator.MULTIPLY, other);
  }

  default Expr times(double factor) {
    return times(of(factor));
  }

  default Expr over(Expr other) {
    return other.is(1) ? this : joined(Operator.DIVIDE, other);
  }

  default Expr over(double divisor) {
    return over(of(divisor));
  }

  default Expr pow(Expr exponent) {
    return exponent.is(0) ? of(1) : joined(Operator.POWER, exponent);
  }

  default Expr min(Expr other) {
    return joined(Operator.MIN, other);
  }

  default Expr sqrt() {
    return under(Operation.SQRT);
  }

  default Expr exp() {
    return under(Operation.EXP);
  }

  default Expr abs() {
    return under(Operation.ABS);
  }

  /** The first where this is above zero, and otherwise the second. */
  default Expr ifPositive(Expr chosen, Expr other) {
    if (this instanceof Constant test) {
      return test.value() > 0 ? chosen : isNaN() ? this : other;
    }
    return joined(Operator.IF_POSITIVE, chosen).plus(joined(Operator.UNLESS_POSITIVE, other));
  }

  /** Whether it is this very number. */
  default boolean is(double number) {
    return this instanceof Constant c && c.value() == number;
  }

  /** Whether it stands for a value that is absent or faulty. */
  default boolean isNaN() {
    return this instanceof Constant c && Double.isNaN(c.value());
  }

  /** Folds numbers, and leaves out a formula that a zero or a NaN makes idle. */
  private Expr joined(Operator operator, Expr right) {
    if (this instanceof Constant a && right instanceof Constant b) {
      return of(operator.apply(a.value(), b.value()));
    }
    if (isNaN() || right.isNaN()) {
      return of(Double.NaN);
    }
    boolean vanishes =
        switch (operator) {
          case MULTIPLY -> is(0) || right.is(0);
          case DIVIDE -> is(0);
          case IF_POSITIVE, UNLESS_POSITIVE -> right.is(0);
          default -> false;
        };
    return vanishes ? of(0) : new Binary(operator, this, right);
  }

  private Expr under(Operation operation) {
    return this instanceof Constant c ? of(operation.apply(c.value())) : new Unary(operation, this);
  }

  default double evaluate(ToDoubleFunction<String> values) {
    if (this instanceof Binary b) {
      return b.operator().apply(b.left().evaluate(values), b.right().evaluate(values));
    }
    if (this instanceof Unary u) {
      return u.operation().apply(u.argument().evaluate(values));
    }
    return this instanceof Variable v ? values.applyAsDouble(v.name()) : ((Constant) this).value();
  }

  /** Replaces each variable, and folds whatever becomes constant. */
  default Expr substitute(Function<Variable, Expr> replacement) {
    if (this instanceof Binary b) {
      Expr left = b.left().substitute(replacement);
      if (left instanceof Constant test && b.isBranch() && !Double.isNaN(test.value())) {
        return b.operator().apply(test.value(), 1) == 0
            ? new Constant(0)
            : b.right().substitute(replacement);
      }
      Expr right = b.right().substitute(replacement);
      return left instanceof Constant l && right instanceof Constant r
          ? new Constant(b.operator().apply(l.value(), r.value()))
          : new Binary(b.operator(), left, right);
    }
    if (this instanceof Unary u) {
      Expr argument = u.argument().substitute(replacement);
      return argument instanceof Constant c
          ? new Constant(u.operation().apply(c.value()))
          : new Unary(u.operation(), argument);
    }
    return this instanceof Variable v ? replacement.apply(v) : this;
  }

  /** The names used, in order of first appearance. */
  default Set<String> variables() {
    Set<String> names = new LinkedHashSet<>();
    if (this instanceof Binary b) {
      names.addAll(b.left().variables());
      names.addAll(b.right().variables());
    } else if (this instanceof Unary u) {
      names.addAll(u.argument().variables());
    } else if (this instanceof Variable v) {
      names.add(v.name());
    }
    return names;
  }

  /** How many numbers, names and operations it holds. */
  default int size() {
    if (this instanceof Binary b) {
      return 1 + b.left().size() + b.right().size();
    }
    return this instanceof Unary u ? 1 + u.argument().size() : 1;
  }
}
