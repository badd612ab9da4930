package org.backmix.report.png;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Chart;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** A chart's notes, each on the first side of its point where it fits and hides no other. */
final class NoteLayer extends AbstractXYAnnotation {
  private static final int GAP = 7;
  private static final Color BACKING = new Color(255, 255, 255, 190);

  private final List<Chart.Note> notes = new ArrayList<>();

  NoteLayer(List<Chart.Note> notes, FigureAxis x, FigureAxis y) {
    for (Chart.Note note : notes) {
      this.notes.add(new Chart.Note(note.text(), x.place(note.x()), y.place(note.y())));
    }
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
    graphics.setFont(ChartPainter.TEXT);
    FontMetrics metrics = graphics.getFontMetrics();
    List<Rectangle2D> taken = new ArrayList<>();
    for (Chart.Note note : notes) {
      double across = x.valueToJava2D(note.x(), area, RectangleEdge.BOTTOM);
      double up = y.valueToJava2D(note.y(), area, RectangleEdge.LEFT);
      int width = SubscriptPainter.width(graphics, ChartPainter.TEXT, note.text());
      int height = metrics.getHeight();
      for (int side = 0; side < 4; side++) {
        double left = side % 2 == 0 ? across + GAP : across - GAP - width;
        double top = side < 2 ? up - GAP - height : up + GAP;
        Rectangle2D box = new Rectangle2D.Double(left, top, width, height);
        if (area.contains(box) && taken.stream().noneMatch(box::intersects)) {
          taken.add(box);
          graphics.setPaint(BACKING);
          graphics.fill(box);
          SubscriptPainter.draw(
              graphics, ChartPainter.TEXT, note.text(), left, top + metrics.getAscent());
          break;
        }
      }
    }
  }
}
