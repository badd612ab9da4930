package org.backmix.dynamics.unit;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.chemistry.Fluid;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * What flows in one stream, and its pressure. The methods that take {@code Partials} also state
 * their derivatives, unless it is null.
 */
public sealed class MaterialStream permits Inlet {
  public final String name;

  /** The molar flow of each species, then the enthalpy flow, then a liquid's volumetric flow. */
  public final double[] flux;

  /** What stands for each entry in the Jacobian. */
  public final int[] ids;

  /** The unit that it leaves; null for a feed, and for streams that have been mixed. */
  public final @Nullable UnitModel source;

  final FluidModel fluid;

  /** It is at the lowest of these pressures; with none, at the feeds'. */
  private List<OutletPressure> origins = List.of();

  public MaterialStream(String name, FluidModel fluid, @Nullable UnitModel source) {
    this.name = name;
    this.fluid = fluid;
    this.source = source;
    flux = new double[fluid.streamWidth()];
    ids = new int[flux.length];
    Arrays.fill(ids, Partials.NONE);
  }

  public final List<OutletPressure> pressureOrigins() {
    return origins;
  }

  public final void setPressureOrigins(List<OutletPressure> upstream) {
    origins = upstream;
  }

  /** Makes it a flow of one mixture. */
  public final void fill(double flow, double[] concentrations, double kelvin) {
    for (int s = 0; s < fluid.species; s++) {
      flux[s] = flow * concentrations[s];
    }
    flux[fluid.enthalpyIndex] = fluid.thermo().enthalpy(flux, flow, kelvin);
    flux[fluid.flowIndex] = fluid.gas ? 0 : flow;
  }

  /** Makes it the same as another, derivatives and all. */
  public final void copy(MaterialStream other) {
    System.arraycopy(other.flux, 0, flux, 0, flux.length);
    System.arraycopy(other.ids, 0, ids, 0, ids.length);
  }

  public final Dual get(int entry, @Nullable Partials p) {
    return new Dual(flux[entry], ids[entry], p);
  }

  public final void set(int entry, Dual value) {
    flux[entry] = value.value();
    ids[entry] = value.id();
  }

  public final double moles() {
    return fluid.total(flux);
  }

  public final Dual moles(@Nullable Partials p) {
    if (p == null) {
      return Dual.constant(moles());
    }
    int id = p.temporary();
    for (int s = 0; s < fluid.species; s++) {
      p.add(id, ids[s], 1);
    }
    return new Dual(moles(), id, p);
  }

  /** NaN where nothing flows. */
  public final double temperature() {
    return fluid.thermo().temperature(flux, flux[fluid.flowIndex], flux[fluid.enthalpyIndex]);
  }

  public final Dual temperature(@Nullable Partials p) {
    double kelvin = temperature();
    if (p == null) {
      return Dual.constant(kelvin);
    }
    Dual excess = enthalpy(p).minus(enthalpyAt(Dual.constant(kelvin), p));
    return excess.map(kelvin, 1 / capacity(kelvin));
  }

  public final Dual enthalpy(@Nullable Partials p) {
    return get(fluid.enthalpyIndex, p);
  }

  /** The enthalpy flow that it would have at a temperature, W. */
  public final Dual enthalpyAt(Dual temperature, @Nullable Partials p) {
    double kelvin = temperature.value();
    double value = fluid.thermo().enthalpy(flux, flux[fluid.flowIndex], kelvin);
    if (p == null) {
      return Dual.constant(value);
    }
    int id = p.of(temperature.id(), Dual.finite(capacity(kelvin)));
    addByFlows(p, id, fluid.enthalpies(kelvin), fluid.volumetricHeatCapacity() * kelvin);
    return new Dual(value, id, p);
  }

  /** Its flow times its heat capacity at a temperature, W/K. */
  public final Dual heatCapacityAt(Dual temperature, @Nullable Partials p) {
    double kelvin = temperature.value();
    if (p == null) {
      return Dual.constant(capacity(kelvin));
    }
    int id = p.of(temperature.id(), Dual.finite(fluid.thermo().heatCapacitySlope(flux, kelvin)));
    addByFlows(p, id, fluid.heatCapacities(kelvin), fluid.volumetricHeatCapacity());
    return new Dual(capacity(kelvin), id, p);
  }

  private double capacity(double kelvin) {
    return fluid.thermo().heatCapacity(flux, flux[fluid.flowIndex], kelvin);
  }

  private void addByFlows(Partials p, int row, double[] perMole, double perVolume) {
    for (int s = 0; fluid.speciesHoldHeat && s < fluid.species; s++) {
      p.add(row, ids[s], Dual.finite(perMole[s]));
    }
    p.add(row, ids[fluid.flowIndex], Dual.finite(perVolume));
  }

  /** The heat that would bring it to a temperature, W; NaN if a heat capacity is missing. */
  public final Dual heatToReach(double kelvin, @Nullable Partials p) {
    Dual heat = enthalpyAt(Dual.constant(kelvin), p).minus(enthalpy(p));
    if (!(Math.abs(heat.value()) > 1e-9 * flux[fluid.enthalpyIndex])) {
      return heat.map(0, 1);
    }
    boolean known = fluid.gas || fluid.thermo().knowsHeatCapacities();
    for (int s = 0; fluid.gas && s < fluid.species; s++) {
      known &= flux[s] == 0 || fluid.knowsHeatCapacity(s);
    }
    return heat.map(known ? heat.value() : Double.NaN, 1);
  }

  public final double pressure() {
    return origins.isEmpty() ? fluid.pressure() : pressure(null).value();
  }

  public final Dual pressure(@Nullable Partials p) {
    Dual lowest = Dual.constant(origins.isEmpty() ? fluid.pressure() : Double.POSITIVE_INFINITY);
    for (OutletPressure origin : origins) {
      Dual next = new Dual(origin.pascals, origin.id, p);
      lowest = Dual.either(lowest.value() <= next.value(), lowest, next);
    }
    return lowest;
  }

  /** The volumetric flow, at its own temperature and pressure. */
  public final double flow() {
    if (!fluid.gas) {
      return flux[fluid.flowIndex];
    }
    double moles = moles();
    return moles == 0 ? 0 : moles * Fluid.GAS_CONSTANT * temperature() / pressure();
  }

  public final Dual flow(@Nullable Partials p) {
    if (!fluid.gas) {
      return get(fluid.flowIndex, p);
    }
    return moles(p).times(temperature(p)).times(Fluid.GAS_CONSTANT).over(pressure(p)).orElse(0);
  }

  /** Writes its concentrations and returns its temperature; all are NaN where nothing flows. */
  public final double read(double[] c) {
    double flow = flow();
    double kelvin = flow > 0 ? temperature() : Double.NaN;
    for (int s = 0; s < fluid.species; s++) {
      c[s] = flow > 0 ? flux[s] / flow : Double.NaN;
    }
    fluid.fillVolume(c, kelvin, pressure());
    return kelvin;
  }

  public final MixtureReading sample(@Nullable Partials p) {
    Dual flow = flow(p);
    Dual[] concentrations = new Dual[fluid.species];
    Arrays.setAll(concentrations, s -> get(s, p).over(flow));
    return new MixtureReading(temperature(p), pressure(p), concentrations);
  }
}
