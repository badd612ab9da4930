package org.backmix.plugflow;

import java.util.List;

/** What the rest of a plant can read of a plug-flow tube, within the time now being integrated. */
public interface TubeContents {
  /**
   * Writes the mixture that is leaving, and after it the rate at which the contents expand, which
   * is the outflow less the inflow, m³/s.
   */
  void outlet(double time, double[] values);

  /** The derivative of {@link #outlet} by time. */
  void outletSlope(double time, double[] slopes);

  /** Whether the outlet is shut, because the gas has contracted and does not fill the tube. */
  boolean shut();

  /** The sum of the parcels' states, each times the volume that it entered with. */
  double[] integral(double time, Amounts amounts, int count);

  /** The heat that the parcels take in through the wall, W. */
  double duty(double time);

  /** The highest temperature in the tube, K. */
  double hotSpot(double time);

  /**
   * Points from the inlet to the outlet, close enough to be joined by straight lines. A position
   * appears twice at a jump.
   *
   * @param thorough whether to resolve every feature, whatever that costs
   */
  List<Point> profile(double time, boolean thorough);

  /** Whether the profiles so far have taken so little of the work that another may be drawn. */
  boolean affordsProfile();

  /** Turns a parcel's state into quantities that add up over parcels. */
  interface Amounts {
    void of(double[] y, double[] amounts);
  }

  /**
   * The fluid at one place.
   *
   * @param position the fraction of the volume passed
   * @param flow m³/s
   */
  record Point(double position, double[] mixture, double flow) {}
}
