package org.backmix.solver;

import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/** The dense output of one step. It reads the integrator's arrays, so it lapses with the step. */
final class DenseStep extends AbstractODEStateInterpolator {
  private static final long serialVersionUID = 1;
  private final transient SwitchingIntegrator integrator;

  DenseStep(
      SwitchingIntegrator integrator,
      ODEStateAndDerivative from,
      ODEStateAndDerivative to,
      ODEStateAndDerivative softFrom,
      ODEStateAndDerivative softTo,
      EquationsMapper mapper) {
    super(true, from, to, softFrom, softTo, mapper);
    this.integrator = integrator;
  }

  @Override
  protected AbstractODEStateInterpolator create(
      boolean forward,
      ODEStateAndDerivative from,
      ODEStateAndDerivative to,
      ODEStateAndDerivative softFrom,
      ODEStateAndDerivative softTo,
      EquationsMapper mapper) {
    return new DenseStep(integrator, from, to, softFrom, softTo, mapper);
  }

  @Override
  protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
      EquationsMapper mapper, double time, double theta, double sinceStart, double untilEnd) {
    double[] y = new double[mapper.getTotalDimension()];
    double[] f = new double[y.length];
    integrator.interpolate(time, y);
    integrator.interpolateDerivative(time, f);
    return new ODEStateAndDerivative(time, y, f);
  }
}
