package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FastExpTest {
  @Test
  void isWithinTwoUnitsInTheLastPlace() {
    Random random = new Random(1);
    double worst = 0;
    for (int i = 0; i < 200_000; i++) {
      double x = (2 * random.nextDouble() - 1) * (i % 2 == 0 ? 709 : 2);
      double exact = StrictMath.exp(x);
      worst = Math.max(worst, Math.abs(FastExp.exp(x) - exact) / Math.ulp(exact));
    }
    assertThat(worst).isLessThanOrEqualTo(2);
  }

  @Test
  void keepsTheSpecialValues() {
    assertThat(FastExp.exp(0)).isOne();
    assertThat(FastExp.exp(-1000)).isZero();
    assertThat(FastExp.exp(1000)).isInfinite();
    assertThat(FastExp.exp(Double.NaN)).isNaN();
  }
}
