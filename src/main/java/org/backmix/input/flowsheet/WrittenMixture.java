package org.backmix.input.flowsheet;

import java.util.Arrays;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.input.chemistry.Composition;
import org.backmix.input.values.FormulaTrace;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;

/** The state of a fluid, as formulas. */
public record WrittenMixture(Expr[] concentrations, Expr temperature) {
  /**
   * What all the feeds give when mixed; while none flows, in equal volumes. No unit's own values
   * alter it.
   */
  static WrittenMixture ofFeeds(
      ParseContext context,
      PlantReader plant,
      List<FeedReader.Supply> feeds,
      ParameterValues values) {
    Expr[] amounts = Composition.none(context);
    if (feeds.isEmpty()) {
      return new WrittenMixture(amounts, Expr.of(Double.NaN));
    }
    if (feeds.size() == 1) {
      return feeds.get(0).fluid().outer();
    }
    List<Expr> cps =
        context.species.names().stream().map(name -> plant.properties.cp(name, values)).toList();
    boolean withCp = !cps.isEmpty() && cps.stream().noneMatch(Expr::isNaN);
    Expr zero = Expr.of(0);
    Expr flowing = feeds.stream().map(FeedReader.Supply::flow).reduce(zero, Expr::plus);
    Expr first = feeds.get(0).fluid().temperature();
    Expr volume = zero;
    Expr moles = zero;
    Expr capacity = zero;
    Expr heat = zero;
    for (FeedReader.Supply feed : feeds) {
      Expr flow = flowing.ifPositive(feed.flow(), Expr.of(1));
      Expr own = context.gas || withCp ? zero : flow;
      for (int s = 0; s < amounts.length; s++) {
        Expr amount = flow.times(feed.fluid().concentrations()[s]);
        amounts[s] = amounts[s].plus(amount);
        moles = moles.plus(amount);
        own = own.plus(withCp ? amount.times(cps.get(s)) : context.gas ? amount : zero);
      }
      volume = volume.plus(flow);
      capacity = capacity.plus(own);
      heat = heat.plus(own.times(feed.fluid().temperature().minus(first)));
    }
    Expr kelvin = first.plus(heat.over(capacity));
    Expr scale =
        context.gas
            ? plant.fluid.gasConcentration(values, kelvin).over(moles)
            : Expr.of(1).over(volume);
    return new WrittenMixture(amounts, kelvin).scaled(scale).outer();
  }

  /** With each concentration multiplied. */
  WrittenMixture scaled(Expr factor) {
    return new WrittenMixture(
        Arrays.stream(concentrations).map(c -> c.times(factor)).toArray(Expr[]::new), temperature);
  }

  private WrittenMixture outer() {
    return new WrittenMixture(
        Arrays.stream(concentrations).map(FormulaTrace::outer).toArray(Expr[]::new),
        FormulaTrace.outer(temperature));
  }
}
