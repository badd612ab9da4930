package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.jspecify.annotations.Nullable;

/** Which pipes of a plant carry the same mixture. */
public final class StreamOrigins {
  private final Map<String, Unit> byName = new HashMap<>();
  private final Map<String, Unit> byOutlet = new HashMap<>();
  private final Map<String, List<Link>> inlets = new HashMap<>();

  public StreamOrigins(Plant plant) {
    for (Unit unit : plant.units()) {
      byName.put(unit.name(), unit);
      for (String outlet : unit.outlets()) {
        byOutlet.put(outlet, unit);
      }
    }
    for (Link link : plant.links()) {
      inlets.computeIfAbsent(link.to(), to -> new ArrayList<>()).add(link);
    }
  }

  public @Nullable Unit unit(String name) {
    return byName.get(name);
  }

  /** The unit that an outlet belongs to; null for a feed. */
  public @Nullable Unit owner(String outlet) {
    return byOutlet.get(outlet);
  }

  public List<Link> inlets(String name) {
    return inlets.getOrDefault(name, List.of());
  }

  /** The one stream that enters a unit or a product; null if several do. */
  public @Nullable Link onlyInlet(String name) {
    List<Link> entering = inlets(name);
    return entering.size() == 1 ? entering.get(0) : null;
  }

  /** Whether every outlet is the mixed inflow, unchanged but for its size. */
  static boolean onlyDivides(Unit unit) {
    return unit.is(Unit.Trait.FIXED_SHARES) || unit instanceof Unit.FlowSplitter;
  }

  /**
   * Where the mixture in an outlet was made: a feed, a reactor, an outlet that differs from its
   * inlet, or a junction of several streams. Splitting a stream leaves its composition alone.
   */
  public String origin(String outlet) {
    String stream = outlet;
    for (int steps = 0; steps <= byName.size(); steps++) {
      Unit unit = owner(stream);
      if (unit == null || !onlyDivides(unit)) {
        break;
      }
      Link inlet = onlyInlet(unit.name());
      if (inlet == null) {
        return unit.name();
      }
      stream = inlet.from();
    }
    return stream;
  }
}
