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

  /** A few words beside a point. */
  public record Note(String text, double x, double y) implements Layer {}

  /** Values on a grid, {@code values[i][j]} at {@code x[i]}, {@code y[j]}; NaN is left blank. */
  public record HeatMap(String label, double[] x, double[] y, double[][] values) implements Layer {}
}
