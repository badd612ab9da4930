package org.backmix.verification.chemistry;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;

/**
 * Measured rates, joined by Hermite's cubics with the slopes of Fritsch and Butland. Outside the
 * table the nearest rate holds.
 */
final class WrittenTable extends ReferenceRate {
  private final int against;
  private final double[] x;
  private final double[] y;
  private final double[] slopes;
  private final int[] inputs;

  WrittenTable(
      Reaction reaction,
      WrittenReaction written,
      WrittenReaction.Table table,
      ReferenceThermo thermo,
      ErrorScales scales) {
    super(reaction, written.reactants(), written.products(), thermo, scales);
    against = table.species();
    inputs = with(List.of(against));
    x = table.concentrations();
    y = table.rates();
    int last = x.length - 1;
    slopes = new double[x.length];
    for (int i = 1; i < last; i++) {
      double before = chord(i - 1, i);
      double after = chord(i, i + 1);
      double weight = (1 + (x[i + 1] - x[i]) / (x[i + 1] - x[i - 1])) / 3;
      slopes[i] =
          before * after > 0 ? before * after / (weight * after + (1 - weight) * before) : 0;
    }
    slopes[0] = last == 1 ? chord(0, 1) : endSlope(0, 1, 2);
    slopes[last] = last == 1 ? chord(0, 1) : endSlope(last, last - 1, last - 2);
  }

  private double chord(int a, int b) {
    return (y[b] - y[a]) / (x[b] - x[a]);
  }

  /** That of the parabola through three points, kept between zero and three times the chord's. */
  private double endSlope(int a, int b, int c) {
    double chord = chord(a, b);
    double parabola = chord + chord(a, c) - chord(b, c);
    return chord == 0 ? 0 : chord * Math.max(0, Math.min(3, parabola / chord));
  }

  @Override
  public double rate(double[] c, double kelvin) {
    double at = Math.max(x[0], Math.min(x[x.length - 1], seen(c, against)));
    int found = Arrays.binarySearch(x, at);
    int right = Math.min(x.length - 1, Math.max(1, found < 0 ? -found - 1 : found));
    double width = x[right] - x[right - 1];
    double u = (at - x[right - 1]) / width;
    double v = 1 - u;
    double fromLeft = v * v * ((1 + 2 * u) * y[right - 1] + u * width * slopes[right - 1]);
    double fromRight = u * u * ((1 + 2 * v) * y[right] - v * width * slopes[right]);
    return limited(fromLeft + fromRight, c);
  }

  @Override
  public int[] inputs() {
    return inputs;
  }

  @Override
  int cost() {
    return 40;
  }

  @Override
  public List<Check.Symbol> constants(
      double kelvin, String number, Dimension rate, Dimension concentration) {
    return List.of();
  }
}
