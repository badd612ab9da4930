package org.backmix.dynamics.unit;

import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * A value with its derivatives, so that one formula gives both an equation and its row of the
 * Jacobian. Where {@code partials} is null, only the value is worked out.
 *
 * <p>A Jacobian's structure is recorded once, so the same operations must run at every state: use
 * {@link #either} in place of a branch.
 *
 * @param id what stands for it in the Jacobian
 */
public record Dual(double value, int id, @Nullable Partials partials) {
  public static final Dual ZERO = constant(0);
  public static final Dual ONE = constant(1);

  public static Dual constant(double value) {
    return new Dual(value, Partials.NONE, null);
  }

  /** One of the states. */
  public static Dual state(double[] y, int index, @Nullable Partials partials) {
    return new Dual(y[index], index, partials);
  }

  /** A function of two values, given its slope by each. */
  public static Dual of(double value, Dual a, double byA, Dual b, double byB) {
    Partials partials = a.partials != null ? a.partials : b.partials;
    if (partials == null) {
      return constant(value);
    }
    int id = partials.of(a.id, finite(byA));
    partials.add(id, b.id, finite(byB));
    return new Dual(value, id, partials);
  }

  /** An undefined value, such as the temperature of no flow, must not spoil other rows. */
  static double finite(double slope) {
    return Double.isFinite(slope) ? slope : 0;
  }

  public static Dual either(boolean first, Dual a, Dual b) {
    return of(first ? a.value : b.value, a, first ? 1 : 0, b, first ? 0 : 1);
  }

  /** A function of this value, given its slope. */
  public Dual map(double result, double slope) {
    return partials == null
        ? constant(result)
        : new Dual(result, partials.of(id, finite(slope)), partials);
  }

  public Dual plus(double other) {
    return new Dual(value + other, id, partials);
  }

  public Dual times(double other) {
    return map(value * other, other);
  }

  public Dual plus(Dual other) {
    return of(value + other.value, this, 1, other, 1);
  }

  public Dual minus(Dual other) {
    return of(value - other.value, this, 1, other, -1);
  }

  public Dual times(Dual other) {
    return of(value * other.value, this, other.value, other, value);
  }

  public Dual over(Dual other) {
    double ratio = value / other.value;
    return of(ratio, this, 1 / other.value, other, -ratio / other.value);
  }

  public Dual within(double low, double high) {
    return map(Math.min(Math.max(value, low), high), value > low && value < high ? 1 : 0);
  }

  /** This value, or a constant where it is not finite. */
  public Dual orElse(double other) {
    boolean defined = Double.isFinite(value);
    return map(defined ? value : other, defined ? 1 : 0);
  }

  /** Adds this value's derivatives to a row of the Jacobian, and returns the value. */
  public double into(int row) {
    if (partials != null) {
      partials.add(row, id, 1);
    }
    return value;
  }
}
