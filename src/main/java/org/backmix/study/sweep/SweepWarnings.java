package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Gathers the warnings of many points: one example of each kind, and how often it came. */
final class SweepWarnings {
  /** No user reads more kinds than this; sweep.csv has them all. */
  private static final int MOST_KINDS = 20;

  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d[\\d.,]*(e[-+]?\\d+)?");

  private record Example(int point, String text, int count) {}

  private final Map<String, Example> kinds = new LinkedHashMap<>();
  private int unlisted;

  /** Warnings that differ only in their numbers are of one kind. */
  void add(int point, String warning) {
    String kind = NUMBER.matcher(warning).replaceAll("#");
    Example first = kinds.get(kind);
    if (first != null) {
      kinds.put(kind, new Example(first.point(), first.text(), first.count() + 1));
    } else if (kinds.size() < MOST_KINDS) {
      kinds.put(kind, new Example(point, warning, 1));
    } else {
      unlisted++;
    }
  }

  /** {@code place} words a point, as in "at V = 3 L". */
  List<String> sentences(IntFunction<String> place) {
    List<String> sentences = new ArrayList<>();
    for (Example example : kinds.values()) {
      int more = example.count() - 1;
      String others = more == 1 ? " (and at one more point)" : " (and at " + more + " more points)";
      sentences.add(
          place.apply(example.point()) + (more == 0 ? "" : others) + ": " + example.text());
    }
    if (unlisted > 0) {
      sentences.add("sweep.csv has " + unlisted + " more warnings.");
    }
    return sentences;
  }
}
