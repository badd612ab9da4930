package org.backmix.verification.steady;

import java.util.List;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.DesignEquation;

/** A reactor or a loop at steady state, as a map from what enters to what leaves. */
interface SteadyStage {
  /** An outlet, and the equation that gave it. */
  record Outlet(StreamState stream, DesignEquation equation) {}

  /** Of several steady states, the one nearest to the simulated. */
  Outlet outlet(StreamState inlet, double accuracy);

  /** The outlet of the last of these stages. */
  static Outlet inSeries(List<SteadyStage> stages, StreamState inlet, double accuracy) {
    Outlet last = stages.get(0).outlet(inlet, accuracy);
    for (SteadyStage stage : stages.subList(1, stages.size())) {
      last = stage.outlet(last.stream(), accuracy);
    }
    return last;
  }
}
