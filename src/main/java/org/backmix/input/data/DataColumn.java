package org.backmix.input.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.backmix.expression.Names;
import org.backmix.expression.Temperatures;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;

/**
 * A column of a data file, headed as in {@code tank.C_A [mol/L]}.
 *
 * @param unit the text of its unit; empty if the heading has none
 */
record DataColumn(YamlNode.Scalar heading, String name, String unit) {
  private static final Set<String> MISSING =
      Set.of("", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none", "nd", "n.d.");

  /** Parts the name from a unit in brackets or after a slash, a comma or a space. */
  static DataColumn of(YamlNode.Scalar heading, Predicate<String> isName) {
    String text = heading.text().substring(heading.text().startsWith("#") ? 1 : 0).strip();
    for (int i = 1; i < text.length() && i <= 3 * Names.LONGEST && !isName.test(text); i++) {
      String name = text.substring(0, i).strip();
      if ("[(/, ".indexOf(text.charAt(i)) >= 0 && isName.test(name)) {
        return new DataColumn(heading, name, bare(text.substring(i)));
      }
    }
    int bracket = isName.test(text) ? -1 : text.replace('(', '[').indexOf('[');
    return bracket < 0
        ? new DataColumn(heading, text, "")
        : new DataColumn(
            heading, text.substring(0, bracket).strip(), bare(text.substring(bracket)));
  }

  /** A unit without what sets it off from the name. */
  static String bare(String written) {
    String unit = written.strip();
    unit = unit.startsWith("/") || unit.startsWith(",") ? unit.substring(1).strip() : unit;
    boolean round =
        unit.startsWith("(") && unit.endsWith(")") && unit.indexOf(')') >= unit.lastIndexOf('(');
    if (round || (unit.startsWith("[") && unit.endsWith("]"))) {
      unit = unit.substring(1, unit.length() - 1).strip();
    }
    return unit.equals("-") ? "1" : unit;
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** What a file's commas are, judged by the numbers that can be read in only one way. */
  static Numeral.Comma commaIn(List<String> cells) {
    boolean decimalComma = false;
    boolean decimalPoint = false;
    for (String cell : cells) {
      int comma = cell.lastIndexOf(',');
      int point = cell.lastIndexOf('.');
      int mark = Math.max(comma, point);
      int end = mark + 1;
      while (Numeral.isDigit(cell, end)) {
        end++;
      }
      boolean couldGroup =
          end - mark == 4
              && mark > 0
              && !cell.startsWith("0")
              && !cell.startsWith("-0")
              && Math.min(comma, point) < 0;
      if (mark >= 0 && end > mark + 1 && !couldGroup) {
        decimalComma |= mark == comma;
        decimalPoint |= mark == point;
      }
    }
    return decimalComma == decimalPoint
        ? Numeral.Comma.EITHER
        : decimalComma ? Numeral.Comma.DECIMAL : Numeral.Comma.THOUSANDS;
  }

  /**
   * A cell's SI value; NaN if it is empty. A cell may have a unit of its own.
   *
   * @param usual the column's unit
   * @param counted a unit as it counts for this column, which turns a mass into moles
   * @throws NotationException if the cell is no value of this dimension
   */
  double value(
      String cell,
      Numeral.Comma comma,
      Dimension dimension,
      UnitOfMeasure usual,
      UnaryOperator<UnitOfMeasure> counted) {
    if (isMissing(cell)) {
      return Double.NaN;
    }
    Numeral number = Numeral.scanSigned(cell, comma);
    String own = number == null ? "" : cell.substring(number.end()).strip();
    if (number == null || (!own.isEmpty() && !Units.isUnit(own))) {
      throw new NotationException(
          0,
          Spelling.quote(cell)
              + " is not a number; "
              + (own.startsWith(":")
                  ? "write a time as one number, in the column's unit"
                  : "leave the cell empty if nothing was measured"));
    }
    UnitOfMeasure in = own.isEmpty() ? usual : counted.apply(Units.parse(own));
    if (!in.dimension().matches(dimension)) {
      throw new NotationException(
          0,
          Spelling.quote(cell)
              + " must be "
              + Units.describe(dimension)
              + ", or a unit like it, for "
              + name);
    }
    double si = Temperatures.unitFor(in, dimension).toSi(number.value());
    if (!Double.isFinite(si)) {
      throw new NotationException(0, "this number is too large; the limit is 1e308");
    }
    return si;
  }
}
