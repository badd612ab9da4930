package org.backmix.dynamics.parcel;

import java.util.Arrays;
import org.backmix.dynamics.reactor.BatchBalances;
import org.backmix.dynamics.reactor.ReactorConditions;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.InputDifference;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.model.Drive;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Contents;
import org.backmix.plugflow.ParcelEquations;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * A parcel of fluid in plug flow: a batch at constant pressure, which has the tube's wall and
 * catalyst in proportion to its volume. Its states are the amount of each species; with an energy
 * balance, the temperature; and where the tube's conditions follow the clock, the time. Two running
 * totals follow: the heat through the wall, and the heat of reaction.
 */
public final class Parcel implements ParcelEquations {
  /**
   * A value far below the largest nearby is interpolated to this share of that largest, unless it
   * is an autocatalyst's.
   */
  private static final double OF_LARGEST = 1e-2;

  /** A chart of temperature is taken to span this much, K. */
  private static final double CHART_KELVIN = 30;

  private final ReactorModel tube;
  private final FluidModel fluid;
  private final ReactorConditions conditions;
  private final BatchBalances balances;
  private final boolean alongVolume;
  private final boolean thermal;
  private final int species;
  private final int temperatureAt;
  private final int clockAt;
  private final int wallAt;
  private final int releasedAt;
  private final int algebraics;
  private final double[] scratch;
  private final double[] outputs;

  /** Null unless the parcel keeps its own time. */
  private final @Nullable Drive drive;

  private double loadedAt = Double.NaN;
  private StepTolerances tolerances;

  /** A parcel against its age, in a transient. */
  public static Parcel ageing(ReactorModel tube, int index) {
    Drive drive = tube.fluid.plant().drive();
    Drive.Parts timed = drive == null ? Drive.Parts.NONE : drive.timed();
    boolean follows =
        timed.properties() || !timed.reactions().isEmpty() || timed.units().contains(index);
    return new Parcel(tube, false, 1, follows ? drive : null);
  }

  /** A parcel against the tube's volume ÷ the inflow, as at steady state. */
  public static Parcel alongVolume(ReactorModel tube, double tolerance) {
    return new Parcel(tube, true, tolerance, null);
  }

  private Parcel(ReactorModel tube, boolean alongVolume, double tolerance, @Nullable Drive drive) {
    this.tube = tube;
    this.alongVolume = alongVolume;
    this.drive = drive;
    Plant plant = tube.fluid.plant();
    outputs = plant.outputs();
    // A parcel that keeps its own time must not disturb the numbers that the network has loaded.
    fluid = drive == null ? tube.fluid : new FluidModel(plant, tube.fluid.levels);
    conditions =
        drive == null
            ? tube.conditions
            : new ReactorConditions(tube.conditions.unit(), fluid, false);
    thermal = tube.thermal;
    species = fluid.species;
    Numbering numbering = new Numbering();
    numbering.take(species);
    temperatureAt = numbering.takeIf(thermal);
    clockAt = numbering.takeIf(drive != null);
    wallAt = numbering.take(1);
    releasedAt = numbering.take(1);
    BatchBalances.Basis basis =
        alongVolume ? BatchBalances.Basis.TUBE_VOLUME : BatchBalances.Basis.PARCEL;
    balances = new BatchBalances(conditions, basis, 0, temperatureAt);
    balances.numberAlgebraics(numbering);
    algebraics = numbering.taken() - getDimension();
    scratch = new double[getDimension()];
    tolerances = StepTolerances.ofStep(tolerance, fluid);
  }

  /** Takes the tube's conditions at a parcel's own time. */
  private void moveTo(double[] y) {
    if (drive != null && y[clockAt] != loadedAt) {
      loadedAt = y[clockAt];
      Plant now = drive.at(loadedAt, outputs);
      fluid.load(now, drive.timed());
      conditions.load((Unit.Reactor) now.units().get(tube.index));
    }
  }

  /** Writes the state of a parcel as it enters with this stream, and returns the inflow, m³/s. */
  public double enter(double[] flux, double[] y) {
    Arrays.fill(y, 0, getDimension(), 0);
    FluidModel now = tube.fluid;
    double kelvin =
        thermal
            ? now.thermo().temperature(flux, flux[now.flowIndex], flux[now.enthalpyIndex])
            : tube.conditions.heldAt();
    double flow = now.thermo().volume(flux, flux[now.flowIndex], kelvin, now.pressure());
    if (!(flow > 0)) {
      return 0;
    }
    for (int s = 0; s < species; s++) {
      y[s] = Math.max(0, flux[s] / flow);
    }
    start(y, kelvin, now.time());
    return flow;
  }

  private void start(double[] y, double kelvin, double time) {
    if (thermal) {
      y[temperatureAt] = kelvin;
    }
    if (drive != null) {
      y[clockAt] = time;
    }
  }

  /** The state of the parcels that fill the tube at the start. */
  public double[] initial() {
    Contents initial = conditions.unit().initial();
    double[] y = Arrays.copyOf(initial.concentrations(), getDimension());
    start(y, initial.temperature(), 0);
    return y;
  }

  /** The state of another plant's parcel, taken over at this time with its amounts multiplied. */
  public double[] takeOver(Parcel before, double[] old, double ratio, double time) {
    double[] y = new double[getDimension()];
    for (int s = 0; s < species; s++) {
      y[s] = old[s] * ratio;
    }
    start(y, thermal ? old[temperatureAt] : Double.NaN, time);
    y[wallAt] = old[before.wallAt];
    y[releasedAt] = old[before.releasedAt];
    return y;
  }

  /**
   * The amount of each species, and then the enthalpy that is not owed to the wall or reactions.
   */
  public void amounts(double[] y, double[] amounts) {
    System.arraycopy(y, 0, amounts, 0, species);
    amounts[species] = thermal ? balances.energy(y, 1) - heatGained(y) : 0;
  }

  /** Linear in the state. */
  public double heatGained(double[] y) {
    return y[wallAt] + y[releasedAt];
  }

  @Override
  public boolean expands() {
    return fluid.gas;
  }

  @Override
  public double volume(double[] y) {
    if (!fluid.gas) {
      return 1;
    }
    moveTo(y);
    return balances.volume(y, 1);
  }

  @Override
  public void concentrate(double[] y, double[] mixture) {
    double dilution = 1 / volume(y);
    for (int i = 0; i <= releasedAt; i++) {
      mixture[i] = i == temperatureAt || i == clockAt ? y[i] : y[i] * dilution;
    }
  }

  @Override
  public double wallHeat(double[] y) {
    return conditions.heatsKnown() ? y[wallAt] : Double.NaN;
  }

  @Override
  public int temperatureIndex() {
    return thermal ? temperatureAt : -1;
  }

  @Override
  public double errorScale(int component, double least, double most) {
    if (component == temperatureAt) {
      return StepTolerances.TEMPERATURE_SHARE * least;
    } else if (component == clockAt) {
      return OF_LARGEST * most + Double.MIN_NORMAL;
    } else if (component >= species) {
      return Double.POSITIVE_INFINITY;
    }
    return fluid.mechanism.autocatalytic(component)
        ? least + tolerances.stirredFloor(component)
        : least + OF_LARGEST * most + fluid.floor(component);
  }

  @Override
  public double chartScale(int component) {
    return component < species
        ? fluid.levels.level(component)
        : component == temperatureAt ? CHART_KELVIN : Double.POSITIVE_INFINITY;
  }

  @Override
  public void setTolerance(double relative) {
    tolerances = StepTolerances.ofStep(relative, fluid);
  }

  @Override
  public boolean note(double[] y) {
    double dilution = 1 / volume(y);
    boolean rose = false;
    for (int s = 0; s < species; s++) {
      rose |= fluid.levels.note(s, y[s] * dilution);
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
    return algebraics;
  }

  @Override
  public boolean smooth() {
    return conditions.mechanism.smooth();
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    moveTo(y);
    Arrays.fill(f, 0, species, 0);
    balances.react(y, 1, f);
    double heat = balances.reactionHeat();
    if (thermal) {
      f[wallAt] = conductance() * (conditions.wall().coolant() - y[temperatureAt]);
      f[releasedAt] = heat;
      f[temperatureAt] = balances.dTdt(y, f[wallAt] + heat, 0, f);
    } else {
      f[wallAt] = -heat;
      f[releasedAt] = 0;
    }
    if (drive != null) {
      f[clockAt] = 1;
    }
  }

  private double conductance() {
    return balances.reacting() * conditions.wall().ua() / tube.volume;
  }

  @Override
  public void partials(double[] y, Partials p) {
    if (drive != null) {
      timePartials(y, p);
    }
    derivatives(y, scratch);
    int heatId = thermal ? releasedAt : p.temporary();
    balances.partials(y, p, Partials.NONE, Partials.NONE, 0, heatId);
    if (thermal) {
      int wallId = p.of(temperatureAt, -conductance());
      int reactingId = alongVolume ? Partials.NONE : balances.volumeId();
      p.add(wallId, reactingId, scratch[wallAt] / balances.reacting());
      p.add(wallAt, wallId, 1);
      p.add(temperatureAt, wallId, balances.perHeat());
    } else {
      p.add(wallAt, heatId, -1);
    }
  }

  private void timePartials(double[] y, Partials p) {
    double[] later = y.clone();
    double[] slopes =
        InputDifference.slopes(
            y[clockAt],
            InputDifference.timeStep(y[clockAt], fluid),
            getDimension(),
            (time, f) -> {
              later[clockAt] = time;
              derivatives(later, f);
            });
    for (int i = 0; i < slopes.length; i++) {
      p.add(i, clockAt, slopes[i]);
    }
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    for (int s = 0; s < species; s++) {
      allowed[s] = tolerances.ofParcel(s, before[s], after[s]);
      if (fluid.mechanism.exhaustible(s)) {
        allowed[s] = tolerances.onRecovery(s, before[s], after[s], allowed[s]);
      }
    }
    if (thermal) {
      allowed[temperatureAt] = tolerances.ofTemperature(before[temperatureAt]);
    }
    if (drive != null) {
      allowed[clockAt] = Double.MAX_VALUE;
    }
  }
}
