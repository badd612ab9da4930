package org.backmix.verification.balance;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.Fluid;
import org.backmix.model.Heat;
import org.backmix.model.Reaction;
import org.backmix.model.Term;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;

/**
 * A parcel of fluid in one reactor, which filled a unit volume when it entered. Its state is the
 * amount of each species and, with an energy balance, its sensible heat above 0 K, which reactions
 * make as they make a species. As an {@link ReferenceOde} it is the tube's balance in space time,
 * and the batch's in time.
 */
public final class FluidElement implements ReferenceOde {
  private static final double NUDGE = 1e-7;

  private final CheckContext context;
  private final Fluid fluid;
  private final List<Reaction> reactions;
  private final int species;
  private final boolean heated;
  private final boolean rigid;
  private final boolean vessel;

  /** The coolant's temperature, or that of an isothermal unit. */
  private final double wall;

  private final double uaPerVolume;
  private final double[] capacities;
  private final double[] heats;
  private final double[] c;

  public FluidElement(CheckContext context, Unit.Reactor reactor) {
    this.context = context;
    fluid = context.plant().fluid();
    reactions = context.plant().reactions();
    species = context.species();
    vessel = reactor instanceof Unit.Vessel;
    rigid = reactor instanceof Unit.Batch batch && !batch.constantPressure();
    if (reactor.heat() instanceof Heat.Exchange exchange) {
      heated = true;
      wall = exchange.coolant();
      uaPerVolume = exchange.ua() / reactor.volume();
    } else {
      heated = false;
      wall = ((Heat.Isothermal) reactor.heat()).temperature();
      uaPerVolume = 0;
    }
    c = new double[species];
    capacities = new double[species];
    heats = new double[reactions.size()];
    for (int s = 0; heated && fluid.gas() && s < species; s++) {
      double cp = context.plant().species().get(s).cp();
      capacities[s] = Double.isNaN(cp) ? 0 : cp;
    }
    for (int j = 0; heated && j < heats.length; j++) {
      heats[j] = -reactions.get(j).enthalpy();
      for (Term term : reactions.get(j).net()) {
        heats[j] += term.value() * capacities[term.species()] * Fluid.STANDARD_TEMPERATURE;
      }
    }
    for (int s = 0; rigid && s < species; s++) {
      capacities[s] -= Fluid.GAS_CONSTANT;
    }
  }

  public CheckContext context() {
    return context;
  }

  public int size() {
    return heated ? species + 1 : species;
  }

  public boolean vessel() {
    return vessel;
  }

  public boolean heated() {
    return heated;
  }

  public boolean cooled() {
    return uaPerVolume != 0;
  }

  /** Whether its volume follows its moles and temperature. */
  public boolean expands() {
    return fluid.gas() && !rigid;
  }

  /** The stream as it is just inside an isothermal unit, at the unit's temperature. */
  public StreamState admit(StreamState inlet) {
    if (heated || inlet.temperature() == wall) {
      return inlet;
    }
    return stream(inlet.concentrations(), inlet.flow());
  }

  /** The state of this much fluid at these conditions. */
  public double[] state(double[] concentrations, double kelvin, double volume) {
    double[] y = new double[size()];
    for (int s = 0; s < species; s++) {
      y[s] = concentrations[s] * volume;
    }
    if (heated) {
      y[species] = kelvin * (fluid.gas() ? capacity(y) : volume * capacity(y));
    }
    return y;
  }

  /** The state of a stream, for each unit of the inlet's flow. */
  public double[] state(StreamState stream, double inletFlow) {
    return state(stream.concentrations(), stream.temperature(), stream.flow() / inletFlow);
  }

  public StreamState stream(double[] y, double inletFlow) {
    double volume = volume(y);
    double[] concentrations = new double[species];
    for (int s = 0; s < species; s++) {
      concentrations[s] = Math.max(0, y[s]) / volume;
    }
    return new StreamState(inletFlow * volume, temperature(y), concentrations);
  }

  public double temperature(double[] y) {
    return heated ? y[species] / capacity(y) : wall;
  }

  public double volume(double[] y) {
    return expands() ? moles(y) / fluid.gasConcentration(temperature(y)) : 1;
  }

  public double moles(double[] y) {
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += y[s];
    }
    return total;
  }

  /** How fast the volume grows, relative to itself, when the state changes at this rate. */
  public double swelling(double[] y, double[] rate) {
    if (!expands()) {
      return 0;
    }
    double warming = heated ? rate[species] / y[species] - capacity(rate) / capacity(y) : 0;
    return moles(rate) / moles(y) + warming;
  }

  /** What one unit of a reaction does to the state. */
  public double[] direction(int reaction) {
    double[] direction = new double[size()];
    spread(reaction, 1, direction);
    return direction;
  }

  /** The rate of a reaction, per unit of actual volume. */
  public double rate(int reaction, double[] y) {
    dilute(y, volume(y));
    return context.kinetics().rate(reaction, c, temperature(y));
  }

  @Override
  public void derivative(double[] y, double[] out) {
    source(y, volume(y), temperature(y), out);
  }

  /**
   * What reactions and the wall add. A vessel's reactions run in all the volume it has grown to.
   */
  public void source(double[] y, double volume, double kelvin, double[] out) {
    dilute(y, volume);
    Arrays.fill(out, 0);
    for (int j = 0; j < heats.length; j++) {
      spread(j, (vessel ? volume : 1) * context.kinetics().rate(j, c, kelvin), out);
    }
    if (heated) {
      out[species] += uaPerVolume * (wall - kelvin);
    }
  }

  /** Two auxiliary unknowns carry the relative changes of temperature and of volume. */
  @Override
  public void linearise(double[] y, ReferenceJacobian jacobian) {
    ReferenceKinetics kinetics = context.kinetics();
    double volume = volume(y);
    double kelvin = temperature(y);
    double weight = vessel ? volume : 1;
    int warming = size();
    int swelling = size() + 1;
    dilute(y, volume);
    for (int j = 0; j < heats.length; j++) {
      double rate = kinetics.rate(j, c, kelvin);
      double byVolume = vessel ? rate : 0;
      for (int s : kinetics.inputs(j)) {
        double slope = kinetics.slope(j, c, kelvin, s, rate);
        spread(j, weight * slope / volume, s, jacobian);
        byVolume -= slope * c[s];
      }
      if (heated) {
        double warmer = kinetics.rate(j, c, kelvin * (1 + NUDGE));
        spread(j, weight * (warmer - rate) / NUDGE, warming, jacobian);
      }
      if (expands()) {
        spread(j, weight * byVolume, swelling, jacobian);
      }
    }
    if (heated) {
      jacobian.add(species, warming, -uaPerVolume * kelvin);
      jacobian.add(warming, species, 1 / y[species]);
      for (int s = 0; fluid.gas() && s < species; s++) {
        jacobian.add(warming, s, -capacities[s] * kelvin / y[species]);
      }
    }
    if (expands()) {
      double moles = moles(y);
      jacobian.add(swelling, warming, 1);
      for (int s = 0; s < species; s++) {
        jacobian.add(swelling, s, 1 / moles);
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

  private double capacity(double[] y) {
    if (!fluid.gas()) {
      return fluid.heatCapacity();
    }
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += y[s] * capacities[s];
    }
    return total;
  }

  private void dilute(double[] y, double volume) {
    context.budget().spend(context.kinetics().cost());
    for (int s = 0; s < species; s++) {
      c[s] = y[s] / volume;
    }
  }

  private void spread(int reaction, double amount, double[] out) {
    for (Term term : reactions.get(reaction).net()) {
      out[term.species()] += term.value() * amount;
    }
    if (heated) {
      out[species] += heats[reaction] * amount;
    }
  }

  private void spread(int reaction, double slope, int column, ReferenceJacobian jacobian) {
    for (Term term : reactions.get(reaction).net()) {
      jacobian.add(term.species(), column, term.value() * slope);
    }
    if (heated) {
      jacobian.add(species, column, heats[reaction] * slope);
    }
  }
}
