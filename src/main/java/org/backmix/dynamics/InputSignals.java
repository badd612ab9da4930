package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.control.Sensors;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.InputDifference;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.model.Controller;
import org.backmix.model.Drive;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the units' numbers in step with the clock and the controllers. A plant with neither has no
 * such object, and pays nothing for it.
 */
final class InputSignals {
  /** Outputs that agree this closely, over their size, are the same. */
  private static final double SETTLED = 1e-12;

  /** A chain of controllers settles one a pass. A loop with no lag gets this many. */
  private static final int MOST_PASSES = 60;

  /** A slope in time is differenced again for the Jacobian, so its own step is this much longer. */
  private static final double SLOPE_STEPS = 10;

  /** Slopes before and after a time that differ by more than this share lie at a kink. */
  private static final double ONE_SIDED = 1e-2;

  /** An allowed error that is cut by this factor has its step refused, and tried shorter. */
  private static final double REFUSED = 1e-30;

  final PidController[] controllers;
  private final Network network;
  private final FluidModel fluid;
  private final @Nullable Drive drive;
  private final Drive.Parts moving;
  private final boolean timed;

  /** Whether the outputs follow from the state alone. */
  private final boolean direct;

  private final double[] outputs;
  private final double[] loadedOutputs;
  private final double[] scratch;
  private double loadedTime = Double.NaN;
  private int outputsAt;
  private @Nullable String fault;

  InputSignals(Network network, int firstState) {
    this.network = network;
    fluid = network.fluid;
    Plant plant = network.plant();
    drive = plant.drive();
    moving = drive == null ? Drive.Parts.NONE : drive.moving();
    timed = followsClock(plant);
    controllers = new PidController[plant.controllers().size()];
    boolean fromState = moving.controllers().isEmpty();
    for (int c = 0, at = firstState; c < controllers.length; c++) {
      Controller settings = plant.controllers().get(c);
      controllers[c] = new PidController(settings, network.sensors(), at, network.tolerance());
      at += PidController.states(settings);
      fromState &= network.sensors().readsState(settings.measure());
    }
    direct = fromState;
    outputs = plant.outputs();
    loadedOutputs = outputs.clone();
    scratch = new double[network.getDimension()];
  }

  static boolean followsClock(Plant plant) {
    return plant.followsClock() || senses(plant, Measure.Kind.TIME);
  }

  /** Whether any controller's measure rests on one of this kind. */
  static boolean senses(Plant plant, Measure.Kind kind) {
    for (Controller controller : plant.controllers()) {
      for (Measure measure : Sensors.primitives(plant, controller.measure())) {
        if (measure.kind() == kind) {
          return true;
        }
      }
    }
    return false;
  }

  void numberAlgebraics(Numbering numbering) {
    outputsAt = numbering.take(controllers.length);
  }

  double[] outputs() {
    return outputs.clone();
  }

  /** Starts the controllers, once y has the reactors' contents. */
  void initialise(double[] y) {
    boolean filters = false;
    for (PidController controller : controllers) {
      controller.initialise(y);
      filters |= controller.filterAt != Partials.NONE;
    }
    // One controller's measure may answer another's output, which needs its filter started.
    for (int pass = 0; filters && pass <= controllers.length; pass++) {
      load(0, pass == 0 ? network.plant().outputs() : network.outputs(y));
      network.order.evaluate(y, scratch, false);
      for (PidController controller : controllers) {
        controller.startFilter(y);
      }
    }
  }

  void tolerances(double[] before, double[] after, StepTolerances accuracy, double[] allowed) {
    boolean slides = false;
    for (PidController controller : controllers) {
      controller.tolerances(before, accuracy, allowed);
      slides |= controller.slides();
    }
    if (slides && before != after) {
      double[] from = depths(before);
      double[] to = depths(after);
      for (int c = 0; c < controllers.length; c++) {
        if (controllers[c].slides() && controllers[c].leavesTooFar(before, after, from[c], to[c])) {
          allowed[controllers[c].integralAt] *= REFUSED;
        }
      }
    }
  }

  private double[] depths(double[] y) {
    network.applyInputs(y);
    return Arrays.stream(controllers).mapToDouble(controller -> controller.depth(y)).toArray();
  }

  boolean smooth() {
    return Arrays.stream(controllers).noneMatch(PidController::hasLimits);
  }

  /** Finds the controllers' outputs at this state, and loads the plant that goes with them. */
  void apply(double[] y) {
    double time = timed ? fluid.time() : 0;
    if (direct) {
      act(y, scratch, outputs);
      load(time, outputs);
      return;
    }
    double[] next = new double[outputs.length];
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      load(time, outputs);
      if (controllers.length > 0) {
        network.order.evaluate(y, scratch, false);
      }
      act(y, scratch, next);
      int unsettled = -1;
      for (int c = 0; c < next.length; c++) {
        double size = controllers[c].outputSize + Math.abs(next[c]);
        unsettled = Math.abs(next[c] - outputs[c]) > SETTLED * size ? c : unsettled;
        outputs[c] = Double.isFinite(next[c]) ? next[c] : controllers[c].settings().bias();
      }
      if (unsettled < 0) {
        load(time, outputs);
        return;
      } else if (pass == MOST_PASSES - 1) {
        Controller settings = controllers[unsettled].settings();
        fault =
            settings.measure().name()
                + " answers "
                + settings.adjust()
                + " with no lag, so "
                + settings.name()
                + " cannot settle on an output; measure something that a reactor holds";
      }
    }
  }

  /** Writes the controllers' part of f, and the outputs that they call for. */
  private void act(double[] y, double[] f, double[] wanted) {
    for (int c = 0; c < controllers.length; c++) {
      wanted[c] = controllers[c].act(y, f, null).value();
    }
  }

  /** Writes the controllers' part of f, as {@link #apply} last found it. */
  void derivatives(double[] f) {
    for (PidController controller : controllers) {
      if (controller.integralAt != Partials.NONE) {
        f[controller.integralAt] = scratch[controller.integralAt];
      }
      if (controller.filterAt != Partials.NONE) {
        f[controller.filterAt] = scratch[controller.filterAt];
      }
    }
  }

  /** Gives every part that moves its numbers at this time and these outputs. */
  void load(double time, double[] values) {
    if (drive == null || (time == loadedTime && Arrays.equals(values, loadedOutputs))) {
      return;
    }
    loadedTime = time;
    System.arraycopy(values, 0, loadedOutputs, 0, values.length);
    Plant now = drive.at(time, values);
    fluid.load(now, moving);
    boolean shared = moving.properties() || !moving.reactions().isEmpty();
    boolean flows = moving.properties() || !moving.feeds().isEmpty();
    for (int i = 0; flows && i < now.feeds().size(); i++) {
      Feed feed = now.feeds().get(i);
      network
          .flowsheet()
          .feeds()
          .get(i)
          .fill(feed.flow(), feed.concentrations(), feed.temperature());
    }
    if (flows) {
      network.totals.sumFeeds();
    }
    for (int i = 0; i < now.units().size(); i++) {
      if (shared || moving.units().contains(i) || now.units().get(i).setsPressure()) {
        Unit unit = now.units().get(i);
        network.units[i].load(unit);
        flows |= moving.units().contains(i) && unit.is(Unit.Trait.NO_HOLDUP);
      }
    }
    if (flows) {
      network.flowsheet().updateFlows();
    }
    for (int c : moving.controllers()) {
      controllers[c].load(now.controllers().get(c));
    }
    for (ThroughFlowReactor reactor : network.flowReactors) {
      if (fluid.gas && !reactor.thermal && drive.timed().units().contains(reactor.index)) {
        reactor.swelling = swelling(reactor, drive, time, values);
      }
    }
  }

  /**
   * (dT/dt)/T of a held temperature. At the end of a segment an input may stand still on one side,
   * and then the other side is used alone.
   */
  private double swelling(ThroughFlowReactor reactor, Drive inputs, double time, double[] values) {
    double step = SLOPE_STEPS * InputDifference.timeStep(time, fluid);
    double kelvin = reactor.conditions.heldAt();
    double[] rises = new double[2];
    for (int side = 0; side < 2; side++) {
      Plant near = inputs.at(time + (2 * side - 1) * step, values);
      Heat heat = ((Unit.Reactor) near.units().get(reactor.index)).heat();
      rises[side] = (2 * side - 1) * (((Heat.Isothermal) heat).temperature() - kelvin);
    }
    double larger = Math.abs(rises[0]) > Math.abs(rises[1]) ? rises[0] : rises[1];
    double mean = (rises[0] + rises[1]) / 2;
    return (Math.abs(larger - mean) < ONE_SIDED * Math.abs(mean) ? mean : larger) / (step * kelvin);
  }

  /** Why the inputs last applied are impossible; null if they are not. */
  @Nullable String fault() {
    return fault != null || drive == null ? fault : drive.fault(fluid.time(), outputs);
  }

  /** Notes the feeds' concentrations in the levels, and says whether one rose. */
  boolean notePeaks() {
    boolean rose = false;
    for (int i : moving.feeds()) {
      double[] c = fluid.plant().feeds().get(i).concentrations();
      for (int s = 0; s < c.length; s++) {
        rose |= fluid.levels.note(s, c[s]);
      }
    }
    return rose;
  }

  /**
   * States how f and the controllers' laws depend on the time and on each output, and leaves the
   * plant as {@link #apply} did.
   */
  void inputPartials(double[] y, Partials p) {
    double time = timed ? fluid.time() : 0;
    int dimension = network.getDimension();
    double[] moved = outputs.clone();
    for (int input = timed ? -1 : 0; input < outputs.length; input++) {
      int c = input;
      double[] slopes =
          InputDifference.slopes(
              c < 0 ? time : outputs[c],
              c < 0 ? InputDifference.timeStep(time, fluid) : outputStep(c),
              dimension + outputs.length,
              (value, f) -> {
                if (c >= 0) {
                  moved[c] = value;
                }
                fluid.setTime(c < 0 ? value : time);
                load(fluid.time(), moved);
                network.balances(y, f);
                for (int k = 0; k < controllers.length; k++) {
                  f[dimension + k] = controllers[k].act(y, f, null).value();
                }
              });
      int column = c < 0 ? network.clockAt() : outputsAt + c;
      for (int i = 0; i < slopes.length; i++) {
        p.add(i < dimension ? i : outputsAt + i - dimension, column, slopes[i]);
      }
    }
  }

  /** It points away from the nearer limit, beyond which the plant may be impossible. */
  private double outputStep(int c) {
    Controller settings = controllers[c].settings();
    double step = InputDifference.STEP * Math.max(controllers[c].outputSize, Math.abs(outputs[c]));
    return settings.high() - outputs[c] < outputs[c] - settings.low() ? -step : step;
  }

  /** States how the controllers depend on the state, once every stream has its ids. */
  void controllerPartials(double[] y, Partials p) {
    for (int c = 0; c < controllers.length; c++) {
      controllers[c].act(y, scratch, p).into(outputsAt + c);
    }
  }
}
