package org.backmix.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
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
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** Draws a chart with JFreeChart, at the shape of a slide and in type that reads on one. */
final class Painter {
  static final int WIDTH = 1280;
  static final int HEIGHT = 720;
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 22);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 25);
  static final Color INK = new Color(Palette.NEUTRAL);

  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 30);
  private static final Color GRID = new Color(0xe3e6ea);
  private static final int MAX_POINTS = 4000;
  private static final Shape DOT = new Ellipse2D.Double(-7, -7, 14, 14);

  private final Chart chart;
  private final FigureAxis x;
  private final FigureAxis y;
  private final XYPlot plot;
  private final DefaultXYDataset curves = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final LegendItemCollection legend = new LegendItemCollection();

  private Painter(Chart chart) {
    this.chart = chart;
    x = new FigureAxis(chart.x());
    y = new FigureAxis(chart.y());
    plot = new XYPlot(null, x, y, renderer);
  }

  static BufferedImage paint(Chart chart) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, WIDTH, HEIGHT);
    new Painter(chart).build().draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
    graphics.dispose();
    return image;
  }

  private JFreeChart build() {
    JFreeChart figure = new JFreeChart(null, TITLE, plot, false);
    figure.setBackgroundPaint(null);
    figure.setTextAntiAlias(true);
    figure.setPadding(new RectangleInsets(14, 10, 6, 34));
    TextTitle title = new TextTitle(chart.title(), TITLE);
    title.setPaint(INK);
    title.setHorizontalAlignment(HorizontalAlignment.LEFT);
    title.setPadding(0, 16, 10, 0);
    figure.setTitle(title);
    fitAxes();
    List<Chart.Note> notes = new ArrayList<>();
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve) {
        add(curve);
      } else if (layer instanceof Chart.Note note) {
        notes.add(note);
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
    if (legend.getItemCount() > 0) {
      LegendTitle key = new LegendTitle(plot);
      key.setItemFont(TEXT);
      key.setItemPaint(INK);
      key.setItemLabelPadding(new RectangleInsets(2, 6, 2, 22));
      key.setPosition(RectangleEdge.TOP);
      key.setHorizontalAlignment(HorizontalAlignment.LEFT);
      key.setPadding(0, 16, 10, 0);
      figure.addSubtitle(0, key);
    }
    return figure;
  }

  private void stylePlot() {
    renderer.setDrawSeriesLineAsPath(true);
    plot.setDataset(curves);
    plot.setFixedLegendItems(legend);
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
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve) {
        across = across.with(x.extent(curve.x()));
        marks |= curve.style() == Style.POINTS;
      } else if (layer instanceof Chart.HeatMap cells) {
        across = across.with(Range.of(HeatMapLayer.edges(x.place(cells.x()))));
        up = up.with(Range.of(HeatMapLayer.edges(y.place(cells.y()))));
        map = true;
      }
    }
    x.fit(chart.x(), across, marks && !map);
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve) {
        up = up.with(y.extent(inView(curve)));
      }
    }
    y.fit(chart.y(), up, !map);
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
    Color colour = new Color(Palette.line(curve.colour()));
    Color wash = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 70);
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
          new XYPolygonAnnotation(corners(across, up), stroke, colour, wash);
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
    if (!curve.label().isEmpty()) {
      Shape line = new Line2D.Double(-18, 0, 18, 0);
      Shape box = new Rectangle2D.Double(-14, -9, 28, 18);
      legend.add(
          area || points
              ? new LegendItem(
                  curve.label(),
                  null,
                  null,
                  null,
                  area ? box : DOT,
                  area ? wash : colour,
                  stroke,
                  colour)
              : new LegendItem(curve.label(), null, null, null, line, stroke, colour));
    }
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

  private static Stroke stroke(Style style) {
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
