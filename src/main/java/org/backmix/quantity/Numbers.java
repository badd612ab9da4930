package org.backmix.quantity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as short text, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /**
   * Rounds to this many significant digits and drops trailing zeros: {@code 0.776}, {@code 5400},
   * {@code 1.2e-7}. An exponent is used below 1e-4 and from 1e6 up, or from 10^digits if larger.
   */
  public static String format(double value, int significantDigits) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value)
            .round(new MathContext(Math.max(1, significantDigits), RoundingMode.HALF_UP))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < Math.max(6, significantDigits)) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
