package org.backmix.dynamics.parcel;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.reactor.PressureDrop;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.unit.ControlVolume;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Binding;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;

/**
 * A plug-flow tube for finding steady states. Its states are its outlet, which relaxes towards what
 * one parcel of the present inlet would become. So its steady state is exact, with no grid, while
 * its transient is only a lag.
 *
 * <p>A liquid's states are concentrations. A gas's are molar flows over its {@link #flow}. A tube
 * with no flow is a batch.
 */
public final class LumpedTube {
  /** The flow by which its states are scaled. */
  public final Scalar flow;

  /** The states of the parcel that enters, and then the inflow. */
  public final List<Scalar> entering;

  /** The time of a pass at the mean flow, and the rate of its lag. */
  public final List<Scalar> passage;

  /** What decides a pass. */
  public final List<Scalar> inputs;

  private final SteadyPass pass;

  public LumpedTube(ReactorScope scope) {
    UnitScope unit = scope.unit;
    Graph graph = scope.graph;
    MaterialStream in = unit.inlet();
    // Past a separator that follows the moles, or a controller, it may flow with no nominal flow.
    Plant plant = unit.numbers.plant;
    boolean floats =
        !plant.controllers().isEmpty()
            || plant.units().stream().anyMatch(Unit.Separator.class::isInstance);
    flow = floats ? in.nominal().select(in.nominal(), unit.feedFlow()) : in.nominal();

    Vector amounts = scope.states.species(graph.single(), unit.name, scope.initial);
    ControlVolume outlet =
        ParcelBalances.fluid(scope, amounts, scope.temperature(scope.states, graph.single()));
    Scalar length = graph.parameter("the space time of " + unit.name);
    ParcelBalances parcel = new ParcelBalances(scope, length);
    ParcelBalances.Entering entering = parcel.entering();
    this.entering = entering.all();
    inputs = new ArrayList<>(entering.states());
    Scalar spaceTime = entering.flow().select(scope.volume.over(entering.flow()), 0);
    parcel.parameters.forEach(leaf -> inputs.add(leaf.equals(length) ? spaceTime : leaf));
    pass = new SteadyPass(parcel, length);
    Vector end = graph.call(pass, inputs);

    List<Scalar> states = scope.states.leaves();
    List<Scalar> standing = ParcelBalances.rates(scope, outlet, graph.constant(1)).states();
    Scalar scale = scope.thermo.gas ? entering.flow().over(flow) : graph.constant(1);
    for (int i = 0; i < states.size(); i++) {
      Scalar target = i < amounts.size() ? end.get(i).times(scale) : end.get(i);
      Scalar lag = target.minus(states.get(i)).times(flow.over(scope.volume));
      scope.states.derivative(states.get(i), flow.select(lag, standing.get(i)));
    }

    Scalar kelvin = outlet.temperature();
    Scalar pascals = scope.thermo.gas ? in.pressure() : PressureDrop.afterLiquid(scope);
    scope.leave(
        scope.thermo.gas ? flow : in.liquid(),
        amounts,
        kelvin,
        pascals,
        scope.thermo.gas
            ? Mixture.ofGas(amounts, kelvin, pascals)
            : new Mixture(amounts, kelvin, pascals));
    Scalar meanFlow = in.flow().plus(unit.outlets.get(0).flow()).over(2);
    passage = List.of(scope.volume.over(meanFlow), flow.over(scope.volume));
    scope.account.held = amounts.times(scope.volume);
    Scalar wall = end.get(states.size()).times(entering.flow());
    unit.measure(
        Measure.Kind.DUTY,
        flow.select(scope.thermal ? wall : scope.holdingDuty(wall.negated()), 0));
    unit.measure(
        Measure.Kind.HOT_SPOT,
        scope.thermal ? flow.select(graph.call(pass.hottest(), inputs).get(0), kelvin) : kelvin);
  }

  /**
   * The states of the parcel after this fraction of the tube, given the values of the {@link
   * #inputs}.
   */
  public double[] after(Binding binding, double[] given, double place) {
    return pass.after(binding, given, place);
  }
}
