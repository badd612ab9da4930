package org.backmix.verification.steady;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.Heat;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.numerics.Calculus;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.backmix.verification.numerics.NewtonKrylov;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;
import org.backmix.verification.numerics.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * A steady plug flow tube whose pressure, or whose coolant's temperature, changes along it. The
 * state is the fluid's, then (P/P0)², the coolant's temperature, and the time since the fluid
 * entered.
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
      Trajectory path = new Trajectory(integrator, y, accuracy);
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
    double units = response * tau * element.wallHeat(element.coolant() - 1);
    if (units > UNITS_PER_LENGTH * MOST_LENGTHS) {
      throw new CannotCheck("its countercurrent coolant follows the fluid too closely to solve");
    }
    double[] x = new double[Math.max(1, (int) Math.ceil(units / UNITS_PER_LENGTH))];
    Profile profile = element.context().profile(tube.name());
    double[] at = profile == null ? new double[] {0, 1} : profile.positions();
    double[] fluid =
        profile != null
            ? profile.temperatures()
            : new double[] {
              element.temperature(start), element.context().end().stream(tube.name()).temperature()
            };
    double kelvin = supply;
    double here = 1;
    int cell = at.length - 2;
    for (int i = x.length - 1; i >= 0; i--) {
      for (double goal = (double) i / x.length; here > goal && cell >= 0; ) {
        double next = Math.max(goal, at[cell]);
        double mean = (fluid[cell] + fluid[cell + 1]) / 2;
        kelvin = mean + (kelvin - mean) * Math.exp(-units * (here - next));
        here = next;
        cell -= here <= at[cell] ? 1 : 0;
      }
      x[i] = kelvin;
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
    int warming = coolant + 2;
    element.linearise(y, jacobian, warming);
    if (element.expands()) {
      jacobian.add(warming + 1, squared, -0.5 / y[squared]);
    }
    if (element.heated()) {
      double conductance = element.wallHeat(element.coolant() - 1);
      jacobian.add(squared - 1, coolant, conductance);
      jacobian.add(coolant, coolant, response * conductance);
      jacobian.add(coolant, warming, -response * conductance * element.temperature(y));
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
