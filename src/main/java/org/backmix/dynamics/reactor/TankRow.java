package org.backmix.dynamics.reactor;

import org.backmix.dynamics.unit.ControlVolume;
import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Binding;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Measure;
import org.backmix.thermo.Thermo;
import org.jspecify.annotations.Nullable;

/**
 * Stirred tanks in series. One flow carries a liquid through them all.
 *
 * <p>A tank of gas passes on just the flow that keeps its pressure: whatever its reactions and its
 * warming do not leave room for. That flow is never negative. If the gas contracts faster than it
 * is fed, the outlet shuts like a non-return valve, and the pressure sags until the feed has
 * refilled the tank. The gas that a change of the inlet's pressure would store is neglected.
 */
public final class TankRow {
  /** Each flush adds rounding, so even a very small tank is drawn back within this many. */
  private static final double MOST_FLUSHES = 1000;

  /** A valve starts to shut at this relative sag of the pressure, and is shut at twice it. */
  private static final double SLACK = 1e-6;

  /** An explicit step may flush a tank this many times; the limit of stability is about 1.8. */
  private static final double COURANT = 1.4;

  private final Row row;
  private final ReactorScope scope;
  private final UnitScope unit;
  private final MaterialStream inlet;
  private final Thermo thermo;
  private final Scalar zero;
  private final Scalar one;

  /** Each tank's share of the volume, and that volume. */
  private final Scalar share;

  private final Scalar volume;
  private final ControlVolume fluid;

  /** The volumetric flow out of each tank, and out of the last. */
  private Scalar flow;

  private Scalar outflow;
  private Scalar fullness;

  /** States the equations. */
  public TankRow(ReactorScope scope, int tanks) {
    this.scope = scope;
    unit = scope.unit;
    thermo = scope.thermo;
    inlet = unit.inlet();
    zero = scope.graph.constant(0);
    one = scope.graph.constant(1);
    row = tanks == 1 ? scope.graph.single() : scope.graph.row();
    share = tanks == 1 ? one : scope.graph.parameter("share");
    volume = scope.volume.times(share);
    Vector amounts = scope.states.species(row, unit.name, scope.initial);
    fluid = new ControlVolume(thermo, amounts, one, scope.temperature(scope.states, row), true);
    flow = inlet.liquid();
    outflow = flow;
    fullness = one;
    balance();
  }

  private void balance() {
    Scalar kelvin = fluid.temperature();
    Scalar density = scope.density();
    ReactorScope.Reactions reactions =
        scope.react(scope.rates(fluid.amounts().times(density), kelvin, one), false);
    Gain source = reactions.gain();
    ReactorAccount account = scope.account;
    Scalar released = row.total(reactions.heat().times(volume));
    Wall wall = scope.thermal ? Wall.of(scope, new Wall.Cells(row, share, kelvin)) : null;
    source = wall == null ? source : source.plusHeat(wall.heat().over(volume));
    // A rise in the held temperature thins the gas, as if its states had a source of their own.
    Gain swell = new Gain(fluid.amounts().times(scope.swelling().times(density)), zero, zero);
    Gain net = thermo.gas ? ofGas(source.plus(swell)) : ofLiquid(source);
    Gain gain = net.times(density.inverse());
    scope.states.derivative(fluid.amounts(), gain.moles());
    if (wall != null) {
      scope.states.derivative(kelvin, fluid.warming(gain));
      // With P V added, a gas's internal energy becomes its enthalpy.
      Scalar energy = fluid.energy().plus(thermo.gas ? thermo.pressure : zero);
      account.energy = row.total(energy.times(volume)).plus(wall.held());
      account.heatGained = released.plus(wall.supplied());
    } else {
      unit.measure(Measure.Kind.DUTY, scope.holdingDuty(released));
    }
    if (!density.is(1)) {
      Gain added = gain.minus(net).plus(swell).times(volume);
      account.unbooked = added.with(added, (entry, same) -> row.total(entry));
    }
    account.held = scope.initial.each(s -> row.total(fluid.amounts().get(s).times(volume)));
    account.extents =
        reactions.rates().each(j -> row.total(reactions.rates().get(j).times(volume)));
    account.dilution = density;
    account.flushing = outflow.max(row.first(flow)).over(volume.times(density).times(COURANT));
    leave(wall);
    unit.measures.put(Measure.Kind.RATE, s -> row.total(reactions.formed().get(s).times(share)));
    unit.measure(
        Measure.Kind.WARMING, scope.thermal ? row.last(fluid.warming(gain)) : scope.heldWarming);
    unit.measure(Measure.Kind.HOT_SPOT, row.largest(kelvin));
  }

  /** In − out + source, per volume of each tank. */
  private Gain ofLiquid(Gain source) {
    Gain out = Gain.of(thermo, fluid.amounts(), fluid.temperature()).times(flow);
    return out.with(Gain.of(inlet), row::previous).minus(out).times(volume.inverse()).plus(source);
  }

  /**
   * The same for a gas. Only the flow passes from tank to tank, which keeps the Jacobian sparse.
   */
  private Gain ofGas(Gain source) {
    Gain carried = Gain.of(thermo, fluid.amounts(), fluid.temperature());
    Scalar perVolume = volume.inverse();
    Scalar passed = row.link();
    Scalar received = row.previous(passed, zero);
    Gain perReceived =
        carried.with(carried, (entry, same) -> row.previous(entry, zero)).times(perVolume);
    Gain rest =
        carried
            .with(Gain.of(inlet), (entry, fed) -> row.previous(zero, fed))
            .times(perVolume)
            .plus(source);
    outflow = scope.graph.single().unknown(inlet.nominal(), unit.feedFlow());
    Scalar keeping =
        keepingPressure(
            overfilling(rest).plus(received.times(overfilling(perReceived))),
            carried.times(perVolume));
    outflow.define(row.last(keeping));
    scope.account.solved.add(outflow);
    flow = row.isSingle() ? outflow : keeping;
    passed.define(flow);
    return rest.plus(perReceived.times(received)).minus(carried.times(flow.times(perVolume)));
  }

  /**
   * How fast these gains would overfill a tank, in moles per volume: by their moles, and by warming
   * it.
   */
  private Scalar overfilling(Gain added) {
    Scalar kelvin = fluid.temperature();
    return added
        .moles()
        .sum()
        .plus(
            scope.thermal ? fluid.warming(added).times(scope.usualGas(kelvin).over(kelvin)) : zero);
  }

  /**
   * The outflow of a gas. A further term draws ΣC back to P/RT, so that rounding cannot build up,
   * and so that the steady equations are not singular.
   */
  private Scalar keepingPressure(Scalar excess, Gain perFlow) {
    Scalar usual = scope.usualGas(fluid.temperature());
    Scalar held = fluid.amounts().sum();
    Scalar restoring = unit.feedFlow().over(scope.volume.min(volume.times(MOST_FLUSHES)));
    Scalar free = excess.plus(restoring.times(held.minus(usual))).over(overfilling(perFlow));
    // Steady states are sought with the valves open.
    Scalar steady = unit.numbers.switches.steady;
    Scalar sag = held.over(usual).from(1).over(SLACK);
    Scalar opening = steady.select(one, free.negated().select(zero, sag.from(2).max(0).min(1)));
    fullness = steady.select(one, sag.minus(2).select(held.over(usual), one));
    Scalar keeping = opening.gate(free);
    scope.account.valves =
        new ReactorAccount.Valves(row.spread(keeping), row.spread(opening), row.spread(fullness));
    return keeping;
  }

  /** States the outlet and the profile. The wall is null if the temperature is held. */
  private void leave(@Nullable Wall wall) {
    Vector c = fluid.amounts();
    Vector carried = c.each(s -> row.last(c.get(s)));
    Scalar kelvin = row.last(fluid.temperature());
    Scalar pascals = inlet.pressure();
    scope.leave(
        outflow,
        carried,
        kelvin,
        pascals,
        thermo.gas
            ? Mixture.ofGas(carried, kelvin, pascals.times(row.last(fullness)))
            : new Mixture(carried, kelvin, pascals));
    if (!row.isSingle()) {
      Scalar undefined = zero.plus(Double.NaN);
      // With no flow, what enters a cascade is what its first tank holds.
      Vector entering =
          c.each(s -> inlet.moles().get(s).over(scope.inflow()).orElse(row.first(c.get(s))));
      scope.account.along =
          new ReactorAccount.Along(
              row,
              scope.place(
                  entering,
                  scope.inletTemperature(),
                  pascals,
                  scope.inflow(),
                  wall == null ? undefined : wall.atInlet()),
              scope.place(
                  c,
                  fluid.temperature(),
                  pascals,
                  flow,
                  wall == null ? undefined : wall.coolant()));
    }
  }

  /** Gives a run's binding the number of tanks. */
  public void bind(Binding binding, int tanks) {
    if (!row.isSingle()) {
      binding.setWidth(row, tanks);
      binding.set(share, 1.0 / tanks);
    }
  }
}
