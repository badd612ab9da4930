package org.backmix.dynamics.unit;

import org.backmix.solver.linear.Partials;

/** The pressure at the outlet of a unit that lowers it. Streams downstream refer to it. */
public final class OutletPressure {
  /** Pa, when last evaluated. */
  public double pascals;

  /** Its unknown in the Jacobian. */
  public int id = Partials.NONE;

  public OutletPressure(double pascals) {
    this.pascals = pascals;
  }
}
