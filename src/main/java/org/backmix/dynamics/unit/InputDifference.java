package org.backmix.dynamics.unit;

import org.backmix.model.Unit;

/**
 * The derivatives of equations by the time or by a controller's output. Either may enter any of the
 * user's formulas, so this one column of the Jacobian is a difference, of second order. It looks
 * one way only, since an input may have a kink just behind.
 */
public final class InputDifference {
  /** The step, over the size of the input: about the cube root of the rounding error. */
  public static final double STEP = 2e-6;

  /** At the start, inputs are taken to change within this share of a second or a turnover. */
  private static final double FIRST_TIME = 1e-2;

  /** Equations as a function of one input. */
  public interface Response {
    void at(double input, double[] values);
  }

  private InputDifference() {}

  public static double timeStep(double time, FluidModel fluid) {
    double volume = 0;
    for (Unit.Reactor reactor : fluid.plant().reactors()) {
      volume += reactor.volume();
    }
    double turnover = volume / fluid.feedFlow();
    return STEP * Math.max(time, FIRST_TIME * (turnover > 0 ? Math.min(turnover, 1) : 1));
  }

  /** The last call to the response is at the input itself. */
  public static double[] slopes(double input, double step, int count, Response response) {
    double[] far = new double[count];
    double[] near = new double[count];
    double[] base = new double[count];
    double exact = (input + step) - input;
    response.at(input + 2 * exact, far);
    response.at(input + exact, near);
    response.at(input, base);
    for (int i = 0; i < count; i++) {
      base[i] = Dual.finite((4 * (near[i] - base[i]) - (far[i] - base[i])) / (2 * exact));
    }
    return base;
  }
}
