package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Feed;
import org.backmix.model.Limits;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.simulation.Grids;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of a plant whose reactors are all plug flow. A pulse of tracer is only divided
 * and delayed there, so it leaves as spikes, and following the pulses needs no grid.
 *
 * @param times rising
 * @param shares of the tracer, that leave at each
 */
record Spikes(double[] times, double[] shares) {
  /** A pulse with less than this share of the tracer is dropped. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Times this close, relatively, differ by rounding alone. */
  private static final double SAME = 1e-9;

  private static final int MOST_SPIKES = 20_000;
  private static final int MOST_MOVES = 1_000_000;

  /** Where a share of what enters a unit goes next, and how much later. */
  private record Way(String to, double share, double delay) {}

  /** Those that leave by {@code end}. Null if a reactor mixes, or there are too many to follow. */
  static @Nullable Spikes of(Plant tracer, double end) {
    double[] flows = new StateReader(Grids.network(tracer, Limits.MIN_CELLS, 1)).nominalFlows();
    for (int i = 0; i < flows.length; i++) {
      if (flows[i] > 0
          && !(tracer.reactors().get(i) instanceof Unit.Pfr tube && !tube.dispersed())) {
        return null;
      }
    }
    Map<String, String> next = new HashMap<>();
    for (Link link : tracer.links()) {
      next.put(link.from(), link.to());
    }
    Map<String, List<Way>> ways = ways(tracer, flows, next);
    TreeMap<Double, Map<String, Double>> pulses = new TreeMap<>();
    double fed = tracer.feeds().stream().mapToDouble(Feed::flow).sum();
    for (Feed feed : tracer.feeds()) {
      send(pulses, 0, next.getOrDefault(feed.name(), ""), feed.flow() / fed);
    }
    TreeMap<Double, Double> left = new TreeMap<>();
    for (int moves = 0; !pulses.isEmpty() && pulses.firstKey() <= end * (1 + SAME); moves++) {
      if (moves == MOST_MOVES || left.size() > MOST_SPIKES) {
        return null;
      }
      double time = pulses.firstKey();
      Map<String, Double> now = pulses.firstEntry().getValue();
      String place = now.keySet().iterator().next();
      double share = now.getOrDefault(place, 0.0);
      now.remove(place);
      if (tracer.products().contains(place)) {
        left.merge(time, share, Double::sum);
      }
      for (Way way : ways.getOrDefault(place, List.of())) {
        send(pulses, time + way.delay, way.to, share * way.share);
      }
      if (now.isEmpty()) {
        pulses.remove(time);
      }
    }
    return new Spikes(
        left.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        left.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Pulses that reach one place at one time by different ways become one. */
  private static void send(
      TreeMap<Double, Map<String, Double>> pulses, double time, String to, double share) {
    if (share > NEGLIGIBLE) {
      Double near = pulses.ceilingKey(time * (1 - SAME));
      double when = near != null && near <= time * (1 + SAME) ? near : time;
      pulses.computeIfAbsent(when, key -> new LinkedHashMap<>()).merge(to, share, Double::sum);
    }
  }

  private static Map<String, List<Way>> ways(
      Plant tracer, double[] flows, Map<String, String> next) {
    Map<String, List<Way>> ways = new HashMap<>();
    int reactor = 0;
    for (Unit unit : tracer.units()) {
      double delay = unit instanceof Unit.Reactor tube ? tube.volume() / flows[reactor++] : 0;
      double[] shares = shares(unit);
      List<Way> onward = new ArrayList<>();
      for (int i = 0; i < shares.length; i++) {
        onward.add(new Way(next.getOrDefault(unit.outlets().get(i), ""), shares[i], delay));
      }
      ways.put(unit.name(), onward);
    }
    return ways;
  }

  private static double[] shares(Unit unit) {
    if (unit instanceof Unit.Recycler loop) {
      return new double[] {1 / (1 + loop.ratio()), loop.ratio() / (1 + loop.ratio())};
    }
    return unit instanceof Unit.Splitter splitter ? splitter.fractions() : new double[] {1};
  }

  /** F at each of these rising times: the share that has left by then. */
  double[] leftBy(double[] when) {
    double[] sums = shares.clone();
    Arrays.parallelPrefix(sums, Double::sum);
    double[] f = new double[when.length];
    for (int i = 0, passed = 0; i < when.length; i++) {
      while (passed < times.length && times[passed] <= when[i] * (1 + SAME)) {
        passed++;
      }
      f[i] = passed == 0 ? 0 : sums[passed - 1];
    }
    return f;
  }
}
