package org.backmix.input.values;

import org.backmix.expression.Expr;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;

/**
 * A number in the file, which may follow parameters, and the range in which it must lie.
 *
 * @param what how messages call it
 * @param unit how messages show it
 */
public record Value(Expr expr, YamlNode at, String what, Range range, UnitOfMeasure unit) {
  /** The values that make physical sense. */
  public enum Range {
    ANY("finite"),
    POSITIVE("above zero"),
    NOT_NEGATIVE("zero or more"),
    FRACTION("between 0 and 1"),
    TEMPERATURE("above absolute zero"),
    COUNT("a whole number, 1 or more");

    private final String wording;

    Range(String wording) {
      this.wording = wording;
    }

    private boolean holds(double x) {
      return switch (this) {
        case ANY -> true;
        case POSITIVE, TEMPERATURE -> x > 0;
        case NOT_NEGATIVE -> x >= 0;
        case FRACTION -> x >= -ROUNDING && x <= 1 + ROUNDING;
        case COUNT -> x > 0.5 && Math.abs(x - Math.rint(x)) <= 1e-9 * x;
      };
    }
  }

  private static final double ROUNDING = 1e-14;

  /** A default, or NaN for a value that is absent or has been reported. */
  public static Value of(double number) {
    return new Value(
        new Expr.Constant(number), new YamlNode.Scalar("", 1, 1), "", Range.ANY, Units.NONE);
  }

  /** The SI value; NaN, after a report, if it is impossible. */
  public double in(ParameterValues values) {
    double x = expr instanceof Expr.Constant c ? c.value() : values.of(expr, at, what);
    if (Double.isNaN(x) || (!values.isChecked() && range != Range.COUNT)) {
      return x;
    }
    if (!range.holds(x)) {
      return refuse(values, x, range.wording);
    }
    if (Math.abs(x) > InputLimits.MAGNITUDE && Double.isFinite(x)) {
      return refuse(values, x, "within the limit of 1e100 in SI units");
    }
    if (x < 1 / InputLimits.MAGNITUDE && (range == Range.POSITIVE || range == Range.TEMPERATURE)) {
      return refuse(values, x, "above the limit of 1e-100 in SI units");
    }
    return switch (range) {
      case FRACTION -> Math.max(0, Math.min(1, x));
      case COUNT -> Math.rint(x);
      default -> x + 0.0;
    };
  }

  /** Its formula while tracing, and otherwise its checked value. */
  public Expr formula(ParameterValues values) {
    return values.isTracing() ? expr : Expr.of(in(values));
  }

  /** Reports that the value is {@code x} but must be otherwise, and returns NaN. */
  public double refuse(ParameterValues values, double x, String wanted) {
    if (!values.isChecked()) {
      return x;
    }
    String is =
        isConstant() || !(at instanceof YamlNode.Scalar text) ? "it" : Spelling.quote(text.plain());
    values
        .problems()
        .error(at, what + " must be " + wanted + ", but " + is + " is " + Units.show(x, unit));
    return Double.NaN;
  }

  public boolean isConstant() {
    return expr instanceof Expr.Constant;
  }

  public boolean isZero() {
    return expr instanceof Expr.Constant c && c.value() == 0;
  }
}
