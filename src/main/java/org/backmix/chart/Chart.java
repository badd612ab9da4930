package org.backmix.chart;

import java.util.List;

/**
 * A chart, with its numbers already in the units that its axes name.
 *
 * @param name the PNG's file name without its extension
 */
public record Chart(String name, String title, Axis x, Axis y, List<Layer> layers) {
  /** An axis; a NaN bound follows the data. */
  public record Axis(String label, String unit, boolean logarithmic, double low, double high) {
    public static Axis linear(String label, String unit) {
      return new Axis(label, unit, false, Double.NaN, Double.NaN);
    }

    public static Axis log(String label, String unit) {
      return new Axis(label, unit, true, Double.NaN, Double.NaN);
    }

    public Axis between(double from, double to) {
      return new Axis(label, unit, logarithmic, from, to);
    }
  }

  /** Something drawn; later layers lie on top. */
  public sealed interface Layer {}

  /** How a curve is drawn. An area is a closed, translucent polygon; a guide is a thin line. */
  public enum Style {
    SOLID,
    DASHED,
    POINTS,
    AREA,
    GUIDE
  }

  /**
   * Points joined in the order given; x need not rise, and a NaN breaks the line.
   *
   * @param label for the legend; empty to stay out of it
   * @param colour an index into the palette, or {@link #NEUTRAL}
   */
  public record Curve(String label, Style style, int colour, double[] x, double[] y)
      implements Layer {
    public static final int NEUTRAL = -1;
  }

  /**
   * A linear scale on the right, for the curve of that label. The curve's numbers are those of the
   * left axis, where a value v of this one lies at {@code offset + slope * v}.
   */
  public record SecondAxis(String curve, Axis axis, double offset, double slope) implements Layer {
    /** The scale on which the range {@code own} is as tall as the range {@code left}. */
    public static SecondAxis matching(String curve, Axis axis, Range own, Range left) {
      double slope = span(left) / span(own);
      double offset = (left.low() + left.high() - slope * (own.low() + own.high())) / 2;
      return new SecondAxis(curve, axis, offset, slope);
    }

    private static double span(Range range) {
      return !range.flat() ? range.width() : range.high() == 0 ? 1 : Math.abs(range.high());
    }

    public double toLeft(double value) {
      return offset + slope * value;
    }

    public double fromLeft(double height) {
      return (height - offset) / slope;
    }
  }

  /** A few words beside a point. */
  public record Note(String text, double x, double y) implements Layer {}

  /** Values on a grid, {@code values[i][j]} at {@code x[i]}, {@code y[j]}; NaN is left blank. */
  public record HeatMap(String label, double[] x, double[] y, double[][] values) implements Layer {}
}
