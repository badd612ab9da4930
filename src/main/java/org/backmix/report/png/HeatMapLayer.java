package org.backmix.report.png;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.backmix.chart.Chart;
import org.backmix.chart.Palette;
import org.backmix.chart.Range;
import org.backmix.chart.Thinning;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/**
 * A heat map's cells. JFreeChart's block renderer needs an even grid, and a sweep's need not be.
 */
final class HeatMapLayer extends AbstractXYAnnotation {
  private static final int MAX_CELLS = 400;
  private static final int SHADES = 128;

  private final Chart.HeatMap map;
  private final double[] across;
  private final double[] up;
  private final FigureAxis bar;
  private final LookupPaintScale scale;

  HeatMapLayer(Chart.HeatMap whole, FigureAxis x, FigureAxis y) {
    map = Thinning.map(whole, MAX_CELLS);
    across = edges(x.place(map.x()));
    up = edges(y.place(map.y()));
    Range range = Range.EMPTY;
    for (double[] row : map.values()) {
      range = range.with(Range.of(row));
    }
    Chart.Axis axis = Chart.Axis.linear(map.label(), "");
    bar = new FigureAxis(axis);
    bar.fit(axis, range, false, false);
    scale = new LookupPaintScale(bar.getLowerBound(), bar.getUpperBound(), Color.WHITE);
    for (int i = 0; i < SHADES; i++) {
      Color shade = new Color(Palette.along(Palette.MAP, i / (SHADES - 1.0)));
      scale.add(bar.getLowerBound() + bar.getRange().getLength() * i / SHADES, shade);
    }
  }

  /** The borders of the cells round these centres. */
  static double[] edges(double[] centres) {
    int count = centres.length;
    if (count < 2) {
      return count == 0 ? new double[1] : new double[] {centres[0] - 0.5, centres[0] + 0.5};
    }
    double[] edges = new double[count + 1];
    for (int i = 1; i < count; i++) {
      edges[i] = (centres[i - 1] + centres[i]) / 2;
    }
    edges[0] = 2 * centres[0] - edges[1];
    edges[count] = 2 * centres[count - 1] - edges[count - 1];
    return edges;
  }

  PaintScaleLegend colourBar() {
    PaintScaleLegend legend = new PaintScaleLegend(scale, bar);
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setSubdivisionCount(SHADES);
    legend.setStripWidth(24);
    legend.setMargin(12, 16, 90, 0);
    return legend;
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis x,
      ValueAxis y,
      int renderer,
      PlotRenderingInfo info) {
    for (int i = 0; i < map.x().length; i++) {
      int left = (int) Math.round(x.valueToJava2D(across[i], area, RectangleEdge.BOTTOM));
      int right = (int) Math.round(x.valueToJava2D(across[i + 1], area, RectangleEdge.BOTTOM));
      for (int j = 0; j < map.y().length; j++) {
        int low = (int) Math.round(y.valueToJava2D(up[j], area, RectangleEdge.LEFT));
        int high = (int) Math.round(y.valueToJava2D(up[j + 1], area, RectangleEdge.LEFT));
        if (Double.isFinite(map.values()[i][j])) {
          graphics.setPaint(scale.getPaint(map.values()[i][j]));
          graphics.fillRect(
              Math.min(left, right),
              Math.min(low, high),
              Math.abs(right - left),
              Math.abs(high - low));
        }
      }
    }
  }
}
