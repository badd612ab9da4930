package org.backmix.verification.steady;

import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.StreamSums;
import org.jspecify.annotations.Nullable;

/** A tank, a cascade or a tube at steady state, as a map from its inlet to its outlet. */
public final class SteadyReactor implements SteadyStage {

  private final CheckContext context;
  private final Unit.Reactor unit;
  private final FluidElement parcel;
  private @Nullable PlugFlowEquation plugFlow;
  private @Nullable MixedFlowEquation mixedFlow;

  public SteadyReactor(CheckContext context, Unit.Reactor unit) {
    this.context = context;
    this.unit = unit;
    parcel = new FluidElement(context, unit);
  }

  public static String title(Unit.Reactor unit) {
    if (unit instanceof Unit.Tanks tanks) {
      return tanks.tanks() == 1 ? "stirred tank" : tanks.tanks() + " tanks in series";
    }
    if (unit instanceof Unit.Pfr tube) {
      return tube.dispersed() ? "tube with dispersion" : "plug flow";
    }
    return unit instanceof Unit.Batch ? "batch" : "semibatch";
  }

  /** Compares the simulated outlet with what the equation makes of the simulated inlet. */
  public Check check() {
    StreamState inlet = context.end().reactor(unit.name()).inlet();
    Outlet outlet = outlet(inlet, context.accuracy().working());
    return new Comparison(context, unit.name())
        .conversion(StreamSums.molarFlows(inlet), StreamSums.molarFlows(outlet.stream()))
        .contents(outlet.stream(), mixedFlow != null && mixedFlow.marginal())
        .relative(Measure.Kind.FLOW, outlet.stream().flow())
        .check(title(unit), outlet.equation(), List.of(unit));
  }

  @Override
  public Outlet outlet(StreamState arriving, double accuracy) {
    StreamState inlet = parcel.admit(arriving);
    double[] start = parcel.state(inlet, inlet.flow());
    double tau = unit.volume() / inlet.flow();
    EquationSolution solution =
        unit instanceof Unit.Pfr tube
            ? tube(tube, start, tau, accuracy)
            : tanks(((Unit.Tanks) unit).tanks(), start, tau, accuracy);
    return new Outlet(parcel.stream(solution.state(), inlet.flow()), solution.equation());
  }

  private EquationSolution tube(Unit.Pfr tube, double[] start, double tau, double accuracy) {
    if (tube.dispersed()) {
      PowerLawSolutions power = PowerLawSolutions.of(parcel, start);
      EquationSolution closed = power == null ? null : power.dispersed(start, tau, tube.peclet());
      return closed != null ? closed : new DispersionEquation(parcel, tube, start, tau).outlet();
    }
    if (plugFlow == null) {
      plugFlow = new PlugFlowEquation(parcel);
    }
    return plugFlow.after(start, tau, accuracy);
  }

  private EquationSolution tanks(int count, double[] start, double tau, double accuracy) {
    PowerLawSolutions power = PowerLawSolutions.of(parcel, start);
    EquationSolution closed = power == null ? null : power.tanks(start, tau, count);
    if (closed != null) {
      return closed;
    }
    if (mixedFlow == null) {
      mixedFlow = new MixedFlowEquation(parcel);
    }
    double[] y = start;
    for (int tank = 1; tank <= count; tank++) {
      StreamState simulated = StreamSums.leavingTank(context, (Unit.Tanks) unit, tank);
      double[] guess = simulated == null ? y : parcel.state(simulated, unit.volume() / tau);
      y = mixedFlow.outlet(y, tau / count, guess, accuracy);
    }
    return new EquationSolution(y, mixedFlow.equation(y));
  }
}
