package org.backmix.dynamics;

import java.util.Optional;
import org.backmix.dynamics.elements.TubeEquations;
import org.backmix.dynamics.equipment.Conditioners;
import org.backmix.dynamics.equipment.HeatExchange;
import org.backmix.dynamics.equipment.Junctions;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingTubeEquations;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.reactor.TankRow;
import org.backmix.dynamics.reactor.VesselEquations;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.model.Unit;

/**
 * The one place where a kind of unit is matched with its equations. Only a reactor gives a model.
 */
record UnitEquations(UnitScope unit, ReactorScope.Scheme tubes, StateSet totals)
    implements Unit.Visitor<Optional<ReactorModel>> {
  @Override
  public Optional<ReactorModel> batch(Unit.Batch batch) {
    return vessel(batch, !(unit.thermo.gas && batch.constantPressure()));
  }

  @Override
  public Optional<ReactorModel> semibatch(Unit.Semibatch semibatch) {
    return vessel(semibatch, false);
  }

  private Optional<ReactorModel> vessel(Unit.Vessel vessel, boolean rigid) {
    ReactorScope scope = new ReactorScope(unit, vessel, ReactorScope.Scheme.VESSEL, new StateSet());
    VesselEquations.state(scope, rigid, totals);
    return Optional.of(new ReactorModel(scope, null, null, null, null));
  }

  @Override
  public Optional<ReactorModel> tanks(Unit.Tanks tanks) {
    ReactorScope scope = new ReactorScope(unit, tanks, ReactorScope.Scheme.TANKS, new StateSet());
    return Optional.of(
        new ReactorModel(scope, new TankRow(scope, tanks.tanks()), null, null, null));
  }

  @Override
  public Optional<ReactorModel> tube(Unit.Pfr tube) {
    ReactorScope scope = new ReactorScope(unit, tube, tubes, new StateSet());
    return Optional.of(
        new ReactorModel(
            scope,
            null,
            tubes == ReactorScope.Scheme.STANDING || tubes == ReactorScope.Scheme.TRACKING
                ? new TubeEquations(scope, tube)
                : null,
            tubes == ReactorScope.Scheme.LUMPED ? new LumpedTube(scope) : null,
            tubes == ReactorScope.Scheme.MOVING ? new MovingTubeEquations(scope) : null));
  }

  @Override
  public Optional<ReactorModel> mixer(Unit.Mixer mixer) {
    Junctions.byShares(mixer, unit);
    return Optional.empty();
  }

  @Override
  public Optional<ReactorModel> splitter(Unit.Splitter splitter) {
    Junctions.byShares(splitter, unit);
    return Optional.empty();
  }

  @Override
  public Optional<ReactorModel> recycler(Unit.Recycler recycler) {
    Junctions.byShares(recycler, unit);
    return Optional.empty();
  }

  @Override
  public Optional<ReactorModel> flowSplitter(Unit.FlowSplitter flowSplitter) {
    Junctions.byFlows(flowSplitter, unit);
    return Optional.empty();
  }

  @Override
  public Optional<ReactorModel> separator(Unit.Separator separator) {
    Junctions.separator(separator, unit);
    return Optional.empty();
  }

  @Override
  public Optional<ReactorModel> conditioner(Unit.Conditioner conditioner) {
    Conditioners.state(conditioner, unit);
    return Optional.empty();
  }

  @Override
  public Optional<ReactorModel> exchanger(Unit.Exchanger exchanger) {
    HeatExchange.exchanger(exchanger, unit);
    return Optional.empty();
  }
}
