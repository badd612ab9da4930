package org.backmix.report.png;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;

/** Draws a chart and throws it away, so that the real ones find their classes and glyphs loaded. */
public final class GraphicsWarmUp implements Runnable {
  /** Throws whatever AWT throws on a machine with no fonts. */
  public static void loadFonts() {
    Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    graphics.getFontMetrics(new Font(Font.SANS_SERIF, Font.PLAIN, 22)).charWidth('0');
    graphics.dispose();
  }

  @Override
  public void run() {
    double[] x = {0, 0.5, 1};
    double[] y = {0, 1, 0};
    Chart.Axis axis = Chart.Axis.linear("Concentration", "mol/L");
    List<Chart.Layer> layers =
        List.of(
            new Curve("A", Style.SOLID, 0, x, y),
            new Curve("steady", Style.DASHED, 1, y, x),
            new Curve("tube", Style.AREA, 2, x, y));
    try {
      loadFonts();
      BufferedImage image =
          ChartPainter.paint(new Chart("", "Start-up of C_A", axis, axis, layers));
      // One row loads the encoder as well as the whole image would.
      PngEncoder.encode(image.getSubimage(0, 0, image.getWidth(), 1));
    } catch (RuntimeException | LinkageError | InternalError e) {
      // The real drawing meets the same fault, and reports it.
    }
  }
}
