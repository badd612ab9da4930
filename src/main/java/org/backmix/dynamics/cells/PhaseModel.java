package org.backmix.dynamics.cells;

import org.backmix.dynamics.unit.Numbering;
import org.backmix.solver.linear.Partials;

/**
 * How a phase moves through a row of cells. The flux of a species through a face is its value there
 * times the volumetric flow.
 */
sealed interface PhaseModel permits LiquidTransport, GasTransport {
  /** The thermal field at a temperature. */
  double field(double kelvin);

  double temperature(double field);

  /** The derivative of {@link #temperature}. */
  double temperatureSlope(double field);

  /** What a joule adds to the source of the thermal field. */
  double perJoule();

  /** Writes the fields of what enters; with no flow, those of the first cell. */
  void enter();

  /** From the faces, runs the reactions, writes the cells' part of f, and returns the outflow. */
  double transport(Sources sources, double[] f);

  /** The volumetric flow at a face after the first, when last evaluated. */
  double volumetricFlow(int face);

  void numberAlgebraics(Numbering numbering);

  /** Gives ids to what enters, and rows to the gains, for the sources to add to. */
  void openPartials(Partials partials);

  /** Adds the transport to the gains, and gives the outlet its ids. */
  void closePartials(Partials partials);

  /** The energy in a unit of volume that has these concentrations and this thermal field. */
  double energy(double[] c, double field);
}
