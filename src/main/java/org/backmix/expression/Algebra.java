package org.backmix.expression;

import java.util.Locale;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** Joins parts of a formula, and checks their dimensions. {@code at} is where a fault is shown. */
final class Algebra {
  private static final double LARGEST_EXPONENT = 1000;

  private Algebra() {}

  static Typed apply(Expr.Operation operation, Typed argument, int at) {
    Dimension dimension = argument.dimension();
    switch (operation) {
      case NEGATE, ABS ->
          dimension =
              dimension == null ? null : dimension.withAbsolute(Temperatures.ofFactor(argument));
      case SQRT -> dimension = dimension == null ? null : raised(argument, dimension, 0.5);
      default -> {
        if (dimension != null && !dimension.matches(Dimension.NONE)) {
          throw new NotationException(
              at,
              operation.name().toLowerCase(Locale.ROOT)
                  + " needs a plain number, but its argument is "
                  + Units.describe(dimension)
                  + "; divide it by a quantity of the same dimension");
        }
      }
    }
    Expr expr =
        argument.expr() instanceof Expr.Constant c
            ? new Expr.Constant(operation.apply(c.value()))
            : new Expr.Unary(operation, argument.expr());
    return new Typed(expr, dimension, null);
  }

  /** A sum, a difference, a least or a greatest: both sides have one dimension. */
  static Typed alike(Expr.Operator operator, Typed left, Typed right, int at) {
    Dimension a = left.dimension();
    Dimension b = right.dimension();
    if (a == null || b == null) {
      return join(operator, left, right, null);
    }
    if (!left.isBareZero() && !right.fits(a)) {
      throw new NotationException(
          at,
          "the dimensions differ: one side is "
              + Units.describe(a)
              + " and the other "
              + Units.describe(b)
              + (left.isBare() || right.isBare() ? "; give the number a unit" : ""));
    }
    return join(
        operator,
        left,
        right,
        (left.isBareZero() ? b : a).withAbsolute(Temperatures.joined(operator, left, right)));
  }

  static Typed product(Expr.Operator operator, Typed left, Typed right) {
    Dimension a = left.dimension();
    Dimension b = right.dimension();
    if (a == null || b == null) {
      return join(operator, left, right, null);
    }
    int sign = operator == Expr.Operator.DIVIDE ? -1 : 1;
    double absolute = Temperatures.ofFactor(left) + sign * Temperatures.ofFactor(right);
    return join(operator, left, right, a.times(b.pow(sign)).withAbsolute(absolute));
  }

  private static Dimension raised(Typed base, Dimension dimension, double power) {
    return dimension.pow(power).withAbsolute(power * Temperatures.ofFactor(base));
  }

  static Typed power(Typed base, Typed exponent, Scope scope, int at) {
    Dimension dimension = base.dimension();
    Dimension ofExponent = exponent.dimension();
    if (dimension == null || ofExponent == null) {
      return join(Expr.Operator.POWER, base, exponent, null);
    }
    if (!ofExponent.matches(Dimension.NONE)) {
      throw new NotationException(
          at, "an exponent must be a plain number, but this is " + Units.describe(ofExponent));
    }
    if (dimension.matches(Dimension.NONE)) {
      return join(Expr.Operator.POWER, base, exponent, Dimension.NONE);
    }
    double power = exponent.expr().evaluate(scope::exponent);
    if (Double.isNaN(power)) {
      throw new NotationException(
          at,
          "the base has a dimension, so the exponent must be a plain number or a parameter;"
              + " divide the base by a parameter of the same dimension");
    }
    if (!(dimension.pow(power).size() <= LARGEST_EXPONENT)) {
      throw new NotationException(at, "this exponent is too large for a base with a dimension");
    }
    return join(Expr.Operator.POWER, base, exponent, raised(base, dimension, power));
  }

  /** {@code chosen} where {@code test} is above zero, and otherwise {@code other}. */
  static Typed choice(Typed test, Typed chosen, Typed other, int at) {
    Dimension dimension = alike(Expr.Operator.MAX, chosen, other, at).dimension();
    return join(
        Expr.Operator.ADD,
        join(Expr.Operator.IF_POSITIVE, test, chosen, dimension),
        join(Expr.Operator.UNLESS_POSITIVE, test, other, dimension),
        test.dimension() == null ? null : dimension);
  }

  /** 1 where the first is above the second, or also equal to it, and otherwise 0. */
  static Typed exceeds(Typed first, Typed second, boolean orEqual, int at) {
    Typed gap =
        alike(Expr.Operator.SUBTRACT, orEqual ? second : first, orEqual ? first : second, at);
    return join(
        orEqual ? Expr.Operator.UNLESS_POSITIVE : Expr.Operator.IF_POSITIVE,
        gap,
        Typed.number(1),
        gap.dimension() == null ? null : Dimension.NONE);
  }

  private static Typed join(
      Expr.Operator operator, Typed left, Typed right, @Nullable Dimension dimension) {
    Expr expr =
        left.expr() instanceof Expr.Constant a && right.expr() instanceof Expr.Constant b
            ? new Expr.Constant(operator.apply(a.value(), b.value()))
            : new Expr.Binary(operator, left.expr(), right.expr());
    return new Typed(expr, dimension, null);
  }

  /** Refuses degC and degF in arithmetic, where they could be a temperature or a difference. */
  static Typed absolute(Typed value, int at) {
    WrittenUnit written = value.written();
    if (written == null
        || written.unit().offset() == 0
        || !(value.expr() instanceof Expr.Constant c)) {
      return value;
    }
    throw new NotationException(
        at,
        Spelling.quote(Units.show(c.value(), written.unit()))
            + " is ambiguous here; write "
            + Numbers.format(c.value() - written.unit().offset(), 6)
            + " K for a difference of temperatures, or "
            + Numbers.format(c.value(), 6)
            + " K for a temperature");
  }

  /** The sign of -5 degC belongs to its number. */
  static Typed negated(Typed value, int at) {
    WrittenUnit written = value.written();
    return written != null && value.expr() instanceof Expr.Constant c
        ? new Typed(
            new Expr.Constant(2 * written.unit().offset() - c.value()), value.dimension(), written)
        : apply(Expr.Operation.NEGATE, value, at);
  }
}
