package org.backmix.dynamics.flowsheet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Feature;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;

/**
 * Where a stream's pressure is set. Streams that join take the highest of their pressures, and no
 * unit raises one. So a stream that a feed reaches with no drop is at the fluid's own pressure, and
 * any other is at the highest pressure that leaves the nearest beds upstream.
 */
public final class PressureOrigins {
  private PressureOrigins() {}

  /** The beds whose outlets set the pressure at an inlet; none if it is the fluid's own. */
  public static List<String> ofInlet(Plant plant, String inlet) {
    if (plant.units().stream().noneMatch(PressureOrigins::dropsPressure)) {
      return List.of();
    }
    boolean mayClose = mayClose(plant);
    Set<String> beds = new LinkedHashSet<>();
    Set<String> seen = new HashSet<>(List.of(inlet));
    Deque<String> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      String port = waiting.pop();
      for (Link link : plant.links()) {
        if (!link.to().equals(port) || (mayClose && isClosed(plant, link.from()))) {
          continue;
        }
        Unit source = plant.unitAt(link.from());
        if (source == null) {
          return List.of();
        } else if (dropsPressure(source)) {
          beds.add(source.name());
          continue;
        }
        for (String upstream : source.inlets()) {
          if (source.outletsOf(upstream).contains(link.from()) && seen.add(upstream)) {
            waiting.add(upstream);
          }
        }
      }
    }
    // What returns to a bed has lost pressure in it.
    beds.remove(inlet);
    return List.copyOf(beds);
  }

  /**
   * Origins are fixed for a network, so no flow may move within its stretch of the run. And they
   * choose the grid of a tube that loses no pressure, which must not change at a scheduled step.
   */
  private static boolean mayClose(Plant plant) {
    return plant.drive() == null
        && plant.units().stream()
            .noneMatch(unit -> unit instanceof Unit.Pfr && !dropsPressure(unit));
  }

  /** A feed that is off, or a bypass that is shut, brings no pressure. */
  private static boolean isClosed(Plant plant, String stream) {
    if (plant.unitAt(stream) instanceof Unit.Proportional junction) {
      return junction.fractions()[junction.outlets().indexOf(stream)] == 0;
    }
    return plant.feeds().stream().anyMatch(feed -> feed.name().equals(stream) && feed.flow() == 0);
  }

  private static boolean dropsPressure(Unit unit) {
    return unit.features().contains(Feature.PRESSURE_DROP);
  }
}
