package org.backmix.dynamics.parcel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.reactor.Wall;
import org.backmix.dynamics.unit.ControlVolume;
import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.graph.Compiled;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A parcel of fluid in plug flow: a batch at constant pressure, which has the tube's wall and
 * catalyst in proportion to its volume. Its states are the amount of each species and, with an
 * energy balance, the temperature. Two running totals follow: the heat through the wall, and the
 * heat of reaction. Threads may share it.
 */
public final class ParcelBalances {
  /** The rates of the states, and then of the two totals. */
  record Rates(List<Scalar> states, Scalar wall, Scalar released) {}

  /** What enters a tube: the states of a parcel, and the inflow, m³/s. */
  record Entering(List<Scalar> states, Scalar flow) {
    List<Scalar> all() {
      List<Scalar> all = new ArrayList<>(states);
      all.add(flow);
      return all;
    }
  }

  final ReactorScope scope;
  final Compiled compiled;
  final List<Scalar> states = new ArrayList<>();
  final ControlVolume fluid;
  final Rates rates;

  /** The leaves other than its states on which it depends, but for the species' levels. */
  final List<Scalar> parameters;

  /**
   * @param length null to follow it against its age. Otherwise it is followed as at steady state,
   *     against the fraction of the tube passed, and this is the tube's volume over its inflow.
   */
  ParcelBalances(ReactorScope scope, @Nullable Scalar length) {
    this.scope = scope;
    compiled = new Compiled(scope.graph);
    StateSet own = new StateSet();
    Vector amounts = own.species(scope.graph.single(), scope.unit.name, scope.initial);
    fluid = fluid(scope, amounts, scope.temperature(own, scope.graph.single()));
    states.addAll(own.leaves());
    rates = rates(scope, fluid, length == null ? fluid.volume() : length);
    List<Scalar> all = new ArrayList<>(rates.states());
    all.addAll(List.of(rates.wall(), rates.released(), fluid.volume()));
    parameters = Graph.leavesOf(all);
    Set<Scalar> others = new HashSet<>(states);
    others.addAll(scope.unit.kinetics.depleted);
    parameters.removeIf(others::contains);
  }

  static ControlVolume fluid(ReactorScope scope, Vector amounts, Scalar kelvin) {
    return ControlVolume.free(scope.thermo, amounts, scope.graph.constant(1), kelvin);
  }

  /** The balances of a parcel, whose reactions and wall act in this volume. */
  static Rates rates(ReactorScope scope, ControlVolume fluid, Scalar reacting) {
    Scalar kelvin = fluid.temperature();
    Vector rates = scope.rates(fluid.concentrations(), kelvin, scope.graph.constant(1));
    Gain gain = scope.react(rates, false).gain().times(reacting);
    List<Scalar> all = new ArrayList<>(gain.moles());
    if (!scope.thermal) {
      return new Rates(all, gain.enthalpy().negated(), scope.graph.constant(0));
    }
    Scalar wall = Wall.heatPerVolume(scope, kelvin).times(reacting);
    // A parcel cannot be followed past absolute zero.
    all.add(kelvin.select(fluid.warming(gain.plusHeat(wall)), Double.NaN));
    return new Rates(all, wall, gain.enthalpy());
  }

  /** The rates of all that a parcel holds, with those of any further states before the totals. */
  List<Scalar> allRates(List<Scalar> further) {
    List<Scalar> all = new ArrayList<>(rates.states());
    all.addAll(further);
    all.addAll(List.of(rates.wall(), rates.released()));
    return all;
  }

  /** It takes the tube's temperature as it enters, if that is held. */
  Entering entering() {
    MaterialStream in = scope.unit.inlet();
    Scalar kelvin = scope.thermal ? in.temperature() : scope.heldAt;
    Scalar flow = in.flowAt(kelvin).max(0);
    List<Scalar> parcel =
        new ArrayList<>(in.moles().each(s -> flow.select(in.moles().get(s).over(flow).max(0), 0)));
    if (scope.thermal) {
      parcel.add(kelvin);
    }
    return new Entering(parcel, flow);
  }

  /** Whether a controller sets anything that a parcel of this tube feels. */
  public static boolean isControlled(ReactorScope scope) {
    Vector amounts = scope.initial.each(s -> scope.graph.parameter("amount"));
    Scalar kelvin = scope.thermal ? scope.graph.parameter("T") : scope.heldAt;
    ControlVolume fluid = fluid(scope, amounts, kelvin);
    List<Scalar> felt = new ArrayList<>(rates(scope, fluid, fluid.volume()).states());
    felt.add(kelvin);
    return felt.stream().anyMatch(value -> value.varies() == Scalar.Varies.WITH_STATE);
  }
}
