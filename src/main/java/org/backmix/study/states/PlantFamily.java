package org.backmix.study.states;

import java.util.Map;
import org.backmix.model.Plant;

/** Plants along a coordinate u from 0 to 1, which differ only in their parameters. */
interface PlantFamily {
  Plant plant(double u);

  /** dp/du of each parameter that changes, by its name, in the same order at every u. */
  default Map<String, Double> slopes(double u) {
    return Map.of();
  }
}
