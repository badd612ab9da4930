package org.backmix.input.chemistry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.chemistry.RateTable;
import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/** Measured rates against one concentration. */
final class RateTableReader {
  private RateTableReader() {}

  static @Nullable Deferred<RateTable> read(
      ParseContext context, @Nullable YamlNode block, boolean perCatalyst, MassBasis byMass) {
    KeyedBlock fields = context.fields(block, "the table", Keys.TABLE);
    YamlNode.Scalar name = context.text(fields.require("species", "A"), "the table's species");
    int species = name == null ? -1 : context.species.require(name);
    YamlNode across = fields.require("concentration", "[0 M, 0.5 M, 1 M]");
    YamlNode down = fields.require("rate", "[0 M/min, 0.3 M/min, 0.4 M/min]");
    String of =
        name == null ? "" : species < 0 ? name.plain() : context.species.names().get(species);
    List<Value> concentrations = new ArrayList<>();
    for (YamlNode item : KeyedBlock.items(across)) {
      concentrations.add(
          context.masses.value(
              item,
              "a concentration in the table",
              context.concentration(),
              Value.Range.NOT_NEGATIVE,
              of));
    }
    Dimension wanted = context.rate(perCatalyst);
    List<Value> rates = new ArrayList<>();
    for (YamlNode item : KeyedBlock.items(down)) {
      context.parameters.offer(item, wanted);
      Typed rate = context.typed(item, "a rate in the table");
      if (context.masses.isByMass(rate.dimension(), wanted, 1)) {
        rate =
            context.masses.converted(
                rate, byMass.times(rate.expr(), -1, List.of(of), fields.key("rate")), wanted);
      }
      rates.add(context.value(item, rate, "a rate in the table", wanted, Value.Range.ANY));
    }
    if (across == null
        || down == null
        || KeyedBlock.isReported(across)
        || KeyedBlock.isReported(down)) {
      return null;
    }
    if (concentrations.size() != rates.size() || rates.size() < 2) {
      context.problems.error(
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

  /** The rows may come in any order; a batch gives them by falling concentration. */
  private static RateTable table(
      int species, List<Value> concentrations, List<Value> rates, ParameterValues values) {
    record Row(double concentration, double rate, YamlNode at) {}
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
