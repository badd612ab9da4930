package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Study;

/**
 * Part {@code part} of {@code parts} of a grid. The points are dealt out like cards, so that a slow
 * corner of the grid falls to all the parts alike.
 */
record SweepShard(List<Study.Axis> axes, int part, int parts) {
  private static final int MOST_CORNERS = 256;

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

  /**
   * This shard's points at the corners of the grid, where each parameter is least or greatest. With
   * a great many axes, the later ones stay at their least.
   */
  List<Integer> corners() {
    List<Integer> indices = List.of(0);
    for (Study.Axis axis : axes) {
      double[] values = axis.values();
      int least = 0;
      int most = 0;
      for (int i = 1; i < values.length; i++) {
        least = values[i] < values[least] ? i : least;
        most = values[i] > values[most] ? i : most;
      }
      List<Integer> longer = new ArrayList<>();
      for (int index : indices) {
        longer.add(index * values.length + least);
        if (most != least && indices.size() < MOST_CORNERS) {
          longer.add(index * values.length + most);
        }
      }
      indices = longer;
    }
    return indices.stream()
        .filter(index -> index % parts == part - 1)
        .map(index -> index / parts)
        .toList();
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
