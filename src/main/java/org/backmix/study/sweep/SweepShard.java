package org.backmix.study.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Study;

/**
 * Part {@code part} of {@code parts} of a grid. The points are dealt out like cards, so that a slow
 * corner of the grid falls to all the parts alike.
 */
record SweepShard(List<Study.Axis> axes, int part, int parts) {
  /** The points of the whole grid. */
  int total() {
    int total = 1;
    for (Study.Axis axis : axes) {
      total *= axis.values().length;
    }
    return total;
  }

  int size() {
    return part > total() ? 0 : (total() - part) / parts + 1;
  }

  /** The place on each axis of this share's nth point; the last axis runs fastest. */
  int[] places(int n) {
    int index = part - 1 + n * parts;
    int[] places = new int[axes.size()];
    for (int a = places.length - 1; a >= 0; a--) {
      places[a] = index % axes.get(a).values().length;
      index /= axes.get(a).values().length;
    }
    return places;
  }

  Map<String, Double> settings(int n) {
    int[] places = places(n);
    Map<String, Double> settings = new LinkedHashMap<>();
    for (int a = 0; a < places.length; a++) {
      settings.put(axes.get(a).parameter(), axes.get(a).values()[places[a]]);
    }
    return settings;
  }
}
