package org.backmix.dynamics;

import org.backmix.solver.Partials;

/**
 * How a phase moves through a row of cells. The flux of a species through a face is its value there
 * times the carrier, which is the volumetric flow.
 */
sealed interface PhaseModel permits Liquid, Gas {
  /** The thermal field at a temperature. */
  double field(double kelvin);

  double temperature(double field);

  /** The derivative of {@link #temperature}. */
  double temperatureSlope(double field);

  /** Writes the fields of what enters; with no flow, those of the first cell. */
  void enter(MaterialStream inlet);

  /** From the faces and sources, writes the cells' part of f, and returns the outlet's carrier. */
  double transport(MaterialStream inlet, double[] f);

  /** The carrier at a face after the first, when last evaluated. */
  double carrier(MaterialStream inlet, int face);

  void numberAlgebraics(Numbering numbering);

  /** Gives ids to what enters, and rows to the gains, for the sources to add to. */
  void openPartials(MaterialStream inlet, Partials partials);

  /** Adds the transport to the gains, and gives the outlet its ids. */
  void closePartials(MaterialStream inlet, MaterialStream outlet, Partials partials);
}
