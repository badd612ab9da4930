package org.backmix.report.png;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Palette;
import org.backmix.chart.Range;
import org.backmix.chart.Thinning;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** Draws a chart with JFreeChart, at the shape of a slide and in type that reads on one. */
public final class ChartPainter {
  static final int WIDTH = 1280;
  static final int HEIGHT = 720;
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 22);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 25);
  static final Color INK = new Color(Palette.NEUTRAL);

  private static final Color GRID = new Color(0xe3e6ea);
  private static final int MAX_POINTS = 4000;
  private static final Shape DOT = new Ellipse2D.Double(-7, -7, 14, 14);

  private final Chart chart;
  private final FigureAxis x;
  private final FigureAxis y;
  private final XYPlot plot;
  private final DefaultXYDataset curves = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);

  private ChartPainter(Chart chart) {
    this.chart = chart;
    x = new FigureAxis(chart.x());
    y = new FigureAxis(chart.y());
    plot = new XYPlot(null, x, y, renderer);
  }

  public static BufferedImage paint(Chart chart) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, WIDTH, HEIGHT);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    int top = TitleAndLegend.draw(graphics, chart);
    new ChartPainter(chart)
        .build()
        .draw(graphics, new Rectangle2D.Double(0, top, WIDTH, HEIGHT - top));
    graphics.dispose();
    return image;
  }

  private JFreeChart build() {
    JFreeChart figure = new JFreeChart(null, TEXT, plot, false);
    figure.setBackgroundPaint(null);
    figure.setTextAntiAlias(true);
    figure.setPadding(new RectangleInsets(14, 10, 6, 34));
    fitAxes();
    List<Chart.Note> notes = new ArrayList<>();
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve) {
        add(curve);
      } else if (layer instanceof Chart.Note note) {
        notes.add(note);
      } else if (layer instanceof Chart.SecondAxis second) {
        FigureAxis right = new FigureAxis(second.axis());
        right.setRange(second.fromLeft(y.getLowerBound()), second.fromLeft(y.getUpperBound()));
        plot.setRangeAxis(1, right);
        figure.setPadding(new RectangleInsets(14, 10, 6, 10));
      } else if (layer instanceof Chart.HeatMap map) {
        HeatMapLayer cells = new HeatMapLayer(map, x, y);
        renderer.addAnnotation(cells, Layer.BACKGROUND);
        figure.addSubtitle(cells.colourBar());
      }
    }
    if (!notes.isEmpty()) {
      plot.addAnnotation(new NoteLayer(notes, x, y));
    }
    stylePlot();
    return figure;
  }

  private void stylePlot() {
    renderer.setDrawSeriesLineAsPath(true);
    plot.setDataset(curves);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
  }

  /** The vertical axis follows only the data within the horizontal one. */
  private void fitAxes() {
    Range across = Range.EMPTY;
    Range up = Range.EMPTY;
    boolean marks = false;
    boolean map = false;
    boolean whole = true;
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve) {
        across = across.with(x.extent(curve.x()));
        whole &= whole(curve.x());
        marks |= curve.style() == Style.POINTS;
      } else if (layer instanceof Chart.HeatMap cells) {
        across = across.with(Range.of(HeatMapLayer.edges(x.place(cells.x()))));
        up = up.with(Range.of(HeatMapLayer.edges(y.place(cells.y()))));
        whole &= whole(cells.x());
        y.counts(whole(cells.y()));
        map = true;
      }
    }
    x.counts(whole);
    x.fit(chart.x(), across, marks && !map, marks);
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve) {
        up = up.with(y.extent(inView(curve)));
      }
    }
    y.fit(chart.y(), up, !map, marks);
  }

  private static boolean whole(double[] values) {
    for (double value : values) {
      if (Math.abs(value - Math.rint(value)) > 0) {
        return false;
      }
    }
    return true;
  }

  /** The heights at the ends of each segment that reaches into the horizontal axis's range. */
  private double[] inView(Curve curve) {
    double[] placed = x.place(curve.x());
    double[] heights = curve.y().clone();
    for (int i = 0; i < placed.length; i++) {
      double before = placed[Math.max(0, i - 1)];
      double after = placed[Math.min(placed.length - 1, i + 1)];
      if (Math.max(placed[i], Math.max(before, after)) < x.getLowerBound()
          || Math.min(placed[i], Math.min(before, after)) > x.getUpperBound()) {
        heights[i] = Double.NaN;
      }
    }
    return heights;
  }

  private void add(Curve curve) {
    Color colour = colour(curve);
    Stroke stroke = stroke(curve.style());
    double[] across = curve.x();
    double[] up = curve.y();
    if (across.length > MAX_POINTS && curve.style() != Style.POINTS) {
      int[] kept = Thinning.keep(across, up, MAX_POINTS);
      across = Thinning.pick(across, kept);
      up = Thinning.pick(up, kept);
    }
    across = x.place(across);
    up = y.place(up);
    boolean points = curve.style() == Style.POINTS;
    boolean area = curve.style() == Style.AREA;
    if (area && across.length > 2) {
      XYPolygonAnnotation polygon =
          new XYPolygonAnnotation(corners(across, up), stroke, colour, wash(curve));
      renderer.addAnnotation(polygon, Layer.BACKGROUND);
    } else if (!area) {
      int series = curves.getSeriesCount();
      curves.addSeries(series, new double[][] {across, up});
      renderer.setSeriesPaint(series, colour, false);
      renderer.setSeriesStroke(series, stroke, false);
      renderer.setSeriesShape(series, DOT, false);
      renderer.setSeriesLinesVisible(series, !points);
      renderer.setSeriesShapesVisible(series, points);
    }
  }

  static Color colour(Curve curve) {
    return new Color(Palette.line(curve.colour()));
  }

  /** The translucent fill of an area. */
  static Color wash(Curve curve) {
    return new Color(Palette.line(curve.colour()) | (70 << 24), true);
  }

  private static double[] corners(double[] across, double[] up) {
    double[] corners = new double[2 * across.length];
    int count = 0;
    for (int i = 0; i < across.length; i++) {
      if (Double.isFinite(across[i]) && Double.isFinite(up[i])) {
        corners[count++] = across[i];
        corners[count++] = up[i];
      }
    }
    return Arrays.copyOf(corners, count);
  }

  static Stroke stroke(Style style) {
    return switch (style) {
      case SOLID -> new BasicStroke(4, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
      case DASHED ->
          new BasicStroke(
              2.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {11, 8}, 0);
      case AREA, POINTS, GUIDE ->
          new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
    };
  }
}
