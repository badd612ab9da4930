package org.backmix.verification;

import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/** A tank, a cascade or a tube at steady state, as a map from its inlet to its outlet. */
final class SteadyReactor implements SteadyStage {

  private final Context context;
  private final Unit.Reactor unit;
  private final Parcel parcel;
  private @Nullable PlugFlow plugFlow;
  private @Nullable MixedFlow mixedFlow;

  SteadyReactor(Context context, Unit.Reactor unit) {
    this.context = context;
    this.unit = unit;
    parcel = new Parcel(context, unit);
  }

  static String title(Unit.Reactor unit) {
    if (unit instanceof Unit.Tanks tanks) {
      return tanks.tanks() == 1 ? "stirred tank" : tanks.tanks() + " tanks in series";
    }
    if (unit instanceof Unit.Pfr tube) {
      return tube.dispersed() ? "tube with dispersion" : "plug flow";
    }
    return unit instanceof Unit.Batch ? "batch" : "semibatch";
  }

  /** Compares the simulated outlet with what the equation makes of the simulated inlet. */
  Check check() {
    StreamState inlet = context.end().reactor(unit.name()).inlet();
    Outlet outlet = outlet(inlet, context.accuracy().working());
    return new Comparison(context, unit.name())
        .conversion(Streams.molarFlows(inlet), Streams.molarFlows(outlet.stream()))
        .contents(outlet.stream(), mixedFlow != null && mixedFlow.marginal())
        .relative(Measure.Kind.FLOW, outlet.stream().flow())
        .check(title(unit), outlet.equation(), List.of(unit));
  }

  @Override
  public Outlet outlet(StreamState arriving, double accuracy) {
    StreamState inlet = parcel.admit(arriving);
    double[] start = parcel.state(inlet, inlet.flow());
    double tau = unit.volume() / inlet.flow();
    Solution solution =
        unit instanceof Unit.Pfr tube
            ? tube(tube, start, tau, accuracy)
            : tanks(((Unit.Tanks) unit).tanks(), start, tau, accuracy);
    return new Outlet(parcel.stream(solution.state(), inlet.flow()), solution.equation());
  }

  private Solution tube(Unit.Pfr tube, double[] start, double tau, double accuracy) {
    if (tube.dispersed()) {
      SingleOrder power = SingleOrder.of(parcel, start);
      Solution closed = power == null ? null : power.dispersed(start, tau, tube.peclet());
      return closed != null ? closed : new Dispersion(parcel, tube, start, tau).outlet();
    }
    if (plugFlow == null) {
      plugFlow = new PlugFlow(parcel);
    }
    return plugFlow.after(start, tau, accuracy);
  }

  private Solution tanks(int count, double[] start, double tau, double accuracy) {
    SingleOrder power = SingleOrder.of(parcel, start);
    Solution closed = power == null ? null : power.tanks(start, tau, count);
    if (closed != null) {
      return closed;
    }
    if (mixedFlow == null) {
      mixedFlow = new MixedFlow(parcel);
    }
    double[] y = start;
    for (int tank = 1; tank <= count; tank++) {
      StreamState simulated = Streams.leavingTank(context, (Unit.Tanks) unit, tank);
      double[] guess = simulated == null ? y : parcel.state(simulated, unit.volume() / tau);
      y = mixedFlow.outlet(y, tau / count, guess, accuracy);
    }
    return new Solution(y, mixedFlow.equation(y));
  }
}
