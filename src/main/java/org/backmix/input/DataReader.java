package org.backmix.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.backmix.model.InputException;
import org.backmix.model.Location;
import org.backmix.model.Measure;
import org.backmix.model.Problem;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** The data of a fit: a CSV file as a spreadsheet saves it. */
final class DataReader {
  /** How far down the header may be, below a title and notes. */
  private static final int HEADER_ROWS = 100;

  private final Reading reading;
  private final Measures measures;
  private final Source source;
  private final List<DataColumn> columns = new ArrayList<>();
  private final List<List<Node.Scalar>> rows = new ArrayList<>();

  private DataReader(Reading reading, Measures measures, Source source) {
    this.reading = reading;
    this.measures = measures;
    this.source = source;
  }

  /** The data; null if a fault was reported. */
  static Study.@Nullable Data read(
      Reading reading,
      Measures measures,
      @Nullable Path folder,
      Node.Scalar file,
      Set<String> varied) {
    String what = "the data file " + Spelling.quote(file.text());
    if (folder == null) {
      reading.problems.error(
          file,
          what
              + " cannot be found, since the scenario has no folder; load the scenario from a file");
      return null;
    }
    Source source;
    try {
      source =
          Source.read(
              folder.resolve(file.text().strip().replace('\\', '/')),
              reading.problems.at(file),
              what);
    } catch (InvalidPathException invalid) {
      reading.problems.error(file, what + " has a name that no file can have here");
      return null;
    } catch (InputException unreadable) {
      unreadable.problems().forEach(reading.problems::add);
      return null;
    }
    int before = reading.problems.errors().size();
    DataReader reader = new DataReader(reading, measures, source);
    Study.Data data = reader.split() ? reader.convert(file.text(), varied) : null;
    return reading.problems.errors().size() == before ? data : null;
  }

  private boolean isName(String name) {
    return reading.parameters.has(name) || measure(name) != null;
  }

  private @Nullable Measure measure(String name) {
    return name.equalsIgnoreCase("time") && !reading.parameters.has(name)
        ? Measure.TIME
        : measures.find(name);
  }

  /** The header is the row, and the delimiter the one, that shows the most known names. */
  private boolean split() {
    char delimiter = ',';
    int headerLine = 0;
    long best = 0;
    for (char candidate : new char[] {';', '\t', ',', '|'}) {
      Csv csv = new Csv(source.text(), candidate);
      List<Node.Scalar> row = csv.next();
      for (int i = 0; row != null && i < HEADER_ROWS; i++, row = csv.next()) {
        long score = 0;
        for (Node.Scalar cell : row) {
          DataColumn column = DataColumn.of(cell, this::isName);
          score +=
              !isName(column.name())
                  ? 0
                  : column.unit().isEmpty() || Units.isUnit(column.unit()) ? 3 : 2;
        }
        if (score > best) {
          best = score;
          delimiter = candidate;
          headerLine = row.get(0).line();
        }
      }
    }
    if (best == 0) {
      error(
          new Node.Scalar("", 1, 1),
          "no row names the columns; head them with measures or parameters and their units, as in 't [min],tank.C_A [mol/L]'");
      return false;
    }
    Csv csv = new Csv(source.text(), delimiter);
    int cells = 0;
    for (List<Node.Scalar> row = csv.next(); row != null; row = csv.next()) {
      cells += row.size();
      if (rows.size() == InputLimits.DATA_ROWS
          || row.size() > InputLimits.DATA_COLUMNS
          || cells > InputLimits.NODES) {
        error(
            row.get(0),
            "there are too many data; the limit is "
                + InputLimits.DATA_ROWS
                + " rows, "
                + InputLimits.DATA_COLUMNS
                + " columns and "
                + InputLimits.NODES
                + " cells");
        return false;
      }
      if (row.get(0).line() == headerLine) {
        row.forEach(cell -> columns.add(DataColumn.of(cell, this::isName)));
      } else if (row.get(0).line() > headerLine) {
        addRow(row);
      }
    }
    return true;
  }

  private void addRow(List<Node.Scalar> row) {
    if (row.size() > columns.size()) {
      error(
          row.get(columns.size()),
          "this row has more cells than the header; if its numbers have decimal commas, part the columns with semicolons or write decimal points");
    } else if (rows.isEmpty()
        && row.stream()
            .allMatch(
                cell -> cell.text().isEmpty() || isUnit(DataColumn.bare(cell.text()), cell))) {
      for (int c = 0; c < row.size(); c++) {
        DataColumn column = columns.get(c);
        if (column.unit().isEmpty()) {
          columns.set(
              c,
              new DataColumn(column.heading(), column.name(), DataColumn.bare(row.get(c).text())));
        }
      }
    } else {
      rows.add(row);
    }
  }

  private static boolean isUnit(String unit, Node.Scalar cell) {
    return !Numeral.isNumber(cell.text()) && Units.isUnit(unit);
  }

  private Study.@Nullable Data convert(String file, Set<String> varied) {
    List<String> numbers = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      for (int r = 0; isName(columns.get(c).name()) && r < rows.size(); r++) {
        numbers.add(cell(r, c).text());
      }
    }
    Numeral.Comma comma = DataColumn.commaIn(numbers);
    int before = reading.problems.errors().size();
    Map<String, Integer> seen = new HashMap<>();
    Map<Integer, double[]> settings = new LinkedHashMap<>();
    Map<Measure, double[]> observations = new LinkedHashMap<>();
    for (int c = 0; c < columns.size(); c++) {
      DataColumn column = columns.get(c);
      Measure measure = measure(column.name());
      Dimension dimension =
          measure != null ? measure.dimension() : reading.parameters.peek(column.name());
      String name = Spelling.quote(column.name());
      if (!isName(column.name())) {
        unknown(column, c);
      } else if (seen.putIfAbsent(measure == null ? column.name() : measure.name(), c) != null) {
        error(
            column.heading(),
            name + " heads two columns; put repeated measurements in rows of their own");
      } else if (varied.contains(column.name())) {
        error(
            column.heading(),
            name + " is being fitted, so the data cannot set it; remove it here or under 'vary'");
      } else if (measure != null && reading.parameters.has(column.name())) {
        error(column.heading(), name + " is both a parameter and a measure; rename the parameter");
      } else if (measure != null && measure.kind() != Measure.Kind.TIME) {
        observations.put(measure, values(c, measure.dimension(), comma));
      } else if (dimension != null) {
        settings.put(c, values(c, dimension, comma));
      }
    }
    return reading.problems.errors().size() > before
        ? null
        : assemble(file, varied.size(), settings, observations);
  }

  /** A column of labels or remarks is passed over; one that looks like a slip is an error. */
  private void unknown(DataColumn column, int index) {
    if (IntStream.range(0, rows.size()).allMatch(r -> cell(r, index).text().isEmpty())) {
      return;
    }
    String hint = measures.hint(column.name());
    if (!column.unit().isEmpty()
        || column.name().contains(".")
        || hint.contains("did you mean")
        || hint.contains("say where")) {
      error(column.heading(), "unknown column " + Spelling.quote(column.name()) + hint);
    } else {
      reading.problems.warn(
          at(column.heading())
              + ": column "
              + Spelling.quote(column.name())
              + " names no measure or parameter, and is left out");
    }
  }

  private double[] values(int index, Dimension dimension, Numeral.Comma comma) {
    DataColumn column = columns.get(index);
    double[] values = new double[rows.size()];
    String example =
        Spelling.quote(
            column.name()
                + (dimension.matches(Dimension.NONE)
                    ? ""
                    : " [" + reading.units.suggest(dimension).symbol() + "]"));
    UnitOfMeasure unit;
    try {
      unit = column.unit().isEmpty() ? Units.NONE : Units.parse(column.unit());
    } catch (NotationException fault) {
      error(column.heading(), fault.reason());
      return values;
    }
    boolean inCells =
        column.unit().isEmpty()
            && IntStream.range(0, rows.size())
                .noneMatch(r -> Numeral.isNumber(cell(r, index).text()));
    if (!unit.dimension().matches(dimension) && !inCells) {
      error(
          column.heading(),
          (column.unit().isEmpty()
                  ? "this column needs a unit"
                  : "this unit has the wrong dimension")
              + "; head it as in "
              + example);
      return values;
    }
    for (int r = 0; r < values.length; r++) {
      try {
        values[r] = column.value(cell(r, index).text(), comma, dimension, unit);
      } catch (NotationException fault) {
        error(cell(r, index), fault.reason());
      }
    }
    return values;
  }

  /** Drops the rows with nothing observed, and checks that the others say when and how. */
  private Study.Data assemble(
      String file,
      int unknowns,
      Map<Integer, double[]> settings,
      Map<Measure, double[]> observations) {
    int[] kept =
        IntStream.range(0, rows.size())
            .filter(r -> observations.values().stream().anyMatch(v -> !Double.isNaN(v[r])))
            .toArray();
    observations.replaceAll((measure, values) -> pick(values, kept));
    observations.values().removeIf(values -> Arrays.stream(values).allMatch(Double::isNaN));
    long count =
        observations.values().stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .count();
    if (count < Math.max(1, unknowns)) {
      error(
          columns.get(0).heading(),
          "the data hold "
              + count
              + " measured values, too few to fit "
              + unknowns
              + " parameters; add rows, or a column headed by a measure");
    }
    double[] times = null;
    Map<String, double[]> conditions = new LinkedHashMap<>();
    for (Map.Entry<Integer, double[]> setting : settings.entrySet()) {
      String name = columns.get(setting.getKey()).name();
      boolean time = !reading.parameters.has(name);
      for (int r : kept) {
        if (Double.isNaN(setting.getValue()[r])) {
          error(
              cell(r, setting.getKey()),
              "this row has a measurement but no " + Spelling.quote(name) + "; fill it in");
        } else if (time && setting.getValue()[r] < 0) {
          error(cell(r, setting.getKey()), "a time must be zero or more");
        }
      }
      if (time) {
        times = pick(setting.getValue(), kept);
      } else {
        conditions.put(name, pick(setting.getValue(), kept));
      }
    }
    return new Study.Data(
        file,
        kept.length,
        Collections.unmodifiableMap(conditions),
        times,
        Collections.unmodifiableMap(observations));
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(r -> values[r]).toArray();
  }

  private Node.Scalar cell(int row, int column) {
    List<Node.Scalar> cells = rows.get(row);
    return column < cells.size() ? cells.get(column) : new Node.Scalar("", cells.get(0).line(), 1);
  }

  private Location at(Node node) {
    return source.at(node.line(), node.column());
  }

  private void error(Node node, String message) {
    reading.problems.add(new Problem(at(node), message));
  }
}
