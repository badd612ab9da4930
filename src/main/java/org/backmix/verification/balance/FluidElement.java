package org.backmix.verification.balance;

import java.util.Arrays;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.StreamState;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.chemistry.ReferenceRate;
import org.backmix.verification.chemistry.ReferenceThermo;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;

/**
 * Some fluid in one reactor, which filled a unit volume at first. Its state is the amount of each
 * species and, with an energy balance, its enthalpy (in a rigid vessel, its internal energy). As a
 * {@link ReferenceOde} it is the tube's balance in space time, and the batch's in time. Whoever
 * holds it sets the pressure and the coolant's temperature, where those vary.
 */
public final class FluidElement implements ReferenceOde {
  private static final double NUDGE = 1e-7;
  private static final double R = ReferenceThermo.GAS_CONSTANT;

  /** What the rates are counted by, which matters only where the fluid's volume changes. */
  public enum Clock {
    /** The volume of reactor passed, over the inlet's flow; or the time in an overflowing tank. */
    SPACE_TIME,
    /** The time in a vessel, whose catalyst and wall do not grow with the fluid. */
    VESSEL,
    /** The time spent in a tube, of whose catalyst and wall it meets more as it grows. */
    AGE
  }

  private final CheckContext context;
  private final Unit.Reactor unit;
  private final Clock clock;
  private final ReferenceThermo thermo;
  private final ReferenceKinetics kinetics;
  private final int species;
  private final boolean gas;
  private final boolean heated;
  private final boolean rigid;
  private final double catalyst;
  private final double conductance;
  private final double[] c;

  /** The coolant's temperature, or that of an isothermal unit. */
  private double wall;

  private double pressure;

  public FluidElement(CheckContext context, Unit.Reactor unit) {
    this(context, unit, unit instanceof Unit.Vessel ? Clock.VESSEL : Clock.SPACE_TIME);
  }

  public FluidElement(CheckContext context, Unit.Reactor unit, Clock clock) {
    this.context = context;
    this.unit = unit;
    this.clock = clock;
    Plant plant = context.plant();
    thermo = context.thermo();
    kinetics = context.kinetics().with(plant, plant.reactionsIn(unit), thermo);
    species = context.species();
    gas = plant.fluid().gas();
    pressure = plant.fluid().pressure();
    rigid = gas && unit instanceof Unit.Batch batch && !batch.constantPressure();
    catalyst = unit.catalyst() / unit.volume();
    c = new double[species];
    if (unit.heat() instanceof Heat.Exchange exchange) {
      heated = true;
      wall = exchange.coolant();
      conductance = CoolantBalance.conductance(unit, exchange) / unit.volume();
    } else if (unit.heat() instanceof Heat.Isothermal held) {
      heated = false;
      wall = held.temperature();
      conductance = 0;
    } else {
      throw new CannotCheck("the checker does not know how its temperature is decided");
    }
  }

  public CheckContext context() {
    return context;
  }

  public Unit.Reactor unit() {
    return unit;
  }

  public ReferenceKinetics kinetics() {
    return kinetics;
  }

  public int size() {
    return heated ? species + 1 : species;
  }

  /** Whether it is followed in time, not in space time. */
  public boolean timed() {
    return clock != Clock.SPACE_TIME;
  }

  public boolean heated() {
    return heated;
  }

  public boolean cooled() {
    return conductance != 0;
  }

  public boolean rigid() {
    return rigid;
  }

  /** Whether its volume follows its moles, temperature and pressure. */
  public boolean expands() {
    return gas && !rigid;
  }

  public double pressure() {
    return pressure;
  }

  public void setPressure(double pascals) {
    pressure = pascals;
  }

  public double coolant() {
    return wall;
  }

  public void setCoolant(double kelvin) {
    wall = kelvin;
  }

  /** The wall's UA, for each unit of the reactor's volume. */
  public double conductance() {
    return conductance;
  }

  /** The heat that comes through the wall, for each unit of the reactor's volume. */
  public double wallHeat(double kelvin) {
    return conductance * (wall - kelvin);
  }

  /** Takes on a stream's pressure, and gives the stream as it is just inside the unit. */
  public StreamState admit(StreamState inlet) {
    pressure = StreamSums.pressure(context, inlet);
    return heated || inlet.temperature() == wall
        ? inlet
        : stream(inlet.concentrations(), inlet.flow());
  }

  /** The state of this much fluid at these conditions. */
  public double[] state(double[] concentrations, double kelvin, double volume) {
    double[] y = new double[size()];
    for (int s = 0; s < species; s++) {
      y[s] = concentrations[s] * volume;
    }
    if (heated) {
      y[species] = thermo.enthalpy(y, volume, kelvin) - work(y) * kelvin;
    }
    return y;
  }

  /** The state of a stream, for each unit of the inlet's flow. */
  public double[] state(StreamState stream, double inletFlow) {
    return state(stream.concentrations(), stream.temperature(), stream.flow() / inletFlow);
  }

  public StreamState stream(double[] y, double inletFlow) {
    double kelvin = temperature(y);
    double volume = volume(y, kelvin);
    double[] concentrations = new double[species];
    for (int s = 0; s < species; s++) {
      concentrations[s] = Math.max(0, y[s]) / volume;
    }
    return new StreamState(inletFlow * volume, kelvin, concentrations);
  }

  public double temperature(double[] y) {
    return temperature(y, 1);
  }

  /** Where a liquid has grown to this volume. */
  public double temperature(double[] y, double liquidVolume) {
    return heated ? thermo.temperature(y, liquidVolume, y[species], work(y)) : wall;
  }

  public double volume(double[] y) {
    return expands() ? volume(y, temperature(y)) : 1;
  }

  public double volume(double[] y, double kelvin) {
    return expands() ? moles(y) * R * kelvin / pressure : 1;
  }

  public double moles(double[] y) {
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += y[s];
    }
    return total;
  }

  /** How fast the volume grows, relative to itself, when the state changes at this rate. */
  public double swelling(double[] y, double kelvin, double[] rate) {
    if (!expands()) {
      return 0;
    }
    double dTdt =
        heated
            ? (rate[species] - thermo.enthalpy(rate, 0, kelvin)) / thermo.capacity(y, 0, kelvin)
            : 0;
    return moles(rate) / moles(y) + dTdt / kelvin;
  }

  /** What one unit of a reaction does to the state. */
  public double[] direction(int reaction) {
    double[] direction = new double[size()];
    spread(reaction, 1, direction);
    return direction;
  }

  /** What a reaction's own rate is multiplied by to give that per volume of fluid. */
  public double loading(int reaction) {
    return kinetics.reaction(reaction).perCatalyst() ? catalyst : 1;
  }

  /** How fast a reaction advances on this element's clock. */
  public double rate(int reaction, double[] y) {
    double kelvin = temperature(y);
    double volume = volume(y, kelvin);
    dilute(y, volume, 1);
    return weight(reaction, volume) * kinetics.reaction(reaction).rate(c, kelvin);
  }

  @Override
  public void derivative(double[] y, double[] out) {
    double kelvin = temperature(y);
    source(y, volume(y, kelvin), kelvin, out);
  }

  /** What the reactions and the wall add. */
  public void source(double[] y, double volume, double kelvin, double[] out) {
    dilute(y, volume, 1);
    Arrays.fill(out, 0);
    kinetics.produce(
        c,
        kelvin,
        timed() ? volume : 1,
        clock == Clock.AGE ? volume * catalyst : catalyst,
        out,
        heated);
    if (heated) {
      out[species] += (clock == Clock.AGE ? volume : 1) * wallHeat(kelvin);
    }
  }

  @Override
  public void linearise(double[] y, ReferenceJacobian jacobian) {
    linearise(y, jacobian, size());
  }

  /** Two auxiliary unknowns, from this index on, carry the relative changes of T and of volume. */
  public void linearise(double[] y, ReferenceJacobian jacobian, int dlnT) {
    double kelvin = temperature(y);
    double volume = volume(y, kelvin);
    int dlnV = dlnT + 1;
    dilute(y, volume, 4);
    double[] warmer = new double[kinetics.size()];
    for (int j = 0; heated && j < warmer.length; j++) {
      warmer[j] = kinetics.reaction(j).rate(c, kelvin * (1 + NUDGE));
    }
    for (int j = 0; j < warmer.length; j++) {
      ReferenceRate law = kinetics.reaction(j);
      double weight = weight(j, volume);
      if (weight == 0) {
        continue;
      }
      double rate = law.rate(c, kelvin);
      double byVolume = grows(j) ? rate : 0;
      for (int s : law.inputs()) {
        double slope = law.slope(c, kelvin, s, rate);
        spread(j, weight * slope / volume, s, jacobian);
        byVolume -= slope * c[s];
      }
      if (heated) {
        spread(j, weight * (warmer[j] - rate) / NUDGE, dlnT, jacobian);
      }
      if (expands()) {
        spread(j, weight * byVolume, dlnV, jacobian);
      }
    }
    if (heated) {
      double scale = kelvin * (thermo.capacity(y, 1, kelvin) - work(y));
      jacobian.add(species, dlnT, -(clock == Clock.AGE ? volume : 1) * conductance * kelvin);
      jacobian.add(dlnT, species, 1 / scale);
      for (int s = 0; thermo.bySpecies() && s < species; s++) {
        jacobian.add(dlnT, s, ((rigid ? R * kelvin : 0) - thermo.enthalpy(s, kelvin)) / scale);
      }
    }
    if (expands()) {
      double moles = moles(y);
      jacobian.add(dlnV, dlnT, 1);
      for (int s = 0; s < species; s++) {
        jacobian.add(dlnV, s, 1 / moles);
      }
    }
  }

  @Override
  public double floor(int component) {
    return component < species ? 1e-6 * context.accuracy().peak(component) : 1;
  }

  @Override
  public boolean usedUp(double[] y, int component) {
    return exhaustible(component)
        && y[component] <= context.accuracy().trace(component) * volume(y);
  }

  public boolean exhaustible(int component) {
    return component < species && context.accuracy().exhaustible(component);
  }

  private double work(double[] y) {
    return rigid ? R * moles(y) : 0;
  }

  private boolean grows(int reaction) {
    return clock == Clock.AGE
        || (clock == Clock.VESSEL && !kinetics.reaction(reaction).perCatalyst());
  }

  private double weight(int reaction, double volume) {
    return grows(reaction) ? volume * loading(reaction) : loading(reaction);
  }

  private void dilute(double[] y, double volume, int evaluations) {
    context.budget().spend((long) evaluations * kinetics.cost());
    for (int s = 0; s < species; s++) {
      c[s] = y[s] / volume;
    }
  }

  private void spread(int reaction, double amount, double[] out) {
    ReferenceRate law = kinetics.reaction(reaction);
    for (int i = 0; i < law.species.length; i++) {
      out[law.species[i]] += law.coefficients[i] * amount;
    }
    if (heated) {
      out[species] += kinetics.heat(reaction) * amount;
    }
  }

  private void spread(int reaction, double slope, int column, ReferenceJacobian jacobian) {
    ReferenceRate law = kinetics.reaction(reaction);
    for (int i = 0; i < law.species.length; i++) {
      jacobian.add(law.species[i], column, law.coefficients[i] * slope);
    }
    if (heated) {
      jacobian.add(species, column, kinetics.heat(reaction) * slope);
    }
  }
}
