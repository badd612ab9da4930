package org.backmix.report.html;

import static org.backmix.report.html.ChartData.object;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.report.charts.StreamOrigins;
import org.backmix.report.charts.TimeCharts;

/** The plant as a graph with captions. The page lays it out, since only it can measure text. */
final class FlowsheetData {
  private final Plant plant;
  private final Plant last;
  private final Shown shown;
  private final Set<String> traced;
  private final StreamOrigins origins;
  private final List<Object> nodes = new ArrayList<>();
  private final List<Object> ties = new ArrayList<>();

  /** The node of each feed, product, unit, inlet and outlet. */
  private final Map<String, Integer> indices = new HashMap<>();

  private FlowsheetData(Scenario scenario, Plant last, List<String> traced) {
    plant = scenario.plant();
    this.last = last;
    this.traced = new HashSet<>(traced);
    shown = new Shown(scenario.display());
    origins = new StreamOrigins(plant);
  }

  /**
   * The graph.
   *
   * @param last the plant at the end of the run, so that a caption can show what changed
   * @param traced the places whose contents the page can show in time
   */
  static Object of(Scenario scenario, Plant last, List<String> traced) {
    FlowsheetData data = new FlowsheetData(scenario, last, traced);
    data.addNodes();
    data.addControllers();
    return object(
        "nodes",
        data.nodes,
        "pipes",
        data.pipes(),
        "ties",
        data.ties,
        "gas",
        data.plant.fluid().gas());
  }

  private void addNodes() {
    for (int f = 0; f < plant.feeds().size(); f++) {
      Feed feed = plant.feeds().get(f);
      String flow = UnitSymbol.change(flow(feed), flow(last.feeds().get(f)));
      node(feed.name(), UnitSymbol.plain("feed", flow));
      traced.add(feed.name());
    }
    for (int u = 0; u < plant.units().size(); u++) {
      Unit unit = plant.units().get(u);
      UnitSymbol symbol = UnitSymbol.of(unit, last.units().get(u), shown);
      // Sides that do not mix are drawn apart, each in its own line, and tied together.
      List<String> sides = unit.inlets().size() > 1 ? unit.inlets() : List.of(unit.name());
      for (String side : sides) {
        if (!side.equals(sides.get(0))) {
          tie(nodes.size() - 1, nodes.size(), "", unit.name());
        }
        for (String outlet : unit.outletsOf(side)) {
          indices.put(outlet, nodes.size());
        }
        indices.putIfAbsent(unit.name(), nodes.size());
        node(side, symbol);
      }
    }
    for (String product : plant.products()) {
      node(product, UnitSymbol.plain("product", ""));
    }
  }

  private String flow(Feed feed) {
    return shown.quantity(feed.flow(), Dimension.FLOW, UnitSymbol.DIGITS);
  }

  private void node(String name, UnitSymbol symbol) {
    indices.put(name, nodes.size());
    nodes.add(
        object(
            "name", name,
            "kind", symbol.kind(),
            "caption", symbol.caption(),
            "tanks", symbol.tanks(),
            "wall", symbol.wall(),
            "chart", TimeCharts.nameAt(name)));
  }

  /** A controller ties what it measures to the first feed or unit that it moves. */
  private void addControllers() {
    List<String> paths = new ArrayList<>();
    plant.feeds().forEach(feed -> paths.add("feed/" + feed.name() + "/"));
    plant.units().forEach(unit -> paths.add("unit/" + unit.name() + "/"));
    for (Controller controller : plant.controllers()) {
      int from = indices.getOrDefault(controller.measure().place(), nodes.size() - 1);
      String target =
          paths.stream()
              .filter(path -> plant.adjusts(controller, path))
              .map(path -> path.substring(path.indexOf('/') + 1, path.length() - 1))
              .findFirst()
              .orElse("");
      tie(from, indices.getOrDefault(target, from), controller.name(), controller.adjust());
    }
  }

  private void tie(int from, int to, String controller, String label) {
    ties.add(object("from", from, "to", to, "controller", controller, "label", label));
  }

  private List<Object> pipes() {
    // A mixture that was not traced is still known if it is all that a product receives.
    Map<String, String> tracedAs = new HashMap<>();
    for (String product : plant.products()) {
      Link inlet = origins.onlyInlet(product);
      if (inlet != null) {
        tracedAs.put(origins.origin(inlet.from()), product);
      }
    }
    List<Object> pipes = new ArrayList<>();
    for (Link link : plant.links()) {
      String origin = origins.origin(link.from());
      Unit owner = origins.owner(link.from());
      pipes.add(
          object(
              "from",
              indices.get(link.from()),
              "to",
              indices.get(link.to()),
              "label",
              owner == null ? "" : label(owner, link.from()),
              "carries",
              traced.contains(origin) ? origin : tracedAs.get(origin)));
    }
    return pipes;
  }

  private String label(Unit owner, String outlet) {
    if (owner.inlets().contains(outlet)) {
      return "";
    }
    String name = outlet.substring(owner.name().length() + 1);
    Unit atEnd = last.units().get(plant.units().indexOf(owner));
    int index = owner.outlets().indexOf(outlet);
    return (name + " " + UnitSymbol.change(share(owner, index), share(atEnd, index))).strip();
  }

  private String share(Unit unit, int outlet) {
    if (unit instanceof Unit.Splitter splitter) {
      return Numbers.format(100 * splitter.fractions()[outlet], 3) + "%";
    }
    return unit instanceof Unit.FlowSplitter splitter && outlet != splitter.rest()
        ? shown.quantity(splitter.flows()[outlet], Dimension.FLOW, UnitSymbol.DIGITS)
        : "";
  }
}
