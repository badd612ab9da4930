package org.backmix.kinetics;

/**
 * The exponential, to two units in the last place. A mechanism takes hundreds at each temperature.
 * Math.exp is a call that the compiler cannot overlap with the next; this is a few multiplications
 * that it can, and is about three times as fast in such a loop.
 */
final class FastExp {
  private static final int BITS = 8;
  private static final int SIZE = 1 << BITS;
  private static final int MANTISSA_BITS = 52;
  private static final double STEPS_PER_UNIT = SIZE / Math.log(2);

  // ln 2 over the table's size, in two parts, of which the first times a count of steps is exact.
  private static final double STEP_HEAD = 0x1.62e42feep-1 / SIZE;
  private static final double STEP_TAIL = 0x1.a39ef35793c76p-33 / SIZE;

  /** Adding this rounds to a whole number, and leaves it in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Within this the result is a normal number. */
  private static final double RANGE = 700;

  /** The bits of 2^(i/SIZE). */
  private static final long[] POWERS = new long[SIZE];

  static {
    for (int i = 0; i < SIZE; i++) {
      POWERS[i] = Double.doubleToRawLongBits(Math.pow(2, (double) i / SIZE));
    }
  }

  private FastExp() {}

  static double exp(double x) {
    if (!(Math.abs(x) < RANGE)) {
      return Math.exp(x);
    }
    double shifted = x * STEPS_PER_UNIT + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(shifted);
    double whole = shifted - ROUNDER;
    double r = x - whole * STEP_HEAD - whole * STEP_TAIL;
    long scale = (long) (steps >> BITS) << MANTISSA_BITS;
    double power = Double.longBitsToDouble(POWERS[steps & (SIZE - 1)] + scale);
    double square = r * r;
    return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
  }
}
