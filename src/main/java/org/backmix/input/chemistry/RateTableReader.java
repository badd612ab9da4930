package org.backmix.input.chemistry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.backmix.expression.Expr;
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
  private record Row(Expr concentration, Expr rate, YamlNode at) {}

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
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < rates.size(); i++) {
      Value concentration = concentrations.get(i);
      rows.add(
          new Row(concentration.formula(values), rates.get(i).formula(values), concentration.at()));
    }
    rows.sort(Comparator.comparingDouble(row -> ParameterValues.number(row.concentration())));
    if (!rows.stream().allMatch(row -> row.concentration() instanceof Expr.Constant)) {
      rows = ranked(rows);
    }
    double[] across =
        values.keep(
            "table/concentration", rows.stream().map(Row::concentration).toArray(Expr[]::new));
    double[] down = values.keep("table/rate", rows.stream().map(Row::rate).toArray(Expr[]::new));
    for (int i = 1; i < across.length; i++) {
      if (across[i] == across[i - 1]) {
        values
            .problems()
            .error(
                rows.get(i).at(),
                "this concentration is in the table twice; keep one, with the mean of its rates");
      }
    }
    return new RateTable(species, across, down);
  }

  /** Rows whose order depends on parameters: the i-th is the one that has i others below it. */
  private static List<Row> ranked(List<Row> rows) {
    Expr zero = Expr.of(0);
    Expr[] ranks = new Expr[rows.size()];
    for (int k = 0; k < ranks.length; k++) {
      ranks[k] = zero;
      for (int other = 0; other < ranks.length; other++) {
        Expr gap =
            other == k ? zero : rows.get(k).concentration().minus(rows.get(other).concentration());
        ranks[k] = ranks[k].plus(gap.ifPositive(Expr.of(1), zero));
      }
    }
    List<Row> sorted = new ArrayList<>();
    for (int i = 0; i < ranks.length; i++) {
      Expr concentration = zero;
      Expr rate = zero;
      for (int k = 0; k < ranks.length; k++) {
        Expr elsewhere = ranks[k].minus(Expr.of(i)).abs();
        concentration = concentration.plus(elsewhere.ifPositive(zero, rows.get(k).concentration()));
        rate = rate.plus(elsewhere.ifPositive(zero, rows.get(k).rate()));
      }
      sorted.add(new Row(concentration, rate, rows.get(i).at()));
    }
    return sorted;
  }
}
