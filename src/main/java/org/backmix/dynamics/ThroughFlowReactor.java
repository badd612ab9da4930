package org.backmix.dynamics;

import org.backmix.model.Unit;

/** A reactor with an outlet, whose mixture follows from the state alone, whatever the flow. */
abstract sealed class ThroughFlowReactor extends Reactor
    permits FlowReactor, MovingGridTube, LumpedTube {
  /** The outlet's volumetric flow when last evaluated. */
  double carrier;

  /** Whether evaluating leaves the outlet alone, because {@link #emit} has filled it before. */
  boolean emitsFirst;

  private final double[] leaving;

  ThroughFlowReactor(Unit.Reactor unit, Setting setting) {
    super(unit, setting);
    leaving = new double[setting.species];
  }

  /** Fills the outlet from the state and a given flow. */
  final void emit(double[] y, double flow) {
    double kelvin = contents(y, leaving);
    double[] flux = outlets[0].flux;
    for (int s = 0; s < setting.species; s++) {
      flux[s] = flow * leaving[s];
    }
    setting.complete(flux, flow, kelvin);
  }

  /** By what factor a gas's concentrations change when it vents, or is topped up, to this plant. */
  final double densityRatio(Reactor before) {
    return !setting.gas
        ? 1
        : setting.fluid.pressure()
            / before.setting.fluid.pressure()
            * (thermal ? 1 : before.heldAt / heldAt);
  }
}
