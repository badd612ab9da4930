package org.backmix.dynamics.flowsheet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.backmix.model.Plant;
import org.backmix.model.PressurePaths;
import org.backmix.model.Unit;

/** Where a stream's pressure is set: it is the lowest of those that leave these units. */
public final class PressureOrigins {
  /** Stands for the fluid's own pressure, beside the names of units. */
  static final String FLUID = "";

  private PressureOrigins() {}

  /** The origins of the pressure at an inlet; none if it is simply the fluid's own. */
  public static List<String> ofInlet(Plant plant, String inlet) {
    return plant.pressureVaries() ? ofInlet(plant, new PressurePaths(plant), inlet) : List.of();
  }

  static List<String> ofInlet(Plant plant, PressurePaths paths, String inlet) {
    Set<String> origins = new LinkedHashSet<>();
    Set<String> seen = new HashSet<>(List.of(inlet));
    for (Deque<String> waiting = new ArrayDeque<>(seen); !waiting.isEmpty(); ) {
      List<String> streams = paths.setting(waiting.pop());
      if (streams.isEmpty()) {
        origins.add(FLUID);
      }
      for (String stream : streams) {
        Unit source = Objects.requireNonNull(plant.unitAt(stream));
        if (source.setsPressure()) {
          origins.add(source.name());
          continue;
        }
        for (String upstream : source.inlets()) {
          if (source.outletsOf(upstream).contains(stream) && seen.add(upstream)) {
            waiting.add(upstream);
          }
        }
      }
    }
    return origins.equals(Set.of(FLUID)) ? List.of() : List.copyOf(origins);
  }
}
