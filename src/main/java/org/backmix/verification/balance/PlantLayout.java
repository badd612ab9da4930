package org.backmix.verification.balance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.UnitType;
import org.jspecify.annotations.Nullable;

/** Who feeds whom in a plant, and the loops and rows of tanks that have equations of their own. */
public final class PlantLayout {
  /** A reactor, a heater, or a loop taken as a whole. */
  public sealed interface Stage {}

  /** One reactor. */
  public record Single(Unit.Reactor reactor) implements Stage {}

  /** A heater or a cooler. */
  public record Heating(Unit.Conditioner heater) implements Stage {}

  /**
   * Stages in series, part of whose outlet is returned to their inlet.
   *
   * @param fresh the streams that join the returned one
   * @param forward the stream that is sent on
   * @param depth 1, or more if it holds other loops
   */
  public record Loop(
      String name, double ratio, List<String> fresh, List<Stage> body, String forward, int depth)
      implements Stage {
    public List<Unit.Reactor> reactors() {
      List<Unit.Reactor> reactors = new ArrayList<>();
      for (Stage stage : body) {
        if (stage instanceof Loop inner) {
          reactors.addAll(inner.reactors());
        } else if (stage instanceof Single single) {
          reactors.add(single.reactor());
        }
      }
      return reactors;
    }

    /** The reactor, if that is all there is in the loop. */
    public Unit.@Nullable Reactor only() {
      return body.size() == 1 && body.get(0) instanceof Single single ? single.reactor() : null;
    }
  }

  /** Each level multiplies the work, and the stream balances cover what lies deeper. */
  private static final int DEEPEST_LOOP = 2;

  private final Plant plant;
  private final Map<String, Unit> units = new HashMap<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, Unit> owners = new HashMap<>();
  private final Map<String, String> targets = new HashMap<>();
  private final Map<String, List<String>> sources = new HashMap<>();

  public PlantLayout(Plant plant) {
    this.plant = plant;
    for (Unit unit : plant.units()) {
      units.put(unit.name(), unit);
      indices.put(unit.name(), indices.size());
      for (String inlet : unit.inlets()) {
        units.put(inlet, unit);
      }
      for (String outlet : unit.outlets()) {
        owners.put(outlet, unit);
      }
    }
    for (Link link : plant.links()) {
      targets.put(link.from(), link.to());
      sources.putIfAbsent(link.to(), new ArrayList<>());
      sources(link.to()).add(link.from());
    }
  }

  public Unit unit(String name) {
    return Objects.requireNonNull(units.get(name), name);
  }

  /** Where a unit stands in the plant's list, which is the same at all times. */
  public int index(String name) {
    return Objects.requireNonNull(indices.get(name), name);
  }

  /** The names of the units that fluid or heat from these reaches; theirs only by way of a loop. */
  public Set<String> downstream(Collection<? extends Unit> starts) {
    Set<String> found = new HashSet<>();
    Deque<Unit> waiting = new ArrayDeque<>(starts);
    while (!waiting.isEmpty()) {
      for (String outlet : waiting.remove().outlets()) {
        Unit fed = target(outlet);
        if (fed != null && found.add(fed.name())) {
          waiting.add(fed);
        }
      }
    }
    return found;
  }

  /** The names of these units, and of all from which fluid or heat reaches them. */
  public Set<String> upstream(Collection<? extends Unit> ends) {
    Set<String> found = new HashSet<>();
    Deque<Unit> waiting = new ArrayDeque<>(ends);
    while (!waiting.isEmpty()) {
      Unit unit = waiting.remove();
      for (String inlet : found.add(unit.name()) ? unit.inlets() : List.<String>of()) {
        for (String source : sources(inlet)) {
          Unit feeding = owner(source);
          if (feeding != null) {
            waiting.add(feeding);
          }
        }
      }
    }
    return found;
  }

  /** The names of the reactors that feed a unit, directly or through junctions. */
  public List<String> reactorsFeeding(String name) {
    List<String> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(sources(name));
    while (!waiting.isEmpty()) {
      Unit unit = owner(waiting.remove());
      if (unit instanceof Unit.Reactor) {
        found.add(unit.name());
      } else if (unit != null && seen.add(unit.name())) {
        for (String inlet : unit.inlets()) {
          waiting.addAll(sources(inlet));
        }
      }
    }
    return found;
  }

  /** The streams that enter an inlet or a product. */
  public List<String> sources(String place) {
    return sources.getOrDefault(place, List.of());
  }

  /** The unit that a stream enters; null for a product. */
  public @Nullable Unit target(String stream) {
    return units.get(targets.get(stream));
  }

  /** The unit that a stream leaves; null for a feed. */
  public @Nullable Unit owner(String stream) {
    return owners.get(stream);
  }

  /** Whether these streams are all the fresh feed, and that one all the product. */
  public boolean spansPlant(List<String> in, String out) {
    List<String> products = new ArrayList<>();
    for (String product : plant.products()) {
      products.addAll(sources(product));
    }
    List<String> feeds = beforeMixers(in);
    for (String stream : feeds) {
      if (owner(stream) != null) {
        return false;
      }
    }
    return feeds.size() == plant.feeds().size() && beforeMixers(products).equals(List.of(out));
  }

  /** The loops, inner ones first. */
  public List<Loop> loops() {
    List<Loop> loops = new ArrayList<>();
    Map<String, Loop> fedBy = new HashMap<>();
    for (int depth = 1; depth <= DEEPEST_LOOP; depth++) {
      int known = loops.size();
      for (Unit unit : plant.units()) {
        Loop loop = loopOf(unit, fedBy);
        if (loop != null && loop.depth() == depth) {
          loops.add(loop);
        }
      }
      for (Loop loop : loops.subList(known, loops.size())) {
        for (String stream : loop.fresh()) {
          fedBy.put(stream, loop);
        }
      }
    }
    return loops;
  }

  /** Each row of two or more tank units with nothing between them. */
  public List<List<Unit.Reactor>> rowsOfTanks() {
    List<List<Unit.Reactor>> rows = new ArrayList<>();
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Tanks first && !followsTank(first)) {
        List<Unit.Reactor> row = new ArrayList<>(List.of(first));
        while (target(row.get(row.size() - 1).name()) instanceof Unit.Tanks next
            && followsTank(next)) {
          row.add(next);
        }
        if (row.size() > 1) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  /** The units, each after those that feed it, as far as loops allow. */
  public List<Unit> inFlowOrder() {
    Deque<Unit> order = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    Deque<Unit> path = new ArrayDeque<>();
    List<Unit> starts = new ArrayList<>();
    for (Feed feed : plant.feeds()) {
      Unit fed = target(feed.name());
      starts.addAll(fed == null ? List.of() : List.of(fed));
    }
    Collections.reverse(starts);
    List<Unit> rest = new ArrayList<>(plant.units());
    Collections.reverse(rest);
    starts.addAll(rest);
    for (Unit start : starts) {
      if (seen.add(start.name())) {
        path.push(start);
      }
      while (!path.isEmpty()) {
        Unit next = null;
        for (String outlet : path.element().outlets()) {
          Unit fed = target(outlet);
          next = fed != null && !seen.contains(fed.name()) ? fed : next;
        }
        if (next == null) {
          order.push(path.pop());
        } else {
          seen.add(next.name());
          path.push(next);
        }
      }
    }
    return List.copyOf(order);
  }

  private boolean followsTank(Unit unit) {
    List<String> in = sources(unit.name());
    return in.size() == 1 && owner(in.get(0)) instanceof Unit.Tanks;
  }

  private List<String> beforeMixers(List<String> streams) {
    List<String> found = new ArrayList<>();
    Deque<String> waiting = new ArrayDeque<>(streams);
    while (!waiting.isEmpty()) {
      String stream = waiting.remove();
      if (owner(stream) instanceof Unit.Mixer) {
        waiting.addAll(sources(stream));
      } else {
        found.add(stream);
      }
    }
    return found;
  }

  private @Nullable Loop loopOf(Unit divider, Map<String, Loop> fedBy) {
    if (divider instanceof Unit.Recycler recycler) {
      return follow(divider, 1, recycler.ratio(), fedBy);
    }
    if (divider instanceof Unit.Splitter splitter && splitter.fractions().length == 2) {
      double[] shares = splitter.fractions();
      Loop loop = shares[1] > 0 ? follow(divider, 0, shares[0] / shares[1], fedBy) : null;
      return loop == null && shares[0] > 0
          ? follow(divider, 1, shares[1] / shares[0], fedBy)
          : loop;
    }
    return null;
  }

  /** Follows one outlet downstream; null unless it comes back through stages in plain series. */
  private @Nullable Loop follow(Unit divider, int back, double ratio, Map<String, Loop> fedBy) {
    List<String> fresh = new ArrayList<>();
    List<Stage> body = new ArrayList<>();
    int depth = 1;
    String stream = divider.outlets().get(back);
    for (int steps = 0; steps <= units.size(); steps++) {
      Loop inner = fedBy.get(stream);
      Unit unit = target(stream);
      if (unit == null) {
        return null;
      }
      List<String> joining = new ArrayList<>(inner != null ? inner.fresh() : sources(unit.name()));
      joining.remove(stream);
      if (!joining.isEmpty() && !body.isEmpty()) {
        return null;
      }
      fresh.addAll(joining);
      if (inner != null) {
        body.add(inner);
        depth = Math.max(depth, inner.depth() + 1);
        stream = inner.forward();
      } else if (unit.name().equals(divider.name())) {
        String forward = divider.outlets().get(1 - back);
        Loop loop = new Loop(unit.name(), ratio, fresh, body, forward, depth);
        return loop.reactors().isEmpty() ? null : loop;
      } else if (unit instanceof Unit.Reactor reactor && unit.outlets().size() == 1) {
        body.add(new Single(reactor));
        stream = unit.name();
      } else if (unit instanceof Unit.Conditioner heater && unit.is(UnitType.HEATER)) {
        body.add(new Heating(heater));
        stream = unit.name();
      } else if (unit instanceof Unit.Mixer) {
        stream = unit.name();
      } else {
        return null;
      }
    }
    return null;
  }
}
