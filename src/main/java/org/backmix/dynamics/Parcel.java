package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.Stirred;
import org.backmix.plugflow.ParcelEquations;
import org.backmix.solver.Partials;

/**
 * A parcel of fluid in plug flow: a batch at constant pressure, which has the tube's wall in
 * proportion to its volume. Its states are the amount of each species and, with an energy balance,
 * the temperature. Two running totals follow: the heat through the wall, and the heat of reaction.
 */
public final class Parcel implements ParcelEquations {
  /**
   * A value far below the largest nearby is interpolated to this share of that largest, unless it
   * is an autocatalyst's.
   */
  private static final double OF_LARGEST = 1e-2;

  /** A chart of temperature is taken to span this much, K. */
  private static final double CHART_KELVIN = 30;

  private final Reactor tube;
  private final Setting setting;
  private final boolean alongVolume;
  private final int species;
  private final int temperatureAt;
  private final int wallAt;
  private final int releasedAt;
  private final double wallPerVolume;

  /** The heat that each reaction needs from the wall to stay at the held temperature. */
  private final double[] absorbed;

  private final boolean dutyKnown;
  private final Stirred chemistry;
  private final double[] c;
  private final double[] rates;
  private final double[] gradient;
  private final double[] scratch;
  private final int[] concentrationIds;
  private StepTolerances tolerances;
  private double kelvin;
  private double volume;

  /**
   * @param alongVolume whether to integrate over the tube's volume ÷ the inflow, as at steady
   *     state, and not over the parcel's age
   */
  Parcel(Reactor tube, boolean alongVolume, double tolerance) {
    this.tube = tube;
    this.alongVolume = alongVolume;
    setting = tube.setting;
    species = setting.species;
    temperatureAt = tube.thermal ? species : Partials.NONE;
    wallAt = species + (tube.thermal ? 1 : 0);
    releasedAt = wallAt + 1;
    wallPerVolume = tube.conductance / tube.unit.volume();
    rates = new double[setting.mechanism.steps().length];
    absorbed = new double[rates.length];
    boolean known = true;
    for (int j = 0; !tube.thermal && j < rates.length; j++) {
      double enthalpy = tube.heatOfReaction(j);
      known &= !Double.isNaN(enthalpy);
      absorbed[j] = Double.isNaN(enthalpy) ? 0 : enthalpy;
    }
    dutyKnown = known;
    chemistry = new Stirred(setting.mechanism, species);
    c = chemistry.concentrations();
    gradient = setting.mechanism.newGradient();
    scratch = new double[getDimension()];
    concentrationIds = new int[species];
    tolerances = StepTolerances.ofStep(tolerance, setting);
  }

  /** Writes the state of a parcel as it enters with this stream, and returns the inflow, m³/s. */
  double enter(double[] flux, double[] y) {
    Arrays.fill(y, 0, getDimension(), 0);
    double entering = tube.thermal ? setting.temperature(flux) : tube.heldAt;
    double flow =
        setting.gas
            ? setting.total(flux) / setting.fluid.gasConcentration(entering)
            : flux[setting.flowIndex];
    if (!(flow > 0)) {
      return 0;
    }
    for (int s = 0; s < species; s++) {
      y[s] = Math.max(0, flux[s] / flow);
    }
    if (tube.thermal) {
      y[temperatureAt] = entering;
    }
    return flow;
  }

  /** The state of the parcels that fill the tube at the start. */
  double[] initial() {
    double[] y = Arrays.copyOf(tube.unit.initial().concentrations(), getDimension());
    if (tube.thermal) {
      y[temperatureAt] = tube.unit.initial().temperature();
    }
    return y;
  }

  /**
   * The amount of each species, and then the enthalpy that is not owed to the wall or reactions.
   */
  void amounts(double[] y, double[] amounts) {
    System.arraycopy(y, 0, amounts, 0, species);
    amounts[species] = tube.thermal ? capacity(y) * y[temperatureAt] - heatGained(y) : 0;
  }

  /** Linear in the state, and in the setting's units of enthalpy. */
  double heatGained(double[] y) {
    return y[wallAt] + y[releasedAt];
  }

  double temperature(double[] y) {
    return tube.thermal ? y[temperatureAt] : tube.heldAt;
  }

  private double capacity(double[] y) {
    return setting.gas ? setting.heatCapacity(y) : 1;
  }

  @Override
  public boolean expands() {
    return setting.gas;
  }

  @Override
  public double volume(double[] y) {
    return setting.gas ? setting.total(y) / setting.fluid.gasConcentration(temperature(y)) : 1;
  }

  @Override
  public void concentrate(double[] y, double[] mixture) {
    double dilution = 1 / volume(y);
    for (int i = 0; i <= releasedAt; i++) {
      mixture[i] = i == temperatureAt ? y[i] : y[i] * dilution;
    }
  }

  @Override
  public double wallHeat(double[] y) {
    return !dutyKnown ? Double.NaN : y[wallAt] * (tube.thermal ? setting.joules : 1);
  }

  @Override
  public int temperatureIndex() {
    return tube.thermal ? temperatureAt : -1;
  }

  @Override
  public double errorScale(int component, double least, double most) {
    if (component >= species) {
      return component == temperatureAt
          ? StepTolerances.TEMPERATURE_SHARE * least
          : Double.POSITIVE_INFINITY;
    }
    return setting.mechanism.autocatalytic(component)
        ? least + tolerances.stirredFloor(component)
        : least + OF_LARGEST * most + setting.floor(component);
  }

  @Override
  public double chartScale(int component) {
    return component < species
        ? setting.levels.level(component)
        : component == temperatureAt ? CHART_KELVIN : Double.POSITIVE_INFINITY;
  }

  @Override
  public void setTolerance(double relative) {
    tolerances = StepTolerances.ofStep(relative, setting);
  }

  @Override
  public boolean note(double[] y) {
    double dilution = 1 / volume(y);
    boolean rose = false;
    for (int s = 0; s < species; s++) {
      rose |= setting.levels.note(s, y[s] * dilution);
    }
    return rose;
  }

  @Override
  public int getDimension() {
    return releasedAt + 1;
  }

  @Override
  public int quadratures() {
    return 2;
  }

  @Override
  public int algebraics() {
    return 0;
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    // Past absolute zero the result is not a number, so the integrator takes a shorter step.
    kelvin = temperature(y) > 0 ? temperature(y) : Double.NaN;
    volume = volume(y);
    double dilution = 1 / volume;
    for (int s = 0; s < species; s++) {
      c[s] = y[s] * dilution;
      f[s] = 0;
    }
    double reacting = alongVolume ? 1 : volume;
    chemistry.rates(kelvin, reacting, rates);
    chemistry.produce(rates, f, 0);
    double[] heats = tube.thermal ? setting.released : absorbed;
    double heat = 0;
    for (int j = 0; j < rates.length; j++) {
      heat += heats[j] * rates[j];
    }
    if (tube.thermal) {
      f[wallAt] = reacting * wallPerVolume * (tube.coolant - kelvin);
      f[releasedAt] = heat;
      // The enthalpy is capacity × T, so what new matter takes up does not warm the rest.
      double capacityRise = setting.gas ? setting.heatCapacity(f) : 0;
      f[temperatureAt] = (f[wallAt] + heat - kelvin * capacityRise) / capacity(y);
    } else {
      f[wallAt] = heat;
      f[releasedAt] = 0;
    }
  }

  @Override
  public void partials(double[] y, Partials p) {
    derivatives(y, scratch);
    int volumeId = Partials.NONE;
    if (setting.gas) {
      volumeId = p.of(temperatureAt, volume / kelvin);
      double perAmount = volume / setting.total(y);
      for (int s = 0; s < species; s++) {
        p.add(volumeId, s, perAmount);
      }
    }
    for (int s = 0; s < species; s++) {
      concentrationIds[s] = setting.gas ? p.of(s, 1 / volume) : s;
      p.add(concentrationIds[s], volumeId, -c[s] / volume);
    }
    double reacting = alongVolume ? 1 : volume;
    int reactingId = alongVolume ? Partials.NONE : volumeId;
    double perCapacity = 1 / capacity(y);
    Mechanism.Step[] steps = setting.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      Mechanism.Step step = steps[j];
      int[] inputs = step.rate().inputs();
      step.rate().gradient(c, kelvin, gradient);
      int rateId = p.of(reactingId, rates[j] / reacting);
      for (int i = 0; i < inputs.length; i++) {
        p.add(rateId, concentrationIds[inputs[i]], reacting * gradient[i]);
      }
      p.add(rateId, temperatureAt, reacting * gradient[inputs.length]);
      for (int i = 0; i < step.species().length; i++) {
        p.add(step.species()[i], rateId, step.coefficients()[i]);
      }
      if (tube.thermal) {
        double released = setting.released[j];
        p.add(releasedAt, rateId, released);
        p.add(
            temperatureAt,
            rateId,
            (released - kelvin * setting.heatCapacityChange(j)) * perCapacity);
      } else {
        p.add(wallAt, rateId, absorbed[j]);
      }
    }
    if (tube.thermal) {
      int wallId = p.of(temperatureAt, -reacting * wallPerVolume);
      p.add(wallId, reactingId, scratch[wallAt] / reacting);
      p.add(wallAt, wallId, 1);
      p.add(temperatureAt, wallId, perCapacity);
      for (int s = 0; setting.gas && s < species; s++) {
        p.add(temperatureAt, s, -scratch[temperatureAt] * setting.cp[s] * perCapacity);
        p.add(temperatureAt, temperatureAt, -scratch[s] * setting.cp[s] * perCapacity);
      }
    }
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    for (int s = 0; s < species; s++) {
      boolean runsOut = setting.mechanism.abrupt(s) && !setting.mechanism.autocatalytic(s);
      double floor = runsOut ? setting.floor(s) : tolerances.stirredFloor(s);
      allowed[s] = tolerances.of(before[s], after[s], floor);
      if (setting.mechanism.abrupt(s)) {
        allowed[s] = tolerances.onRecovery(s, before[s], after[s], allowed[s]);
      }
    }
    if (tube.thermal) {
      allowed[temperatureAt] = tolerances.ofTemperature(before[temperatureAt]);
    }
  }
}
