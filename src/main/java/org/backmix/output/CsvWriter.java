package org.backmix.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.backmix.model.Display;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Table;

/** Streams rows of SI values to a CSV file, in the units that its headings name. */
public final class CsvWriter implements Closeable {
  /** Far beyond the tightest tolerance, yet short of the noise from converting units. */
  private static final int DIGITS = 12;

  private static final char BYTE_ORDER_MARK = 0xfeff;

  private final Writer out;
  private final UnitOfMeasure[] units;
  private final StringBuilder line = new StringBuilder();
  private int column;

  public CsvWriter(Path file, List<Table.Column> columns, Display display) throws IOException {
    units = new UnitOfMeasure[columns.size()];
    Shown shown = new Shown(display);
    for (int i = 0; i < units.length; i++) {
      units[i] = display.unit(columns.get(i).dimension());
      text(shown.heading(columns.get(i).name(), columns.get(i).dimension()));
    }
    // Without the mark a spreadsheet garbles µ and °; with it, some scripts garble the first name.
    if (!StandardCharsets.US_ASCII.newEncoder().canEncode(line)) {
      line.insert(0, BYTE_ORDER_MARK);
    }
    out = Files.newBufferedWriter(file);
    endRow();
  }

  /** Writes a whole table, one row at a time. */
  public static void write(Table table, Path file, Display display) throws IOException {
    try (CsvWriter csv = new CsvWriter(file, table.columns(), display)) {
      for (List<Object> row : table.rows()) {
        for (Object cell : row) {
          if (cell instanceof Number number) {
            csv.number(number.doubleValue());
          } else {
            csv.text(cell.toString());
          }
        }
        csv.endRow();
      }
    }
  }

  /** The next cell; empty if the value is undefined. */
  public void number(double si) {
    double value = units[column].fromSi(si);
    nextCell();
    if (Double.isFinite(value)) {
      appendRounded(line, value);
    }
  }

  /** The next cell. Text that a spreadsheet would take for a formula gains an apostrophe. */
  public void text(String text) {
    nextCell();
    String start = text.stripLeading();
    String safe = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    // Spreadsheets in many locales split at semicolons and tabs as well.
    for (int i = 0; i < safe.length(); i++) {
      if (",;\t\"\r\n".indexOf(safe.charAt(i)) >= 0) {
        line.append('"').append(safe.replace("\"", "\"\"")).append('"');
        return;
      }
    }
    line.append(safe);
  }

  public void endRow() throws IOException {
    out.append(line.append('\n'));
    line.setLength(0);
    column = 0;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void nextCell() {
    if (column++ > 0) {
      line.append(',');
    }
  }

  /** Several times as fast as the JDK's formatters, and the same in every version and locale. */
  static void appendRounded(StringBuilder out, double value) {
    double size = Math.abs(value);
    // Spreadsheets read a number much smaller than this as text.
    if (size < 1e-290) {
      out.append('0');
      return;
    }
    int scale = (int) Math.floor(Math.log10(size)) - DIGITS + 1;
    long mantissa =
        Math.round(scale < 0 ? size * Math.pow(10, -scale) : size / Math.pow(10, scale));
    while (mantissa % 10 == 0) {
      mantissa /= 10;
      scale++;
    }
    if (value < 0) {
      out.append('-');
    }
    int start = out.length();
    int digits = out.append(mantissa).length() - start;
    int point = digits + scale;
    if (point < -3 || point > DIGITS) {
      if (digits > 1) {
        out.insert(start + 1, '.');
      }
      out.append('e').append(point - 1);
    } else if (point <= 0) {
      out.insert(start, "0.000", 0, 2 - point);
    } else if (scale < 0) {
      out.insert(start + point, '.');
    } else {
      out.append("0".repeat(scale));
    }
  }
}
