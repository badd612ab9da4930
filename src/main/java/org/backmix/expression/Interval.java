package org.backmix.expression;

/**
 * Bounds on a formula's value over a stretch of time, by interval arithmetic.
 *
 * @param varies whether the value may change with time there
 * @param known false if it rests on something other than time, such as a concentration
 */
public record Interval(double low, double high, boolean varies, boolean known) {
  /** A value that does not follow the clock, and could be anything. */
  public static final Interval UNKNOWN =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, false);

  /** A bound that cannot be worked out is no bound. */
  public Interval {
    if (Double.isNaN(low) || Double.isNaN(high)) {
      low = Double.NEGATIVE_INFINITY;
      high = Double.POSITIVE_INFINITY;
    }
  }

  public static Interval of(double value) {
    return new Interval(value, value, false, true);
  }

  public boolean crossesZero() {
    return low < 0 && high > 0;
  }

  private boolean isZero() {
    return low == 0 && high == 0 && !varies;
  }

  private Interval spanning(double a, double b) {
    return new Interval(Math.min(a, b), Math.max(a, b), varies, known);
  }

  public Interval apply(Expr.Operation operation) {
    double first = operation.apply(low);
    double last = operation.apply(high);
    return switch (operation) {
      case NEGATE, EXP, TANH -> spanning(first, last);
      case LN, LOG10, SQRT -> spanning(operation.apply(Math.max(0, low)), last);
      case ABS -> crossesZero() ? spanning(0, Math.max(first, last)) : spanning(first, last);
      case FLOOR -> first == last ? of(first) : spanning(first, last);
      case SIN -> wave(first, last, Math.PI / 2);
      case COS -> wave(first, last, 0);
    };
  }

  private Interval wave(double first, double last, double crest) {
    return spanning(
        holdsPhase(crest + Math.PI) ? -1 : Math.min(first, last),
        holdsPhase(crest) ? 1 : Math.max(first, last));
  }

  private boolean holdsPhase(double phase) {
    return Math.ceil((low - phase) / (2 * Math.PI)) <= (high - phase) / (2 * Math.PI);
  }

  /** This as the left side of an operator. */
  public Interval apply(Expr.Operator operator, Interval right) {
    Interval both = new Interval(low, high, varies || right.varies, known && right.known);
    return switch (operator) {
      case ADD -> both.spanning(low + right.low, high + right.high);
      case SUBTRACT -> both.spanning(low - right.high, high - right.low);
      case MULTIPLY -> isZero() || right.isZero() ? of(0) : both.corners(operator, right);
      case DIVIDE ->
          right.low <= 0 && right.high >= 0
              ? both.spanning(Double.NaN, Double.NaN)
              : both.corners(operator, right);
      case POWER -> crossesZero() ? both.powerThroughZero(right) : both.corners(operator, right);
      case MIN ->
          high <= right.low ? this : right.high <= low ? right : both.corners(operator, right);
      case MAX ->
          low >= right.high ? this : right.low >= high ? right : both.corners(operator, right);
      case IF_POSITIVE, UNLESS_POSITIVE -> {
        if (low > 0 || high <= 0) {
          yield operator.apply(high, 1) == 0 ? of(0) : right;
        }
        yield both.spanning(Math.min(0, right.low), Math.max(0, right.high));
      }
    };
  }

  private Interval powerThroughZero(Interval power) {
    Interval ends = corners(Expr.Operator.POWER, power);
    return power.low > 0
        ? spanning(Math.min(0, ends.low), ends.high)
        : spanning(Double.NaN, Double.NaN);
  }

  private Interval corners(Expr.Operator operator, Interval right) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double a = corner < 2 ? low : high;
      double b = corner % 2 == 0 ? right.low : right.high;
      double value =
          operator == Expr.Operator.MULTIPLY && (a == 0 || b == 0) ? 0 : operator.apply(a, b);
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return spanning(least, most);
  }
}
