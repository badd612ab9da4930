package org.backmix.dynamics.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.backmix.dynamics.reactor.PressureDrop;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.reactor.Wall;
import org.backmix.dynamics.unit.ControlVolume;
import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Binding;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.thermo.Thermo;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Stirred tanks in series, or the cells of a tube. They differ only in the value at a face, which
 * is the tank's own, or is reconstructed from the cells around it.
 */
public final class CellRow {
  public final Row row;
  final ReactorScope scope;
  final UnitScope unit;
  final MaterialStream inlet;
  final boolean tube;

  /** Each cell's share of the volume. */
  final Scalar share;

  final Scalar volume;

  /** The concentrations, and with an energy balance the thermal field. */
  final List<CellField> fields = new ArrayList<>();

  final ControlVolume fluid;

  /** Null unless a gas loses pressure in it. */
  final @Nullable BedProfile bed;

  private final Graph graph;
  private final Thermo thermo;
  private final int species;

  /** States the equations. */
  public CellRow(ReactorScope scope) {
    this.scope = scope;
    unit = scope.unit;
    graph = scope.graph;
    thermo = scope.thermo;
    inlet = unit.inlet();
    species = scope.initial.size();
    tube = scope.scheme == ReactorScope.Scheme.CELLS;
    row =
        scope.reactor instanceof Unit.Tanks tanks && tanks.tanks() == 1
            ? graph.single()
            : graph.row();
    share = row.isSingle() ? graph.constant(1) : (tube ? row : graph.single()).parameter("share");
    volume = scope.volume.times(share);

    Vector amounts = scope.states.species(row, unit.name, scope.initial);
    Scalar kelvin = scope.thermal ? inlet.temperature() : scope.heldAt;
    Vector entering =
        thermo.gas
            ? inlet.moles().times(usualGas(kelvin).over(inlet.moles().sum()))
            : inlet.moles().over(inlet.liquid());
    for (int s = 0; s < species; s++) {
      fields.add(field(amounts.get(s), entering.get(s)));
    }
    if (scope.thermal) {
      Scalar state =
          scope.states.add(
              row, StateVariable.TEMPERATURE, unit.name, swap(scope.initialTemperature));
      fields.add(field(state, swap(kelvin)));
    }
    fluid =
        new ControlVolume(thermo, amounts, graph.constant(1), temperature(CellField::mean), true);
    PressureDrop drop = thermo.gas ? PressureDrop.of(scope) : null;
    bed = drop == null ? null : new BedProfile(row, drop, drop.ofGas(inlet.moles(), kelvin));
    balance();
  }

  private CellField field(Scalar mean, Scalar entering) {
    if (!tube) {
      return new CellField(
          mean,
          row.previous(mean, entering),
          mean,
          graph.constant(0),
          row.last(mean),
          graph.constant(0));
    }
    Scalar flowing = thermo.gas ? inlet.moles().sum() : inlet.liquid();
    return CellField.reconstructed(
        unit.name, fields.size(), mean, flowing.select(entering, row.first(mean)));
  }

  /** Whether the thermal field is P/RT, which unlike T is the sum of the other fields. */
  public boolean holdsDensity() {
    return tube && thermo.gas;
  }

  /** Turns a temperature into the thermal field, or the reverse. */
  private Scalar swap(Scalar value) {
    return holdsDensity() ? Thermo.gasConcentration(thermo.pressure, value) : value;
  }

  /** The total concentration for which a gas's states are written, at this temperature. */
  Scalar usualGas(Scalar kelvin) {
    return Thermo.gasConcentration(
        thermo.pressure, scope.thermal ? kelvin : unit.numbers.parameters.atStart(kelvin));
  }

  Vector concentrations(Function<CellField, Scalar> where) {
    return scope.initial.each(s -> where.apply(fields.get(s)));
  }

  Scalar temperature(Function<CellField, Scalar> where) {
    return scope.thermal ? swap(where.apply(fields.get(species))) : scope.heldAt;
  }

  /**
   * A gas's density over that for which its states are written, at this share of the inlet's
   * pressure.
   */
  private Scalar density(Scalar pressureShare) {
    if (!thermo.gas) {
      return pressureShare;
    }
    Scalar colder =
        scope.thermal
            ? graph.constant(1)
            : ratio(unit.numbers.parameters.atStart(scope.heldAt), scope.heldAt);
    return ratio(inlet.pressure(), thermo.pressure).times(colder).times(pressureShare);
  }

  private Scalar ratio(Scalar a, Scalar b) {
    return a.equals(b) ? graph.constant(1) : a.over(b);
  }

  private void balance() {
    // In a tube the rate at the mean would be only second order, so it is taken at Gauss points.
    List<Integer> sides = tube ? List.of(-1, 1) : List.of(0);
    boolean even = !scope.thermal && bed == null && unit.kinetics.mechanism.linear();
    Vector rates = graph.vector(unit.kinetics.reactions.size(), j -> graph.constant(0));
    Scalar density = graph.constant(0);
    for (int side : even ? List.of(0) : sides) {
      Scalar here = density(bed == null ? graph.constant(1) : bed.atPoint(side));
      Vector c = concentrations(field -> field.atPoint(side)).times(here);
      rates =
          rates.plus(scope.rates(c, temperature(field -> field.atPoint(side)), graph.constant(1)));
      density = density.equals(here) ? here : density.is(0) ? here : density.plus(here).times(0.5);
    }
    ReactorScope.Reactions reactions =
        scope.react(rates.times(graph.constant(tube && !even ? 0.5 : 1)), false);
    Gain source = reactions.gain();
    ReactorAccount account = scope.account;
    Scalar released = row.total(reactions.heat().times(volume));
    Wall wall = null;
    if (scope.thermal) {
      Scalar first = temperature(field -> field.atPoint(-1));
      Scalar second = temperature(field -> field.atPoint(1));
      Scalar spread = second.minus(first).times(0.5);
      wall = Wall.of(scope, new Wall.Cells(row, share, first.plus(spread), spread));
      source = source.plusHeat(wall.heat().over(volume));
      account.heatGained = released.plus(wall.supplied());
    } else {
      unit.measure(Measure.Kind.DUTY, scope.holdingDuty(released));
    }
    // A rise in the held temperature thins the gas, as if its states had a source of their own.
    Scalar swelling =
        thermo.gas && !scope.thermal ? scope.heldWarming.over(scope.heldAt) : graph.constant(0);
    Gain swell =
        new Gain(
            fluid.amounts().times(swelling.times(density)), graph.constant(0), graph.constant(0));
    CellFlow flow = new CellFlow(this, source.plus(swell));
    Gain gain = flow.gain.times(density.inverse());
    scope.states.derivative(fluid.amounts(), gain.moles());
    if (scope.thermal) {
      Scalar state = fields.get(species).mean();
      Scalar warming = fluid.warming(gain);
      scope.states.derivative(
          state,
          holdsDensity() ? warming.times(state).over(fluid.temperature()).negated() : warming);
      // With P V added, a gas's internal energy becomes its enthalpy.
      Scalar energy = fluid.energy().plus(thermo.gas ? thermo.pressure : graph.constant(0));
      account.energy = row.total(energy.times(volume)).plus(Objects.requireNonNull(wall).held());
    }
    if (!density.is(1)) {
      Gain added = gain.minus(flow.gain).plus(swell).times(volume);
      account.unbooked = added.with(added, (entry, same) -> row.total(entry));
    }
    account.held = scope.initial.each(s -> row.total(fluid.amounts().get(s).times(volume)));
    account.extents =
        reactions.rates().each(j -> row.total(reactions.rates().get(j).times(volume)));
    account.dilution = density;
    flow.leave(wall);
    unit.measures.put(Measure.Kind.RATE, s -> row.total(reactions.formed().get(s).times(share)));
    unit.measure(
        Measure.Kind.WARMING, scope.thermal ? row.last(fluid.warming(gain)) : scope.heldWarming);
    unit.measure(Measure.Kind.HOT_SPOT, scope.thermal ? hotSpot() : scope.heldAt);
  }

  private Scalar hotSpot() {
    CellField thermal = fields.get(species);
    // A gas's thermal field is least where it is hottest.
    int sign = holdsDensity() ? -1 : 1;
    return swap(row.largest(tube ? thermal.top(sign) : thermal.mean()).times(sign));
  }

  /** Gives a run's binding the number of cells and their sizes. The grid is null for tanks. */
  public void bind(Binding binding, Unit.Reactor reactor, @Nullable Grid grid) {
    if (grid != null) {
      binding.setWidth(row, grid.cells());
      for (int i = 0; i < grid.cells(); i++) {
        binding.set(share, i, grid.width(i));
      }
      if (bed != null) {
        bed.bind(binding, grid);
      }
    } else if (!row.isSingle()) {
      binding.setWidth(row, ((Unit.Tanks) reactor).tanks());
      binding.set(share, 1.0 / binding.width(row));
    }
  }

  /** Each field at the start of every cell, and at its end. */
  public List<Scalar> faces() {
    List<Scalar> faces = new ArrayList<>();
    fields.forEach(field -> faces.addAll(List.of(field.before(), field.after())));
    return faces;
  }
}
