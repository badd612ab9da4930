package org.backmix.report.html;

import static org.backmix.report.html.ChartData.object;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Feed;
import org.backmix.model.Heat;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.report.charts.StreamOrigins;
import org.backmix.report.charts.TimeCharts;
import org.backmix.result.RunResult;

/** The plant as a graph with captions. The page lays it out, since only it can measure text. */
final class FlowsheetData {
  private static final int DIGITS = 4;

  private final Plant plant;
  private final Shown shown;
  private final RunResult run;
  private final StreamOrigins plumbing;
  private final List<Object> nodes = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();

  private FlowsheetData(RunResult run) {
    this.run = run;
    plant = run.scenario().plant();
    shown = new Shown(run.scenario().display());
    plumbing = new StreamOrigins(plant);
  }

  static Object of(RunResult run) {
    FlowsheetData data = new FlowsheetData(run);
    return object("nodes", data.nodes(), "pipes", data.pipes());
  }

  private List<Object> nodes() {
    for (Feed feed : plant.feeds()) {
      node(feed.name(), "feed", flows(feed), 0, "");
    }
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Reactor reactor) {
        reactor(reactor);
      } else if (unit instanceof Unit.Recycler recycler) {
        node(unit.name(), "splitter", ratio(recycler), 0, "");
      } else if (unit instanceof Unit.Separator) {
        node(unit.name(), "separator", "separator", 0, "");
      } else {
        node(unit.name(), unit instanceof Unit.Mixer ? "mixer" : "splitter", "", 0, "");
      }
    }
    for (String product : plant.products()) {
      node(product, "product", "", 0, "");
    }
    return nodes;
  }

  private String flows(Feed feed) {
    String first = shown.quantity(feed.flow(), Dimension.FLOW, DIGITS);
    String last = shown.quantity(run.end().stream(feed.name()).flow(), Dimension.FLOW, DIGITS);
    return change(first, last);
  }

  private String ratio(Unit.Recycler recycler) {
    double last = ((Unit.Recycler) atEnd(recycler)).ratio();
    return "R = " + change(Numbers.format(recycler.ratio(), DIGITS), Numbers.format(last, DIGITS));
  }

  /** The unit after the last scheduled change. */
  private Unit atEnd(Unit unit) {
    return run.end().plant().units().get(plant.units().indexOf(unit));
  }

  private static String change(String first, String last) {
    return first.equals(last) ? first : first + " → " + last;
  }

  private void reactor(Unit.Reactor unit) {
    String volume = shown.quantity(unit.volume(), Dimension.VOLUME, DIGITS);
    String wall =
        unit.heat() instanceof Heat.Exchange heat ? heat.ua() > 0 ? "jacket" : "insulated" : "";
    if (unit instanceof Unit.Pfr tube) {
      String peclet = tube.dispersed() ? ", Pe = " + Numbers.format(tube.peclet(), DIGITS) : "";
      node(unit.name(), "tube", "PFR, " + volume + peclet, 0, wall);
    } else if (unit instanceof Unit.Tanks tanks) {
      String caption =
          tanks.tanks() == 1 ? "CSTR, " + volume : tanks.tanks() + " tanks, " + volume + " in all";
      node(unit.name(), "tank", caption, tanks.tanks(), wall);
    } else if (unit instanceof Unit.Batch) {
      node(unit.name(), "vessel", "batch, " + volume, 1, wall);
    } else {
      node(unit.name(), "vessel", "semibatch, from " + volume, 1, wall);
    }
  }

  private void node(String name, String kind, String caption, int tanks, String wall) {
    indices.put(name, nodes.size());
    nodes.add(
        object(
            "name", name,
            "kind", kind,
            "caption", caption,
            "tanks", tanks,
            "wall", wall,
            "chart", TimeCharts.nameAt(name)));
  }

  private List<Object> pipes() {
    // A mixture that no reactor made is still known if it is all that a product receives.
    Map<String, String> tracedAs = new HashMap<>();
    for (String product : plant.products()) {
      Link inlet = plumbing.onlyInlet(product);
      if (inlet != null) {
        tracedAs.put(plumbing.origin(inlet.from()), product);
      }
    }
    List<Object> pipes = new ArrayList<>();
    for (Link link : plant.links()) {
      Unit owner = plumbing.owner(link.from());
      String origin = plumbing.origin(link.from());
      Unit maker = plumbing.unit(origin);
      boolean traced =
          indices.containsKey(origin) && (maker == null || maker instanceof Unit.Reactor);
      pipes.add(
          object(
              "from", indices.get(owner == null ? link.from() : owner.name()),
              "to", indices.get(link.to()),
              "label", owner == null ? "" : label(owner, link.from()),
              "carries", indices.get(traced ? origin : tracedAs.getOrDefault(origin, ""))));
    }
    return pipes;
  }

  private String label(Unit owner, String outlet) {
    if (outlet.equals(owner.name())) {
      return "";
    }
    String name = outlet.substring(owner.name().length() + 1);
    if (owner instanceof Unit.Splitter first && atEnd(owner) instanceof Unit.Splitter last) {
      int index = owner.outlets().indexOf(outlet);
      return name + " " + change(percent(first, index), percent(last, index));
    }
    return name;
  }

  private static String percent(Unit.Splitter splitter, int index) {
    return Numbers.format(100 * splitter.fractions()[index], 3) + "%";
  }
}
