package org.backmix.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinningTest {
  private static double[] sample(int count, IntToDoubleFunction function) {
    return IntStream.range(0, count).mapToDouble(function).toArray();
  }

  @Test
  void bothSidesOfAJumpStayTogetherHoweverFewPointsAreKept() {
    double[] x = new double[400];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int jumps = i / 40;
      x[i] = i - jumps;
      y[i] = Math.sqrt(x[i]) + 5 * jumps;
    }
    for (int most = 4; most < 40; most++) {
      int[] kept = Thinning.keep(x, y, most);
      assertThat(kept.length).isLessThanOrEqualTo(most);
      for (int after = 40; after < x.length; after += 40) {
        assertThat(Arrays.binarySearch(kept, after) >= 0)
            .isEqualTo(Arrays.binarySearch(kept, after - 1) >= 0);
      }
    }
  }

  @Test
  void aOnePointSpikeAndAFrontSurviveAThousandfoldThinning() {
    double[] x = sample(100_000, i -> i);
    double[] y = sample(x.length, i -> i == 31_337 ? 3 : Math.sin(i / 9e3) + (i > 70_000 ? 1 : 0));

    assertThat(Thinning.keep(x, y, 100))
        .hasSizeLessThanOrEqualTo(100)
        .isSorted()
        .contains(0, 31_337, 70_000, 70_001, 99_999);
  }

  @Test
  void aPeakThatOnlyALogarithmicAxisShowsSurvives() {
    double[] x = sample(5000, i -> i);
    double[] y = sample(x.length, i -> i == 4000 ? 1e-7 : Math.max(1e-10, Math.exp(-i / 50.0)));

    assertThat(Thinning.keep(x, y, 60)).contains(4000);
  }

  @Test
  void aStraightLineKeepsOnlyItsEndsAndItsBreak() {
    double[] x = sample(1000, i -> 1000 + i);
    double[] y = sample(x.length, i -> i == 400 ? Double.NaN : 5000 + i);

    assertThat(Thinning.keep(x, y, 50)).containsExactly(0, 399, 400, 401, 999);
  }

  @Test
  void theRowWhereMovementEndsIsKeptBeforeALongStillTail() {
    double[] times = {0, 1, 2, 3, 4, 100};
    double[][] rows = {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 1}, {2, 1}};

    assertThat(Thinning.keepRows(times, rows, 10, 1e-3)).containsExactly(0, 2, 3, 5);
  }

  @Test
  void aMapKeepsItsExtremesWhereTheyWere() {
    double[] axis = sample(500, i -> i);
    double[][] values = new double[500][500];
    values[123][457] = 9;
    values[301][2] = -4;

    Chart.HeatMap map = Thinning.map(new Chart.HeatMap("", axis, axis, values), 20);

    assertThat(map.x().length).isLessThanOrEqualTo(20);
    assertThat(map.values()[Arrays.binarySearch(map.x(), 123)][Arrays.binarySearch(map.y(), 457)])
        .isEqualTo(9);
    assertThat(map.values()[Arrays.binarySearch(map.x(), 301)][Arrays.binarySearch(map.y(), 2)])
        .isEqualTo(-4);
  }
}
