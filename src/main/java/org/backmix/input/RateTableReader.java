package org.backmix.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.backmix.input.yaml.Node;
import org.backmix.model.RateTable;
import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/** Measured rates against one concentration. */
final class RateTableReader {
  private RateTableReader() {}

  static @Nullable Recipe<RateTable> read(
      Reading reading, @Nullable Node block, boolean perCatalyst) {
    Fields fields = reading.fields(block, "the table", Keys.TABLE);
    Node.Scalar name = reading.text(fields.require("species", "A"), "the table's species");
    int species = name == null ? -1 : reading.species.require(name);
    Node across = fields.require("concentration", "[0 M, 0.5 M, 1 M]");
    Node down = fields.require("rate", "[0 M/min, 0.3 M/min, 0.4 M/min]");
    List<Value> concentrations =
        column(
            reading,
            across,
            "a concentration in the table",
            reading.concentration(),
            Value.Range.NOT_NEGATIVE);
    List<Value> rates =
        column(reading, down, "a rate in the table", reading.rate(perCatalyst), Value.Range.ANY);
    if (across == null || down == null || Fields.isReported(across) || Fields.isReported(down)) {
      return null;
    }
    if (concentrations.size() != rates.size() || rates.size() < 2) {
      reading.problems.error(
          down,
          "the table has "
              + concentrations.size()
              + " concentrations and "
              + rates.size()
              + " rates; it needs as many of each, and at least two");
      return null;
    }
    return values -> table(species, concentrations, rates, values);
  }

  private static List<Value> column(
      Reading reading, @Nullable Node list, String what, Dimension dimension, Value.Range range) {
    List<Value> column = new ArrayList<>();
    for (Node item : Fields.items(list)) {
      column.add(reading.value(item, what, dimension, range));
    }
    return column;
  }

  /** The rows may come in any order; a batch gives them by falling concentration. */
  private static RateTable table(
      int species, List<Value> concentrations, List<Value> rates, Values values) {
    record Row(double concentration, double rate, Node at) {}
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < rates.size(); i++) {
      rows.add(
          new Row(
              concentrations.get(i).in(values),
              rates.get(i).in(values),
              concentrations.get(i).at()));
    }
    rows.sort(Comparator.comparingDouble(Row::concentration));
    double[] across = new double[rows.size()];
    double[] down = new double[rows.size()];
    for (int i = 0; i < across.length; i++) {
      across[i] = rows.get(i).concentration();
      down[i] = rows.get(i).rate();
      if (i > 0 && across[i] == across[i - 1]) {
        values
            .problems()
            .error(
                rows.get(i).at(),
                "this concentration is in the table twice; keep one, with the mean of its rates");
      }
    }
    return new RateTable(species, across, down);
  }
}
