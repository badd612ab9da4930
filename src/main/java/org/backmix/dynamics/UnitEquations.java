package org.backmix.dynamics;

import org.backmix.dynamics.cells.CellRow;
import org.backmix.dynamics.equipment.Conditioners;
import org.backmix.dynamics.equipment.HeatExchange;
import org.backmix.dynamics.equipment.Junctions;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingTubeEquations;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.reactor.VesselEquations;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.model.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a kind of unit is matched with its equations. It gives null but for a
 * reactor.
 */
record UnitEquations(UnitScope unit, ReactorScope.Scheme tubes, StateSet totals)
    implements Unit.Visitor<@Nullable ReactorModel> {
  @Override
  public ReactorModel batch(Unit.Batch batch) {
    return vessel(batch, !(unit.thermo.gas && batch.constantPressure()));
  }

  @Override
  public ReactorModel semibatch(Unit.Semibatch semibatch) {
    return vessel(semibatch, false);
  }

  private ReactorModel vessel(Unit.Vessel vessel, boolean rigid) {
    ReactorScope scope = new ReactorScope(unit, vessel, ReactorScope.Scheme.VESSEL, new StateSet());
    VesselEquations.state(scope, rigid, totals);
    return new ReactorModel(scope, null, null, null);
  }

  @Override
  public ReactorModel tanks(Unit.Tanks tanks) {
    ReactorScope scope = new ReactorScope(unit, tanks, ReactorScope.Scheme.TANKS, new StateSet());
    return new ReactorModel(scope, new CellRow(scope), null, null);
  }

  @Override
  public ReactorModel tube(Unit.Pfr tube) {
    ReactorScope scope = new ReactorScope(unit, tube, tubes, new StateSet());
    return new ReactorModel(
        scope,
        tubes == ReactorScope.Scheme.CELLS ? new CellRow(scope) : null,
        tubes == ReactorScope.Scheme.LUMPED ? new LumpedTube(scope) : null,
        tubes == ReactorScope.Scheme.MOVING ? new MovingTubeEquations(scope) : null);
  }

  @Override
  public @Nullable ReactorModel mixer(Unit.Mixer mixer) {
    Junctions.byShares(mixer, unit);
    return null;
  }

  @Override
  public @Nullable ReactorModel splitter(Unit.Splitter splitter) {
    Junctions.byShares(splitter, unit);
    return null;
  }

  @Override
  public @Nullable ReactorModel recycler(Unit.Recycler recycler) {
    Junctions.byShares(recycler, unit);
    return null;
  }

  @Override
  public @Nullable ReactorModel flowSplitter(Unit.FlowSplitter flowSplitter) {
    Junctions.byFlows(flowSplitter, unit);
    return null;
  }

  @Override
  public @Nullable ReactorModel separator(Unit.Separator separator) {
    Junctions.separator(separator, unit);
    return null;
  }

  @Override
  public @Nullable ReactorModel conditioner(Unit.Conditioner conditioner) {
    Conditioners.state(conditioner, unit);
    return null;
  }

  @Override
  public @Nullable ReactorModel exchanger(Unit.Exchanger exchanger) {
    HeatExchange.exchanger(exchanger, unit);
    return null;
  }
}
