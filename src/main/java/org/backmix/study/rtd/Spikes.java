package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Where a distribution is not smooth. Plug flow only delays a pulse of tracer, so what meets no
 * other reactor leaves as a spike. What meets one stirred tank starts to leave with a jump in E,
 * and what meets two with a corner.
 *
 * @param times of the spikes, rising
 * @param shares of the tracer, that leave in each
 * @param jumps the times at which F or E jumps, the spikes' among them
 * @param breaks those, and the times of the corners
 * @param whole whether every reactor is plug flow, so that there is nothing but spikes
 */
record Spikes(double[] times, double[] shares, double[] jumps, double[] breaks, boolean whole) {
  /** Times this close, relatively, differ by rounding alone. */
  static final double SAME = 1e-9;

  /** A pulse with less than this share of the tracer is dropped. */
  private static final double NEGLIGIBLE = 1e-14;

  private static final int MOST_SPIKES = 20_000;
  private static final int MOST_MOVES = 1_000_000;

  /** After this many stirred tanks a pulse is smooth enough to be forgotten. */
  private static final int SMOOTH = 3;

  /** A place that a pulse has reached, after passing this many stirred tanks. */
  private record Pulse(String place, int tanks) {}

  /** Where a share of what enters a unit goes next, how much later, and through how many tanks. */
  private record Way(String to, double share, double delay, int tanks) {}

  /** Those up to the time {@code end}. Null if there are too many to follow. */
  static @Nullable Spikes of(Plant tracer, double end) {
    double[] flows = TracerPlant.flows(tracer);
    Map<String, String> next = new HashMap<>();
    for (Link link : tracer.links()) {
      next.put(link.from(), link.to());
    }
    Map<String, List<Way>> ways = ways(tracer, flows, next);
    TreeMap<Double, Map<Pulse, Double>> pulses = new TreeMap<>();
    double fed = tracer.feeds().stream().mapToDouble(Feed::flow).sum();
    for (Feed feed : tracer.feeds()) {
      send(pulses, 0, new Pulse(next.getOrDefault(feed.name(), ""), 0), feed.flow() / fed);
    }
    TreeMap<Double, Double> spikes = new TreeMap<>();
    TreeMap<Double, Integer> fewestTanks = new TreeMap<>();
    for (int moves = 0; !pulses.isEmpty() && pulses.firstKey() <= end * (1 + SAME); moves++) {
      if (moves == MOST_MOVES || fewestTanks.size() > MOST_SPIKES) {
        return null;
      }
      double time = pulses.firstKey();
      Map<Pulse, Double> now = pulses.firstEntry().getValue();
      Pulse pulse = now.keySet().iterator().next();
      double share = now.getOrDefault(pulse, 0.0);
      now.remove(pulse);
      if (tracer.products().contains(pulse.place)) {
        fewestTanks.merge(time, pulse.tanks, Math::min);
        if (pulse.tanks == 0) {
          spikes.merge(time, share, Double::sum);
        }
      }
      for (Way way : ways.getOrDefault(pulse.place, List.of())) {
        send(
            pulses,
            time + way.delay,
            new Pulse(way.to, pulse.tanks + way.tanks),
            share * way.share);
      }
      if (now.isEmpty()) {
        pulses.remove(time);
      }
    }
    boolean whole = true;
    for (int i = 0; i < flows.length; i++) {
      whole &= flows[i] == 0 || tracer.reactors().get(i).is(Unit.Trait.PLUG_FLOW);
    }
    return new Spikes(
        spikes.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        spikes.values().stream().mapToDouble(Double::doubleValue).toArray(),
        upTo(1, fewestTanks),
        upTo(2, fewestTanks),
        whole);
  }

  private static double[] upTo(int tanks, TreeMap<Double, Integer> fewestTanks) {
    return fewestTanks.entrySet().stream()
        .filter(entry -> entry.getValue() <= tanks)
        .mapToDouble(Map.Entry::getKey)
        .toArray();
  }

  /** Pulses that reach one place at one time by different ways become one. */
  private static void send(
      TreeMap<Double, Map<Pulse, Double>> pulses, double time, Pulse pulse, double share) {
    if (share > NEGLIGIBLE && pulse.tanks < SMOOTH) {
      Double near = pulses.ceilingKey(time * (1 - SAME));
      double when = near != null && near <= time * (1 + SAME) ? near : time;
      pulses.computeIfAbsent(when, key -> new LinkedHashMap<>()).merge(pulse, share, Double::sum);
    }
  }

  private static Map<String, List<Way>> ways(
      Plant tracer, double[] flows, Map<String, String> next) {
    Map<String, List<Way>> ways = new HashMap<>();
    int at = 0;
    for (Unit unit : tracer.units()) {
      double delay = 0;
      int tanks = 0;
      if (unit instanceof Unit.Reactor reactor) {
        boolean plug = unit.is(Unit.Trait.PLUG_FLOW);
        delay = plug ? reactor.volume() / flows[at] : 0;
        tanks = plug ? 0 : unit instanceof Unit.Tanks row ? row.tanks() : SMOOTH;
        at++;
      }
      double[] shares =
          unit instanceof Unit.Proportional junction ? junction.fractions() : new double[] {1};
      List<Way> onward = new ArrayList<>();
      for (int i = 0; i < shares.length; i++) {
        onward.add(new Way(next.getOrDefault(unit.outlets().get(i), ""), shares[i], delay, tanks));
      }
      ways.put(unit.name(), onward);
    }
    return ways;
  }

  /** Whether any spike comes later than the bypass's, at t = 0. */
  boolean anyDelayed() {
    return times.length > 0 && times[times.length - 1] > 0;
  }

  /** At each of these rising times, the share that has left in spikes by then. */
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
