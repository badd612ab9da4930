package org.backmix.report;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;

/** Draws a line of text in which {@code C_A} has a subscript, as the page does. */
final class Lettering {
  private static final float SMALLER = 0.75f;
  private static final float LOWER = 0.2f;

  private Lettering() {}

  /** With the signs that a terminal spells in ASCII. */
  static String signs(String text) {
    String signed =
        text.replace(" -> ", " → ")
            .replace("+-", "±")
            .replace(" <= ", " ≤ ")
            .replace(" >= ", " ≥ ");
    return signed.contains("^2") ? signed.replaceAll("\\^2(?!\\.?\\d)", "²") : signed;
  }

  /** Plain text and subscripts in turn. Only a letter that stands alone takes a subscript. */
  static List<String> parts(String typed) {
    String text = signs(typed);
    List<String> parts = new ArrayList<>();
    int done = 0;
    for (int at = text.indexOf('_'); at >= 0; at = text.indexOf('_', at + 1)) {
      int end = at + 1;
      while (end < text.length() && inWord(text.charAt(end))) {
        end++;
      }
      boolean lone = at > 0 && Character.isLetter(text.charAt(at - 1));
      if (lone && end > at + 1 && (at == 1 || !inWord(text.charAt(at - 2)))) {
        parts.add(text.substring(done, at));
        parts.add(text.substring(at + 1, end));
        done = end;
      }
    }
    parts.add(text.substring(done));
    return parts;
  }

  private static boolean inWord(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  static int width(Graphics2D graphics, Font font, String text) {
    List<String> parts = parts(text);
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
    List<String> parts = parts(text);
    float x = (float) left;
    graphics.setPaint(Painter.INK);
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
