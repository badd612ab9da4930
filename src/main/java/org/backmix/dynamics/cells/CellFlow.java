package org.backmix.dynamics.cells;

import java.util.function.Function;
import org.backmix.dynamics.reactor.PressureDrop;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.reactor.Wall;
import org.backmix.dynamics.unit.ControlVolume;
import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Unit;
import org.backmix.thermo.Thermo;
import org.jspecify.annotations.Nullable;

/**
 * How a fluid moves through a row of cells. One flow carries a liquid through them all.
 *
 * <p>A cell of gas passes on just the flow that keeps its pressure: whatever its reactions and its
 * warming do not leave room for. That flow is never negative. If the gas contracts faster than it
 * is fed, the cell's outlet shuts like a non-return valve, and its pressure sags until the feed has
 * refilled it. The gas that a change of the inlet's pressure would store is neglected.
 */
final class CellFlow {
  /** Each flush adds rounding, so even a very thin cell is drawn back within this many. */
  private static final double MOST_FLUSHES = 1000;

  /**
   * A tank's valve starts to shut at this relative sag of its pressure, and is shut at twice it.
   */
  private static final double TANK_SLACK = 1e-6;

  /** A tube's cells open one after another, at a front that the grid blurs by far more. */
  private static final double TUBE_SLACK = 1e-2;

  /** In − out + source, per volume of each cell. */
  final Gain gain;

  private final CellRow cells;
  private final Row row;
  private final Thermo thermo;
  private final MaterialStream inlet;
  private final Scalar zero;

  /** The volumetric flow out of each cell, and out of the last. */
  private final Scalar flow;

  private Scalar outflow;
  private Scalar fullness;

  CellFlow(CellRow cells, Gain source) {
    this.cells = cells;
    row = cells.row;
    inlet = cells.inlet;
    thermo = inlet.thermo();
    zero = thermo.graph.constant(0);
    outflow = inlet.liquid();
    fullness = thermo.graph.constant(1);
    Scalar kelvin = cells.temperature(CellField::after);
    Gain carried = Gain.of(thermo, cells.concentrations(CellField::after), kelvin);
    Gain dispersed = dispersed(kelvin);
    Scalar perVolume = cells.volume.inverse();
    if (!thermo.gas) {
      flow = inlet.liquid();
      Gain out = carried.times(flow).plus(dispersed);
      gain = out.with(Gain.of(inlet), row::previous).minus(out).times(perVolume).plus(source);
      return;
    }
    // Only the flow passes from cell to cell, which keeps the Jacobian sparse.
    Scalar passed = row.link();
    Scalar received = row.previous(passed, zero);
    Gain perReceived =
        carried.with(carried, (entry, same) -> row.previous(entry, zero)).times(perVolume);
    Gain rest =
        dispersed
            .with(Gain.of(inlet), row::previous)
            .minus(dispersed)
            .times(perVolume)
            .plus(source);
    outflow = thermo.graph.single().unknown(inlet.nominal(), cells.unit.feedFlow());
    Scalar keeping =
        keepingPressure(
            overfilling(rest).plus(received.times(overfilling(perReceived))),
            carried.times(perVolume));
    outflow.define(row.last(keeping));
    flow = row.isSingle() ? outflow : keeping;
    passed.define(flow);
    gain = rest.plus(perReceived.times(received)).minus(carried.times(flow.times(perVolume)));
    if (cells.bed != null) {
      cells.bed.close(carried.moles().times(flow).plus(dispersed.moles()), kelvin, cells.share);
    }
  }

  /**
   * Axial dispersion through the face after each cell. In a liquid it is the flow over Pe, times
   * the gradient of each concentration and of the enthalpy. In a gas it is the molar inflow over
   * Pe, times that of each mole fraction and of the enthalpy per mole.
   */
  private Gain dispersed(Scalar kelvin) {
    Vector shares = cells.concentrations(CellField::after);
    if (!(cells.scope.reactor instanceof Unit.Pfr tube && tube.dispersed())) {
      return new Gain(shares.times(zero), zero, zero);
    }
    Vector slopes = cells.concentrations(CellField::gradient);
    Scalar warming = cells.scope.thermal ? cells.fields.get(shares.size()).gradient() : zero;
    if (thermo.gas) {
      Scalar total = shares.sum();
      shares = shares.over(total);
      slopes = slopes.minus(shares.times(slopes.sum())).over(total);
      warming = warming.times(kelvin).over(cells.usualGas(kelvin)).negated();
    }
    Scalar heat =
        thermo
            .enthalpy(slopes, zero, kelvin)
            .plus(thermo.heatCapacity(shares, zero.plus(1), kelvin).times(warming));
    Scalar carrier = thermo.gas ? inlet.moles().sum() : inlet.liquid();
    return new Gain(slopes, heat, zero)
        .times(carrier.over(cells.unit.number("peclet", tube.peclet())).negated());
  }

  /**
   * How fast these gains would overfill a cell, in moles per volume: by their moles, and by warming
   * it.
   */
  private Scalar overfilling(Gain added) {
    ControlVolume fluid = cells.fluid;
    Scalar kelvin = fluid.temperature();
    return added
        .moles()
        .sum()
        .plus(
            cells.scope.thermal
                ? fluid.warming(added).times(cells.usualGas(kelvin).over(kelvin))
                : zero);
  }

  /**
   * The outflow of a gas. A further term draws ΣC back to P/RT, so that rounding cannot build up,
   * and so that the steady equations are not singular.
   */
  private Scalar keepingPressure(Scalar excess, Gain perFlow) {
    Scalar usual = cells.usualGas(cells.fluid.temperature());
    Scalar held = cells.fluid.amounts().sum();
    Scalar restoring =
        cells.unit.feedFlow().over(cells.scope.volume.min(cells.volume.times(MOST_FLUSHES)));
    Scalar free = excess.plus(restoring.times(held.minus(usual))).over(overfilling(perFlow));
    // Steady states are sought with the valves open.
    Scalar steady = cells.unit.numbers.switches.steady;
    Scalar one = zero.plus(1);
    Scalar sag = held.over(usual).from(1).over(cells.tube ? TUBE_SLACK : TANK_SLACK);
    Scalar opening = steady.select(one, free.negated().select(zero, sag.from(2).max(0).min(1)));
    fullness = steady.select(one, sag.minus(2).select(held.over(usual), one));
    Scalar keeping = opening.gate(free);
    cells.scope.account.valves =
        new ReactorAccount.Valves(row.spread(keeping), row.spread(opening), row.spread(fullness));
    return keeping;
  }

  /** States the outlet and the profile. The wall is null if the temperature is held. */
  void leave(@Nullable Wall wall) {
    ReactorScope scope = cells.scope;
    BedProfile bed = cells.bed;
    Vector carried = cells.concentrations(CellField::outlet);
    Scalar kelvin = cells.temperature(CellField::outlet);
    Scalar first = inlet.pressure();
    Scalar last =
        !thermo.gas
            ? PressureDrop.afterLiquid(scope)
            : bed == null ? first : first.times(row.last(bed.after()));
    scope.leave(
        outflow,
        carried,
        kelvin,
        last,
        thermo.gas
            ? Mixture.ofGas(carried, kelvin, last.times(row.last(fullness)))
            : new Mixture(carried, kelvin, last));
    if (row.isSingle()) {
      return;
    }
    Scalar passed = row.link();
    passed.define(row.previous(passed, zero).plus(cells.share));
    Scalar after =
        bed != null ? first.times(bed.after()) : first.plus(last.minus(first).times(passed));
    Scalar moles = cells.concentrations(CellField::after).sum().times(flow);
    Scalar undefined = zero.plus(Double.NaN);
    boolean cooled = wall != null && scope.reactor.heat().hasCoolantBalance();
    scope.account.along =
        new ReactorAccount.Along(
            row,
            place(
                CellField::before,
                row.previous(after, first),
                row.previous(moles, inlet.moles().sum()),
                cooled && wall != null ? wall.before() : undefined),
            place(
                CellField::after, after, moles, cooled && wall != null ? wall.after() : undefined));
  }

  private ReactorAccount.Place place(
      Function<CellField, Scalar> face, Scalar pascals, Scalar moles, Scalar coolant) {
    // With no flow, what enters a cascade is what its first tank holds.
    Function<CellField, Scalar> defined = field -> face.apply(field).orElse(field.mean());
    Vector c = cells.concentrations(defined);
    Scalar kelvin = cells.temperature(defined);
    return thermo.gas
        ? new ReactorAccount.Place(
            Mixture.ofGas(c, kelvin, pascals),
            moles.over(Thermo.gasConcentration(pascals, kelvin)),
            coolant)
        : new ReactorAccount.Place(new Mixture(c, kelvin, pascals), flow, coolant);
  }
}
