package org.backmix.dynamics.parcel;

import java.util.Arrays;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Contents;
import org.backmix.solver.StepFailure;
import org.backmix.solver.Trajectory;
import org.backmix.solver.TrajectoryIntegrator;
import org.backmix.solver.linear.Partials;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;
import org.jspecify.annotations.Nullable;

/**
 * A plug-flow tube for finding steady states. Its states are its outlet, which relaxes towards what
 * one parcel of the present inlet would become. So its steady state is exact, with no grid, while
 * its transient is only a lag.
 *
 * <p>A liquid's states are concentrations. A gas's are molar flows over the nominal flow. With an
 * energy balance the temperature follows. A tube with no flow is a batch.
 */
public final class LumpedTube extends ThroughFlowReactor {
  /** The share of the tolerance for one step along the tube, and the least that rounding allows. */
  private static final double STEP_SHARE = 1e-3;

  private static final double FINEST = 1e-13;

  /** The relative change of the inlet by which the outlet is differentiated. */
  private static final double NUDGE = 1e-5;

  /** A parcel that oscillates thousands of times on its way has no outlet worth solving for. */
  private static final int MOST_STEPS = 200_000;

  /**
   * The slopes take a pass for each species. With more than this many they are found only as well
   * as Newton's method needs: on longer steps, and again only once the inlet has moved.
   */
  private static final int FEW_SPECIES = 8;

  /** The relative error of one of those steps, and the move that calls for new slopes. */
  private static final double ROUGH_STEP = 1e-4;

  private static final double MOVED = 1e-3;

  /** A peak is flat, so its place to this share of a step gives its height to rounding. */
  private static final double PEAK_WIDTH = 1e-7;

  private final Parcel parcel;
  private final double stepTolerance;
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

  public LumpedTube(Unit.Pfr unit, FluidModel fluid, Numbering numbering, double tolerance) {
    super(unit, fluid, resistanceOf(unit, fluid));
    size = fluid.species + (thermal ? 1 : 0);
    offset = numbering.take(size);
    stepTolerance = Math.max(FINEST, STEP_SHARE * tolerance);
    parcel = Parcel.alongVolume(this, stepTolerance);
    integrator = new TrajectoryIntegrator(parcel, parcel::note);
    start = new double[parcel.getDimension()];
    targetFlux = new double[fluid.streamWidth()];
    Arrays.fill(targetFlux, Double.NaN);
    target = new double[size];
    slopesFlux = targetFlux.clone();
    slopes = new double[targetFlux.length][size];
    steps = integrator.start(start);
  }

  /**
   * Takes the flow by which its states are scaled, once the flowsheet is known. Past a separator
   * that follows the moles, or a controller, the nominal flow may be zero and the true one not.
   */
  public void takeNominalFlow() {
    boolean fed = false;
    for (MaterialStream stream : inlet.incoming) {
      fed |= stream.source != null && !fluid.fixedFlows();
    }
    fed |= !fluid.plant().controllers().isEmpty();
    nominalFlow = inlet.nominalFlow == 0 && fed ? fluid.feedFlow() : inlet.nominalFlow;
  }

  @Override
  public void load(Unit unit) {
    super.load(unit);
    Arrays.fill(targetFlux, Double.NaN);
    Arrays.fill(slopesFlux, Double.NaN);
  }

  @Override
  public boolean isPlugFlow() {
    return true;
  }

  @Override
  public boolean countsReactions() {
    return false;
  }

  private boolean stagnant() {
    return !(nominalFlow > 0);
  }

  /** Sets the states to an outlet of these concentrations, temperature and flow. */
  public void fill(double[] y, double[] concentrations, double kelvin, double flow) {
    double scale = fluid.gas && !stagnant() ? flow / nominalFlow : 1;
    for (int s = 0; s < fluid.species; s++) {
      y[offset + s] = scale * concentrations[s];
    }
    if (thermal) {
      y[offset + fluid.species] = kelvin;
    }
  }

  @Override
  public void fill(double[] y, double[] concentrations, double kelvin) {
    fill(y, concentrations, kelvin, nominalFlow);
  }

  @Override
  public void initialise(double[] y) {
    Contents initial = conditions.unit().initial();
    fill(y, initial.concentrations(), initial.temperature());
  }

  /** A gas's outflow over the nominal flow. */
  private double swell(double[] y) {
    System.arraycopy(y, offset, start, 0, size);
    return parcel.volume(start);
  }

  @Override
  public double contents(double[] y, double[] concentrations) {
    double swell = swell(y);
    for (int s = 0; s < fluid.species; s++) {
      concentrations[s] = swell == 0 ? 0 : start[s] / swell;
    }
    return kelvin(y);
  }

  private double kelvin(double[] y) {
    return thermal ? y[offset + fluid.species] : conditions.heldAt();
  }

  @Override
  protected int[] contentIds(double[] y, Partials p) {
    int[] ids = new int[fluid.species + 1];
    // A gas's contents need only be in proportion, so its states stand for them.
    double perSwell = 1 / swell(y);
    Arrays.setAll(ids, i -> i < fluid.species ? p.of(offset + i, perSwell) : temperatureId());
    return ids;
  }

  private int temperatureId() {
    return thermal ? offset + fluid.species : Partials.NONE;
  }

  @Override
  public void evaluate(double[] y, double[] f) {
    volumetricFlow = fluid.gas ? nominalFlow * swell(y) : inlet.flux[fluid.flowIndex];
    if (!emitsFirst) {
      emit(y, volumetricFlow);
    }
  }

  /** Writes its part of f, once all the streams have been found. */
  public void relax(double[] y, double[] f) {
    if (stagnant()) {
      double[] slope = new double[start.length];
      System.arraycopy(y, offset, start, 0, size);
      parcel.derivatives(start, slope);
      System.arraycopy(slope, 0, f, offset, size);
      return;
    }
    updateTarget();
    for (int i = 0; i < size; i++) {
      f[offset + i] = (target[i] - y[offset + i]) * nominalFlow / volume;
    }
  }

  private void updateTarget() {
    if (!Arrays.equals(inlet.flux, targetFlux)) {
      System.arraycopy(inlet.flux, 0, targetFlux, 0, targetFlux.length);
      Trajectory path = pass(targetFlux, target, null);
      steps = path;
      path.state(path.length(), start);
      wallHeat = parcel.wallHeat(start) * parcel.enter(targetFlux, start);
    }
  }

  /** The highest temperature of the target's pass, which may lie within one of its steps. */
  private double hottest() {
    int at = fluid.species;
    int top = 0;
    for (int step = 1; step <= steps.steps(); step++) {
      top = steps.valueAfter(step, at) > steps.valueAfter(top, at) ? step : top;
    }
    double from = steps.time(Math.max(0, top - 1));
    double to = steps.time(Math.min(steps.steps(), top + 1));
    double highest = steps.valueAfter(top, at);
    if (!(from < to && Double.isFinite(highest))) {
      return highest;
    }
    UnivariatePointValuePair peak =
        new BrentOptimizer(PEAK_WIDTH, PEAK_WIDTH)
            .optimize(
                new UnivariateObjectiveFunction(part -> steps.value(from + part * (to - from), at)),
                new SearchInterval(0, 1),
                GoalType.MAXIMIZE,
                MaxEval.unlimited());
    return Math.max(highest, peak.getValue());
  }

  /**
   * Writes the states of the steady outlet for this inlet; NaN if there is none.
   *
   * @param guide a pass whose steps are to be taken again, so that their errors cancel
   */
  private Trajectory pass(double[] flux, double[] outlet, @Nullable Trajectory guide) {
    double flow = parcel.enter(flux, start);
    Trajectory path = integrator.start(start);
    Arrays.fill(outlet, flow == 0 ? 0 : Double.NaN);
    if (!(flow > 0)) {
      if (thermal) {
        outlet[fluid.species] = conditions.unit().initial().temperature();
      }
      return path;
    }
    double length = volume / flow;
    try {
      for (int step = 1; path.length() < length; ) {
        double limit =
            guide != null && step < guide.steps()
                ? length * (guide.time(step) / guide.length())
                : length;
        if (path.steps() > MOST_STEPS) {
          return path;
        } else if (guide == null && fluid.species > FEW_SPECIES) {
          integrator.advance(path, length);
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
      boolean scaled = fluid.gas && i < fluid.species;
      outlet[i] = path.valueAfter(path.steps(), i) * (scaled ? flow / nominalFlow : 1);
    }
    return path;
  }

  private void updateSlopes() {
    updateTarget();
    boolean rough = fluid.species > FEW_SPECIES;
    if (!inletMoved(rough ? MOVED : 0)) {
      return;
    }
    System.arraycopy(targetFlux, 0, slopesFlux, 0, slopesFlux.length);
    double[] flux = targetFlux.clone();
    double[] base = target;
    Trajectory guide = steps;
    if (rough && Arrays.stream(inlet.ids).anyMatch(id -> id != Partials.NONE)) {
      base = new double[size];
      parcel.setTolerance(ROUGH_STEP);
      // An empty guide leaves the steps free, but keeps to the method that can take them again.
      guide = pass(flux, base, integrator.start(start));
      // A nudged pass must not halve a step that the guide only just accepted.
      parcel.setTolerance(10 * ROUGH_STEP);
      pass(flux, base, guide);
    }
    for (int k = 0; k < flux.length; k++) {
      if (inlet.ids[k] != Partials.NONE) {
        flux[k] += NUDGE * scale(k);
        double nudge = flux[k] - targetFlux[k];
        pass(flux, slopes[k], guide);
        for (int i = 0; i < size; i++) {
          slopes[k][i] = nudge > 0 ? (slopes[k][i] - base[i]) / nudge : 0;
        }
        flux[k] = targetFlux[k];
      }
    }
    parcel.setTolerance(stepTolerance);
  }

  private boolean inletMoved(double share) {
    boolean moved = false;
    for (int k = 0; k < targetFlux.length; k++) {
      moved |= !(Math.abs(targetFlux[k] - slopesFlux[k]) <= share * scale(k));
    }
    return moved;
  }

  /** The size of one entry of the inlet. */
  private double scale(int k) {
    return Math.abs(targetFlux[k]) + (k < fluid.species ? nominalFlow * trace(k) : 0);
  }

  /** An absent species is nudged by a share of this; a seed by less, since it may multiply. */
  private double trace(int species) {
    return fluid.levels.level(species) * (fluid.mechanism.autocatalytic(species) ? 1e-6 : 1e-2);
  }

  @Override
  public void partials(double[] y, Partials p) {
    outletPartials(y, p);

    if (stagnant()) {
      double[] base = new double[y.length];
      double[] moved = new double[y.length];
      double[] nudged = y.clone();
      relax(y, base);
      for (int k = offset; k < offset + size; k++) {
        double level = k - offset < fluid.species ? fluid.floor(k - offset) : 0;
        nudged[k] += NUDGE * (Math.abs(y[k]) + level);
        relax(nudged, moved);
        for (int i = offset; i < offset + size; i++) {
          p.add(i, k, (moved[i] - base[i]) / (nudged[k] - y[k]));
        }
        nudged[k] = y[k];
      }
      return;
    }
    if (!p.isRecording()) {
      updateSlopes();
    }
    double rate = nominalFlow / volume;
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
    int flowId = fluid.gas ? Partials.NONE : inlet.ids[fluid.flowIndex];
    double flow = fluid.gas ? nominalFlow : volumetricFlow;
    for (int s = 0; s < fluid.species; s++) {
      ids[s] = p.of(offset + s, flow);
      p.add(ids[s], flowId, y[offset + s]);
    }
    ids[fluid.flowIndex] = flowId;
    enthalpyPartials(new Dual(kelvin(y), temperatureId(), p), p);
  }

  @Override
  public void addHeld(double[] y, double[] held) {
    for (int s = 0; s < fluid.species; s++) {
      held[s] += volume * y[offset + s];
    }
  }

  @Override
  public boolean notePeaks(double[] y) {
    return false;
  }

  @Override
  public void tolerances(
      double[] before, double[] after, StepTolerances accuracy, double[] allowed) {
    for (int s = 0, i = offset; s < fluid.species; s++, i++) {
      allowed[i] = accuracy.ofParcel(s, before[i], after[i]);
    }
    if (thermal) {
      allowed[offset + fluid.species] = accuracy.ofTemperature(before[offset + fluid.species]);
    }
  }

  @Override
  public StateVariable variableAt(int local) {
    return local < fluid.species ? StateVariable.SPECIES : StateVariable.TEMPERATURE;
  }

  @Override
  protected Dual hotSpot(double[] y, @Nullable Partials p) {
    if (stagnant()) {
      return Dual.constant(kelvin(y));
    }
    updateTarget();
    return Dual.constant(thermal ? hottest() : conditions.heldAt());
  }

  @Override
  protected Dual duty(double[] y, @Nullable Partials p) {
    if (stagnant()) {
      return Dual.ZERO;
    }
    updateTarget();
    return (thermal ? Dual.ZERO : inlet.heatToReach(conditions.heldAt(), p)).plus(wallHeat);
  }
}
