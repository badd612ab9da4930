package org.backmix.dynamics.vessel;

import java.util.Arrays;
import org.backmix.dynamics.coolant.CoolantModel;
import org.backmix.dynamics.reactor.BatchBalances;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.reactor.Contents;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * A batch or a semibatch. Its states are the amount of each species over the starting volume, then
 * the temperature if it has an energy balance, then the volume's growth if a liquid fills it, and
 * last its jacket's temperature.
 */
public final class VesselModel extends ReactorModel {
  private static final double[] ONE_CELL = {1};
  private static final double[] NO_SPREAD = {0};
  private static final int[] NO_SPREAD_ID = {Partials.NONE};

  private final int species;
  private final boolean rigid;
  private final boolean fed;
  private final double perVolume;
  private final int temperatureAt;
  private final int growthAt;
  private final BatchBalances balances;
  private final @Nullable CoolantModel coolant;
  private final double[] kelvin = new double[1];
  private final double[] wallHeat = new double[1];
  private final int[] wallHeatId = {Partials.NONE};
  private int reactionHeatId = Partials.NONE;

  /** Where the running totals of what was fed begin, in a semibatch. */
  private int chargedAt = Partials.NONE;

  public static VesselModel of(Unit.Batch unit, FluidModel fluid, Numbering numbering) {
    return new VesselModel(unit, !(fluid.gas && unit.constantPressure()), fluid, numbering);
  }

  public static VesselModel of(Unit.Semibatch unit, FluidModel fluid, Numbering numbering) {
    return new VesselModel(unit, false, fluid, numbering);
  }

  private VesselModel(Unit.Vessel unit, boolean rigid, FluidModel fluid, Numbering numbering) {
    super(unit, fluid, rigid);
    this.rigid = rigid;
    fed = !unit.inlets().isEmpty();
    perVolume = 1 / volume;
    species = fluid.species;
    offset = numbering.take(species);
    temperatureAt = numbering.takeIf(thermal);
    growthAt = numbering.takeIf(!rigid && !fluid.gas);
    coolant = thermal ? CoolantModel.of(conditions.wall(), ONE_CELL, numbering) : null;
    size = numbering.taken() - offset;
    balances = new BatchBalances(conditions, BatchBalances.Basis.VESSEL, offset, temperatureAt);
  }

  @Override
  public void numberTotals(Numbering numbering) {
    chargedAt = fed ? numbering.take(species) : Partials.NONE;
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    super.numberAlgebraics(numbering);
    balances.numberAlgebraics(numbering);
  }

  @Override
  public @Nullable CoolantModel coolant() {
    return coolant;
  }

  @Override
  public boolean fills() {
    return fed;
  }

  @Override
  public void initialise(double[] y) {
    Contents initial = conditions.unit().initial();
    System.arraycopy(initial.concentrations(), 0, y, offset, species);
    if (coolant != null) {
      y[temperatureAt] = initial.temperature();
      coolant.initialise(y);
    }
    if (growthAt != Partials.NONE) {
      y[growthAt] = 1;
    }
  }

  /** A liquid's volume over its starting volume. */
  private double filled(double[] y) {
    return growthAt == Partials.NONE ? 1 : y[growthAt];
  }

  private double growth(double[] y) {
    return balances.volume(y, filled(y));
  }

  @Override
  public double contents(double[] y, double[] concentrations) {
    double dilution = 1 / growth(y);
    for (int s = 0; s < species; s++) {
      concentrations[s] = y[offset + s] * dilution;
    }
    return balances.temperature(y);
  }

  @Override
  protected int[] contentIds(double[] y, Partials p) {
    int[] ids = new int[species + 1];
    Arrays.setAll(ids, s -> s < species ? balances.concentrationId(s) : temperatureAt);
    return ids;
  }

  @Override
  public void evaluate(double[] y, double[] f) {
    for (int s = 0; s < species; s++) {
      f[offset + s] = inlet.flux[s] * perVolume;
    }
    balances.react(y, filled(y), f);
    double[] rates = balances.rates();
    for (int j = 0; j < rates.length; j++) {
      extents[j] = rates[j] * volume;
    }
    double filling = inlet.flux[fluid.flowIndex] * perVolume;
    if (growthAt != Partials.NONE) {
      f[growthAt] = filling;
    }
    if (fed) {
      System.arraycopy(inlet.flux, 0, f, chargedAt, species);
    }
    if (coolant != null) {
      kelvin[0] = y[temperatureAt];
      double released = balances.reactionHeat() * volume;
      heatGained = released + coolant.exchange(y, kelvin, NO_SPREAD, wallHeat, f);
      double heat = released + wallHeat[0] + inlet.flux[fluid.enthalpyIndex];
      f[temperatureAt] = balances.dTdt(y, heat * perVolume, filling, f);
    }
  }

  @Override
  public void partials(double[] y, Partials p) {
    int heatId = statesReactionHeat() ? p.temporary() : Partials.NONE;
    balances.partials(y, p, growthAt, extentAt, volume, heatId);
    reactionHeatId = heatId == Partials.NONE ? heatId : p.of(heatId, volume);
    for (int s = 0; fed && s < species; s++) {
      p.add(offset + s, inlet.ids[s], perVolume);
      p.add(chargedAt + s, inlet.ids[s], 1);
    }
    p.add(growthAt, inlet.ids[fluid.flowIndex], perVolume);
    if (coolant != null) {
      coolant.partials(p, new int[] {temperatureAt}, NO_SPREAD_ID, wallHeatId, energyAt);
      p.add(energyAt, reactionHeatId, 1);
      double perHeat = balances.perHeat() / volume;
      p.add(temperatureAt, wallHeatId[0], perHeat);
      p.add(temperatureAt, inlet.ids[fluid.enthalpyIndex], perHeat);
      double perFlow = fluid.volumetricHeatCapacity() * kelvin[0];
      p.add(temperatureAt, inlet.ids[fluid.flowIndex], -perFlow * perHeat);
      for (int s = 0; fluid.speciesHoldHeat && s < species; s++) {
        p.add(temperatureAt, inlet.ids[s], -balances.molarEnergy(s) * perHeat);
      }
    }
  }

  @Override
  public void addHeld(double[] y, double[] held) {
    for (int s = 0; s < species; s++) {
      held[s] += volume * y[offset + s];
    }
    if (coolant != null) {
      held[species] += volume * balances.energy(y, filled(y)) + coolant.held(y);
    }
  }

  @Override
  public boolean notePeaks(double[] y) {
    double dilution = 1 / growth(y);
    boolean rose = false;
    for (int s = 0; s < species; s++) {
      rose |= fluid.levels.note(s, y[offset + s] * dilution);
    }
    return rose;
  }

  @Override
  public void tolerances(
      double[] before, double[] after, StepTolerances accuracy, double[] allowed) {
    double grown = growth(before);
    for (int s = 0, i = offset; s < species; s++, i++) {
      allowed[i] = accuracy.of(before[i], after[i], accuracy.stirredFloor(s));
      if (fluid.mechanism.exhaustible(s)) {
        allowed[i] = accuracy.onRecovery(s, before[i] / grown, after[i] / grown, allowed[i]);
      }
    }
    for (int i = offset + species; i < offset + size; i++) {
      allowed[i] = i == growthAt ? accuracy.relative * grown : accuracy.ofTemperature(before[i]);
    }
  }

  @Override
  public StateVariable variableAt(int local) {
    if (local < species) {
      return StateVariable.SPECIES;
    } else if (offset + local == growthAt) {
      return StateVariable.VOLUME;
    }
    return offset + local == temperatureAt
        ? StateVariable.TEMPERATURE
        : StateVariable.COOLANT_TEMPERATURE;
  }

  @Override
  public double concentration(int state, double[] y) {
    return y[state] / growth(y);
  }

  @Override
  public Dual amount(int s, double[] y, @Nullable Partials p) {
    return Dual.state(y, offset + s, p).times(volume);
  }

  @Override
  public Dual conversion(int s, double[] y, @Nullable Partials p) {
    Dual added = fed ? Dual.state(y, chargedAt + s, p) : Dual.ZERO;
    return gone(amount(s, y, p), added.plus(charged(s)));
  }

  @Override
  public Measure.@Nullable Kind throughput(boolean flowsVary) {
    if (!rigid) {
      return Measure.Kind.VOLUME;
    }
    return fluid.gas ? Measure.Kind.PRESSURE : null;
  }

  @Override
  protected Dual hotSpot(double[] y, @Nullable Partials p) {
    return Dual.state(y, temperatureAt, p);
  }

  @Override
  protected Dual duty(double[] y, @Nullable Partials p) {
    return thermal ? new Dual(wallHeat[0] + 0.0, wallHeatId[0], p) : holdingDuty(reactionHeatId, p);
  }

  @Override
  public Dual volume(double[] y, @Nullable Partials p) {
    return new Dual(growth(y), balances.volumeId(), p).times(volume);
  }

  /** A gas that is not in a rigid vessel is at the fluid's own pressure. */
  @Override
  public Dual pressure(double[] y, @Nullable Partials p) {
    if (conditions.pressureWork == 0) {
      return Dual.constant(fluid.pressure());
    }
    Dual moles = Dual.ZERO;
    for (int s = 0; s < species; s++) {
      moles = moles.plus(Dual.state(y, offset + s, p));
    }
    Dual temperature = new Dual(balances.temperature(y), temperatureAt, p);
    return moles.times(temperature).times(Fluid.GAS_CONSTANT);
  }
}
