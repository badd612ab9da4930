package org.backmix.dynamics;

import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.Stirred;
import org.backmix.model.Fluid;
import org.backmix.model.Unit;
import org.backmix.solver.Partials;

/**
 * A batch or a semibatch. Its states are the amount of each species over the starting volume, then
 * the temperature if it has an energy balance, then the volume's growth if a liquid fills it.
 */
final class Vessel extends Reactor {
  private final int species;
  private final double startVolume;
  private final boolean rigid;
  private final int temperatureAt;
  private final int growthAt;
  private final Stirred chemistry;
  private final double[] c;
  private final double[] rates;
  private final double[] gradient;
  private final int[] concentrationIds;

  /** Where the running totals of what was fed begin, for a semibatch; else -1. */
  int chargedAt = -1;

  private double kelvin;
  private double growth;
  private double capacity;
  private double warming;

  Vessel(Unit.Vessel unit, Setting setting, Numbering numbering) {
    super(unit, setting);
    species = setting.species;
    startVolume = unit.volume();
    rigid = unit instanceof Unit.Batch batch && !(setting.gas && batch.constantPressure());
    offset = numbering.take(species);
    temperatureAt = thermal ? numbering.take(1) : Partials.NONE;
    growthAt = rigid || setting.gas ? Partials.NONE : numbering.take(1);
    size = numbering.taken() - offset;
    chemistry = new Stirred(setting.mechanism, species);
    c = chemistry.concentrations();
    rates = new double[extents.length];
    gradient = setting.mechanism.newGradient();
    concentrationIds = new int[species];
  }

  @Override
  void initialise(double[] y) {
    System.arraycopy(unit.initial().concentrations(), 0, y, offset, species);
    if (thermal) {
      y[temperatureAt] = unit.initial().temperature();
    }
    if (growthAt != Partials.NONE) {
      y[growthAt] = 1;
    }
  }

  /** The amounts stay; the volume or the pressure follows by itself. */
  @Override
  void adapt(Reactor before, double[] y) {}

  private double temperature(double[] y) {
    return thermal ? y[temperatureAt] : heldAt;
  }

  private double amount(double[] y) {
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += y[offset + s];
    }
    return total;
  }

  /** The volume over the starting volume. */
  private double growth(double[] y) {
    if (rigid) {
      return 1;
    }
    return setting.gas ? amount(y) / setting.fluid.gasConcentration(temperature(y)) : y[growthAt];
  }

  @Override
  double contents(double[] y, double[] concentrations) {
    System.arraycopy(y, offset, concentrations, 0, species);
    if (!rigid) {
      double dilution = 1 / growth(y);
      for (int s = 0; s < species; s++) {
        concentrations[s] *= dilution;
      }
    }
    return temperature(y);
  }

  @Override
  void evaluate(double[] y, double[] f) {
    kelvin = contents(y, c);
    growth = growth(y);
    double perVolume = 1 / startVolume;
    for (int s = 0; s < species; s++) {
      f[offset + s] = inlet.flux[s] * perVolume;
    }
    chemistry.rates(kelvin, growth, rates);
    chemistry.produce(rates, f, offset);
    for (int j = 0; j < rates.length; j++) {
      extents[j] = rates[j] * startVolume;
    }
    if (growthAt != Partials.NONE) {
      f[growthAt] = inlet.flux[setting.flowIndex] * perVolume;
    }
    if (chargedAt >= 0) {
      System.arraycopy(inlet.flux, 0, f, chargedAt, species);
    }
    if (thermal) {
      f[temperatureAt] = warm(y, f);
    }
  }

  /** The energy held is capacity × T, so what new matter takes up does not warm the rest. */
  private double warm(double[] y, double[] f) {
    heatGained = conductance * (coolant - kelvin);
    for (int j = 0; j < extents.length; j++) {
      heatGained += setting.released[j] * extents[j];
    }
    capacity = capacity(y);
    double capacityRise = setting.gas ? capacity(f) : rigid ? 0 : f[growthAt];
    warming =
        ((heatGained + inlet.flux[setting.enthalpyIndex]) / startVolume - kelvin * capacityRise)
            / capacity;
    return warming;
  }

  /** The heat capacity over the starting volume. */
  private double capacity(double[] y) {
    if (!setting.gas) {
      return growth(y);
    }
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += y[offset + s] * (setting.cp[s] - pressureWork());
    }
    return total;
  }

  @Override
  double pressureWork() {
    return rigid && setting.gas ? Fluid.GAS_CONSTANT : 0;
  }

  @Override
  void partials(double[] y, Partials p, BalanceIntegrals ledger) {
    int growthId = growthAt;
    if (setting.gas && !rigid) {
      growthId = p.of(temperatureAt, growth / kelvin);
      double perAmount = growth / amount(y);
      for (int s = 0; s < species; s++) {
        p.add(growthId, offset + s, perAmount);
      }
    }
    for (int s = 0; s < species; s++) {
      concentrationIds[s] = rigid ? offset + s : p.of(offset + s, 1 / growth);
      p.add(concentrationIds[s], growthId, -c[s] / growth);
      p.add(offset + s, inlet.ids[s], 1 / startVolume);
      p.add(chargedAt < 0 ? Partials.NONE : chargedAt + s, inlet.ids[s], 1);
    }
    p.add(growthAt, inlet.ids[setting.flowIndex], 1 / startVolume);
    Mechanism.Step[] steps = setting.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      Mechanism.Step step = steps[j];
      int[] inputs = step.rate().inputs();
      step.rate().gradient(c, kelvin, gradient);
      int rateId = p.of(growthId, rates[j] / growth);
      for (int i = 0; i < inputs.length; i++) {
        p.add(rateId, concentrationIds[inputs[i]], growth * gradient[i]);
      }
      p.add(rateId, temperatureAt, growth * gradient[inputs.length]);
      double heat = setting.released[j];
      for (int i = 0; i < step.species().length; i++) {
        int s = step.species()[i];
        p.add(offset + s, rateId, step.coefficients()[i]);
        heat -=
            setting.gas ? kelvin * step.coefficients()[i] * (setting.cp[s] - pressureWork()) : 0;
      }
      p.add(ledger.extentAt + j, rateId, startVolume);
      if (thermal) {
        p.add(temperatureAt, rateId, heat / capacity);
        p.add(ledger.energyAt, rateId, setting.released[j] * startVolume);
      }
    }
    if (thermal) {
      heatPartials(p, ledger, growthId);
    }
  }

  /** All of the energy balance but its dependence on the rates. */
  private void heatPartials(Partials p, BalanceIntegrals ledger, int growthId) {
    double perHeat = 1 / (startVolume * capacity);
    double capacityRise;
    if (setting.gas) {
      capacityRise = setting.heatCapacity(inlet.flux) / startVolume;
      for (int s = 0; s < species; s++) {
        p.add(temperatureAt, inlet.ids[s], -kelvin * setting.cp[s] * perHeat);
        p.add(temperatureAt, offset + s, -warming * (setting.cp[s] - pressureWork()) / capacity);
      }
      Mechanism.Step[] steps = setting.mechanism.steps();
      for (int j = 0; j < steps.length; j++) {
        capacityRise += rates[j] * setting.heatCapacityChange(j);
        for (double coefficient : steps[j].coefficients()) {
          capacityRise -= rates[j] * coefficient * pressureWork();
        }
      }
    } else {
      capacityRise = inlet.flux[setting.flowIndex] / startVolume;
      p.add(temperatureAt, inlet.ids[setting.flowIndex], -kelvin * perHeat);
      p.add(temperatureAt, growthId, -warming / capacity);
    }
    p.add(temperatureAt, temperatureAt, -conductance * perHeat - capacityRise / capacity);
    p.add(temperatureAt, inlet.ids[setting.enthalpyIndex], perHeat);
    p.add(ledger.energyAt, temperatureAt, -conductance);
  }

  @Override
  void addHeld(double[] y, double[] held) {
    for (int s = 0; s < species; s++) {
      held[s] += startVolume * y[offset + s];
    }
    if (thermal) {
      held[species] += startVolume * capacity(y) * y[temperatureAt];
    }
  }

  @Override
  boolean notePeaks(double[] y) {
    double dilution = 1 / growth(y);
    boolean rose = false;
    for (int s = 0; s < species; s++) {
      rose |= setting.levels.note(s, y[offset + s] * dilution);
    }
    return rose;
  }

  @Override
  void tolerances(double[] before, double[] after, StepTolerances accuracy, double[] allowed) {
    double grown = growth(before);
    for (int s = 0, i = offset; s < species; s++, i++) {
      allowed[i] = accuracy.of(before[i], after[i], accuracy.stirredFloor(s));
      if (setting.mechanism.abrupt(s)) {
        allowed[i] = accuracy.onRecovery(s, before[i] / grown, after[i] / grown, allowed[i]);
      }
    }
    if (thermal) {
      allowed[temperatureAt] = accuracy.ofTemperature(before[temperatureAt]);
    }
    if (growthAt != Partials.NONE) {
      allowed[growthAt] = accuracy.relative * grown;
    }
  }

  @Override
  int speciesAt(int local) {
    return local < species ? local : -1;
  }

  boolean isVolume(int state) {
    return state == growthAt;
  }

  boolean swells() {
    return !rigid;
  }

  /** The amount of a species that it holds. */
  double held(double[] y, int s) {
    return startVolume * y[offset + s];
  }

  @Override
  double hottest(double[] y) {
    return temperature(y);
  }

  @Override
  double duty(double[] y) {
    return dutyAt(kelvin);
  }

  @Override
  double volume(double[] y) {
    return startVolume * growth(y);
  }

  @Override
  double pressure(double[] y) {
    return pressureWork() > 0 ? pressureWork() * amount(y) * temperature(y) : super.pressure(y);
  }
}
