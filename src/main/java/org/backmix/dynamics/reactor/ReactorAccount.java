package org.backmix.dynamics.reactor;

import java.util.ArrayList;
import java.util.List;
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

  /** One over the longest explicit step that its flow allows, 1/s. */
  public Scalar flushing;

  /** Its flows that may have to be solved for. */
  public final List<Scalar> solved = new ArrayList<>();

  /** The values along it; null if it is uniform, or its parcels hold them. */
  public @Nullable Along along;

  /**
   * A gas's flow in each lane; how far its outlet is open; and the share of its room that it fills.
   */
  public @Nullable Valves valves;

  /** The fluid at the inlet, and in each lane of a row. */
  public record Along(Row row, Place inlet, Place lanes) {}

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
    flushing = zero;
    dilution = graph.constant(1);
  }
}
