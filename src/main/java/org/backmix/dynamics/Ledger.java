package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.kinetics.Kinetics;

/**
 * Running totals that are integrated beside the state, to be compared with what the reactors hold:
 * in − out of each species, in − out + made of the energy in reactors that balance it, and each
 * reaction's extent. A mechanism file has too many reactions for an extent each, so it has none.
 */
final class Ledger {
  /** The extents, which a run may do without. */
  final StateSet extents = new StateSet();

  /** What the reactors' states hold of each species, and then of energy. */
  final List<Scalar> held = new ArrayList<>();

  /** In − out + made of the same, without what the extents tell, and what those tell. */
  final List<Scalar> gained = new ArrayList<>();

  final Vector made;

  /** What all the feeds bring of the same, each second. */
  final List<Scalar> feeding = new ArrayList<>();

  /** Whether a vessel fills, so that conversions count all that was fed so far. */
  final boolean accumulates;

  /** Whether the extents tell all that reacts. */
  final boolean countsReactions;

  /** The overall conversions. */
  final Vector conversions;

  private final Graph graph;

  Ledger(Flowsheet plant, Kinetics kinetics, StateSet totals, int species) {
    graph = kinetics.thermo.graph;
    List<ReactorModel> reactors = plant.reactors;
    List<ReactorModel> thermal =
        reactors.stream().filter(reactor -> reactor.scope().thermal).toList();
    List<MaterialStream> products = List.copyOf(plant.products.values());
    accumulates =
        reactors.stream()
            .anyMatch(reactor -> reactor.isVessel() && !reactor.scope().unit.inlets.isEmpty());
    countsReactions =
        kinetics.thermo.mechanism() == null
            && reactors.stream().allMatch(reactor -> reactor.account().extents != null);
    Scalar zero = graph.constant(0);
    Vector fed = graph.vector(species, s -> sum(plant.feeds, feed -> feed.moles().get(s)));
    Vector left = fed.each(s -> sum(products, product -> product.moles().get(s)));
    Vector unbooked =
        fed.each(
            s ->
                sum(
                    reactors,
                    reactor ->
                        reactor.account().unbooked == null
                            ? zero
                            : reactor.account().unbooked.moles().get(s)));
    feeding.addAll(fed);
    feeding.add(sum(plant.feeds, MaterialStream::enthalpy));
    held.addAll(fed.each(s -> sum(reactors, reactor -> reactor.account().held.get(s))));
    held.add(sum(thermal, reactor -> reactor.account().energy));
    gained.addAll(
        fed.each(
            s ->
                plant.feeds.isEmpty()
                    ? zero
                    : totals.total(fed.get(s).minus(left.get(s)).plus(unbooked.get(s)))));
    gained.add(thermal.isEmpty() ? zero : totals.total(sum(thermal, this::energyGained)));
    made =
        kinetics.thermo.mechanism() != null
            ? fed.times(zero)
            : kinetics.formation(
                graph.vector(
                    kinetics.reactions.size(),
                    j ->
                        extents.total(
                            sum(
                                reactors,
                                reactor ->
                                    reactor.account().extents == null
                                        ? zero
                                        : reactor.account().extents.get(j)))));

    // Of what is fed now, or with vessels, of all that was charged so far.
    List<ReactorModel> counted =
        reactors.stream().filter(reactor -> accumulates || reactor.isVessel()).toList();
    conversions =
        fed.each(
            s -> {
              Scalar charged =
                  sum(
                      counted,
                      reactor -> reactor.scope().initial.get(s).times(reactor.scope().volume));
              Scalar remains = sum(counted, reactor -> reactor.account().held.get(s));
              return accumulates
                  ? ReactorScope.gone(
                      remains.plus(totals.total(left.get(s))),
                      charged.plus(totals.total(fed.get(s))))
                  : fed.get(s)
                      .select(
                          ReactorScope.gone(left.get(s), fed.get(s)),
                          ReactorScope.gone(remains, charged));
            });
  }

  private Scalar energyGained(ReactorModel reactor) {
    UnitScope unit = reactor.scope().unit;
    Gain unbooked = reactor.account().unbooked;
    Scalar through =
        sum(unit.inlets, MaterialStream::enthalpy)
            .minus(sum(unit.outlets, MaterialStream::enthalpy));
    return reactor
        .account()
        .heatGained
        .plus(unbooked == null ? through : through.plus(unbooked.enthalpy()));
  }

  private <T> Scalar sum(List<T> items, Function<T, Scalar> value) {
    return graph.vector(items.size(), i -> value.apply(items.get(i))).sum();
  }
}
