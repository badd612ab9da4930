package org.backmix.dynamics.elements;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.reactor.PressureDrop;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.dynamics.reactor.ReactorScope;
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
import org.backmix.tube.Carrier;
import org.backmix.tube.Element;
import org.backmix.tube.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A tube as a row of elements, with a control volume at each node. With x the fraction of its
 * volume V, each concentration obeys
 *
 * <pre>ρ ∂C/∂t + (1/V) ∂(Q C)/∂x = Σ ν r + dispersion</pre>
 *
 * <p>For a gas, C and the flow Q are written at one reference density, and ρ is the true density
 * over that. Q then grows along the tube as the gas expands. The gas that a change of pressure
 * would store is neglected.
 *
 * <p>An edge stands still or follows a front. Nothing flows through an edge that follows the fluid,
 * so a jump there stays a jump. Gas that flows backwards takes the standing edges with it, the
 * outlet's too: that is a shut non-return valve.
 */
public final class TubeEquations {
  /** Until a choked bed has been noticed, its rates see this square of its relative pressure. */
  private static final double LEAST_SQUARE = 1e-6;

  /** Dispersion allows an explicit step of Pe w² over this many times (p + 1)⁴. */
  private static final double DISPERSIVE = 0.35;

  /** Times the tolerance, this makes a flow close enough to a ten-thousandth of that. */
  private static final double FLOW_SIZE = 1e8;

  public final Element element;

  /** What each of its fields travels with. They are its first states, and the widths follow. */
  public final List<Carrier> carriers = new ArrayList<>();

  /** Whether the widths are states. */
  public final boolean tracking;

  /** Each field in what enters, which is not a number if nothing does. */
  public final List<Scalar> entering = new ArrayList<>();

  /** The speeds of the coolant, of the fluid at the inlet, and of that at each edge. */
  public final List<Scalar> speeds;

  private final ReactorScope scope;
  private final UnitScope unit;
  private final MaterialStream inlet;
  private final Thermo thermo;
  private final Unit.Pfr tube;
  private final ElementRows rows;
  private final Scalar zero;
  private final Scalar one;
  private final ControlVolume fluid;
  private final Vector amounts;
  private final Scalar kelvin;

  /** One at each edge that follows the fluid, and at each that follows the coolant. */
  private final Scalar withFluid;

  private final Scalar withCoolant;

  /** The volumetric flow at the inlet, and at each node. */
  private final Scalar inflow;

  private final Scalar flow;

  /** One over the volume of each node's element. */
  private final Scalar perVolume;

  private final Gain dispersion;

  /** The pressure over the inlet's. */
  private final Scalar pressure;

  private final Scalar density;
  private final @Nullable TubeWall cooled;

  /** States the equations. */
  public TubeEquations(ReactorScope scope, Unit.Pfr tube) {
    this.scope = scope;
    this.tube = tube;
    unit = scope.unit;
    inlet = unit.inlet();
    thermo = scope.thermo;
    Graph graph = scope.graph;
    zero = graph.constant(0);
    one = graph.constant(1);
    element = tube.cells() > 0 ? Element.FIXED : Element.ADAPTIVE;
    tracking = scope.scheme == ReactorScope.Scheme.TRACKING;
    Row nodes = graph.row(element.nodes);
    Row elements = graph.row(1);
    rows =
        new ElementRows(
            element,
            nodes,
            tracking ? elements.state("width") : elements.parameter("width"),
            tracking && tube.cells() == 0 && !tube.dispersed()
                ? elements.parameter("degree")
                : graph.constant(element.degree));
    withFluid = tracking ? elements.parameter("follows the fluid") : zero;
    withCoolant =
        tracking && TubeWall.lingers(scope) ? elements.parameter("follows the coolant") : zero;
    amounts = scope.states.species(nodes, unit.name, scope.initial);
    kelvin = scope.temperature(scope.states, nodes);
    fluid = new ControlVolume(thermo, amounts, one, kelvin, false);
    perVolume = rows.spread(rows.width.times(scope.volume).inverse());
    // With dispersion, what enters takes on the tube's own temperature at once.
    inflow =
        thermo.gas && tube.dispersed()
            ? inlet.moles().sum().over(rows.atInlet(scope.usualGas(kelvin)))
            : scope.inflow();
    flow =
        thermo.gas
            ? nodes.unknown(
                inlet.nominal(),
                unit.feedFlow().times(unit.numbers.switches.tolerance.times(FLOW_SIZE).max(1)))
            : inflow;
    dispersion = dispersion();
    pressure = pressure();
    density = scope.density().times(pressure);
    Scalar edges = withCoolant.is(0) ? zero : elements.link();
    cooled = scope.thermal ? new TubeWall(scope, rows, kelvin, edges) : null;
    Scalar coolantSpeed = cooled == null ? zero : cooled.speed;
    Scalar sweeping = sweeping(coolantSpeed.times(scope.volume));
    if (!edges.is(0)) {
      edges.define(sweeping.over(scope.volume));
    }
    balance(sweeping);
    scope.states.leaves().forEach(leaf -> carriers.add(Carrier.FLUID));
    amounts.forEach(
        amount ->
            entering.add(
                inflow.select(
                    inlet.moles().get(entering.size()).over(scope.inflow()), Double.NaN)));
    if (scope.thermal) {
      entering.add(inflow.select(inlet.temperature(), Double.NaN));
    }
    if (cooled != null && cooled.transport != null) {
      carriers.set(entering.size(), Carrier.COOLANT);
      entering.add(cooled.entering);
    }
    if (tracking) {
      scope.states.add(rows.width, StateVariable.WIDTH, unit.name, one);
      scope.states.derivative(rows.width, widening(sweeping));
    }
    speeds =
        List.of(
            coolantSpeed,
            inflow.over(scope.density()).over(scope.volume),
            elements.spread(rows.end(flow).over(rows.end(density)).over(scope.volume)));
  }

  /** In a bed of gas, the square of the pressure falls along it by the flows there. */
  private Scalar pressure() {
    PressureDrop drop = thermo.gas ? PressureDrop.of(scope) : null;
    if (drop == null) {
      return one;
    }
    Vector moles = amounts.times(flow).plus(dispersion.moles());
    Scalar square = rows.along(drop.ofGas(moles, kelvin)).from(1);
    Scalar before = rows.nodes.previous(square, one);
    double[] points = element.points;
    Scalar gap = rows.shaped(rows.width, j -> points[j] - (j == 0 ? 0 : points[j - 1]));
    Scalar passed = square.select(one, before.max(0).over(before.minus(square)).orElse(0));
    drop.chokes(rows.nodes.largest(square.negated()), rows.nodes.total(passed.times(gap)));
    return square.max(LEAST_SQUARE).sqrt().kept();
  }

  /** The volume that each edge sweeps in a second, given that of the coolant's fronts. */
  private Scalar sweeping(Scalar ofCoolant) {
    Scalar ofFluid = rows.end(flow).over(rows.end(density));
    Scalar standing = thermo.gas && tracking ? ofFluid.min(0) : zero;
    return withFluid.select(ofFluid, withCoolant.select(ofCoolant, standing));
  }

  private Scalar widening(Scalar sweeping) {
    return sweeping.minus(rows.elements.previous(sweeping, zero)).over(scope.volume);
  }

  /** The flow of moles by which a gas disperses, or the flow of volume by which a liquid does. */
  private Scalar carrier() {
    return thermo.gas ? inlet.moles().sum() : inlet.liquid();
  }

  /** What each unit of that flow holds. */
  private Gain perCarrier() {
    return Gain.of(thermo, amounts, kelvin)
        .times(thermo.gas ? scope.usualGas(kelvin).inverse() : one);
  }

  /** The flux of axial dispersion: that flow over Pe, times the gradient of what it holds. */
  private Gain dispersion() {
    Gain held = perCarrier();
    Scalar strength =
        tube.dispersed() ? carrier().over(unit.number("peclet", tube.peclet())).negated() : zero;
    return new Gain(
            amounts.each(s -> rows.gradient(held.moles().get(s))),
            rows.gradient(thermo.gas ? held.enthalpy().kept() : held.enthalpy()),
            zero)
        .times(strength);
  }

  private void balance(Scalar sweeping) {
    ReactorScope.Reactions reactions =
        scope.react(scope.rates(amounts.times(density), kelvin, one), false);
    Gain added = reactions.gain();
    added =
        cooled == null
            ? added
            : added.plusHeat(cooled.wall.heat().over(rows.share.times(scope.volume)));
    // By Danckwerts's condition, dispersion carries in whatever the flow does not.
    Gain fed = Gain.of(inlet);
    Gain advected =
        thermo.gas && tube.dispersed()
            ? perCarrier().with(fed, (own, same) -> rows.atInlet(own)).times(carrier())
            : fed;
    Gain dispersed = dispersion.with(fed.minus(advected), rows::divergence);
    added = added.minus(dispersed.times(perVolume));
    Scalar passing = flow.minus(density.times(rows.between(sweeping)));
    Scalar passed = withFluid.select(zero, rows.end(flow).minus(rows.end(density).times(sweeping)));
    Transport transport = new Transport(rows, passing, passed, inflow, !withCoolant.is(0));
    Gain held = Gain.of(thermo, amounts, kelvin);
    Gain carried = held.with(advected, transport::of).times(perVolume);
    Scalar expansion = thermo.gas ? expansion(reactions, added) : zero;
    Vector sharp = added.moles().minus(carried.moles()).minus(amounts.times(expansion));

    Scalar warming = scope.heldWarming;
    if (scope.thermal && thermo.gas) {
      // What the flow carries is P/RT, which so stays the sum of the concentrations.
      Scalar total = scope.usualGas(kelvin);
      warming =
          fluid
              .warming(added)
              .plus(transport.of(total, carrier()).times(perVolume).times(kelvin).over(total))
              .over(density);
    } else if (scope.thermal) {
      warming = fluid.warming(new Gain(sharp, added.enthalpy().minus(carried.enthalpy()), zero));
    }
    CellStirring cells =
        tube.cells() == 0
            ? null
            : new CellStirring(rows, rows.end(flow).abs().over(rows.width.times(scope.volume)));
    unit.hasCorner |= cells != null;
    Scalar stirred =
        cells != null && scope.thermal
            ? cells.of(thermo.gas ? scope.usualGas(kelvin) : kelvin, zero)
            : zero;
    Vector gained =
        cells == null ? sharp : sharp.minus(cells.ofSpecies(amounts, thermo.gas, stirred));
    scope.states.derivative(
        amounts, gained.each(s -> rows.lowered(gained.get(s).times(density.inverse()))));
    if (scope.thermal) {
      warming =
          thermo.gas
              ? warming.plus(stirred.times(kelvin).over(scope.usualGas(kelvin)).over(density))
              : warming.minus(stirred);
      scope.states.derivative(kelvin, rows.lowered(warming));
    }
    Scalar swelling = scope.swelling().times(density);
    Scalar growth = expansion.plus(swelling).times(scope.volume);
    if (thermo.gas) {
      flow.define(inflow.plus(rows.along(growth)));
    }
    if (!density.is(1)) {
      // The states count each part of the gas as if it were at the reference density.
      Vector change = gained.over(density);
      Scalar heat =
          thermo
              .enthalpy(change, zero, kelvin)
              .plus(
                  scope.thermal ? thermo.heatCapacity(amounts, zero, kelvin).times(warming) : zero);
      Scalar stretching =
          rows.spread(widening(sweeping).over(rows.width))
              .plus(rows.derivative(passing, passed, inflow).times(perVolume));
      Gain unbooked =
          new Gain(change, heat, zero)
              .times(density.from(1))
              .plus(held.times(stretching.minus(expansion)));
      scope.account.unbooked = unbooked.with(unbooked, (entry, same) -> whole(entry));
    }
    account(reactions, transport, warming);
    leave(inflow.plus(rows.integral(growth)));
  }

  /** How fast a gas expands, by the moles that its reactions make and by its warming, 1/s. */
  private Scalar expansion(ReactorScope.Reactions reactions, Gain added) {
    Vector changes =
        reactions.rates().each(j -> unit.kinetics.reactions.get(j).coefficients().sum());
    return changes
        .dot(reactions.rates())
        .over(scope.usualGas(kelvin))
        .plus(scope.thermal ? fluid.warming(added).over(kelvin) : zero);
  }

  /** The whole tube's amount of something that is given per volume. */
  private Scalar whole(Scalar nodal) {
    return rows.integral(nodal).times(scope.volume);
  }

  private void account(ReactorScope.Reactions reactions, Transport transport, Scalar warming) {
    ReactorAccount account = scope.account;
    account.held = amounts.each(s -> whole(amounts.get(s)));
    account.extents = reactions.rates().each(j -> whole(reactions.rates().get(j)));
    account.dilution = density;
    Scalar flushing = transport.flushing();
    if (tube.dispersed()) {
      Scalar across = rows.width.times(unit.number("peclet", tube.peclet()));
      flushing = flushing.plus(inflow.times(DISPERSIVE * Math.pow(element.nodes, 4)).over(across));
    }
    flushing = flushing.over(rows.end(density).times(scope.volume));
    if (cooled != null) {
      account.energy = whole(fluid.energy()).plus(cooled.wall.held());
      account.heatGained = whole(reactions.heat()).plus(cooled.wall.supplied());
      flushing = cooled.transport == null ? flushing : flushing.max(cooled.transport.flushing());
    } else {
      unit.measure(Measure.Kind.DUTY, scope.holdingDuty(whole(reactions.heat())));
    }
    account.flushing = rows.elements.largest(flushing.over(rows.width));
    unit.measures.put(Measure.Kind.RATE, s -> rows.integral(reactions.formed().get(s)));
    unit.measure(Measure.Kind.WARMING, rows.nodes.last(warming));
    unit.measure(Measure.Kind.HOT_SPOT, scope.thermal ? rows.highest(kelvin) : kelvin);
  }

  /** States the outlet and the profile, given the flow where the fluid ends. */
  private void leave(Scalar last) {
    Row nodes = rows.nodes;
    Scalar outflow = last;
    if (thermo.gas) {
      // Steady states are sought with the valve open.
      Scalar open =
          unit.numbers.switches.steady.select(
              one, last.negated().select(zero, rows.elements.last(withFluid).from(1)));
      outflow = scope.graph.single().unknown(inlet.nominal(), unit.feedFlow());
      outflow.define(open.gate(last));
      scope.account.solved.addAll(List.of(flow, outflow));
      scope.account.valves =
          new ReactorAccount.Valves(
              flow, nodes.spread(open), nodes.spread(rows.elements.total(rows.width)));
    }
    Scalar first = inlet.pressure();
    Scalar leavingAt =
        thermo.gas ? first.times(nodes.last(pressure)) : PressureDrop.afterLiquid(scope);
    Scalar pascals =
        thermo.gas
            ? first.times(pressure)
            : first.plus(leavingAt.minus(first).times(rows.along(one)));
    Scalar undefined = zero.plus(Double.NaN);
    Scalar coolant = cooled == null ? undefined : cooled.wall.coolant();
    Vector carried = amounts.each(s -> nodes.last(amounts.get(s)));
    ReactorAccount.Place outlet =
        scope.place(carried, nodes.last(kelvin), leavingAt, outflow, undefined);
    scope.leave(outflow, carried, nodes.last(kelvin), leavingAt, outlet.mixture());
    Scalar given = tube.dispersed() ? zero : inflow;
    Vector atInlet =
        amounts.each(
            s -> given.select(inlet.moles().get(s).over(inflow), rows.atInlet(amounts.get(s))));
    scope.account.along =
        new ReactorAccount.Along(
            nodes,
            scope.place(
                atInlet,
                given.select(scope.inletTemperature(), rows.atInlet(kelvin)),
                first,
                inflow,
                cooled == null ? undefined : cooled.wall.atInlet()),
            scope.place(amounts, kelvin, pascals, flow, coolant));
  }

  /** Gives a run's binding the elements. */
  public void bind(Binding binding, Mesh mesh) {
    binding.setWidth(rows.elements, mesh.size());
    binding.setWidth(rows.nodes, mesh.size() * element.nodes);
    for (int i = 0; i < mesh.size(); i++) {
      if (tracking) {
        binding.set(withFluid, i, mesh.carriers()[i] == Carrier.FLUID ? 1 : 0);
      } else {
        binding.set(rows.width, i, mesh.widths()[i]);
      }
      if (!rows.degree.row().isSingle()) {
        binding.set(rows.degree, i, mesh.lowered()[i] > 0 ? mesh.lowered()[i] : element.degree);
      }
      if (!withCoolant.is(0)) {
        binding.set(withCoolant, i, mesh.carriers()[i] == Carrier.COOLANT ? 1 : 0);
      }
    }
  }
}
