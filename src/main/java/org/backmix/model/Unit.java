package org.backmix.model;

import java.util.List;

/** A piece of equipment. */
public sealed interface Unit {
  String name();

  /** The full names of its outlets, such as {@code loop} and {@code loop.recycle}. */
  default List<String> outlets() {
    return List.of(name());
  }

  /** A unit that holds fluid, in which reactions run. */
  sealed interface Reactor extends Unit {
    double volume();

    Contents initial();

    Heat heat();
  }

  /** A stirred reactor with no outlet. */
  sealed interface Vessel extends Reactor {
    @Override
    default List<String> outlets() {
      return List.of();
    }
  }

  /** A closed vessel; a gas in it keeps either its volume or its pressure. */
  record Batch(String name, double volume, Contents initial, Heat heat, boolean constantPressure)
      implements Vessel {}

  /** A vessel that is fed and fills; {@code volume} is at the start. */
  record Semibatch(String name, double volume, Contents initial, Heat heat) implements Vessel {}

  /** Equal stirred tanks in series that share {@code volume}; one tank is a CSTR. */
  record Tanks(String name, double volume, Contents initial, Heat heat, int tanks)
      implements Reactor {}

  /**
   * A tube. With dispersion, the flux of each species is its convective flux less (inlet flow / Pe)
   * times its gradient along the fraction of the volume: of concentration in a liquid, of mole
   * fraction (with the molar inlet flow) in a gas. Sensible enthalpy disperses alike.
   *
   * @param peclet infinite for plug flow
   * @param cells a fixed grid, or 0 to let the simulator choose
   */
  record Pfr(String name, double volume, Contents initial, Heat heat, double peclet, int cells)
      implements Reactor {
    public boolean dispersed() {
      return Double.isFinite(peclet);
    }
  }

  /** Joins streams. */
  record Mixer(String name) implements Unit {}

  /** Divides a stream; {@code fractions} match {@code outlets} and sum to one. */
  record Splitter(String name, List<String> outlets, double[] fractions) implements Unit {}

  /** Returns {@code ratio} times the flow that it sends on. */
  record Recycler(String name, double ratio) implements Unit {
    @Override
    public List<String> outlets() {
      return List.of(name, name + ".recycle");
    }
  }

  /**
   * Sends a share of each species to its second outlet.
   *
   * @param flowFraction the share of a liquid's volume that goes with it; NaN to follow the moles
   */
  record Separator(String name, double[] recover, double flowFraction) implements Unit {
    @Override
    public List<String> outlets() {
      return List.of(name, name + ".recovered");
    }
  }
}
