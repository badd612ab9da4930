package org.backmix.verification.steady;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Feed;
import org.backmix.model.Unit;
import org.backmix.model.mechanism.GasSpecies;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;

/** The atoms of each element of a mechanism, in what entered and in what left or remains. */
public final class ElementBalances {
  private ElementBalances() {}

  /** For each batch and, if the plant is steady, for what flows through it. */
  public static List<Check> checks(CheckContext context, boolean steady) {
    if (context.species() == 0 || context.plant().species().get(0).data() == null) {
      return List.of();
    }
    double[] in = new double[context.species()];
    double[] out = new double[in.length];
    boolean flows = !context.plant().feeds().isEmpty();
    for (Unit unit : context.scenario().plant().units()) {
      if (unit instanceof Unit.Semibatch || (flows && !steady)) {
        return List.of();
      }
      if (!flows && unit instanceof Unit.Batch batch) {
        add(in, batch.initial().concentrations(), batch.volume());
        add(
            out,
            context.end().stream(unit.name()).concentrations(),
            context.end().reactor(unit.name()).volume());
      }
    }
    for (Feed feed : context.plant().feeds()) {
      add(in, feed.concentrations(), feed.flow());
    }
    for (String product : context.plant().products()) {
      add(out, StreamSums.molarFlows(context.end().stream(product)), 1);
    }
    Map<String, Double> entered = atoms(context, in);
    Map<String, Double> left = atoms(context, out);
    Dimension dimension = flows ? Dimension.AMOUNT.over(Dimension.TIME) : Dimension.AMOUNT;
    Comparison comparison = new Comparison(context, "");
    SymbolTable table = new SymbolTable(context);
    for (Map.Entry<String, Double> element : entered.entrySet()) {
      double amount = element.getValue();
      double found = left.getOrDefault(element.getKey(), 0.0);
      if (amount > 0) {
        table
            .add(element.getKey() + "_in", dimension, amount)
            .add(element.getKey() + "_out", dimension, found);
        comparison.add("atoms of " + element.getKey(), dimension, amount, found, amount);
      }
    }
    return comparison.isEmpty()
        ? List.of()
        : List.of(
            comparison.check(
                "element balances", table.closedForm("", "sum a_i N_i0 = sum a_i N_i"), List.of()));
  }

  private static void add(double[] sum, double[] values, double factor) {
    for (int s = 0; s < sum.length; s++) {
      sum[s] += factor * values[s];
    }
  }

  private static Map<String, Double> atoms(CheckContext context, double[] amounts) {
    Map<String, Double> atoms = new LinkedHashMap<>();
    for (int s = 0; s < amounts.length; s++) {
      GasSpecies data = context.plant().species().get(s).data();
      for (Map.Entry<String, Double> element :
          (data == null ? Map.<String, Double>of() : data.elements()).entrySet()) {
        atoms.put(
            element.getKey(),
            atoms.getOrDefault(element.getKey(), 0.0) + element.getValue() * amounts[s]);
      }
    }
    return atoms;
  }
}
