package org.backmix.dynamics.parcel;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.plugflow.ParcelEquations;
import org.backmix.plugflow.TubeContents;
import org.backmix.result.Profile;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * A plug-flow tube as the rest of the plant sees it in a transient. It has no states: its contents
 * give the mixture that leaves as a function of the clock, and how much faster it leaves than it
 * enters.
 */
public final class MovingGridTube extends ThroughFlowReactor {
  private final TubeContents contents;
  private final Parcel parcel;
  private final int clockAt;

  /** Where the rate of expansion is in the outlet's values. */
  private final int expansionAt;

  private final double[] values;
  private final double[] slopes;
  private final double[] entering;

  public MovingGridTube(Unit.Pfr unit, TubeContents contents, int clockAt, FluidModel fluid) {
    super(unit, fluid, resistanceOf(unit, fluid));
    this.contents = contents;
    this.clockAt = clockAt;
    parcel = Parcel.ageing(this, fluid.plant().units().indexOf(unit));
    expansionAt = parcel.getDimension();
    values = new double[expansionAt + 1];
    slopes = new double[expansionAt + 1];
    entering = new double[expansionAt];
  }

  public String name() {
    return name;
  }

  public double volume() {
    return volume;
  }

  public boolean affordsProfile() {
    return contents.affordsProfile();
  }

  public ParcelEquations parcel() {
    return parcel;
  }

  /** The state of the parcels that fill it at the start. */
  public double[] initialParcel() {
    return parcel.initial();
  }

  /**
   * Writes the parcel that was entering when the streams were last found, and returns the inflow.
   */
  public double entering(double[] y) {
    return parcel.enter(inlet.flux, y);
  }

  /**
   * Turns the state of a parcel of the plant before a scheduled change into one of this plant, once
   * the network has taken over. A gas that is to be thinner or denser vents, or is topped up.
   */
  public UnaryOperator<double[]> adaptation(MovingGridTube before) {
    double temperatureRatio = thermal ? 1 : conditions.heldAt() / before.conditions.heldAt();
    double ratio = fluid.gas ? fluid.pressure() / before.fluid.pressure() / temperatureRatio : 1;
    double time = fluid.time();
    return old -> parcel.takeOver(before.parcel, old, ratio, time);
  }

  private double kelvin(double[] mixture) {
    return thermal ? mixture[parcel.temperatureIndex()] : conditions.heldAt();
  }

  @Override
  public double contents(double[] y, double[] concentrations) {
    contents.outlet(y[clockAt], values);
    System.arraycopy(values, 0, concentrations, 0, fluid.species);
    return kelvin(values);
  }

  @Override
  protected int[] contentIds(double[] y, Partials p) {
    int[] ids = new int[fluid.species + 1];
    Arrays.setAll(
        ids, i -> i < fluid.species || thermal ? p.of(clockAt, slopes[i]) : Partials.NONE);
    return ids;
  }

  @Override
  public void evaluate(double[] y, double[] f) {
    if (!fluid.gas) {
      volumetricFlow = inlet.flux[fluid.flowIndex];
    } else if (contents.shut()) {
      volumetricFlow = 0;
    } else {
      contents.outlet(y[clockAt], values);
      volumetricFlow = Math.max(0, parcel.enter(inlet.flux, entering) + values[expansionAt]);
    }
    if (!emitsFirst) {
      emit(y, volumetricFlow);
    }
    // The heat that a parcel has gained is booked as it leaves.
    heatGained = thermal ? volumetricFlow * parcel.heatGained(values) : 0;
  }

  @Override
  public void partials(double[] y, Partials p) {
    contents.outlet(y[clockAt], values);
    contents.outletSlope(y[clockAt], slopes);
    int flowId = fluid.gas ? gasFlowId(p) : inlet.ids[fluid.flowIndex];
    for (int s = 0; s < fluid.species; s++) {
      outlet.ids[s] = carried(p, flowId, values[s], slopes[s]);
    }
    outlet.ids[fluid.flowIndex] = fluid.gas ? Partials.NONE : flowId;
    int kelvinId = thermal ? p.of(clockAt, slopes[parcel.temperatureIndex()]) : Partials.NONE;
    enthalpyPartials(new Dual(kelvin(values), kelvinId, p), p);
    if (thermal) {
      p.add(energyAt, carried(p, flowId, parcel.heatGained(values), parcel.heatGained(slopes)), 1);
    }
  }

  /** Stands for the outflow times something that it carries. */
  private int carried(Partials p, int flowId, double value, double slope) {
    int id = p.of(clockAt, volumetricFlow * slope);
    p.add(id, flowId, value);
    return id;
  }

  /** The inflow is F R T/P, at the temperature that the gas has once it has entered. */
  private int gasFlowId(Partials p) {
    Dual kelvin = thermal ? inlet.temperature(p) : Dual.constant(conditions.heldAt());
    Dual inflow = inlet.moles(p).times(kelvin).times(Fluid.GAS_CONSTANT / fluid.pressure());
    int id = p.of(clockAt, volumetricFlow > 0 ? slopes[expansionAt] : 0);
    p.add(id, inflow.id(), volumetricFlow > 0 && inflow.value() > 0 ? 1 : 0);
    return id;
  }

  @Override
  public void addHeld(double[] y, double[] held) {
    double[] own = contents.integral(y[clockAt], parcel::amounts, held.length);
    for (int k = 0; k < held.length; k++) {
      held[k] += own[k];
    }
  }

  @Override
  public boolean countsReactions() {
    return false;
  }

  @Override
  protected Dual duty(double[] y, @Nullable Partials p) {
    if (thermal) {
      return Dual.constant(conditions.wall().ua() == 0 ? 0 : contents.duty(y[clockAt]));
    }
    Dual known = inlet.heatToReach(conditions.heldAt(), p).plus(parcel.wallHeat(entering));
    return known.plus(
        Double.isNaN(known.value()) || extents.length == 0 ? 0 : contents.duty(y[clockAt]));
  }

  @Override
  protected Dual hotSpot(double[] y, @Nullable Partials p) {
    return Dual.constant(contents.hotSpot(y[clockAt]));
  }

  /** Only its outlet is cheap to read. */
  @Override
  public double hottest(double[] y) {
    contents.outlet(y[clockAt], values);
    return kelvin(values);
  }

  @Override
  public Profile profile(double[] y, int places) {
    List<TubeContents.Point> points = contents.profile(y[clockAt], places == Integer.MAX_VALUE);
    Profile profile = newProfile(points.size());
    for (int i = 0; i < points.size(); i++) {
      TubeContents.Point point = points.get(i);
      double at = point.position();
      place(profile, i, at, point.mixture(), kelvin(point.mixture()), point.flow(), pressureAt(at));
    }
    return profile;
  }

  // The parcels are integrated elsewhere, so there is nothing here to start or control.

  @Override
  public void initialise(double[] y) {}

  @Override
  public void fill(double[] y, double[] concentrations, double kelvin) {}

  @Override
  public boolean notePeaks(double[] y) {
    return false;
  }

  @Override
  public void tolerances(
      double[] before, double[] after, StepTolerances accuracy, double[] allowed) {}

  @Override
  public StateVariable variableAt(int local) {
    throw new IndexOutOfBoundsException(local);
  }
}
