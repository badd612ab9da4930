package org.backmix.verification.steady;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;

/** The checks of a steady plant that span more than one unit. */
public final class LayoutChecks {
  private final CheckContext context;
  private final PlantLayout layout;

  public LayoutChecks(CheckContext context, PlantLayout layout) {
    this.context = context;
    this.layout = layout;
  }

  /** The loop as a whole, from its fresh feed; empty if nothing flows. */
  public List<Check> recycle(PlantLayout.Loop loop) {
    if (context.idle(loop.reactors().get(0))) {
      return List.of();
    }
    SteadyLoop steady = new SteadyLoop(context, loop);
    String title =
        loop.only() instanceof Unit.Pfr ? "recycle reactor" : "recycle loop " + loop.name();
    SteadyStage.Outlet outlet = steady.outlet(mixed(loop.fresh()), context.accuracy().working());
    List<Check> checks = new ArrayList<>();
    checks.add(
        compare(loop.fresh(), loop.forward(), outlet)
            .check(title, outlet.equation(), loop.reactors()));
    checks.addAll(relations(loop));
    return checks;
  }

  /** How the conversions of one pass and at the mixing point follow from the loop's. */
  private List<Check> relations(PlantLayout.Loop loop) {
    Unit.Reactor reactor = loop.only();
    double[] fresh = StreamSums.molarFlows(mixed(loop.fresh()));
    int key = Comparison.key(context, fresh);
    if (reactor == null || key < 0) {
      return List.of();
    }
    double ratio = loop.ratio();
    double x = 1 - context.end().stream(loop.forward()).molarFlow(key) / fresh[key];
    double entering = context.end().reactor(reactor.name()).inlet().molarFlow(key);
    double scale = Math.max(1, 1 - x);
    // Near full conversion the relation magnifies an error in X up to R + 1 times.
    double pass = x / (1 + ratio * (1 - x));
    return List.of(
        new Comparison(context, reactor.name())
            .add(
                Measure.Kind.CONVERSION,
                reactor.name(),
                key,
                pass,
                Math.max(scale, (ratio + 1) * pass * pass))
            .check(
                "single pass",
                DesignEquation.closedForm("", "X_pass = X/(1 + R (1 - X))"),
                List.of(reactor)),
        new Comparison(context, reactor.name())
            .add(
                "X_1",
                Dimension.NONE,
                ratio * x / (ratio + 1),
                1 - entering / ((ratio + 1) * fresh[key]),
                scale)
            .check(
                "mixing point",
                DesignEquation.closedForm("", "X_1 = R X/(R + 1)"),
                List.of(reactor)));
  }

  /** A row of separate tanks, from the inlet of the first; empty if nothing flows. */
  public List<Check> tanks(List<Unit.Reactor> row) {
    List<String> in = layout.sources(row.get(0).name());
    if (context.idle(row.get(0))) {
      return List.of();
    }
    List<SteadyStage> stages = new ArrayList<>();
    int count = 0;
    for (Unit.Reactor unit : row) {
      stages.add(new SteadyReactor(context, unit));
      count += ((Unit.Tanks) unit).tanks();
    }
    SteadyStage.Outlet last = SteadyStage.inSeries(stages, mixed(in), context.accuracy().working());
    DesignEquation each = last.equation();
    String text =
        switch (each.detail()) {
          case "first order" -> "C0/C = prod (1 + k_i tau_i)";
          case "second order" -> PowerLawSolutions.SECOND_ORDER_TANKS;
          default ->
              each.kind() == Check.Kind.INDEPENDENT_SOLVE
                  ? each.text()
                  : "V_i/F0 = (X_i - X_(i-1))/(-r_i)";
        };
    DesignEquation equation = new DesignEquation(each.kind(), each.detail(), text);
    return List.of(
        compare(in, row.get(row.size() - 1).name(), last)
            .check(count + " tanks in series", equation, row));
  }

  /**
   * That each inlet is the sum of its streams, and each junction divides as it was told to. With
   * the reactors' own checks this covers any layout. Empty if streams neither join nor part.
   */
  public List<Check> streamBalances() {
    Snapshot end = context.end();
    Comparison comparison = new Comparison(context, "");
    boolean branched = false;
    for (String product : context.plant().products()) {
      comparison.streams(product, mixed(layout.sources(product)), end.stream(product));
      branched |= layout.sources(product).size() > 1;
    }
    for (Unit unit : context.plant().units()) {
      StreamState inlet = mixed(layout.sources(unit.name()));
      branched |= layout.sources(unit.name()).size() > 1 || unit.outlets().size() > 1;
      if (!(unit instanceof Unit.Reactor)) {
        List<StreamState> parts = StreamSums.divide(context.plant().fluid(), unit, inlet);
        for (int i = 0; i < parts.size(); i++) {
          String outlet = unit.outlets().get(i);
          comparison.streams(outlet, parts.get(i), end.stream(outlet));
        }
      } else if (!(unit instanceof Unit.Batch)) {
        comparison.streams(unit.name() + ".inlet", inlet, end.reactor(unit.name()).inlet());
      }
    }
    return branched
        ? List.of(
            comparison.check(
                "stream balances",
                DesignEquation.closedForm("", "sum F_in = sum F_out"),
                List.of()))
        : List.of();
  }

  private StreamState mixed(List<String> streams) {
    return StreamSums.mix(context.end(), streams);
  }

  private Comparison compare(List<String> in, String out, SteadyStage.Outlet expected) {
    Comparison comparison = new Comparison(context, out);
    if (layout.spansPlant(in, out)) {
      comparison.conversion(
          Measure.Kind.OVERALL_CONVERSION,
          "",
          StreamSums.molarFlows(mixed(in)),
          StreamSums.molarFlows(expected.stream()));
    }
    return comparison.stream(expected.stream());
  }
}
