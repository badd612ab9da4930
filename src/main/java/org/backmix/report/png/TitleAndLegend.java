package org.backmix.report.png;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;

/** A figure's title and legend. JFreeChart's own cannot set subscripts. */
final class TitleAndLegend {
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 30);
  private static final int MARGIN = 26;
  private static final int ROW = 33;
  private static final int SAMPLE = 44;
  private static final int MAX_ROWS = 5;

  private TitleAndLegend() {}

  /** Draws them across the top, and gives the height that they took. */
  static int draw(Graphics2D graphics, Chart chart) {
    int room = ChartPainter.WIDTH - 2 * MARGIN;
    int baseline = 44;
    Font title = SubscriptPainter.fitted(graphics, TITLE, chart.title(), room);
    SubscriptPainter.draw(graphics, title, chart.title(), MARGIN, baseline);
    int x = ChartPainter.WIDTH;
    int rows = 0;
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve && !curve.label().isEmpty()) {
        Font font =
            SubscriptPainter.fitted(graphics, ChartPainter.TEXT, curve.label(), room - SAMPLE);
        int width = SAMPLE + SubscriptPainter.width(graphics, font, curve.label());
        if (x + width > MARGIN + room) {
          baseline += rows++ == 0 ? ROW + 8 : ROW;
          x = MARGIN;
        }
        if (rows > MAX_ROWS) {
          SubscriptPainter.draw(graphics, font, "and more", x, baseline);
          break;
        }
        sample(graphics, curve, x, baseline - 8);
        SubscriptPainter.draw(graphics, font, curve.label(), x + SAMPLE, baseline);
        x += width + 26;
      }
    }
    return baseline + 8;
  }

  private static void sample(Graphics2D graphics, Curve curve, int x, int y) {
    graphics.setPaint(ChartPainter.colour(curve));
    graphics.setStroke(ChartPainter.stroke(curve.style()));
    if (curve.style() == Style.POINTS) {
      graphics.fillOval(x + 15, y - 7, 14, 14);
    } else if (curve.style() == Style.AREA) {
      Shape box = new Rectangle2D.Double(x + 4, y - 9, 30, 18);
      graphics.draw(box);
      graphics.setPaint(ChartPainter.wash(curve));
      graphics.fill(box);
    } else {
      graphics.draw(new Line2D.Double(x, y, x + 35, y));
    }
  }
}
