package org.backmix.verification.steady;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.Profile;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.numerics.Calculus;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.backmix.verification.numerics.NewtonKrylov;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;
import org.backmix.verification.numerics.StoredSolution;
import org.jspecify.annotations.Nullable;

/**
 * A steady tube whose pressure, or whose coolant's temperature, changes along it. The state is the
 * fluid's, then (P/P0)², the coolant's temperature, and the time since the fluid entered.
 */
final class CoupledTube implements ReferenceOde {
  /**
   * Followed against its flow, a coolant's error grows by e for each transfer unit. So the tube is
   * cut into lengths of no more than this many, each with its own guess (multiple shooting).
   */
  private static final double UNITS_PER_LENGTH = 2;

  private static final int MOST_LENGTHS = 60;

  private final FluidElement element;
  private final Unit.Pfr tube;
  private final @Nullable BedPressure drop;
  private final double[] start;
  private final double tau;
  private final double inletPressure;
  private final double inletVolume;
  private final int squared;
  private final int coolant;
  private final ExtrapolationIntegrator integrator;

  /** How fast the coolant warms along the tube, for the heat that the fluid gains. */
  private final double response;

  /** The coolant's temperature where it enters. */
  private final double supply;

  private final boolean countercurrent;
  private double[] guesses;
  private double age;

  /** The element must have admitted the inlet. {@code drop} is null unless a gas loses pressure. */
  CoupledTube(
      FluidElement element, Unit.Pfr tube, @Nullable BedPressure drop, double[] start, double tau) {
    this.element = element;
    this.tube = tube;
    this.drop = drop;
    this.tau = tau;
    squared = element.size();
    coolant = squared + 1;
    inletPressure = element.pressure();
    inletVolume = element.moles(start) * element.temperature(start);
    supply = element.coolant();
    Heat.TubeJacket jacket = jacket(tube);
    countercurrent = jacket != null && jacket.countercurrent();
    if (jacket != null && !(jacket.flow() > 0)) {
      throw new CannotCheck("its coolant does not flow");
    }
    response =
        jacket == null
            ? 0
            : (countercurrent ? 1 : -1) * tube.volume() / tau / (jacket.flow() * jacket.cp());
    this.start = Arrays.copyOf(start, coolant + 2);
    this.start[squared] = 1;
    guesses = new double[] {supply};
    integrator = new ExtrapolationIntegrator(this, coolant + 2, element.context().budget());
  }

  static Heat.@Nullable TubeJacket jacket(Unit.Pfr tube) {
    return tube.heat() instanceof Heat.Exchange wall
            && wall.cooling() instanceof Heat.TubeJacket jacket
        ? jacket
        : null;
  }

  /** The fluid's state at the outlet, where the element is left. */
  double[] outlet(double accuracy) {
    if (countercurrent) {
      double perLength = Math.max(1e-13, 0.1 * accuracy);
      guesses = firstGuesses();
      guesses =
          NewtonKrylov.solve(
              x -> corrected(x, perLength), guesses, new double[guesses.length], 10 * accuracy);
    }
    double[] y = start.clone();
    for (double guess : guesses) {
      y[coolant] = guess;
      y = integrator.advance(y, tau / guesses.length, accuracy);
    }
    moveTo(y);
    age = y[coolant + 1];
    return Arrays.copyOf(y, squared);
  }

  /** After {@link #outlet}: the time of passage. */
  double age() {
    return age;
  }

  /** After {@link #outlet}. */
  double leavingCoolant() {
    return countercurrent ? guesses[0] : element.coolant();
  }

  /** After {@link #outlet}: the highest temperature along the tube. */
  double hotSpot(double accuracy) {
    double hottest = 0;
    double[] y = start.clone();
    for (double guess : guesses) {
      y[coolant] = guess;
      StoredSolution path = new StoredSolution(integrator, y, accuracy);
      y = path.at(tau / guesses.length);
      List<Double> times = path.times();
      int best = 0;
      for (int i = 1; i < times.size(); i++) {
        best =
            element.temperature(path.at(times.get(i)))
                    > element.temperature(path.at(times.get(best)))
                ? i
                : best;
      }
      double from = times.get(Math.max(0, best - 1));
      double to = times.get(Math.min(times.size() - 1, best + 1));
      double place = Calculus.lowest(t -> -element.temperature(path.at(t)), from, to);
      hottest =
          Math.max(
              hottest,
              Math.max(
                  element.temperature(path.at(place)),
                  element.temperature(path.at(times.get(best)))));
    }
    return hottest;
  }

  /**
   * The pressure and the coolant's temperature at each of these shares of the volume, where the
   * fluid has these states. Both are exact for a fluid that changes linearly between them.
   */
  double[][] beside(double[] positions, double[][] states) {
    int last = positions.length - 1;
    double[] kelvins = new double[last + 1];
    double[][] beside = new double[last + 1][2];
    double left = 1;
    double before = 0;
    for (int i = 0; i <= last; i++) {
      kelvins[i] = element.temperature(states[i]);
      double fall =
          drop == null
              ? 0
              : drop.alphaW(states[i]) * element.moles(states[i]) * kelvins[i] / inletVolume;
      left -= i == 0 ? 0 : (positions[i] - positions[i - 1]) * (before + fall) / 2;
      before = fall;
      beside[i][0] = inletPressure * Math.sqrt(left);
    }
    double units = transferUnits();
    beside[countercurrent ? last : 0][1] = supply;
    for (int n = 1; n <= last; n++) {
      int to = countercurrent ? last - n : n;
      int from = countercurrent ? to + 1 : to - 1;
      double depth = units * Math.abs(positions[to] - positions[from]);
      double lag = (kelvins[to] - kelvins[from]) * (depth == 0 ? 1 : -Math.expm1(-depth) / depth);
      beside[to][1] = kelvins[to] + (beside[from][1] - kelvins[from]) * Math.exp(-depth) - lag;
    }
    return beside;
  }

  boolean countercurrent() {
    return countercurrent;
  }

  /** UA over the coolant's flow of heat capacity. */
  private double transferUnits() {
    return Math.abs(response) * tau * element.conductance();
  }

  private double[] corrected(double[] x, double accuracy) {
    double[] next = new double[x.length];
    double[] y = start.clone();
    for (int i = 0; i < x.length; i++) {
      y[coolant] = x[i];
      y = integrator.advance(y, tau / x.length, accuracy);
      next[i] = x[i] + (i + 1 < x.length ? x[i + 1] : supply) - y[coolant];
    }
    return next;
  }

  /** The coolant's temperatures if the fluid had the simulated ones, which choose among states. */
  private double[] firstGuesses() {
    double units = transferUnits();
    if (units > UNITS_PER_LENGTH * MOST_LENGTHS) {
      throw new CannotCheck("its countercurrent coolant follows the fluid too closely to solve");
    }
    double[] x = new double[Math.max(1, (int) Math.ceil(units / UNITS_PER_LENGTH))];
    Profile profile = element.context().profile(tube.name());
    double[] at = profile == null ? new double[] {0, 1} : profile.positions();
    double[][] states = new double[at.length][];
    for (int i = 0; i < at.length; i++) {
      StreamState there =
          profile != null ? StreamSums.at(profile, i) : element.context().end().stream(tube.name());
      states[i] = i == 0 ? start : element.state(there, tube.volume() / tau);
    }
    double[][] beside = beside(at, states);
    for (int i = 0, point = 1; i < x.length; i++) {
      double goal = (double) i / x.length;
      while (point < at.length - 1 && at[point] <= goal) {
        point++;
      }
      double share = (goal - at[point - 1]) / (at[point] - at[point - 1]);
      x[i] = beside[point - 1][1] + share * (beside[point][1] - beside[point - 1][1]);
    }
    double simulated = element.context().simulated(Measure.Kind.COOLANT_TEMPERATURE, tube.name());
    x[0] = Double.isNaN(simulated) ? x[0] : simulated;
    return x;
  }

  private void moveTo(double[] y) {
    element.setPressure(inletPressure * Math.sqrt(y[squared]));
    element.setCoolant(y[coolant]);
  }

  @Override
  public void derivative(double[] y, double[] out) {
    moveTo(y);
    element.derivative(y, out);
    double kelvin = element.temperature(y);
    out[squared] =
        drop == null ? 0 : -drop.alphaW(y) * element.moles(y) * kelvin / (inletVolume * tau);
    out[coolant] = response * element.wallHeat(kelvin);
    out[coolant + 1] = 1 / element.volume(y, kelvin);
  }

  @Override
  public void linearise(double[] y, ReferenceJacobian jacobian) {
    moveTo(y);
    int dlnT = coolant + 2;
    element.linearise(y, jacobian, dlnT);
    if (element.expands()) {
      jacobian.add(dlnT + 1, squared, -0.5 / y[squared]);
    }
    if (element.heated()) {
      double conductance = element.conductance();
      jacobian.add(squared - 1, coolant, conductance);
      jacobian.add(coolant, coolant, response * conductance);
      jacobian.add(coolant, dlnT, -response * conductance * element.temperature(y));
    }
  }

  @Override
  public double floor(int component) {
    return component == squared ? 1e-6 : component > coolant ? tau : element.floor(component);
  }

  @Override
  public boolean usedUp(double[] y, int component) {
    return element.usedUp(y, component);
  }
}
