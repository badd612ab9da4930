package org.backmix.verification.steady;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Packing;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.GeneralEquations;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.chemistry.WrittenMassAction;
import org.backmix.verification.numerics.CannotCheck;
import org.jspecify.annotations.Nullable;

/** A tube or a packed bed at steady state. */
final class SteadyTube implements SteadyStage {
  private final CheckContext context;
  private final Unit.Pfr tube;

  SteadyTube(CheckContext context, Unit.Pfr tube) {
    this.context = context;
    this.tube = tube;
  }

  /** Compares the simulated outlet with what the equations make of the simulated inlet. */
  List<Check> checks() {
    StreamState inlet = context.end().reactor(tube.name()).inlet();
    OnePass passage = new OnePass(inlet, context.accuracy().working());
    Outlet outlet = passage.outlet();
    Comparison comparison =
        new Comparison(context, tube.name())
                .conversion(StreamSums.molarFlows(inlet), StreamSums.molarFlows(outlet.stream()))
                .stream(outlet.stream());
    if (tube.heat().hasCoolantBalance()) {
      comparison.relative(Measure.Kind.COOLANT_TEMPERATURE, passage.coolant);
    }
    boolean reported = !Double.isNaN(context.simulated(Measure.Kind.HOT_SPOT, tube.name()));
    if (reported && passage.element.heated() && !tube.dispersed() && tube.cells() == 0) {
      comparison.relative(Measure.Kind.HOT_SPOT, passage.hotSpot());
    }
    Check check = comparison.check(SteadyUnitChecks.title(tube), outlet.equation(), tube);
    Packing.PressureDrop law = tube.pressureDrop();
    return law == null ? List.of(check) : List.of(check, pressureCheck(passage, law, inlet));
  }

  private Check pressureCheck(OnePass passage, Packing.PressureDrop law, StreamState inlet) {
    BedPressure drop = passage.drop;
    if (drop == null) {
      double highest =
          StreamSums.lowestPressure(context, new PlantLayout(context.plant()).sources(tube.name()));
      drop = new BedPressure(context, tube, law, inlet.flow(), highest);
    }
    double closed = drop.closedForm(passage.start);
    double expected = passage.drop == null ? closed : passage.element.pressure();
    boolean uniform = Math.abs(closed - expected) <= 10 * context.accuracy().working() * expected;
    return new Comparison(context, tube.name())
        .relative(Measure.Kind.PRESSURE, expected)
        .check("pressure drop", drop.equation(passage.start, uniform), tube);
  }

  /** The time that fluid spends in the tube, given the simulated inlet. */
  double passageTime() {
    OnePass pass =
        new OnePass(context.end().reactor(tube.name()).inlet(), context.accuracy().working());
    if (!tube.dispersed()) {
      CoupledTube along = new CoupledTube(pass.element, tube, pass.drop, pass.start, pass.tau);
      along.outlet(pass.accuracy);
      return along.age();
    }
    if (Math.abs(pass.outlet().stream().flow() / pass.flow - 1) > context.accuracy().tolerance()) {
      throw new CannotCheck(
          "the checker has no residence time for dispersion in a gas whose flow changes");
    }
    return pass.tau;
  }

  @Override
  public Outlet outlet(StreamState inlet, double accuracy) {
    return new OnePass(inlet, accuracy).outlet();
  }

  /** The tube with one inlet. */
  private final class OnePass {
    final FluidElement element = new FluidElement(context, tube);
    final double[] start;
    final double flow;
    final double tau;
    final double accuracy;

    /** Null unless the rates see a falling pressure. */
    final @Nullable BedPressure drop;

    double coolant = Double.NaN;
    private @Nullable CoupledTube coupled;

    OnePass(StreamState arriving, double accuracy) {
      this.accuracy = accuracy;
      StreamState inlet = element.admit(arriving);
      flow = inlet.flow();
      start = element.state(inlet, flow);
      tau = tube.volume() / flow;
      Packing.PressureDrop law = tube.pressureDrop();
      drop =
          law == null || !element.expands()
              ? null
              : new BedPressure(context, tube, law, flow, element.pressure());
    }

    Outlet outlet() {
      EquationSolution solution = tube.dispersed() ? dispersed() : inPlugFlow();
      return new Outlet(
          element.stream(solution.state(), flow),
          GeneralEquations.withWall(solution.equation(), element, coolant));
    }

    double hotSpot() {
      CoupledTube along =
          coupled != null ? coupled : new CoupledTube(element, tube, drop, start, tau);
      double pressure = element.pressure();
      double hottest = along.hotSpot(accuracy);
      element.setPressure(pressure);
      return hottest;
    }

    private EquationSolution dispersed() {
      PowerLawSolutions power = drop == null ? PowerLawSolutions.of(element, start) : null;
      EquationSolution closed = power == null ? null : power.dispersed(start, tau, tube.peclet());
      if (closed != null) {
        return closed;
      }
      CoupledTube along = new CoupledTube(element, tube, drop, start, tau);
      double[] found = new DispersionEquation(element, along, tube, start, tau).outlet();
      double[] end = Arrays.copyOf(found, start.length);
      element.setPressure(found[start.length]);
      coolant = found[start.length + 1];
      return new EquationSolution(
          end, new GeneralEquations(element, start, end, tau).withDispersion(tube.peclet()));
    }

    private EquationSolution inPlugFlow() {
      PlugFlowEquation plug = new PlugFlowEquation(element);
      if (drop == null && !tube.heat().hasCoolantBalance()) {
        return plug.after(start, tau, accuracy);
      }
      EquationSolution closed = drop == null ? null : withFallingPressure(plug, drop);
      if (closed != null) {
        return closed;
      }
      coupled = new CoupledTube(element, tube, drop, start, tau);
      double[] end = coupled.outlet(accuracy);
      coolant = coupled.leavingCoolant();
      return plug.fromBalances(start, end, tau);
    }

    /** A rate of order n follows p^n, whose integral stands in for the space time. */
    private @Nullable EquationSolution withFallingPressure(
        PlugFlowEquation plug, BedPressure pressure) {
      WrittenMassAction law = PowerLawSolutions.plainLaw(element);
      if (law == null) {
        return null;
      }
      double order = law.totalOrder(false);
      double alphaW = pressure.alphaW(start);
      double effective =
          -2 * tau * Math.expm1((order + 2) / 2 * Math.log1p(-alphaW)) / ((order + 2) * alphaW);
      EquationSolution closed = effective > 0 ? plug.closedForm(start, effective, "tau_p") : null;
      if (closed == null || Math.abs(pressure.alphaW(closed.state()) - alphaW) > 1e-12) {
        return null;
      }
      element.setPressure(pressure.closedForm(start));
      SymbolTable table =
          new SymbolTable(context)
              .time("tau", tau)
              .number("n", order)
              .add("alpha", Dimension.NONE.over(Dimension.MASS), alphaW / tube.catalyst())
              .add("W", Dimension.MASS, tube.catalyst());
      return new EquationSolution(
          closed.state(),
          closed
              .equation()
              .and("tau_p = 2 tau (1 - (1 - alpha W)^((n + 2)/2))/((n + 2) alpha W)", table));
    }
  }
}
