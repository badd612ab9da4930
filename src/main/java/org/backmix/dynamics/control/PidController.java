package org.backmix.dynamics.control;

import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.model.Controller;
import org.backmix.model.Measure;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * One controller's equations: u = u0 + K (e + ∫e dt/τI − τD dm/dt), within its limits. Its states
 * are the integral, scaled and shifted to look like an output, and the measure after the
 * derivative's lag.
 *
 * <p>The integral does not wind up. While the error pushes the output further past a limit, the
 * integral slows to a stop across a layer as thin as the tolerance. So it moves outwards only as
 * fast as keeps the output at that limit.
 */
public final class PidController {
  /** An error in a state is held to this share of the tolerance, well within that layer. */
  private static final double STEP_SHARE = 0.1;

  /** Where its states are; {@link Partials#NONE} for an action that it lacks. */
  public final int integralAt;

  public final int filterAt;

  /** Typical sizes, which are never zero. */
  public final double outputSize;

  public final double measureSize;

  /** The integral's state is origin + weight × ∫e dt. */
  private final double origin;

  private final double weight;
  private final double layer;
  private final Sensors sensors;
  private Controller settings;
  private boolean steady;

  public PidController(Controller settings, Sensors sensors, int firstState, double tolerance) {
    this.settings = settings;
    this.sensors = sensors;
    boolean integrates = Double.isFinite(settings.integralTime());
    integralAt = integrates ? firstState : Partials.NONE;
    filterAt = settings.derivativeTime() > 0 ? firstState + (integrates ? 1 : 0) : Partials.NONE;
    double range = settings.high() - settings.low();
    double gain = Math.abs(settings.gain());
    double setpoint = Math.abs(settings.setpoint());
    outputSize = firstSize(Math.abs(settings.bias()), Math.min(range, gain * setpoint), range);
    measureSize = firstSize(setpoint, outputSize / gain);
    origin = settings.bias();
    weight = (gain > 0 ? settings.gain() : outputSize / measureSize) / settings.integralTime();
    layer = tolerance * outputSize;
    sensors.attach(settings.measure());
  }

  /** How many states it takes. */
  public static int states(Controller settings) {
    return (Double.isFinite(settings.integralTime()) ? 1 : 0)
        + (settings.derivativeTime() > 0 ? 1 : 0);
  }

  /** The measure {@code name.setpoint}. */
  public static Measure setpoint(Controller controller) {
    return new Measure(
        controller.name() + ".setpoint",
        Measure.Kind.OUTPUT,
        controller.name(),
        -1,
        controller.measure().dimension());
  }

  private static double firstSize(double... sizes) {
    for (double size : sizes) {
      if (size > 0 && Double.isFinite(size)) {
        return size;
      }
    }
    return 1;
  }

  public Controller settings() {
    return settings;
  }

  public void load(Controller now) {
    settings = now;
  }

  /** While steady states are sought, an output at a limit must not leave the equations singular. */
  public void setSteady(boolean sought) {
    steady = sought;
  }

  public boolean hasLimits() {
    return Double.isFinite(settings.low()) || Double.isFinite(settings.high());
  }

  public void initialise(double[] y) {
    if (integralAt != Partials.NONE) {
      y[integralAt] = origin;
    }
  }

  /** Sets the lagged measure to the measure itself. */
  public void startFilter(double[] y) {
    if (filterAt != Partials.NONE) {
      y[filterAt] = measured(y, null).value();
    }
  }

  /** Takes over the states of the same controller in another network. */
  public void transfer(PidController from, double[] y, double[] moved) {
    if (integralAt != Partials.NONE) {
      moved[integralAt] = origin + weight * (y[from.integralAt] - from.origin) / from.weight;
    }
    if (filterAt != Partials.NONE) {
      moved[filterAt] =
          from.filterAt == Partials.NONE ? from.measured(y, null).value() : y[from.filterAt];
    }
  }

  /** Takes back any part of the integral that holds the output past a limit. */
  public void unwind(double[] y) {
    if (integralAt != Partials.NONE && settings.gain() != 0) {
      double wanted = unlimited(y, measured(y, null), null).value();
      double past = wanted - Math.min(Math.max(wanted, settings.low()), settings.high());
      double held = y[integralAt] - origin;
      double taken = past / perState();
      y[integralAt] -= Math.min(Math.max(taken, Math.min(0, held)), Math.max(0, held));
    }
  }

  /** A measure that is undefined, as in a stream with no flow, counts as on target. */
  private Dual measured(double[] y, @Nullable Partials p) {
    return sensors.read(settings.measure(), y, p).orElse(settings.setpoint());
  }

  /** What a unit of the integral's state adds to the output. */
  private double perState() {
    return settings.gain() / (settings.integralTime() * weight);
  }

  private Dual unlimited(double[] y, Dual measure, @Nullable Partials p) {
    double gain = settings.gain();
    Dual output = measure.plus(-settings.setpoint()).times(-gain).plus(settings.bias());
    if (integralAt != Partials.NONE) {
      output = output.plus(Dual.state(y, integralAt, p).plus(-origin).times(perState()));
    }
    if (filterAt != Partials.NONE) {
      Dual lag = measure.minus(Dual.state(y, filterAt, p));
      output = output.minus(lag.times(gain / Controller.FILTER_SHARE));
    }
    return output;
  }

  /** Writes its part of f, and returns the output; with their derivatives, unless p is null. */
  public Dual act(double[] y, double[] f, @Nullable Partials p) {
    Dual measure = measured(y, p);
    Dual wanted = unlimited(y, measure, p);
    Dual output = wanted.within(settings.low(), settings.high());
    if (integralAt != Partials.NONE) {
      Dual error = measure.times(-1).plus(settings.setpoint());
      f[integralAt] = integrand(error, wanted.minus(output), p).times(weight).into(integralAt);
    }
    if (filterAt != Partials.NONE) {
      double lagTime = Controller.FILTER_SHARE * settings.derivativeTime();
      f[filterAt] = measure.minus(Dual.state(y, filterAt, p)).times(1 / lagTime).into(filterAt);
    }
    return output;
  }

  /**
   * @param past how far beyond a limit the output would be
   */
  private Dual integrand(Dual error, Dual past, @Nullable Partials p) {
    double gain = settings.gain();
    double outwards = gain * error.value() * past.value();
    Dual share = past.times(-Math.signum(past.value()) / layer).plus(1).within(0, 1);
    // With no gain the controller is off, and gathers no integral.
    share = Dual.either(outwards > 0, share, Dual.constant(gain == 0 ? 0 : 1));
    if (p != null) {
      // An integral that has stopped may rest anywhere. This leaves it there, as if it were stable.
      p.add(integralAt, integralAt, share.value() == 0 ? -1 / settings.integralTime() : 0);
    }
    boolean returning = steady && gain != 0 && outwards <= 0;
    return error.times(share).minus(past.times(returning ? 1 / gain : 0));
  }

  /** Whether its output can slide along a limit, held there by the integral. */
  public boolean slides() {
    return integralAt != Partials.NONE && hasLimits();
  }

  /** How far past its nearer limit the output would be, in layers; the plant is at y. */
  public double depth(double[] y) {
    double wanted = unlimited(y, measured(y, null), null).value();
    return Math.max(wanted - settings.high(), settings.low() - wanted) / layer;
  }

  /**
   * An implicit step that starts in the layer carries its stiffness on past the edge, and hides the
   * error. So a step may leave it only by very little, or by changing very little.
   */
  public boolean leavesTooFar(double[] before, double[] after, double from, double to) {
    double beyond = Math.max(-to, to - 1);
    double moved = Math.abs(perState() * (after[integralAt] - before[integralAt])) / layer;
    return from > 0
        && from < 1
        && beyond > STEP_SHARE * Math.sqrt(layer / outputSize)
        && moved + beyond > 1;
  }

  public void tolerances(double[] before, StepTolerances accuracy, double[] allowed) {
    if (integralAt != Partials.NONE) {
      allowed[integralAt] =
          STEP_SHARE * accuracy.relative * Math.max(outputSize, Math.abs(before[integralAt]));
    }
    if (filterAt != Partials.NONE) {
      allowed[filterAt] =
          STEP_SHARE * accuracy.relative * Math.max(measureSize, Math.abs(before[filterAt]));
    }
  }
}
