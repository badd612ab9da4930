package org.backmix.dynamics.reactor;

import java.util.Arrays;
import java.util.Objects;
import org.backmix.dynamics.coolant.CoolantModel;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MixtureReading;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** A unit that holds fluid, on its own slice of the state. */
public abstract class ReactorModel extends UnitModel {
  public final ReactorConditions conditions;

  /** Whether it has an energy balance. */
  public final boolean thermal;

  /** The fluid's volume at the start. */
  public final double volume;

  /** How fast each reaction ran in the whole unit when last evaluated. */
  public final double[] extents;

  /** The heat that then came from the reactions and from outside, W. */
  public double heatGained;

  /** Where its slice of the state begins, and its length. */
  public int offset;

  public int size;

  /** The rows of the running totals to which it adds; see {@link BalanceIntegrals}. */
  public int extentAt = Partials.NONE;

  public int netAt = Partials.NONE;
  public int energyAt = Partials.NONE;

  /** The concentrations that it held when the run began, whatever has been scheduled since. */
  private double[] charge;

  private boolean dutySensed;

  protected ReactorModel(Unit.Reactor unit, FluidModel fluid, boolean rigid) {
    super(unit, fluid);
    conditions = new ReactorConditions(unit, fluid, rigid);
    thermal = conditions.thermal;
    volume = unit.volume();
    charge = unit.initial().concentrations();
    extents = new double[conditions.reactions()];
  }

  @Override
  public void load(Unit unit) {
    conditions.load((Unit.Reactor) unit);
    CoolantModel coolant = coolant();
    if (coolant != null) {
      coolant.load(conditions.wall());
    }
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    super.numberAlgebraics(numbering);
    CoolantModel coolant = coolant();
    if (coolant != null) {
      coolant.numberAlgebraics(numbering);
    }
  }

  /** Writes the initial contents. */
  public abstract void initialise(double[] y);

  /** Adds the amount of each species that it holds, and then, if it is thermal, its energy. */
  public abstract void addHeld(double[] y, double[] held);

  /** Notes its concentrations in the levels, and says whether any level rose. */
  public abstract boolean notePeaks(double[] y);

  public abstract void tolerances(
      double[] before, double[] after, StepTolerances accuracy, double[] allowed);

  /** What the state at this index in its slice stands for. */
  public abstract StateVariable variableAt(int local);

  /** The species of a state that is one of {@link StateVariable#SPECIES}. */
  public int speciesAt(int local) {
    return local;
  }

  /**
   * Writes the concentrations at its outlet, or within, and returns the temperature there. Those of
   * a flowing gas are only in proportion; {@link #read} gives them whole.
   */
  public abstract double contents(double[] y, double[] concentrations);

  /** What stands for each of the {@link #contents}, and then for the temperature. */
  protected abstract int[] contentIds(double[] y, Partials p);

  /** The highest temperature in it, if it has an energy balance. */
  protected abstract Dual hotSpot(double[] y, @Nullable Partials p);

  /** The heat taken in through the wall when last evaluated, W; NaN if data are missing. */
  protected abstract Dual duty(double[] y, @Nullable Partials p);

  /** The share of what it was given of a species that has gone. */
  public abstract Dual conversion(int s, double[] y, @Nullable Partials p);

  /** Takes its states from the same reactor, perhaps on another grid, last evaluated at y. */
  public void transfer(ReactorModel from, double[] y, double[] moved) {
    charge = from.charge;
    CoolantModel coolant = coolant();
    CoolantModel before = from.coolant();
    int own = size - (coolant == null ? 0 : coolant.size);
    System.arraycopy(y, from.offset, moved, offset, Math.min(own, from.size));
    if (coolant != null && before != null) {
      coolant.transfer(before, y, moved);
    }
  }

  /** What lies beyond its wall, if that is among its own balances. */
  public @Nullable CoolantModel coolant() {
    return null;
  }

  /** Takes numbers for any running totals of its own. */
  public void numberTotals(Numbering numbering) {}

  /** Whether it is fed and has no outlet, so that it fills. */
  public boolean fills() {
    return false;
  }

  /** Whether {@link #extents} tells all that reacts in it. */
  public boolean countsReactions() {
    return true;
  }

  /** Whether nothing in it acts upstream. */
  public boolean isPlugFlow() {
    return false;
  }

  /** What it gains of each species, then of energy, that no stream or reaction brings. */
  public double @Nullable [] unbooked() {
    return null;
  }

  /** The measure that tells how full it is or how fast it runs, if that can vary. */
  public abstract Measure.@Nullable Kind throughput(boolean flowsVary);

  /** The values along it, at no more than about this many places; null if it is uniform. */
  public @Nullable Profile profile(double[] y, int places) {
    return null;
  }

  /** The highest temperature, as far as that is cheap enough to find at every step. */
  public double hottest(double[] y) {
    return hotSpot(y, null).value();
  }

  public Dual volume(double[] y, @Nullable Partials p) {
    return Dual.constant(volume);
  }

  /** Where its contents are read. */
  public abstract Dual pressure(double[] y, @Nullable Partials p);

  /** The concentration that one of its species' states stands for. */
  public double concentration(int state, double[] y) {
    return y[state];
  }

  /** The amount of a species that it holds. */
  public Dual amount(int s, double[] y, @Nullable Partials p) {
    double[] held = new double[fluid.species + 1];
    addHeld(y, held);
    return Dual.constant(held[s]);
  }

  /** The amount of a species that it held when the run began. */
  public final double charged(int s) {
    return volume * charge[s];
  }

  /** Writes its outlet or contents, not yet clamped at zero, and returns the temperature. */
  public final double read(double[] y, double[] c) {
    double kelvin = contents(y, c);
    if (fluid.gas && outlets.length > 0) {
      fluid.fillVolume(c, kelvin, pressure(y, null).value());
    }
    return kelvin;
  }

  /** The same for a sensor. */
  public final MixtureReading sample(double[] y, @Nullable Partials p) {
    double[] c = new double[fluid.species];
    double kelvin = contents(y, c);
    int[] ids = p == null ? new int[c.length + 1] : contentIds(y, p);
    Dual[] amounts = new Dual[c.length];
    Arrays.setAll(amounts, s -> p == null ? Dual.constant(c[s]) : new Dual(c[s], ids[s], p));
    Dual temperature = p == null ? Dual.constant(kelvin) : new Dual(kelvin, ids[c.length], p);
    return fluid.gas && outlets.length > 0
        ? MixtureReading.ofGas(temperature, pressure(y, p), amounts)
        : new MixtureReading(temperature, pressure(y, p), amounts);
  }

  @Override
  public final Dual measure(Measure measure, double[] y, @Nullable Partials p) {
    double perFluid = 1 / conditions.unit().voidFraction();
    return switch (measure.kind()) {
      case CONVERSION -> conversion(measure.species(), y, p);
      case VOLUME -> volume(y, p).times(perFluid);
      case SPACE_TIME -> volume(y, p).times(perFluid).over(inlet.flow(p));
      case DUTY -> duty(y, p);
      case HOT_SPOT, PEAK_TEMPERATURE ->
          thermal ? hotSpot(y, p) : Dual.constant(conditions.heldAt());
      case COOLANT_TEMPERATURE -> Objects.requireNonNull(coolant()).leaving(p);
      default -> super.measure(measure, y, p);
    };
  }

  public final double duty(double[] y) {
    return duty(y, null).value();
  }

  /** Asks for the derivatives of the duty, which a reactor that is held otherwise leaves out. */
  public final void senseDuty() {
    dutySensed = true;
  }

  /** Whether the heat of the reactions needs a row in the Jacobian. */
  public final boolean statesReactionHeat() {
    return thermal || dutySensed;
  }

  /** The duty that holds the temperature, from the extents last evaluated. */
  protected final Dual holdingDuty(int reactionHeatId, @Nullable Partials p) {
    double heat = Vectors.dot(conditions.heats(), extents, extents.length);
    Dual released = new Dual(conditions.heatsKnown() ? heat : Double.NaN, reactionHeatId, p);
    return inlet.heatToReach(conditions.heldAt(), p).minus(released);
  }

  /** 1 − left/supplied; NaN if none was supplied. */
  public static Dual gone(Dual left, Dual supplied) {
    Dual share = left.within(0, Double.POSITIVE_INFINITY).over(supplied);
    return share.map(supplied.value() > 0 ? 1 - share.value() : Double.NaN, -1);
  }

  @Override
  public final boolean readsTemperature() {
    return thermal;
  }

  @Override
  public final boolean passesHeat() {
    return thermal;
  }

  @Override
  public boolean smooth() {
    return conditions.mechanism.smooth();
  }
}
