package org.backmix.report.png;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.List;
import org.backmix.report.charts.Subscripts;

/** Draws a line of text in which {@code C_A} has a subscript, as the page does. */
final class SubscriptPainter {
  private static final float SMALLER = 0.75f;
  private static final float LOWER = 0.2f;

  private SubscriptPainter() {}

  static int width(Graphics2D graphics, Font font, String text) {
    List<String> parts = Subscripts.parts(text);
    int width = 0;
    for (int i = 0; i < parts.size(); i++) {
      width += graphics.getFontMetrics(fontOf(i, font)).stringWidth(parts.get(i));
    }
    return width;
  }

  /** The font, made smaller if the text would not fit in this width. */
  static Font fitted(Graphics2D graphics, Font font, String text, double room) {
    int width = width(graphics, font, text);
    return width <= room ? font : font.deriveFont((float) (0.97 * font.getSize2D() * room / width));
  }

  static void draw(Graphics2D graphics, Font font, String text, double left, double baseline) {
    List<String> parts = Subscripts.parts(text);
    float x = (float) left;
    graphics.setPaint(ChartPainter.INK);
    for (int i = 0; i < parts.size(); i++) {
      graphics.setFont(fontOf(i, font));
      graphics.drawString(parts.get(i), x, (float) baseline + (i % 2) * LOWER * font.getSize());
      x += graphics.getFontMetrics().stringWidth(parts.get(i));
    }
  }

  private static Font fontOf(int part, Font font) {
    return part % 2 == 0 ? font : font.deriveFont(SMALLER * font.getSize2D());
  }
}
