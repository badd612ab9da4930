package org.backmix.verification.design;

import java.util.Arrays;
import org.backmix.chart.Chart;
import org.backmix.quantity.UnitOfMeasure;

/** The points of one curve, gathered in SI units. */
final class CurvePoints {
  private double[] x = new double[16];
  private double[] y = new double[16];
  private int count;

  CurvePoints to(double nextX, double nextY) {
    if (count == x.length) {
      x = Arrays.copyOf(x, 2 * count);
      y = Arrays.copyOf(y, 2 * count);
    }
    x[count] = nextX;
    y[count++] = nextY;
    return this;
  }

  Chart.Curve curve(
      String label, Chart.Style style, int colour, UnitOfMeasure xUnit, UnitOfMeasure yUnit) {
    double[] shownX = new double[count];
    double[] shownY = new double[count];
    for (int i = 0; i < count; i++) {
      shownX[i] = xUnit.fromSi(x[i]);
      shownY[i] = yUnit.fromSi(y[i]);
    }
    return new Chart.Curve(label, style, colour, shownX, shownY);
  }
}
