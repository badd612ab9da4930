package org.backmix.model;

import java.util.List;
import java.util.Map;

/**
 * The whole network at one set of parameter values. Arrays over species follow {@code species}.
 *
 * @param products those that a stream reaches
 * @param parameters the SI value of each, in the file's order
 */
public record Plant(
    Fluid fluid,
    List<Species> species,
    List<Reaction> reactions,
    List<Feed> feeds,
    List<Unit> units,
    List<Link> links,
    List<String> products,
    Map<String, Double> parameters) {
  /** The index of a species, or -1. */
  public int speciesIndex(String name) {
    for (int i = 0; i < species.size(); i++) {
      if (species.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  public List<Unit.Reactor> reactors() {
    return units.stream()
        .filter(Unit.Reactor.class::isInstance)
        .map(Unit.Reactor.class::cast)
        .toList();
  }

  /** The same fluid and chemistry in other equipment. */
  public Plant withLayout(
      List<Feed> newFeeds, List<Unit> newUnits, List<Link> newLinks, List<String> newProducts) {
    return new Plant(
        fluid, species, reactions, newFeeds, newUnits, newLinks, newProducts, parameters);
  }
}
