package org.backmix.verification.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.backmix.model.Feature;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.CoolantBalance;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.InlineBalances;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;

/** The checks that span more than one unit. */
public final class LayoutChecks {
  /** A row with more units than this has its symbols in the units' own checks only. */
  private static final int MOST_LISTED = 8;

  private final CheckContext context;
  private final PlantLayout layout;

  public LayoutChecks(CheckContext context, PlantLayout layout) {
    this.context = context;
    this.layout = layout;
  }

  /** A steady loop as a whole, from its fresh feed; empty if nothing flows. */
  public List<Check> recycle(PlantLayout.Loop loop) {
    if (context.idle(loop.reactors().get(0))) {
      return List.of();
    }
    String title =
        loop.only() instanceof Unit.Pfr ? "recycle reactor" : "recycle loop " + loop.name();
    SteadyStage.Outlet outlet =
        new SteadyLoop(context, loop).outlet(mixed(loop.fresh()), context.accuracy().working());
    return List.of(
        compare(loop.fresh(), loop.forward(), outlet)
            .check(title, outlet.equation(), loop.reactors()));
  }

  /** A steady row of separate tanks, from the inlet of the first; empty if nothing flows. */
  public List<Check> tanks(List<Unit.Reactor> row) {
    List<String> in = layout.sources(row.get(0).name());
    if (context.idle(row.get(0))) {
      return List.of();
    }
    SteadyStage.Outlet last = null;
    StreamState stream = mixed(in);
    int key = Math.max(0, Comparison.key(context, stream.concentrations()));
    SymbolTable table =
        new SymbolTable(context).add("F0", Measure.Kind.MOLAR_FLOW, stream.molarFlow(key));
    Check.Kind kind = Check.Kind.CLOSED_FORM;
    int count = 0;
    for (int i = 0; i < row.size(); i++) {
      last =
          SteadyUnitChecks.stage(context, row.get(i)).outlet(stream, context.accuracy().working());
      if (row.size() <= MOST_LISTED) {
        table.number("X_" + (i + 1), 1 - last.stream().molarFlow(key) / stream.molarFlow(key));
      }
      stream = last.stream();
      kind = last.equation().kind() == Check.Kind.CLOSED_FORM ? kind : last.equation().kind();
      count += CoolantBalance.tanks(row.get(i));
    }
    table.add("F", Measure.Kind.MOLAR_FLOW, stream.molarFlow(key));
    DesignEquation equation =
        table.equation(
            kind, Objects.requireNonNull(last).equation().detail(), "F/F0 = prod (1 - X_i)");
    return List.of(
        compare(in, row.get(row.size() - 1).name(), last)
            .check(count + " tanks in series", equation, row));
  }

  /**
   * That each inlet is the sum of its streams, and each junction divides as it was told to. These
   * hold at any time and whatever the rates, so with the textbook's relations for these steady
   * loops they count as one check, and as none if they pass where streams neither join nor part.
   */
  public List<Check> balances(List<PlantLayout.Loop> steadyLoops) {
    Snapshot end = context.end();
    Comparison comparison = new Comparison(context, "");
    boolean branched = false;
    for (String product : context.plant().products()) {
      comparison.streams(product, mixed(layout.sources(product)), end.stream(product));
      pressures(
          comparison,
          StreamSums.lowestPressure(context, layout.sources(product)),
          List.of(product));
      branched |= layout.sources(product).size() > 1;
    }
    for (Unit unit : context.plant().units()) {
      List<StreamState> inlets = new ArrayList<>();
      for (String inlet : unit.inlets()) {
        inlets.add(mixed(layout.sources(inlet)));
        branched |= layout.sources(inlet).size() > 1 || unit.outletsOf(inlet).size() > 1;
        if (!unit.features().contains(Feature.PRESSURE_DROP)) {
          double pressure =
              unit instanceof Unit.Conditioner set && set.setsPressure()
                  ? set.setting("pressure")
                  : StreamSums.lowestPressure(context, layout.sources(inlet));
          pressures(comparison, pressure, unit.outletsOf(inlet));
        }
      }
      if (unit instanceof Unit.Inline) {
        List<StreamState> parts = InlineBalances.outlets(context, unit, inlets);
        for (int i = 0; i < parts.size(); i++) {
          String outlet = unit.outlets().get(i);
          comparison.streams(outlet, parts.get(i), end.stream(outlet));
        }
      } else if (!inlets.isEmpty()) {
        comparison.streams(unit.name() + ".inlet", inlets.get(0), end.reactor(unit.name()).inlet());
      }
    }
    conversions(comparison);
    if (comparison.isEmpty()) {
      return List.of();
    }
    Check worst =
        comparison.check(
            "stream balances",
            new SymbolTable(context).closedForm("", "sum F_in = sum F_out"),
            List.of());
    List<Check> relations = new ArrayList<>();
    for (PlantLayout.Loop loop : steadyLoops) {
      relations.addAll(relations(loop));
    }
    for (Check relation : relations) {
      worst = worst.passed() && !relation.passed() ? relation : worst;
    }
    return branched || !worst.passed()
        ? List.of(worst.covering("stream balances", relations))
        : List.of();
  }

  private void pressures(Comparison comparison, double pressure, List<String> outlets) {
    for (String outlet : outlets) {
      if (context.drops() && context.end().stream(outlet).flow() > 0) {
        comparison.add(Measure.Kind.PRESSURE, outlet, -1, pressure, pressure);
      }
    }
  }

  /** The overall conversions of a plant with no vessel, from its feeds and its products. */
  private void conversions(Comparison comparison) {
    for (Unit unit : context.plant().units()) {
      if (unit instanceof Unit.Vessel) {
        return;
      }
    }
    for (int s = 0; s < context.species(); s++) {
      double fed = 0;
      double left = 0;
      for (Feed feed : context.plant().feeds()) {
        fed += feed.flow() * feed.concentrations()[s];
      }
      for (String product : context.plant().products()) {
        left += context.end().stream(product).molarFlow(s);
      }
      if (fed > 0 && Double.isFinite(context.end().conversions()[s])) {
        comparison.add(
            Measure.Kind.OVERALL_CONVERSION, "", s, 1 - left / fed, Math.max(1, left / fed));
      }
    }
  }

  /** How the conversions of one pass and at the mixing point follow from the loop's. */
  private List<Check> relations(PlantLayout.Loop loop) {
    Unit.Reactor reactor = loop.only();
    double[] fresh = StreamSums.molarFlows(mixed(loop.fresh()));
    int key = Comparison.key(context, fresh);
    if (reactor == null || key < 0 || context.idle(reactor)) {
      return List.of();
    }
    double ratio = loop.ratio();
    double x = 1 - context.end().stream(loop.forward()).molarFlow(key) / fresh[key];
    double entering = context.end().reactor(reactor.name()).inlet().molarFlow(key);
    double scale = Math.max(1, 1 - x);
    // Near full conversion the relation magnifies an error in X up to R + 1 times.
    double pass = x / (1 + ratio * (1 - x));
    SymbolTable table = new SymbolTable(context).number("X", x).number("R", ratio);
    return List.of(
        new Comparison(context, reactor.name())
            .add(
                Measure.Kind.CONVERSION,
                reactor.name(),
                key,
                pass,
                Math.max(scale, (ratio + 1) * pass * pass))
            .check("single pass", table.closedForm("", "X_pass = X/(1 + R (1 - X))"), reactor),
        new Comparison(context, reactor.name())
            .add(
                "X_1",
                Dimension.NONE,
                ratio * x / (ratio + 1),
                1 - entering / ((ratio + 1) * fresh[key]),
                scale)
            .check("mixing point", table.closedForm("", "X_1 = R X/(R + 1)"), reactor));
  }

  private StreamState mixed(List<String> streams) {
    return StreamSums.joined(context, streams);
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
