package org.backmix.dynamics;

import java.util.List;
import java.util.function.UnaryOperator;
import org.backmix.model.Unit;
import org.backmix.plugflow.ParcelEquations;
import org.backmix.plugflow.TubeContents;
import org.backmix.result.Profile;
import org.backmix.solver.Partials;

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

  MovingGridTube(Unit.Pfr unit, TubeContents contents, int clockAt, Setting setting) {
    super(unit, setting);
    this.contents = contents;
    this.clockAt = clockAt;
    parcel = new Parcel(this, false, 1);
    expansionAt = parcel.getDimension();
    values = new double[expansionAt + 1];
    slopes = new double[expansionAt + 1];
    entering = new double[expansionAt];
  }

  public String name() {
    return name;
  }

  public double volume() {
    return unit.volume();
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

  /** Turns the state of a parcel of the plant before a scheduled change into one of this plant. */
  public UnaryOperator<double[]> adaptation(MovingGridTube before) {
    double ratio = densityRatio(before);
    return old -> {
      double[] y = old.clone();
      for (int s = 0; s < setting.species; s++) {
        y[s] *= ratio;
      }
      return y;
    };
  }

  @Override
  double contents(double[] y, double[] concentrations) {
    contents.outlet(y[clockAt], values);
    System.arraycopy(values, 0, concentrations, 0, setting.species);
    return parcel.temperature(values);
  }

  @Override
  void evaluate(double[] y, double[] f) {
    if (!setting.gas) {
      carrier = inlet.flux[setting.flowIndex];
    } else if (contents.shut()) {
      carrier = 0;
    } else {
      contents.outlet(y[clockAt], values);
      carrier = Math.max(0, parcel.enter(inlet.flux, entering) + values[expansionAt]);
    }
    if (!emitsFirst) {
      emit(y, carrier);
    }
    // The heat that a parcel has gained is booked as it leaves.
    heatGained = thermal ? carrier * parcel.heatGained(values) : 0;
  }

  @Override
  void partials(double[] y, Partials p, BalanceIntegrals ledger) {
    contents.outlet(y[clockAt], values);
    contents.outletSlope(y[clockAt], slopes);
    int flowId = setting.gas ? gasFlowId(p) : inlet.ids[setting.flowIndex];
    int[] ids = outlets[0].ids;
    for (int s = 0; s < setting.species; s++) {
      ids[s] = carried(p, flowId, values[s], slopes[s]);
    }
    double kelvin = parcel.temperature(values);
    double warming = thermal ? slopes[parcel.temperatureIndex()] : 0;
    double capacity = setting.gas ? setting.heatCapacity(values) : 1;
    double capacityRise = setting.gas ? setting.heatCapacity(slopes) : 0;
    ids[setting.enthalpyIndex] =
        carried(p, flowId, capacity * kelvin, capacity * warming + capacityRise * kelvin);
    ids[setting.flowIndex] = setting.gas ? Partials.NONE : flowId;
    if (thermal) {
      int heatId = carried(p, flowId, parcel.heatGained(values), parcel.heatGained(slopes));
      p.add(ledger.energyAt, heatId, 1);
    }
  }

  /** Stands for the outflow times something that it carries. */
  private int carried(Partials p, int flowId, double value, double slope) {
    int id = p.of(clockAt, carrier * slope);
    p.add(id, flowId, value);
    return id;
  }

  /** The inflow is F R T/P, where T is held, or else is H/Σ F cp. */
  private int gasFlowId(Partials p) {
    double inflow = parcel.enter(inlet.flux, entering);
    boolean flowing = carrier > 0 && inflow > 0;
    double moles = setting.total(inlet.flux);
    double capacity = setting.heatCapacity(inlet.flux);
    int id = p.of(clockAt, carrier > 0 ? slopes[expansionAt] : 0);
    for (int s = 0; s < setting.species; s++) {
      double relative = 1 / moles - (thermal ? setting.cp[s] / capacity : 0);
      p.add(id, inlet.ids[s], flowing ? inflow * relative : 0);
    }
    if (thermal) {
      int enthalpy = setting.enthalpyIndex;
      p.add(id, inlet.ids[enthalpy], flowing ? inflow / inlet.flux[enthalpy] : 0);
    }
    return id;
  }

  @Override
  void addHeld(double[] y, double[] held) {
    double[] own = contents.integral(y[clockAt], parcel::amounts, held.length);
    for (int k = 0; k < held.length; k++) {
      held[k] += own[k];
    }
  }

  @Override
  double duty(double[] y) {
    if (thermal) {
      return conductance == 0 ? 0 : contents.duty(y[clockAt]);
    }
    double known = inletDuty() + parcel.wallHeat(entering);
    return Double.isNaN(known) || extents.length == 0 ? known : known + contents.duty(y[clockAt]);
  }

  @Override
  double hottest(double[] y) {
    return contents.hotSpot(y[clockAt]);
  }

  Profile profile(double[] y, boolean thorough) {
    List<TubeContents.Point> points = contents.profile(y[clockAt], thorough);
    int count = points.size();
    Profile profile =
        new Profile(
            new double[count],
            new double[setting.species][count],
            new double[count],
            new double[count]);
    for (int i = 0; i < count; i++) {
      TubeContents.Point point = points.get(i);
      profile.positions()[i] = point.position();
      profile.temperatures()[i] = parcel.temperature(point.mixture());
      profile.flows()[i] = point.flow();
      for (int s = 0; s < setting.species; s++) {
        profile.concentrations()[s][i] = Math.max(0, point.mixture()[s]);
      }
    }
    return profile;
  }

  // The parcels are integrated elsewhere, so there is nothing here to start, adapt or control.

  @Override
  void initialise(double[] y) {}

  @Override
  void adapt(Reactor before, double[] y) {}

  @Override
  boolean notePeaks(double[] y) {
    return false;
  }

  @Override
  void tolerances(double[] before, double[] after, StepTolerances accuracy, double[] allowed) {}

  @Override
  int speciesAt(int local) {
    return -1;
  }
}
