package org.backmix.plugflow;

import org.backmix.solver.StiffSystem;

/**
 * The balances of a parcel of fluid against its age. Amounts and heats in its state are per unit of
 * the volume that it entered with.
 */
public interface ParcelEquations extends StiffSystem {
  /** Whether a parcel's volume can change, as a gas's does. */
  boolean expands();

  /** A parcel's volume over the volume that it entered with. */
  double volume(double[] y);

  /** The same state, with amounts and heats per unit of the parcel's present volume. */
  void concentrate(double[] y, double[] mixture);

  /** The heat that a parcel has taken in through the wall, J/m³; NaN if data are missing. */
  double wallHeat(double[] y);

  /** Where the temperature is in the state, or -1 if it is held. */
  int temperatureIndex();

  /**
   * The size against which an error in one component is measured, where it lies between these
   * bounds in size; infinite if the error does not matter.
   */
  double errorScale(int component, double least, double most);

  /** The size of a component on a chart; infinite if it is not drawn. */
  double chartScale(int component);

  /** Sets the relative error that one step may make. */
  void setTolerance(double relative);

  /** Sees the end of each step, and says whether that has changed the equations. */
  boolean note(double[] y);
}
