package org.backmix.dynamics.reactor;

import org.backmix.dynamics.unit.ControlVolume;
import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Measure;
import org.backmix.model.chemistry.Fluid;

/** A batch or a semibatch. Its amounts are per unit of the volume that it starts with. */
public final class VesselEquations {
  private VesselEquations() {}

  /** {@code totals} takes the amounts that it has been fed. */
  public static void state(ReactorScope scope, boolean rigid, StateSet totals) {
    UnitScope unit = scope.unit;
    StateSet states = scope.states;
    Row single = scope.graph.single();
    Scalar one = scope.graph.constant(1);
    boolean fed = !unit.inlets.isEmpty();

    Vector amounts = states.species(single, unit.name, scope.initial);
    Scalar kelvin = scope.temperature(states, single);
    Scalar filled =
        fed && !scope.thermo.gas ? states.add(single, StateVariable.VOLUME, unit.name, one) : one;
    ControlVolume fluid =
        rigid
            ? new ControlVolume(scope.thermo, amounts, one, kelvin, true)
            : ControlVolume.free(scope.thermo, amounts, filled, kelvin);

    Vector rates = scope.rates(fluid.concentrations(), kelvin, fluid.volume().inverse());
    ReactorScope.Reactions reactions = scope.react(rates, rigid);
    Gain gain = reactions.gain().times(fluid.volume());
    gain = fed ? gain.plus(Gain.of(unit.inlet()).times(scope.volume.inverse())) : gain;
    states.derivative(amounts, gain.moles());
    if (!filled.is(1)) {
      states.derivative(filled, gain.liquid());
    }

    Scalar volume = fluid.volume().times(scope.volume);
    Scalar released = reactions.heat().times(volume);
    ReactorAccount account = scope.account;
    if (scope.thermal) {
      Wall wall = Wall.of(scope, new Wall.Cells(single, one, kelvin));
      states.derivative(kelvin, fluid.warming(gain.plusHeat(wall.heat().over(scope.volume))));
      account.energy = fluid.energy().times(scope.volume).plus(wall.held());
      account.heatGained = released.plus(wall.supplied());
    } else {
      unit.measure(Measure.Kind.DUTY, scope.holdingDuty(released));
    }
    Scalar pascals =
        rigid && scope.thermo.gas
            ? amounts.sum().times(kelvin).times(Fluid.GAS_CONSTANT)
            : scope.thermo.pressure;
    account.contents = new Mixture(fluid.concentrations(), kelvin, pascals);
    account.held = amounts.times(scope.volume);
    account.extents = rates.times(volume);
    account.dilution = fluid.volume().inverse();

    Vector charged = scope.initial.times(scope.volume);
    Vector all =
        fed
            ? charged.each(s -> charged.get(s).plus(totals.total(unit.inlet().moles().get(s))))
            : charged;
    scope.measureSize(volume);
    unit.measures.put(
        Measure.Kind.CONVERSION, s -> ReactorScope.gone(account.held.get(s), all.get(s)));
    unit.measures.put(Measure.Kind.RATE, reactions.formed()::get);
    unit.measure(Measure.Kind.HOT_SPOT, kelvin);
    unit.measure(Measure.Kind.WARMING, scope.thermal ? states.rate(kelvin) : scope.heldWarming);
  }
}
