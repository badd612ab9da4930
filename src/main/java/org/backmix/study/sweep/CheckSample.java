package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the points of a sweep to check, as they pass by: all of a small sweep, and of a larger
 * one its corners, the extremes of each recorded value, and a fixed sample.
 */
final class CheckSample {
  static final int MOST_CHECKED_WHOLE = 20;
  private static final int SAMPLE = 12;

  /** Multiples of this spread evenly, and never fall into step with the rows of a grid. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** A point and its number. */
  record Entry(int number, SweepPoint point) {}

  private final BitSet wanted = new BitSet();
  private final List<Entry> chosen = new ArrayList<>();
  private final @Nullable Entry[] least;
  private final @Nullable Entry[] most;

  /** {@code doubtful} are the points that did not pass when their own shard checked them. */
  CheckSample(SweepShard shard, int recorded, List<Integer> doubtful) {
    least = new Entry[recorded];
    most = new Entry[recorded];
    if (shard.size() <= MOST_CHECKED_WHOLE) {
      wanted.set(0, shard.size());
      return;
    }
    shard.corners().forEach(wanted::set);
    doubtful.forEach(wanted::set);
    for (int k = 1; k <= SAMPLE; k++) {
      wanted.set((int) ((k * GOLDEN_RATIO) % 1 * shard.size()));
    }
  }

  /** A point that missed its end already fails the sweep, and has no result to check. */
  void note(int number, SweepPoint point) {
    if (!point.reached()) {
      return;
    }
    if (wanted.get(number)) {
      chosen.add(new Entry(number, point));
    }
    for (int i = 0; i < least.length; i++) {
      double value = point.values()[i];
      if (!Double.isNaN(value) && !(value >= least(i))) {
        least[i] = new Entry(number, point);
      }
      if (!Double.isNaN(value) && !(value <= most(i))) {
        most[i] = new Entry(number, point);
      }
    }
  }

  /** The least of a recorded value; NaN if no point has one. */
  double least(int recorded) {
    return value(least[recorded], recorded);
  }

  double most(int recorded) {
    return value(most[recorded], recorded);
  }

  private static double value(@Nullable Entry entry, int recorded) {
    return entry == null ? Double.NaN : entry.point().values()[recorded];
  }

  /** In the order of the sweep. */
  List<Entry> entries() {
    Map<Integer, Entry> all = new TreeMap<>();
    Stream.of(chosen.stream(), Arrays.stream(least), Arrays.stream(most))
        .flatMap(entries -> entries)
        .filter(Objects::nonNull)
        .forEach(entry -> all.put(entry.number(), entry));
    return List.copyOf(all.values());
  }
}
