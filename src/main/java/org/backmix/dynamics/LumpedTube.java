package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.model.Unit;
import org.backmix.solver.Partials;
import org.backmix.solver.StepFailure;
import org.backmix.solver.Trajectory;
import org.backmix.solver.TrajectoryIntegrator;

/**
 * A plug-flow tube for finding steady states. Its states are its outlet, which relaxes towards what
 * one parcel of the present inlet would become. So its steady state is exact, with no grid, while
 * its transient is only a lag.
 *
 * <p>A liquid's states are concentrations. A gas's are molar flows over the nominal flow. With an
 * energy balance the temperature follows. A tube with no flow is a batch.
 */
final class LumpedTube extends ThroughFlowReactor {
  /** The share of the tolerance for one step along the tube, and the least that rounding allows. */
  private static final double STEP_SHARE = 1e-3;

  private static final double FINEST = 1e-13;

  /** The relative change of the inlet by which the outlet is differentiated. */
  private static final double NUDGE = 1e-5;

  /** A parcel that oscillates thousands of times on its way has no outlet worth solving for. */
  private static final int MOST_STEPS = 200_000;

  private final Parcel parcel;
  private final TrajectoryIntegrator integrator;
  private final double[] start;
  private final double[] targetFlux;
  private final double[] target;
  private final double[] slopesFlux;

  /** The derivatives of the target by each entry of the inlet, at {@link #slopesFlux}. */
  private final double[][] slopes;

  private Trajectory steps;
  private double nominalFlow;
  private double wallHeat;
  private double hotSpot;

  LumpedTube(Unit.Pfr unit, Setting setting, Numbering numbering, double tolerance) {
    super(unit, setting);
    size = setting.species + (thermal ? 1 : 0);
    offset = numbering.take(size);
    parcel = new Parcel(this, true, Math.max(FINEST, STEP_SHARE * tolerance));
    integrator = new TrajectoryIntegrator(parcel, parcel::note);
    start = new double[parcel.getDimension()];
    targetFlux = new double[setting.pipeWidth()];
    Arrays.fill(targetFlux, Double.NaN);
    target = new double[size];
    slopesFlux = targetFlux.clone();
    slopes = new double[targetFlux.length][size];
    steps = integrator.start(start);
  }

  /** Past a separator that follows the moles the nominal flow may be zero, and the true one not. */
  void setNominalFlow(double flow) {
    nominalFlow = flow == 0 && !setting.fixedFlows && isFed() ? setting.feedFlow : flow;
  }

  private boolean isFed() {
    for (MaterialStream stream : incoming) {
      if (stream.source != null) {
        return true;
      }
    }
    return false;
  }

  private boolean stagnant() {
    return !(nominalFlow > 0);
  }

  /** Sets the states to an outlet of these concentrations, temperature and flow. */
  void fill(double[] y, double[] concentrations, double kelvin, double flow) {
    double scale = setting.gas && !stagnant() ? flow / nominalFlow : 1;
    for (int s = 0; s < setting.species; s++) {
      y[offset + s] = scale * concentrations[s];
    }
    if (thermal) {
      y[offset + setting.species] = kelvin;
    }
  }

  @Override
  void initialise(double[] y) {
    fill(y, unit.initial().concentrations(), unit.initial().temperature(), nominalFlow);
  }

  @Override
  void adapt(Reactor before, double[] y) {}

  /** A gas's outflow over the nominal flow. */
  private double swell(double[] y) {
    System.arraycopy(y, offset, start, 0, size);
    return parcel.volume(start);
  }

  @Override
  double contents(double[] y, double[] concentrations) {
    double swell = swell(y);
    for (int s = 0; s < setting.species; s++) {
      concentrations[s] = swell == 0 ? 0 : start[s] / swell;
    }
    return parcel.temperature(start);
  }

  @Override
  void evaluate(double[] y, double[] f) {
    carrier = setting.gas ? nominalFlow * swell(y) : inlet.flux[setting.flowIndex];
    if (!emitsFirst) {
      emit(y, carrier);
    }
  }

  /** Writes its part of f, once all the streams have been found. */
  void relax(double[] y, double[] f) {
    if (stagnant()) {
      double[] slope = new double[start.length];
      System.arraycopy(y, offset, start, 0, size);
      parcel.derivatives(start, slope);
      System.arraycopy(slope, 0, f, offset, size);
      return;
    }
    updateTarget();
    for (int i = 0; i < size; i++) {
      f[offset + i] = (target[i] - y[offset + i]) * nominalFlow / unit.volume();
    }
  }

  private void updateTarget() {
    if (!Arrays.equals(inlet.flux, targetFlux)) {
      System.arraycopy(inlet.flux, 0, targetFlux, 0, targetFlux.length);
      Trajectory path = pass(targetFlux, target, false);
      steps = path;
      path.state(path.length(), start);
      wallHeat = parcel.wallHeat(start) * parcel.enter(targetFlux, start);
      hotSpot = 0;
      for (int step = 0; thermal && step <= path.steps(); step++) {
        hotSpot = Math.max(hotSpot, path.valueAfter(step, setting.species));
      }
    }
  }

  /**
   * Writes the states of the steady outlet for this inlet; NaN if there is none.
   *
   * @param alike whether to take the same steps as the target did, so that their errors cancel
   */
  private Trajectory pass(double[] flux, double[] outlet, boolean alike) {
    double flow = parcel.enter(flux, start);
    Trajectory path = integrator.start(start);
    Arrays.fill(outlet, flow == 0 ? 0 : Double.NaN);
    if (!(flow > 0)) {
      if (thermal) {
        outlet[setting.species] = unit.initial().temperature();
      }
      return path;
    }
    double length = unit.volume() / flow;
    try {
      for (int step = 1; path.length() < length; ) {
        boolean inner = alike && step < steps.steps();
        double limit = inner ? length * (steps.time(step) / steps.length()) : length;
        if (path.steps() > MOST_STEPS) {
          return path;
        } else if (path.length() < limit) {
          integrator.step(path, limit, Double.POSITIVE_INFINITY);
        } else {
          step++;
        }
      }
    } catch (StepFailure failure) {
      return path;
    }
    for (int i = 0; i < size; i++) {
      boolean scaled = setting.gas && i < setting.species;
      outlet[i] = path.valueAfter(path.steps(), i) * (scaled ? flow / nominalFlow : 1);
    }
    return path;
  }

  private void updateSlopes() {
    updateTarget();
    if (Arrays.equals(targetFlux, slopesFlux)) {
      return;
    }
    System.arraycopy(targetFlux, 0, slopesFlux, 0, slopesFlux.length);
    double[] flux = targetFlux.clone();
    for (int k = 0; k < flux.length; k++) {
      if (inlet.ids[k] != Partials.NONE) {
        flux[k] += NUDGE * (Math.abs(flux[k]) + (k < setting.species ? nominalFlow * trace(k) : 0));
        double nudge = flux[k] - targetFlux[k];
        pass(flux, slopes[k], true);
        for (int i = 0; i < size; i++) {
          slopes[k][i] = nudge > 0 ? (slopes[k][i] - target[i]) / nudge : 0;
        }
        flux[k] = targetFlux[k];
      }
    }
  }

  /** An absent species is nudged by a share of this; a seed by less, since it may multiply. */
  private double trace(int species) {
    return setting.levels.level(species) * (setting.mechanism.autocatalytic(species) ? 1e-6 : 1e-2);
  }

  @Override
  void partials(double[] y, Partials p, BalanceIntegrals ledger) {
    outletPartials(y, p);

    if (stagnant()) {
      double[] base = new double[y.length];
      double[] moved = new double[y.length];
      double[] nudged = y.clone();
      relax(y, base);
      for (int k = offset; k < offset + size; k++) {
        double level = k - offset < setting.species ? setting.floor(k - offset) : 0;
        nudged[k] += NUDGE * (Math.abs(y[k]) + level);
        relax(nudged, moved);
        for (int i = offset; i < offset + size; i++) {
          p.add(i, k, (moved[i] - base[i]) / (nudged[k] - y[k]));
        }
        nudged[k] = y[k];
      }
      return;
    }
    updateSlopes();
    double rate = nominalFlow / unit.volume();
    for (int k = 0; k < slopes.length; k++) {
      for (int i = 0; i < size; i++) {
        p.add(offset + i, inlet.ids[k], rate * slopes[k][i]);
      }
    }
    for (int i = offset; i < offset + size; i++) {
      p.add(i, i, -rate);
    }
  }

  private void outletPartials(double[] y, Partials p) {
    int[] ids = outlets[0].ids;
    int flowId = setting.gas ? Partials.NONE : inlet.ids[setting.flowIndex];
    double flow = setting.gas ? nominalFlow : carrier;
    double kelvin = thermal ? y[offset + setting.species] : heldAt;
    int enthalpyId = p.of(flowId, kelvin);
    double capacity = setting.gas ? 0 : 1;
    for (int s = 0; s < setting.species; s++) {
      ids[s] = p.of(offset + s, flow);
      p.add(ids[s], flowId, y[offset + s]);
      if (setting.gas) {
        capacity += setting.cp[s] * y[offset + s];
        p.add(enthalpyId, offset + s, flow * setting.cp[s] * kelvin);
      }
    }
    p.add(enthalpyId, thermal ? offset + setting.species : Partials.NONE, flow * capacity);
    ids[setting.enthalpyIndex] = enthalpyId;
    ids[setting.flowIndex] = flowId;
  }

  @Override
  void addHeld(double[] y, double[] held) {
    for (int s = 0; s < setting.species; s++) {
      held[s] += unit.volume() * y[offset + s];
    }
  }

  @Override
  boolean notePeaks(double[] y) {
    return false;
  }

  @Override
  void tolerances(double[] before, double[] after, StepTolerances accuracy, double[] allowed) {
    for (int s = 0, i = offset; s < setting.species; s++, i++) {
      boolean runsOut = setting.mechanism.abrupt(s) && !setting.mechanism.autocatalytic(s);
      allowed[i] =
          accuracy.of(before[i], after[i], runsOut ? setting.floor(s) : accuracy.stirredFloor(s));
    }
    if (thermal) {
      allowed[offset + setting.species] = accuracy.ofTemperature(before[offset + setting.species]);
    }
  }

  @Override
  int speciesAt(int local) {
    return local < setting.species ? local : -1;
  }

  @Override
  double hottest(double[] y) {
    updateTarget();
    return hotSpot;
  }

  @Override
  double duty(double[] y) {
    if (stagnant()) {
      return 0;
    }
    updateTarget();
    return wallHeat + (thermal ? 0 : inletDuty());
  }
}
