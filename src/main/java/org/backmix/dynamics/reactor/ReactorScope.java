package org.backmix.dynamics.reactor;

import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.reactor.Heat;
import org.backmix.symbolic.Switches;
import org.backmix.thermo.Stoichiometry;
import org.backmix.thermo.Thermo;

/** The numbers of one reactor, its reactions, and what its equations tell the rest of the plant. */
public final class ReactorScope {
  /** How its fluid is followed. */
  public enum Scheme {
    VESSEL,
    TANKS,
    /** A tube on elements that stand still. */
    STANDING,
    /** A tube on elements whose edges may follow fronts, and whose widths are states. */
    TRACKING,
    /** A tube whose states are its outlet, for steady states. */
    LUMPED,
    /** A tube whose parcels are followed outside the plant's own states. */
    MOVING
  }

  /** The rate of each reaction, and what they make and give off. */
  public record Reactions(Vector rates, Vector formed, Scalar heat) {
    /** With the heat if there is an energy balance. */
    public Gain gain() {
      return new Gain(formed, heat, heat.graph().constant(0));
    }
  }

  public final UnitScope unit;
  public final Unit.Reactor reactor;

  /**
   * A polynomial cannot turn the corner at which a species runs out. Rounded off over this many
   * tolerances, it errs by less than one.
   */
  private static final double ROUNDED = 2.5;

  public final Scheme scheme;
  public final Graph graph;
  public final Thermo thermo;
  public final StateSet states;

  /** Whether it has an energy balance. */
  public final boolean thermal;

  /** The fluid's volume at the start. */
  public final Scalar volume;

  /** The temperature at which it is held; not a number if it has an energy balance. */
  public final Scalar heldAt;

  /** The rate of that by time, which is to be defined once the whole plant is known. */
  public final Scalar heldWarming;

  public final Vector initial;
  public final Scalar initialTemperature;
  public final ReactorAccount account;

  /** Whether the data give the heat of every reaction that runs in it. */
  public final boolean heatsKnown;

  private final Scalar catalyst;

  public ReactorScope(UnitScope unit, Unit.Reactor reactor, Scheme scheme, StateSet states) {
    this.unit = unit;
    this.reactor = reactor;
    this.scheme = scheme;
    this.states = states;
    graph = unit.graph;
    thermo = unit.thermo;
    thermal = !reactor.heat().isIsothermal();
    volume = unit.startingNumber("volume", reactor.volume());
    catalyst = unit.number("catalyst", reactor.catalyst());
    heldAt =
        reactor.heat() instanceof Heat.Isothermal held
            ? unit.number("temperature", held.temperature())
            : graph.constant(Double.NaN);
    heldWarming = unit.numbers.parameters.moves(heldAt) ? graph.link() : graph.constant(0);
    double[] first = reactor.initial().concentrations();
    initial =
        graph.vector(
            first.length, s -> unit.startingNumber("initial/concentration/" + s, first[s]));
    initialTemperature =
        unit.startingNumber("initial/temperature", reactor.initial().temperature());
    account = new ReactorAccount(initial);
    boolean known = true;
    for (Reaction reaction : unit.numbers.plant.reactions()) {
      known &= (reaction.perCatalyst() && catalyst.is(0)) || knowsHeat(reaction);
    }
    heatsKnown = thermal || known;
  }

  private boolean knowsHeat(Reaction reaction) {
    boolean known = thermo.mechanism() != null || !Double.isNaN(reaction.enthalpy());
    for (Term term : reaction.net()) {
      known &=
          !thermo.gas
              || heldAt.is(Fluid.STANDARD_TEMPERATURE)
              || thermo.knowsHeatCapacity(term.species());
    }
    return known;
  }

  public Scalar catalyst() {
    return catalyst;
  }

  /** Its temperature: a new state in each lane if it has an energy balance. */
  public Scalar temperature(StateSet set, Row row) {
    return thermal
        ? set.add(row, StateVariable.TEMPERATURE, unit.name, initialTemperature)
        : heldAt;
  }

  /**
   * The rate of each reaction per volume of fluid. Only where the fluid stays in one place can an
   * {@code if} be a mode.
   *
   * @param dilution the catalyst's mass per volume, over what it is at the start
   */
  public Vector rates(Vector concentrations, Scalar kelvin, Scalar dilution) {
    boolean stirred = scheme == Scheme.VESSEL || scheme == Scheme.TANKS;
    Switches switches = unit.numbers.switches;
    // Past absolute zero the result is not a number, so the integrator takes a shorter step.
    Scalar possible = thermal ? kelvin.select(kelvin, Double.NaN) : kelvin;
    return unit.kinetics.rates(
        unit.numbers,
        concentrations,
        possible,
        catalyst.over(volume).times(dilution),
        stirred ? switches : switches::blended,
        scheme == Scheme.TRACKING || scheme == Scheme.STANDING
            ? switches.tolerance.times(ROUNDED / SpeciesScales.DEPLETED_IN_TUBES).max(1)
            : graph.constant(1));
  }

  /**
   * What these rates do. The heat goes to the sensible enthalpy if there is an energy balance, and
   * otherwise through the wall; it is zero unless {@link #heatsKnown}.
   */
  public Reactions react(Vector rates, boolean rigid) {
    Vector heats =
        rates.each(
            j -> heatsKnown ? heat(unit.kinetics.reactions.get(j), rigid) : graph.constant(0));
    return new Reactions(rates, unit.kinetics.formation(rates), heats.dot(rates));
  }

  private Scalar heat(Stoichiometry reaction, boolean rigid) {
    if (thermal) {
      return thermo.heatReleased(reaction);
    }
    Scalar work =
        reaction
            .coefficients()
            .sum()
            .times(heldAt)
            .times(rigid && thermo.gas ? Fluid.GAS_CONSTANT : 0);
    return work.minus(thermo.heatOfReaction(reaction, heldAt));
  }

  /** The duty that holds its temperature, where the reactions give off this heat, W. */
  public Scalar holdingDuty(Scalar released) {
    Scalar sensible = unit.inlets.isEmpty() ? graph.constant(0) : unit.inlet().dutyToReach(heldAt);
    return heatsKnown ? sensible.minus(released) : graph.constant(Double.NaN);
  }

  /** The total concentration for which a flowing gas's states are written, at this temperature. */
  public Scalar usualGas(Scalar kelvin) {
    return Thermo.gasConcentration(
        thermo.pressure, thermal ? kelvin : unit.numbers.parameters.atStart(kelvin));
  }

  /** The fluid's density at the inlet's pressure, over that for which its states are written. */
  public Scalar density() {
    if (!thermo.gas) {
      return graph.constant(1);
    }
    Scalar pressed = ratio(unit.inlet().pressure(), thermo.pressure);
    return thermal
        ? pressed
        : pressed.times(ratio(unit.numbers.parameters.atStart(heldAt), heldAt));
  }

  private Scalar ratio(Scalar a, Scalar b) {
    return a.equals(b) ? graph.constant(1) : a.over(b);
  }

  /** How fast a rise in the held temperature makes a gas swell, 1/s. */
  public Scalar swelling() {
    return thermo.gas && !thermal ? heldWarming.over(heldAt) : graph.constant(0);
  }

  /** The temperature of the fluid once it has entered. */
  public Scalar inletTemperature() {
    return thermal ? unit.inlet().temperature() : heldAt;
  }

  /** The volumetric inflow, at the density for which the states are written. */
  public Scalar inflow() {
    MaterialStream in = unit.inlet();
    return thermo.gas ? in.moles().sum().over(usualGas(inletTemperature())) : in.liquid();
  }

  /** The fluid at a place where this flow carries these states. */
  public ReactorAccount.Place place(
      Vector states, Scalar kelvin, Scalar pascals, Scalar flow, Scalar coolant) {
    return thermo.gas
        ? new ReactorAccount.Place(
            Mixture.ofGas(states, kelvin, pascals),
            states.sum().times(flow).over(Thermo.gasConcentration(pascals, kelvin)),
            coolant)
        : new ReactorAccount.Place(new Mixture(states, kelvin, pascals), flow, coolant);
  }

  /** The measures of its size, where it holds this volume of fluid. */
  public void measureSize(Scalar fluid) {
    Scalar whole = fluid.over(unit.startingNumber("voidFraction", reactor.voidFraction()));
    account.volume = fluid;
    unit.measure(Measure.Kind.VOLUME, whole);
    unit.measure(
        Measure.Kind.SPACE_TIME,
        whole.over(unit.inlets.isEmpty() ? graph.constant(0) : unit.inlet().flow()));
  }

  /**
   * States the outlet of a reactor that fluid flows through.
   *
   * @param carried times the flow, this is each molar flow
   */
  public void leave(Scalar flow, Vector carried, Scalar kelvin, Scalar pascals, Mixture read) {
    MaterialStream in = unit.inlet();
    MaterialStream out =
        MaterialStream.of(
                thermo, flow, new Mixture(carried, kelvin, pascals), in.nominal(), in.unreacted())
            .from(read);
    unit.outlet(out);
    account.contents = read;
    account.outflow = flow;
    measureSize(volume);
    unit.measures.put(Measure.Kind.CONVERSION, s -> gone(out.moles().get(s), in.moles().get(s)));
  }

  /** 1 − left/supplied; not a number if none was supplied. */
  public static Scalar gone(Scalar left, Scalar supplied) {
    return supplied.select(left.max(0).over(supplied).from(1), Double.NaN);
  }
}
