package org.backmix.input.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.backmix.expression.Expr;
import org.backmix.input.measures.MeasureScope;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.Source;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Inputs;
import org.backmix.model.Measure;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** The data of a fit, or a log of inputs: a CSV file as a spreadsheet saves it. */
public final class DataReader {
  private final ParseContext context;
  private final MeasureScope measures;
  private final DataTable table;

  private DataReader(ParseContext context, MeasureScope measures, Source source, String example) {
    this.context = context;
    this.measures = measures;
    this.table = new DataTable(source, context.problems, example);
  }

  /** The data; null if a fault was reported. */
  public static Study.@Nullable Data read(
      ParseContext context, MeasureScope measures, YamlNode.Scalar file, Set<String> varied) {
    Source source =
        context.files.read(file, "the data file " + Spelling.quote(file.text()), context.problems);
    if (source == null) {
      return null;
    }
    int before = context.problems.errors().size();
    DataReader reader = new DataReader(context, measures, source, "t [min],tank.C_A [mol/L]");
    Study.Data data =
        reader.table.split(name -> reader.usual(name) != null)
            ? reader.convert(file.text(), varied)
            : null;
    return context.problems.errors().size() == before ? data : null;
  }

  /** The log under {@code inputs}; null if a fault was reported. */
  public static Inputs.@Nullable Log readLog(
      ParseContext context, MeasureScope measures, YamlNode.Scalar file) {
    Source source =
        context.files.read(file, "the log " + Spelling.quote(file.text()), context.problems);
    if (source == null) {
      return null;
    }
    int before = context.problems.errors().size();
    DataReader reader = new DataReader(context, measures, source, "t [min],q [L/min]");
    if (!reader.table.split(name -> reader.usual(name) != null)) {
      return null;
    }
    reader.respell();
    Numeral.Comma comma = reader.comma();
    LogTable log = new LogTable(reader.table);
    for (int c = 0; c < reader.table.columns().size(); c++) {
      DataColumn column = reader.table.columns().get(c);
      Dimension dimension = context.parameters.peek(column.name());
      if (column.name().equals(ParameterValues.CLOCK) && dimension == null) {
        log.addTimes(c, reader.values(c, Dimension.TIME, comma));
      } else if (dimension != null) {
        double factor = context.orderChange.factor(column.name());
        double[] values =
            reader.values(c, context.orderChange.dimensionInFile(column.name(), dimension), comma);
        log.addParameter(c, Arrays.stream(values).map(value -> factor * value).toArray());
      } else if (measures.find(column.name()) != null) {
        reader.table.warn(
            column.heading(),
            "column "
                + Spelling.quote(column.name())
                + " is a result, not a parameter, and is left out");
      } else if (!context.parameters.has(column.name())) {
        reader.unknown(column, c);
      }
    }
    Inputs.Log made = context.problems.errors().size() == before ? log.make(file.text()) : null;
    return context.problems.errors().size() == before ? made : null;
  }

  private boolean isName(String name) {
    return context.parameters.has(name) || measures.find(name) != null;
  }

  /** The parameter or measure that a heading names, perhaps in another case; null if none. */
  private @Nullable String usual(String name) {
    if (isName(name)) {
      return name;
    }
    List<String> parameters =
        context.parameters.names().stream().filter(name::equalsIgnoreCase).toList();
    if (!parameters.isEmpty()) {
      return parameters.size() == 1 ? parameters.get(0) : null;
    }
    Measure measure = name.equalsIgnoreCase("time") ? Measure.TIME : measures.findInAnyCase(name);
    return measure == null ? null : measure.name();
  }

  /** Gives each column its usual name. T is the time only if its unit says so. */
  private void respell() {
    table
        .columns()
        .replaceAll(
            column -> {
              String usual = usual(column.name());
              boolean timed =
                  Units.isUnit(column.unit())
                      && Units.parse(column.unit()).dimension().matches(Dimension.TIME);
              if (usual == null
                  || usual.equals(column.name())
                  || (column.name().equals("T") && !timed)) {
                return column;
              }
              if (context.parameters.has(usual)) {
                table.warn(
                    column.heading(),
                    "column "
                        + Spelling.quote(column.name())
                        + " is read as the parameter "
                        + Spelling.quote(usual));
              }
              return new DataColumn(column.heading(), usual, column.unit());
            });
  }

  private Study.@Nullable Data convert(String file, Set<String> varied) {
    respell();
    Numeral.Comma comma = comma();
    int before = context.problems.errors().size();
    Map<String, Integer> seen = new HashMap<>();
    Map<Integer, double[]> settings = new LinkedHashMap<>();
    Map<Measure, double[]> observations = new LinkedHashMap<>();
    for (int c = 0; c < table.columns().size(); c++) {
      DataColumn column = table.columns().get(c);
      Measure measure = measures.find(column.name());
      Dimension dimension =
          measure != null ? measure.dimension() : context.parameters.peek(column.name());
      String name = Spelling.quote(column.name());
      if (!isName(column.name())) {
        unknown(column, c);
      } else if (seen.putIfAbsent(measure == null ? column.name() : measure.name(), c) != null) {
        table.error(
            column.heading(),
            name + " heads two columns; put repeated measurements in rows of their own");
      } else if (varied.contains(column.name())) {
        table.error(
            column.heading(),
            name + " is being fitted, so the data cannot set it; remove it here or under 'vary'");
      } else if (measure != null && context.parameters.has(column.name())) {
        table.error(
            column.heading(), name + " is both a parameter and a measure; rename the parameter");
      } else if (measure != null && measure.kind() != Measure.Kind.TIME) {
        double[] values = values(c, measure.dimension(), comma);
        observations.put(measure, values);
        if (measure.kind() == Measure.Kind.OVERALL_CONVERSION
            || measure.kind() == Measure.Kind.CONVERSION) {
          warnOfPercentages(column, values);
        }
      } else if (dimension != null) {
        settings.put(c, values(c, dimension, comma));
      }
    }
    return context.problems.errors().size() > before
        ? null
        : assemble(file, varied.size(), settings, observations);
  }

  private Numeral.Comma comma() {
    List<String> numbers = new ArrayList<>();
    for (int c = 0; c < table.columns().size(); c++) {
      for (int r = 0; isName(table.columns().get(c).name()) && r < table.rows(); r++) {
        numbers.add(table.cell(r, c).text());
      }
    }
    return DataColumn.commaIn(numbers);
  }

  /** Scatter may take a conversion a little past 1, but not to 2. */
  private void warnOfPercentages(DataColumn column, double[] conversions) {
    if (Arrays.stream(conversions).anyMatch(conversion -> conversion >= 2)) {
      table.warn(
          column.heading(),
          "a conversion is at most 1; if these are percentages, head the column "
              + Spelling.quote(column.name() + " [%]"));
    }
  }

  /** A column of labels or remarks is passed over; one that looks like a slip is an error. */
  private void unknown(DataColumn column, int index) {
    if (IntStream.range(0, table.rows()).allMatch(r -> table.cell(r, index).text().isEmpty())) {
      return;
    }
    String hint = measures.hint(column.name());
    if (!column.unit().isEmpty()
        || column.name().contains(".")
        || hint.contains("did you mean")
        || hint.contains("say where")) {
      table.error(
          column.heading(),
          "column " + Spelling.quote(column.name()) + " names no measure or parameter" + hint);
    } else {
      table.warn(
          column.heading(),
          "column "
              + Spelling.quote(column.name())
              + " names no measure or parameter, and is left out");
    }
  }

  private double[] values(int index, Dimension dimension, Numeral.Comma comma) {
    DataColumn column = table.columns().get(index);
    double[] values = new double[table.rows()];
    String example =
        Spelling.quote(
            column.name()
                + (dimension.matches(Dimension.NONE)
                    ? ""
                    : " [" + context.units.suggest(dimension).symbol() + "]"));
    UnitOfMeasure unit;
    try {
      unit = column.unit().isEmpty() ? Units.NONE : inMoles(column, Units.parse(column.unit()));
    } catch (NotationException fault) {
      table.error(
          column.heading(),
          column.heading().text().matches("(?s).*[\\])]\\s+\\S.*[\\[(].*")
              ? "spaces do not part columns; part them with commas, semicolons or tabs"
              : fault.reason());
      return values;
    }
    boolean inCells =
        column.unit().isEmpty()
            && IntStream.range(0, table.rows())
                .noneMatch(r -> Numeral.isNumber(table.cell(r, index).text()));
    if (!unit.dimension().matches(dimension) && !inCells) {
      table.error(
          column.heading(),
          (column.unit().isEmpty()
                  ? "this column needs a unit"
                  : "this unit has the wrong dimension")
              + "; head it with the unit that its numbers are in, as in "
              + example);
      return values;
    }
    for (int r = 0; r < values.length; r++) {
      try {
        values[r] =
            column.value(
                table.cell(r, index).text(), comma, dimension, unit, own -> inMoles(column, own));
      } catch (NotationException fault) {
        table.error(table.cell(r, index), fault.reason());
      }
    }
    return values;
  }

  /** A unit of mass in a column of one species, as the moles that it stands for. */
  private UnitOfMeasure inMoles(DataColumn column, UnitOfMeasure unit) {
    Measure measure = measures.find(column.name());
    if (measure == null
        || measure.species() < 0
        || !context.masses.isByMass(
            unit.dimension(), measure.dimension(), measure.dimension().amount())) {
      return unit;
    }
    String species = context.species.names().get(measure.species());
    Value mass = context.masses.get(species);
    if (mass == null || !(mass.expr() instanceof Expr.Constant perMole)) {
      throw new NotationException(
          0,
          mass == null
              ? context.masses.lacking(species)
              : "data by mass are converted once, so the 'molar_mass' of "
                  + Spelling.quote(species)
                  + " must be a quantity, with no parameter in it");
    }
    double factor = unit.factor() / Math.pow(perMole.value(), measure.dimension().amount());
    return new UnitOfMeasure(unit.symbol(), measure.dimension(), factor, 0);
  }

  /** Drops the rows with nothing observed, and checks that the others say when and how. */
  private Study.Data assemble(
      String file,
      int unknowns,
      Map<Integer, double[]> settings,
      Map<Measure, double[]> observations) {
    int[] kept =
        IntStream.range(0, table.rows())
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
      table.error(
          table.columns().get(0).heading(),
          "the data hold "
              + count
              + " measured values, too few to fit "
              + unknowns
              + " parameters; add rows, or a column headed by a measure");
    }
    double[] times = null;
    Map<String, double[]> conditions = new LinkedHashMap<>();
    for (Map.Entry<Integer, double[]> setting : settings.entrySet()) {
      String name = table.columns().get(setting.getKey()).name();
      boolean time = !context.parameters.has(name);
      for (int r : kept) {
        if (Double.isNaN(setting.getValue()[r])) {
          table.error(
              table.cell(r, setting.getKey()),
              "this row has a measurement but no " + Spelling.quote(name) + "; fill it in");
        } else if (time && setting.getValue()[r] < 0) {
          table.error(table.cell(r, setting.getKey()), "a time must be zero or more");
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
        Collections.unmodifiableMap(observations),
        Arrays.stream(kept).map(r -> table.cell(r, 0).line()).toArray(),
        labels(kept));
  }

  /** The cells of the first column that names nothing. */
  private List<String> labels(int[] rows) {
    int column =
        IntStream.range(0, table.columns().size())
            .filter(c -> !isName(table.columns().get(c).name()))
            .findFirst()
            .orElse(-1);
    return Arrays.stream(rows)
        .mapToObj(r -> column < 0 ? "" : table.cell(r, column).text())
        .toList();
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(r -> values[r]).toArray();
  }
}
