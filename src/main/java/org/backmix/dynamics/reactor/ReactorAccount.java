package org.backmix.dynamics.reactor;

import org.backmix.dynamics.unit.Gain;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.jspecify.annotations.Nullable;

/** What a reactor holds and makes, for the plant's balances and its readings. */
public final class ReactorAccount {
  /** The amount of each species in its states, and their energy if it has an energy balance. */
  public Vector held;

  public Scalar energy;

  /** How fast each reaction runs in all of it; null if that is not known. */
  public @Nullable Vector extents;

  /** The heat that its wall and its reactions add to its energy, W. */
  public Scalar heatGained;

  /** What its states gain that no stream or reaction brings; null if there is nothing. */
  public @Nullable Gain unbooked;

  /** The mixture in a vessel, or at the outlet. */
  public Mixture contents;

  public Scalar volume;

  /** What each molar flow out is, over the matching entry of its states. */
  public Scalar outflow;

  /** The concentration that a unit of a species' state stands for. */
  public Scalar dilution;

  /** The values along it; null if it is uniform, or its parcels hold them. */
  public @Nullable Along along;

  /**
   * A gas's outflow from each cell; how far its outlet is open; and its pressure over the usual.
   */
  public @Nullable Valves valves;

  /** The fluid at the start of each cell of a row, and at its end. */
  public record Along(Row row, Place before, Place after) {}

  /** {@code coolant} is not a number where it has no balance of its own. */
  public record Place(Mixture mixture, Scalar flow, Scalar coolant) {}

  /** Each lies in the reactor's row. */
  public record Valves(Scalar flow, Scalar opening, Scalar fullness) {}

  ReactorAccount(Vector species) {
    Graph graph = species.graph();
    Scalar zero = graph.constant(0);
    held = species.each(s -> zero);
    energy = zero;
    heatGained = zero;
    contents = new Mixture(held, zero, zero);
    volume = zero;
    outflow = zero;
    dilution = graph.constant(1);
  }
}
