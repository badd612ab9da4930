package org.backmix.symbolic;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.backmix.expression.Expr;
import org.backmix.graph.Binding;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.model.Feed;
import org.backmix.model.Formulas;
import org.backmix.model.Plant;

/** The numbers of a plant as nodes of a graph, as they hold in the whole plant or in one unit. */
public final class PlantNumbers {
  public final Graph graph;

  /** The plant from which the graph is built. Only its structure and its constants may be read. */
  public final Plant plant;

  public final Switches switches;
  public final DrivenParameters parameters;

  /** Leaves that are filled from the plant of each run, such as scales; slopes ignore them. */
  private final Map<Scalar, ToDoubleFunction<Plant>> settings;

  /** A unit's own values, and the parameters that have been looked up beside them. */
  private final Map<String, Scalar> own;

  /** Those of the whole plant. */
  private final PlantNumbers plantWide;

  /** Links to the starting values of nodes that are not complete yet. */
  private final Map<Scalar, Scalar> awaited;

  private final Map<String, Scalar> known = new HashMap<>();

  public PlantNumbers(Plant plant) {
    this.plant = plant;
    graph = new Graph();
    switches = new Switches(graph);
    parameters = new DrivenParameters(graph, plant, switches);
    settings = new LinkedHashMap<>();
    own = Map.of();
    plantWide = this;
    awaited = new LinkedHashMap<>();
  }

  private PlantNumbers(PlantNumbers outer, Map<String, Scalar> own) {
    plant = outer.plant;
    graph = outer.graph;
    switches = outer.switches;
    parameters = outer.parameters;
    settings = outer.settings;
    plantWide = outer.plantWide;
    awaited = outer.awaited;
    this.own = own;
  }

  /** The numbers in a unit, which may have its own values of some parameters. */
  public PlantNumbers within(String unit) {
    PlantNumbers numbers = this;
    for (Map.Entry<String, Expr> setting :
        plant.formulas().parameters().own().getOrDefault(unit, Map.of()).entrySet()) {
      Map<String, Scalar> more = new HashMap<>(numbers.own);
      more.put(setting.getKey(), parameters.translate(setting.getValue(), numbers::parameter));
      numbers = new PlantNumbers(this, more);
    }
    return numbers;
  }

  /** The number at this path of the plant's {@link Formulas}, or else this constant. */
  public Scalar of(String path, double constant) {
    Expr formula = plant.formulas().of(path);
    return formula == null ? graph.constant(constant) : of(formula);
  }

  public Scalar of(Expr formula) {
    return parameters.translate(formula, this::parameter);
  }

  public Scalar parameter(String name) {
    if (name.startsWith(Formulas.OUTER)) {
      return plantWide.parameter(name.substring(Formulas.OUTER.length()));
    } else if (name.startsWith(Formulas.START)) {
      return parameters.atStart(parameter(name.substring(Formulas.START.length())));
    } else if (own.isEmpty()) {
      return parameters.get(name);
    }
    Scalar node = own.getOrDefault(name, known.get(name));
    if (node == null) {
      node = parameters.get(name, this::parameter);
      known.put(name, node);
    }
    return node;
  }

  public Scalar setting(String name, ToDoubleFunction<Plant> value) {
    Scalar leaf = graph.parameter(name);
    settings.put(leaf, value);
    return leaf;
  }

  /** Fills those leaves, for a run that starts with this plant. */
  public void bindSettings(Binding binding, Plant first) {
    settings.forEach((leaf, value) -> binding.set(leaf, value.applyAsDouble(first)));
  }

  /** Those of the whole plant, which no unit's own values reach. */
  public PlantNumbers outer() {
    return plantWide;
  }

  public Scalar of(Feed feed, String key, double constant) {
    return plantWide.of("feed/" + feed.name() + "/" + key, constant);
  }

  /** The starting value of a node that may rest on links which are not defined yet. */
  public Scalar laterAtStart(Scalar value) {
    return awaited.computeIfAbsent(value, key -> graph.link());
  }

  /** Completes those, once the flowsheet is. */
  public void close() {
    awaited.forEach((value, link) -> link.define(parameters.atStart(value)));
  }
}
