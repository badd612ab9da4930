package org.backmix.expression;

import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;

/** Tells temperatures from their differences, in terms of {@link Dimension#absolute}. */
public final class Temperatures {
  /** A number of kelvins above this is taken for a temperature where it is added or compared. */
  static final double LARGEST_RISE = 150;

  private static final Dimension MOLAR_ENTROPY =
      Dimension.ENERGY.over(Dimension.AMOUNT).over(Dimension.TEMPERATURE);

  private Temperatures() {}

  /** Whether it is a number in degC or degF. */
  public static boolean hasOffset(Typed value) {
    WrittenUnit written = value.written();
    return written != null && written.unit().offset() != 0;
  }

  /** A number in degC or degF as a difference; any other value as it is. */
  public static Typed asDifference(Typed value) {
    WrittenUnit written = value.written();
    if (written == null || !hasOffset(value) || !(value.expr() instanceof Expr.Constant c)) {
      return value;
    }
    UnitOfMeasure unit = unitFor(written.unit(), Dimension.TEMPERATURE_DIFFERENCE);
    // The offset came and went, and must leave no trace in a round number.
    double kelvins = Math.rint((c.value() - written.unit().offset()) * 1e12) / 1e12;
    return new Typed(
        new Expr.Constant(kelvins), unit.dimension(), new WrittenUnit(unit, written.parts()));
  }

  /**
   * What a unit means for a value of this dimension: for a difference, it has no offset.
   *
   * @throws NotationException at offset 0, if the offset may or may not apply
   */
  public static UnitOfMeasure unitFor(UnitOfMeasure unit, Dimension dimension) {
    if (unit.offset() != 0 && dimension.isOpen()) {
      throw open(unit);
    }
    return dimension.matches(Dimension.TEMPERATURE) && unit.dimension().matches(dimension)
        ? new UnitOfMeasure(
            unit.symbol(), dimension, unit.factor(), dimension.isTemperature() ? unit.offset() : 0)
        : unit;
  }

  /**
   * A value that is given for, or compared with, one of this dimension.
   *
   * @throws NotationException at offset 0, if it is in degC or degF and the other is open
   */
  public static Typed beside(Typed value, Dimension other) {
    WrittenUnit written = value.written();
    return written != null && hasOffset(value) && unitFor(written.unit(), other).offset() == 0
        ? asDifference(value)
        : value;
  }

  private static NotationException open(UnitOfMeasure unit) {
    return new NotationException(
        0,
        "the file does not show whether this is a temperature or a difference of temperatures, so "
            + unit.symbol()
            + " could mean either; write it in "
            + (unit.factor() == 1 ? "K" : "degR"));
  }

  /** The power as a factor. A number of kelvins is open, and so is PV/nR, or E/R. */
  public static double ofFactor(Typed value) {
    Dimension dimension = value.dimension();
    if (dimension == null) {
      return Double.NaN;
    }
    if (!(value.expr() instanceof Expr.Constant c)) {
      return dimension.absolute();
    }
    boolean kelvins = value.written() != null && dimension.isTemperature() && !hasOffset(value);
    boolean gasConstant =
        dimension.matches(MOLAR_ENTROPY) && Math.abs(c.value() / Units.GAS_CONSTANT - 1) < 0.01;
    return kelvins || gasConstant ? Double.NaN : dimension.absolute();
  }

  /** The power as a term of a sum, or as one side of a comparison. */
  public static double ofTerm(Typed value) {
    double power = ofFactor(value);
    return Double.isNaN(power)
            && value.has(Dimension.TEMPERATURE)
            && value.expr() instanceof Expr.Constant c
            && c.value() >= LARGEST_RISE
        ? 1
        : power;
  }

  /** Of a sum, a difference, a least or a greatest. */
  static double joined(Expr.Operator operator, Typed left, Typed right) {
    double a = ofTerm(left);
    double b = ofTerm(right);
    if (left.isBareZero() || right.isBareZero()) {
      return left.isBareZero() ? b : a;
    }
    if (operator == Expr.Operator.SUBTRACT) {
      return less(a, b);
    }
    if (operator != Expr.Operator.ADD) {
      return Double.isNaN(a) ? b : Double.isNaN(b) || a == b ? a : Double.NaN;
    }
    if (left.expr() instanceof Expr.Unary u && u.operation() == Expr.Operation.NEGATE) {
      return less(b, a);
    }
    return a == b || b == 0 ? a : a == 0 ? b : a == 1 || b == 1 ? 1 : Double.NaN;
  }

  /** A temperature is taken only from a temperature, and from a difference only a difference. */
  private static double less(double a, double b) {
    if (b == 0) {
      return a;
    }
    return a == b || (Double.isNaN(a) && b == 1) || (a == 0 && Double.isNaN(b)) ? 0 : Double.NaN;
  }
}
