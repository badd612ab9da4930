package org.backmix.solver;

import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/** One step as Hipparchus's handlers and detectors see it. They may keep it. */
final class StepInterpolator extends AbstractODEStateInterpolator {
  private static final long serialVersionUID = 1;
  private final transient SwitchingIntegrator integrator;
  private final transient DenseOutput output;

  StepInterpolator(
      SwitchingIntegrator integrator,
      DenseOutput output,
      ODEStateAndDerivative from,
      ODEStateAndDerivative to,
      ODEStateAndDerivative softFrom,
      ODEStateAndDerivative softTo,
      EquationsMapper mapper) {
    super(true, from, to, softFrom, softTo, mapper);
    this.integrator = integrator;
    this.output = output;
  }

  @Override
  protected AbstractODEStateInterpolator create(
      boolean forward,
      ODEStateAndDerivative from,
      ODEStateAndDerivative to,
      ODEStateAndDerivative softFrom,
      ODEStateAndDerivative softTo,
      EquationsMapper mapper) {
    return new StepInterpolator(integrator, output, from, to, softFrom, softTo, mapper);
  }

  @Override
  protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
      EquationsMapper mapper, double time, double theta, double sinceStart, double untilEnd) {
    double[] y = new double[mapper.getTotalDimension()];
    double[] f = new double[y.length];
    if (integrator.isHandling(output)) {
      // Only now, while the step's factorisation lasts, can the fast modes be settled.
      integrator.interpolate(time, y);
    } else {
      output.state(theta, y);
    }
    output.slope(theta, f);
    return new ODEStateAndDerivative(time, y, f);
  }
}
