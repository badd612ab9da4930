package org.backmix.verification.steady;

import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.UnitType;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EffectivenessNtu;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.numerics.CannotCheck;

/** Chooses the steady equations for each kind of unit. */
public final class SteadyUnitChecks implements Unit.Visitor<List<Check>> {
  private final CheckContext context;

  private SteadyUnitChecks(CheckContext context) {
    this.context = context;
  }

  /** A unit's own checks; none for a junction, which the stream balances cover. */
  public static List<Check> checks(CheckContext context, Unit unit) {
    return unit.accept(new SteadyUnitChecks(context));
  }

  /** A flow reactor, as a map from its inlet to its outlet. */
  static SteadyStage stage(CheckContext context, Unit.Reactor unit) {
    if (unit instanceof Unit.Pfr tube) {
      return new SteadyTube(context, tube);
    }
    if (unit instanceof Unit.Tanks tanks) {
      return new SteadyTanks(context, tanks);
    }
    throw noSteadyEquation(unit);
  }

  public static String title(Unit.Reactor unit) {
    if (unit instanceof Unit.Tanks tanks) {
      return tanks.tanks() == 1 ? "stirred tank" : tanks.tanks() + " tanks in series";
    }
    if (unit instanceof Unit.Pfr tube) {
      String kind = tube.packing() != null ? "packed bed" : tube.dispersed() ? "tube" : "plug flow";
      return tube.dispersed() ? kind + " with dispersion" : kind;
    }
    return unit.type();
  }

  @Override
  public List<Check> tanks(Unit.Tanks unit) {
    return List.of(new SteadyTanks(context, unit).check());
  }

  @Override
  public List<Check> tube(Unit.Pfr unit) {
    return new SteadyTube(context, unit).checks();
  }

  @Override
  public List<Check> conditioner(Unit.Conditioner unit) {
    StreamState in = inlet(unit.name());
    if (!unit.is(UnitType.HEATER) || !(in.flow() > 0)) {
      return List.of();
    }
    double kelvin = unit.setting("temperature");
    Comparison comparison = new Comparison(context, unit.name());
    SymbolTable table =
        new SymbolTable(context).temperature("T0", in.temperature()).temperature("T", kelvin);
    boolean known = context.thermo().known();
    if (known) {
      double before = StreamSums.enthalpy(context, in, in.temperature());
      double duty = StreamSums.enthalpy(context, in, kelvin) - before;
      table.conductance("C_mean", duty / (kelvin - in.temperature()));
      comparison.add(Measure.Kind.DUTY, unit.name(), -1, duty, before);
    }
    comparison.relative(Measure.Kind.TEMPERATURE, kelvin);
    return List.of(
        comparison.check(
            unit.type(), table.closedForm("", known ? "Q = C_mean (T - T0)" : "T_out = T"), unit));
  }

  @Override
  public List<Check> exchanger(Unit.Exchanger unit) {
    String hotSide = unit.inlets().get(0);
    String coldSide = unit.inlets().get(1);
    StreamState hot = inlet(hotSide);
    StreamState cold = inlet(coldSide);
    if (!(hot.flow() > 0 && cold.flow() > 0)) {
      return List.of();
    }
    EffectivenessNtu exchange = EffectivenessNtu.of(context, unit, hot, cold);
    double ratio = exchange.least() / exchange.most();
    String effectiveness =
        !unit.countercurrent()
            ? "(1 - e^(-NTU (1 + C_r)))/(1 + C_r)"
            : Math.abs(1 - ratio) < 1e-6
                ? "NTU/(1 + NTU)"
                : "(1 - e^(-NTU (1 - C_r)))/(1 - C_r e^(-NTU (1 - C_r)))";
    DesignEquation equation =
        new SymbolTable(context)
            .conductance("UA", unit.ua())
            .conductance("C_min", exchange.least())
            .number("C_r", ratio)
            .number("NTU", unit.ua() / exchange.least())
            .number("eps", exchange.effectiveness())
            .temperature("T_h", hot.temperature())
            .temperature("T_c", cold.temperature())
            .closedForm(
                unit.countercurrent() ? "countercurrent" : "cocurrent",
                "Q = eps C_min (T_h - T_c), eps = " + effectiveness + ", NTU = UA/C_min");
    return List.of(
        new Comparison(context, unit.name())
            .add(
                Measure.Kind.DUTY,
                unit.name(),
                -1,
                exchange.duty(),
                exchange.least() * hot.temperature())
            .add(
                Measure.Kind.TEMPERATURE,
                hotSide,
                -1,
                exchange.hot().temperature(),
                hot.temperature())
            .add(
                Measure.Kind.TEMPERATURE,
                coldSide,
                -1,
                exchange.cold().temperature(),
                cold.temperature())
            .check("exchanger", equation, unit));
  }

  @Override
  public List<Check> batch(Unit.Batch unit) {
    throw noSteadyEquation(unit);
  }

  @Override
  public List<Check> semibatch(Unit.Semibatch unit) {
    throw noSteadyEquation(unit);
  }

  @Override
  public List<Check> mixer(Unit.Mixer unit) {
    return List.of();
  }

  @Override
  public List<Check> splitter(Unit.Splitter unit) {
    return List.of();
  }

  @Override
  public List<Check> flowSplitter(Unit.FlowSplitter unit) {
    return List.of();
  }

  @Override
  public List<Check> recycler(Unit.Recycler unit) {
    return List.of();
  }

  @Override
  public List<Check> separator(Unit.Separator unit) {
    return List.of();
  }

  private StreamState inlet(String port) {
    return StreamSums.joined(context, new PlantLayout(context.plant()).sources(port));
  }

  private static CannotCheck noSteadyEquation(Unit unit) {
    return new CannotCheck("a " + unit.type() + " has no steady design equation");
  }
}
