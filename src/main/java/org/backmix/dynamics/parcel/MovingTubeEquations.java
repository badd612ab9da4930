package org.backmix.dynamics.parcel;

import java.util.List;
import org.backmix.dynamics.reactor.PressureDrop;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.engine.Runner;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A plug-flow tube as the rest of the plant sees it in a transient. It has no states: its contents
 * give the mixture that leaves as a function of the clock, and how much faster it leaves than it
 * enters.
 */
public final class MovingTubeEquations {
  final ReactorScope scope;
  final ParcelBalances parcel;
  private final ParcelBalances.Entering entering;
  private volatile @Nullable Boolean plannedByClock;

  public MovingTubeEquations(ReactorScope scope) {
    this.scope = scope;
    UnitScope unit = scope.unit;
    parcel = new ParcelBalances(scope, null);
    entering = parcel.entering();
    int species = scope.initial.size();
    Vector outlet = call(MovingGridTube.Reading.OUTLET, species + MovingGridTube.AFTER_SPECIES);
    Vector c = scope.initial.each(outlet::get);
    Scalar kelvin = scope.thermal ? outlet.get(species) : scope.heldAt;
    Scalar heatGained = outlet.get(species + 1);
    Scalar expansion = outlet.get(species + 2);
    Scalar open = outlet.get(species + 3);
    if (scope.thermo.gas) {
      Scalar pascals = unit.inlet().pressure();
      Scalar flow = scope.graph.single().unknown(unit.inlet().nominal(), unit.feedFlow());
      flow.define(open.gate(entering.flow().plus(expansion).max(0)));
      scope.leave(flow, c, kelvin, pascals, Mixture.ofGas(c, kelvin, pascals));
    } else {
      Scalar pascals = PressureDrop.afterLiquid(scope);
      scope.leave(unit.inlet().liquid(), c, kelvin, pascals, new Mixture(c, kelvin, pascals));
    }
    // The heat that a parcel has gained is booked as it leaves.
    scope.account.heatGained = scope.account.outflow.times(heatGained);
    Scalar wall =
        parcel.rates.wall().is(0)
            ? parcel.rates.wall()
            : call(MovingGridTube.Reading.DUTY, 1).get(0);
    unit.measure(Measure.Kind.DUTY, scope.thermal ? wall : scope.holdingDuty(wall.negated()));
    unit.measure(
        Measure.Kind.HOT_SPOT,
        scope.thermal ? call(MovingGridTube.Reading.HOT_SPOT, 1).get(0) : kelvin);
  }

  private Vector call(MovingGridTube.Reading reading, int count) {
    int[] pattern = Call.dense(reading == MovingGridTube.Reading.OUTLET ? count : 0, 1);
    Call call =
        new Call() {
          @Override
          public int outputs() {
            return count;
          }

          @Override
          public int[] pattern() {
            return pattern;
          }

          @Override
          public Runner start(Binding binding) {
            return binding
                .attachment(MovingGridTube.All.class)
                .named(scope.unit.name)
                .reader(reading);
          }
        };
    return scope.graph.call(call, List.of(scope.graph.time()));
  }

  /** The states of the parcel that enters, and then the inflow. */
  public List<Scalar> entering() {
    return entering.all();
  }

  /**
   * Whether what its outlet rests on can follow the clock: a liquid's flow, or all of a gas that
   * enters.
   */
  boolean isPlannedByClock() {
    Boolean known = plannedByClock;
    if (known == null) {
      known =
          Graph.leavesOf(scope.thermo.gas ? entering.all() : List.of(entering.flow()))
              .contains(scope.graph.time());
      plannedByClock = known;
    }
    return known;
  }
}
