package org.backmix.expression;

import org.backmix.quantity.Dimension;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/**
 * A parsed value with its dimension.
 *
 * @param dimension null if it rests on a name whose own fault has been reported; it then fits all
 * @param written the unit of a quantity; null for an expression or a bare number
 */
public record Typed(Expr expr, @Nullable Dimension dimension, @Nullable WrittenUnit written) {
  /** Stands in for a value that could not be read. */
  public static final Typed UNKNOWN = new Typed(new Expr.Constant(Double.NaN), null, null);

  public static Typed number(double value) {
    return new Typed(new Expr.Constant(value), Dimension.NONE, null);
  }

  public static Typed variable(String name, @Nullable Dimension dimension) {
    return new Typed(new Expr.Variable(name), dimension, null);
  }

  /** Whether it is a number with no unit. */
  public boolean isBare() {
    return written == null && expr instanceof Expr.Constant && has(Dimension.NONE);
  }

  /** A bare 0 needs no unit. */
  public boolean isBareZero() {
    return isBare() && ((Expr.Constant) expr).value() == 0;
  }

  public boolean has(Dimension wanted) {
    return dimension != null && dimension.matches(wanted);
  }

  public boolean fits(Dimension wanted) {
    return dimension == null || isBareZero() || dimension.matches(wanted);
  }
}
