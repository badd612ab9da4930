package org.backmix.report.png;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Range;
import org.backmix.quantity.Numbers;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/**
 * An axis with a few round ticks that read the same in any locale. A logarithmic one runs over the
 * logarithms of the data, which {@link #place} gives.
 */
final class FigureAxis extends NumberAxis {
  private static final long serialVersionUID = 1;
  private static final double MARGIN = 0.04;
  private static final int MAX_DECADES = 12;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private final boolean logarithmic;
  private boolean counts;

  FigureAxis(Chart.Axis axis) {
    super(axis.unit().isEmpty() ? axis.label() : axis.label() + " [" + axis.unit() + "]");
    logarithmic = axis.logarithmic();
    setLabelFont(ChartPainter.LABEL);
    setLabelPaint(ChartPainter.INK);
    setLabelInsets(new RectangleInsets(8, 8, 8, 8));
    setTickLabelFont(ChartPainter.TEXT);
    setTickLabelPaint(ChartPainter.INK);
    setTickLabelInsets(new RectangleInsets(8, 10, 2, 10));
    setTickMarkOutsideLength(6);
    setTickMarkPaint(ChartPainter.INK);
    setAxisLinePaint(ChartPainter.INK);
    setAxisLineStroke(new BasicStroke(1.5f));
  }

  /** An axis that counts, such as tanks, has no tick between whole numbers. */
  void counts(boolean wholeNumbers) {
    counts = wholeNumbers;
  }

  /** Where a value lies on this axis. Zero on a logarithmic one lies far below its low end. */
  double place(double value) {
    return !logarithmic ? value : value == 0 ? -400 : Math.log10(value);
  }

  double[] place(double[] values) {
    double[] placed = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      placed[i] = place(values[i]);
    }
    return placed;
  }

  /** The range of the values that this axis can show, as placed. */
  Range extent(double[] values) {
    Range range = logarithmic ? Range.ofPositive(values) : Range.of(values);
    return range.empty() ? range : new Range(place(range.low()), place(range.high()));
  }

  /**
   * Takes the bounds that the chart gives, and the others from the data. A margin stops at zero,
   * unless it would cut a mark there in half.
   */
  void fit(Chart.Axis axis, Range data, boolean padded, boolean marks) {
    boolean hasLow = logarithmic ? axis.low() > 0 : Double.isFinite(axis.low());
    boolean hasHigh = logarithmic ? axis.high() > 0 : Double.isFinite(axis.high());
    Range range = data.empty() ? new Range(0, 1) : data;
    double high = hasHigh ? place(axis.high()) : range.high();
    double floor = logarithmic ? Math.max(range.low(), high - MAX_DECADES) : range.low();
    double low = hasLow ? place(axis.low()) : floor;
    if (new Range(low, high).flat()) {
      double half = low == 0 || logarithmic ? 1 : 0.05 * Math.abs(low);
      setRange(hasLow ? low : low - half, low + half);
      return;
    }
    double margin = padded ? MARGIN * (high - low) : 0;
    boolean stopsAtZero = !marks && !logarithmic && low >= 0 && low < margin;
    setRange(hasLow ? low : stopsAtZero ? 0 : low - margin, hasHigh ? high : high + margin);
  }

  @Override
  protected AxisState drawLabel(
      String label,
      Graphics2D graphics,
      Rectangle2D whole,
      Rectangle2D area,
      RectangleEdge edge,
      AxisState state) {
    boolean level = RectangleEdge.isTopOrBottom(edge);
    Font font =
        SubscriptPainter.fitted(
            graphics, getLabelFont(), label, level ? area.getWidth() : area.getHeight());
    AffineTransform upright = graphics.getTransform();
    double drop = getLabelFont().getSize() + 6;
    if (level) {
      graphics.translate(area.getCenterX(), state.getCursor() + drop);
    } else {
      graphics.translate(
          state.getCursor() + (edge.equals(RectangleEdge.LEFT) ? -16 : drop), area.getCenterY());
      graphics.transform(AffineTransform.getQuadrantRotateInstance(-1));
    }
    SubscriptPainter.draw(
        graphics, font, label, -SubscriptPainter.width(graphics, font, label) / 2.0, 0);
    graphics.setTransform(upright);
    return state;
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge)
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    List<NumberTick> ticks = new ArrayList<>();
    double low = getLowerBound();
    double high = getUpperBound();
    boolean decades = logarithmic && high - low >= 1;
    List<Double> values =
        decades
            ? decades(low, high)
            : logarithmic ? round(Math.pow(10, low), Math.pow(10, high)) : round(low, high);
    boolean powers = decades && high - low > 3 && (low < -4 || high >= 5);
    for (double value : values) {
      String text = powers ? power(value) : Numbers.format(value, 9).replace('-', '−');
      ticks.add(
          new NumberTick(Math.max(low, Math.min(high, place(value))), text, anchor, anchor, 0));
    }
    return ticks;
  }

  private List<Double> round(double low, double high) {
    double rough = Math.max((high - low) / 9, counts && high - low >= 2 ? 1 : 0);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
    List<Double> values = new ArrayList<>();
    for (long i = (long) Math.ceil(low / step - 1e-9); i <= high / step + 1e-9; i++) {
      values.add(i * step);
    }
    return values;
  }

  private static List<Double> decades(double low, double high) {
    int stride = (int) Math.ceil((high - low) / 9);
    int[] multiples = high - low > 3 ? new int[] {1} : new int[] {1, 2, 5};
    List<Double> values = new ArrayList<>();
    for (int power = stride * (int) Math.floor(low / stride);
        power <= high + 1e-9;
        power += stride) {
      for (int multiple : multiples) {
        double placed = power + Math.log10(multiple);
        if (placed >= low - 1e-9 && placed <= high + 1e-9) {
          values.add(multiple * Math.pow(10, power));
        }
      }
    }
    return values;
  }

  private static String power(double value) {
    StringBuilder text = new StringBuilder("10");
    for (char c : Long.toString(Math.round(Math.log10(value))).toCharArray()) {
      text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0'));
    }
    return text.toString();
  }
}
