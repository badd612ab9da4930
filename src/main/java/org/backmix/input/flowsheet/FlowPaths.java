package org.backmix.input.flowsheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.backmix.input.keys.Snippet;
import org.backmix.input.yaml.Problems;
import org.backmix.model.Unit;
import org.backmix.quantity.Spelling;

/**
 * Follows the streams of a flowsheet: fresh feed must reach every unit, and flow must be able to
 * leave.
 */
final class FlowPaths {
  private static final int MOST_PROPOSED = 12;

  private FlowPaths() {}

  /** False after a fault. */
  static boolean checkFed(FlowsheetReader sheet, Problems problems) {
    boolean[] fed = new boolean[sheet.places().size()];
    Deque<FlowsheetReader.Place> next = new ArrayDeque<>();
    for (FlowsheetReader.Place place : sheet.places()) {
      if (place.in.isEmpty()) {
        fed[place.index] = true;
        next.add(place);
      }
    }
    while (!next.isEmpty()) {
      for (FlowsheetReader.Stream stream : next.remove().out) {
        if (!fed[stream.to().index]) {
          fed[stream.to().index] = true;
          next.add(stream.to());
        }
      }
    }
    for (FlowsheetReader.Place place : sheet.places()) {
      if (!fed[place.index] && place.kind.equals("unit")) {
        problems.error(
            place.key,
            "no feed reaches " + place + ", which only a loop supplies; send a feed into the loop");
        return false;
      }
    }
    return true;
  }

  /** Reports flow that is trapped in a loop, given the units by name. */
  static void checkDrained(FlowsheetReader sheet, Map<String, Unit> units, Problems problems) {
    boolean[] drains = new boolean[sheet.places().size()];
    Deque<FlowsheetReader.Place> next = new ArrayDeque<>();
    for (FlowsheetReader.Place place : sheet.places()) {
      if (place.out.isEmpty()) {
        drains[place.index] = true;
        next.add(place);
      }
    }
    while (!next.isEmpty()) {
      for (FlowsheetReader.Stream stream : next.remove().in) {
        if (!drains[stream.from().index] && isOpen(stream, units)) {
          drains[stream.from().index] = true;
          next.add(stream.from());
        }
      }
    }
    for (FlowsheetReader.Place place : sheet.places()) {
      if (!drains[place.index]) {
        report(place, units, problems);
        return;
      }
    }
  }

  /** Follows the trapped flow until it comes round, and blames the unit that divides it. */
  private static void report(
      FlowsheetReader.Place start, Map<String, Unit> units, Problems problems) {
    Set<FlowsheetReader.Place> path = new LinkedHashSet<>();
    FlowsheetReader.Place at = start;
    while (path.add(at)) {
      at = at.out.stream().filter(stream -> isOpen(stream, units)).findFirst().orElseThrow().to();
    }
    List<FlowsheetReader.Place> walked = new ArrayList<>(path);
    List<FlowsheetReader.Place> loop = walked.subList(walked.indexOf(at), walked.size());
    FlowsheetReader.Place blamed =
        loop.stream().filter(place -> place.out.size() > 1).findFirst().orElse(at);
    problems.error(
        blamed.key,
        "flow cannot leave the loop through "
            + Spelling.list(loop.stream().map(FlowsheetReader.Place::name).toList())
            + "; send a share of it to a product");
  }

  private static boolean isOpen(FlowsheetReader.Stream stream, Map<String, Unit> units) {
    Unit unit = units.get(stream.from().name());
    if (unit instanceof Unit.Proportional junction) {
      return junction.fractions()[stream.outlet()] != 0;
    }
    if (unit instanceof Unit.FlowSplitter splitter) {
      return stream.outlet() == splitter.rest() || splitter.flows()[stream.outlet()] != 0;
    }
    if (!(unit instanceof Unit.Separator separator)) {
      return true;
    }
    double closedAt = stream.outlet() == 0 ? 1 : 0;
    if (!Double.isNaN(separator.flowFraction())) {
      return separator.flowFraction() != closedAt;
    }
    for (double share : separator.recover()) {
      if (share != closedAt) {
        return true;
      }
    }
    return separator.recover().length == 0 && stream.outlet() == 0;
  }

  /** The places from which fluid can reach this one, passing only through those that are open. */
  static Set<FlowsheetReader.Place> upstream(
      FlowsheetReader.Place end, Predicate<FlowsheetReader.Place> open) {
    Set<FlowsheetReader.Place> found = new LinkedHashSet<>();
    Deque<FlowsheetReader.Place> next = new ArrayDeque<>(List.of(end));
    while (!next.isEmpty()) {
      for (FlowsheetReader.Stream stream : next.remove().in) {
        if (found.add(stream.from()) && open.test(stream.from())) {
          next.add(stream.from());
        }
      }
    }
    return found;
  }

  /** With no streams at all, proposes the units in the order written, if they can form a chain. */
  static boolean suggestChain(Collection<FlowsheetReader.Place> places, Problems problems) {
    List<FlowsheetReader.Place> feeds =
        places.stream().filter(place -> place.kind.equals("feed")).toList();
    List<FlowsheetReader.Place> units =
        places.stream().filter(place -> place.kind.equals("unit")).toList();
    if (feeds.isEmpty()
        || units.isEmpty()
        || places.size() > MOST_PROPOSED
        || units.stream().anyMatch(unit -> unit.outlets == null || unit.outlets.size() > 1)) {
      return false;
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                feeds.size() + units.size() > 2
                    ? "streams:   # if all feeds enter the first unit, and the units are in series"
                    : "streams:"));
    for (FlowsheetReader.Place feed : feeds) {
      lines.add("  - " + feed.name() + " -> " + units.get(0).name());
    }
    boolean fills = List.of().equals(units.get(units.size() - 1).outlets);
    lines.set(
        1,
        lines.get(1)
            + units.stream().skip(1).map(unit -> " -> " + unit.name()).collect(Collectors.joining())
            + (fills ? "" : " -> product"));
    problems.error(
        feeds.get(0).key,
        feeds.get(0)
            + " leads nowhere; say under 'streams' how the units are joined"
            + Snippet.lines(lines.toArray(String[]::new)));
    return true;
  }
}
