package org.backmix.model;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * From this time on, the plant is this one. It differs from the first in numbers only.
 *
 * @param acted as in {@link Inputs.Segment#acted}
 */
public record Change(double at, Plant plant, List<Integer> acted) {
  public Change(double at, Plant plant) {
    this(at, plant, List.of());
  }

  /** With the plant altered as by {@link Plant#map}. */
  public Change map(UnaryOperator<Plant> change) {
    return new Change(at, plant.map(change), acted);
  }
}
