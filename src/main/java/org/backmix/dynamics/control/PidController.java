package org.backmix.dynamics.control;

import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.model.Controller;
import org.backmix.model.Measure;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.symbolic.Reset;
import org.backmix.symbolic.Switches;

/**
 * One controller's equations: u = u0 + K (e + ∫e dt/τI − τD dm/dt), within its limits. Its states
 * are the integral, scaled and shifted to look like an output, and the measure after the
 * derivative's lag.
 *
 * <p>The integral does not wind up: it stands still while the error pushes the output further past
 * a limit. That is a switch, along which it can slide, with the output held at the limit.
 */
public final class PidController {
  public final StateSet states = new StateSet();
  public final Scalar output;
  public final Scalar setpoint;

  /** Sets the lagged measure to the measure: at the start, and at a step if it was not in use. */
  public final Reset startFilter = new Reset();

  public final Reset resumeFilter = new Reset();

  /** Takes back any integral that a steady state left holding the output past a limit. */
  public final Reset unwind = new Reset();

  private final Controller law;
  private final PlantNumbers numbers;
  private final int index;

  /**
   * {@code reading} is its measure. One that is undefined, as with no flow, counts as on target.
   */
  public PidController(int index, PlantNumbers numbers, Scalar reading) {
    this.index = index;
    this.numbers = numbers;
    law = numbers.plant.controllers().get(index);
    Graph graph = numbers.graph;
    Scalar adjusted = numbers.parameters.output(law.adjust());
    Scalar bias = numbers.parameters.openLoop(adjusted);
    Scalar gain = number("gain", law.gain());
    Scalar low = number("low", law.low());
    Scalar high = number("high", law.high());
    Scalar size = setting(PidController::outputSize);
    setpoint = number("setpoint", law.setpoint());
    Scalar measure = reading.orElse(setpoint);
    Scalar action = gain.times(setpoint.minus(measure));
    Scalar wanted = bias.plus(action).plus(derivativeAction(measure, gain));
    output = graph.single().unknown(bias, size);
    adjusted.define(output);
    if (!Double.isFinite(law.integralTime())) {
      output.define(withinLimits(wanted, low, high, size));
      return;
    }

    // The state is bias + weight × ∫e dt.
    Scalar time = number("integralTime", law.integralTime());
    Scalar firstGain = numbers.parameters.atStart(gain);
    Scalar weight =
        firstGain
            .abs()
            .select(firstGain, size.over(setting(PidController::measureSize)))
            .over(numbers.parameters.atStart(time));
    Scalar integral = states.signed(StateVariable.CONTROLLER_INTEGRAL, law.name(), bias, size);
    Scalar perState = gain.over(time.times(weight));
    Scalar gathered = integral.minus(bias);
    wanted = wanted.plus(gathered.times(perState));
    Scalar limited = wanted.max(low).min(high);
    Scalar held = withinLimits(wanted, low, high, size);
    Scalar acting = action;
    if (!low.is(Double.NEGATIVE_INFINITY)) {
      acting =
          acting.minus(numbers.switches.of(low.minus(wanted), size).share().times(action.min(0)));
    }
    if (!high.is(Double.POSITIVE_INFINITY)) {
      acting =
          acting.minus(numbers.switches.of(wanted.minus(high), size).share().times(action.max(0)));
    }
    // A stopped integral could rest anywhere. So that a steady state is one state, the search for
    // it draws the integral back until the output would be past its limit by just K e.
    Scalar steady = numbers.switches.steady;
    // As an unknown, this keeps the integral off the Jacobian's diagonal, where it would look like
    // a pivot.
    Scalar beyond = graph.single().unknown(graph.constant(0), size);
    beyond.define(wanted.minus(held));
    acting = steady.select(action.minus(beyond), acting);
    output.define(held);
    // With no gain the controller is off, and gathers no integral.
    states.derivative(integral, acting.over(gain).orElse(0).times(weight));
    Scalar excess = wanted.minus(limited).over(perState).orElse(0);
    unwind.set(integral, integral.minus(excess.max(gathered.min(0)).min(gathered.max(0))));
  }

  /** Each limit is a switch, so that no step has a corner in it. */
  private Scalar withinLimits(Scalar wanted, Scalar low, Scalar high, Scalar size) {
    Switches switches = numbers.switches;
    Scalar held = switches.watched.minus(switches.steady).select(wanted, wanted.max(low).min(high));
    if (!low.is(Double.NEGATIVE_INFINITY)) {
      held = switches.of(low.minus(wanted), size).mode().select(low, held);
    }
    if (!high.is(Double.POSITIVE_INFINITY)) {
      held = switches.of(wanted.minus(high), size).mode().select(high, held);
    }
    return held;
  }

  private Scalar derivativeAction(Scalar measure, Scalar gain) {
    Scalar time = number("derivativeTime", law.derivativeTime());
    if (law.derivativeTime() == 0 && !numbers.parameters.moves(time)) {
      return numbers.graph.constant(0);
    }
    Scalar lagged =
        states.signed(
            StateVariable.CONTROLLER_FILTER,
            law.name(),
            numbers.parameters.atStart(setpoint),
            setting(PidController::measureSize));
    Scalar lag = time.select(measure.minus(lagged), 0);
    states.derivative(lagged, lag.gate(time.times(Controller.FILTER_SHARE).inverse()));
    startFilter.set(lagged, measure);
    resumeFilter.set(lagged, time.select(lagged, measure));
    return lag.times(gain.over(-Controller.FILTER_SHARE));
  }

  private Scalar number(String key, double constant) {
    return numbers.of("controller/" + law.name() + "/" + key, constant);
  }

  private Scalar setting(ToDoubleFunction<Controller> value) {
    return numbers.setting(
        law.name(), plant -> value.applyAsDouble(plant.controllers().get(index)));
  }

  /** Typical sizes, which are never zero. */
  private static double outputSize(Controller law) {
    double range = law.high() - law.low();
    return firstSize(
        Math.abs(law.bias()), Math.min(range, Math.abs(law.gain() * law.setpoint())), range);
  }

  private static double measureSize(Controller law) {
    return firstSize(Math.abs(law.setpoint()), outputSize(law) / Math.abs(law.gain()));
  }

  private static double firstSize(double... sizes) {
    for (double size : sizes) {
      if (size > 0 && Double.isFinite(size)) {
        return size;
      }
    }
    return 1;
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
}
