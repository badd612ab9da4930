package org.backmix.report.html;

import java.util.List;
import org.backmix.report.charts.Subscripts;

/** Builds markup. Text is escaped unless it is handed to {@link #raw}. */
final class Html {
  private final StringBuilder out = new StringBuilder();

  /** Markup of our own, never a user's text. */
  Html raw(String markup) {
    out.append(markup);
    return this;
  }

  Html text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(c);
      }
    }
    return this;
  }

  /** Text with its subscripts and signs set. */
  Html lettering(String text) {
    List<String> parts = Subscripts.parts(text);
    for (int i = 0; i < parts.size(); i++) {
      if (i % 2 == 0) {
        text(parts.get(i));
      } else {
        element("sub", parts.get(i));
      }
    }
    return this;
  }

  Html element(String tag, String text) {
    return element(tag, "", text);
  }

  Html element(String tag, String cssClass, String text) {
    raw("<").raw(tag);
    if (!cssClass.isEmpty()) {
      raw(" class=\"").text(cssClass).raw("\"");
    }
    return raw(">").text(text).raw("</").raw(tag).raw(">");
  }

  /** A table that scrolls sideways on a narrow screen; the first cell of each row heads it. */
  Html table(String label, List<String> headings, List<List<String>> rows) {
    raw("<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-label=\"").text(label);
    raw("\"><table><thead><tr>");
    for (String heading : headings) {
      raw("<th scope=\"col\">").lettering(heading).raw("</th>");
    }
    raw("</tr></thead><tbody>");
    for (List<String> row : rows) {
      raw("<tr><th scope=\"row\">").lettering(row.get(0)).raw("</th>");
      for (String cell : row.subList(1, row.size())) {
        element("td", cell);
      }
      raw("</tr>");
    }
    return raw("</tbody></table></div>");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
