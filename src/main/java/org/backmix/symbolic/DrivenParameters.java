package org.backmix.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.backmix.expression.Expr;
import org.backmix.graph.Binding;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.model.Controller;
import org.backmix.model.Formulas;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Each parameter of a file as a node. One that is given is a leaf, and one that is derived is its
 * formula. The schedule and the log work through held numbers, so a run never changes the graph.
 */
public final class DrivenParameters {
  /** A ramp that ends within this share of the time after a segment starts has ended. */
  private static final double ENDED = 1e-12;

  /** What the schedule holds for one parameter. {@code step} counts from 1, and is 0 before any. */
  private record Held(Scalar step, Scalar from, Scalar to, Scalar start, Scalar end) {}

  private final Graph graph;
  private final Formulas.Parameters source;
  private final Switches switches;

  /** The leaves, in an order that is the same in every graph of one file. */
  private final List<Scalar> leaves = new ArrayList<>();

  private final Map<String, Scalar> given = new LinkedHashMap<>();
  private final Map<String, Held> held = new HashMap<>();
  private final Map<String, Scalar> nodes = new HashMap<>();
  private final Map<String, Scalar> outputs = new HashMap<>();

  /** For each logged parameter, its value as the segment starts and its slope. */
  private final Map<String, List<Scalar>> lines = new LinkedHashMap<>();

  /** For each step, the values that its formulas of the clock keep from the time when it acted. */
  private final List<Map<String, Scalar>> frozen = new ArrayList<>();

  private final List<Reset> steps = new ArrayList<>();
  private final Map<Scalar, Scalar> startValues = new HashMap<>();
  private final Map<Scalar, Scalar> biases = new HashMap<>();
  private final Scalar segmentStart;
  private final Scalar earliest;
  private final Scalar latest;
  private final Scalar holding;

  /** The time that the inputs see, and the same within the bounds of the segment. */
  private final Scalar now;

  private final Scalar clock;

  DrivenParameters(Graph graph, Plant plant, Switches switches) {
    this.graph = graph;
    this.switches = switches;
    source = plant.formulas().parameters();
    segmentStart = leaf("the segment's start");
    earliest = leaf("the earliest time");
    latest = leaf("the latest time");
    holding = leaf("whether the inputs are held");
    now = holding.select(segmentStart, graph.time());
    clock = now.clamp(earliest, latest);
    leaves.add(graph.time());
    startValues.put(clock, graph.constant(0));
    for (String name : plant.parameters().keySet()) {
      given.put(name, leaf(name));
    }
    for (Controller controller : plant.controllers()) {
      outputs.put(controller.adjust(), graph.link());
    }
    for (String name : source.logged()) {
      lines.put(name, List.of(leaf(name), leaf(name)));
    }
    for (Formulas.Step step : source.schedule()) {
      frozen.add(new LinkedHashMap<>());
      for (String name : step.set().keySet()) {
        held.computeIfAbsent(
            name, key -> new Held(leaf(key), leaf(key), leaf(key), leaf(key), leaf(key)));
      }
    }
    given.keySet().forEach(this::get);
    for (int index = 0; index < frozen.size(); index++) {
      steps.add(reset(index));
    }
  }

  private Scalar leaf(String name) {
    leaves.add(graph.parameter(name));
    return leaves.get(leaves.size() - 1);
  }

  /** The leaves that differ from run to run, or within one. */
  public List<Scalar> leaves() {
    return leaves;
  }

  /** Whether a leaf is one that the schedule or the log sets. */
  public boolean isHeld(Scalar leaf) {
    return leaves.contains(leaf) && !given.containsValue(leaf);
  }

  /** Gives the leaves the values that they have in another graph of the same file. */
  public void copy(DrivenParameters other, Binding from, Binding to) {
    for (int k = 0; k < leaves.size(); k++) {
      to.set(leaves.get(k), from.get(other.leaves.get(k)));
    }
  }

  /** The leaf of a parameter that is given. */
  public Scalar given(String name) {
    return Objects.requireNonNull(given.get(name), name);
  }

  /** What each entry of the schedule does when it acts. */
  public List<Reset> steps() {
    return steps;
  }

  /** The value of a parameter or of the clock, at any time. */
  public Scalar get(String name) {
    Scalar node = given.containsKey(name) ? nodes.get(name) : clock;
    if (node == null) {
      node = driven(name, unset(name));
      nodes.put(name, node);
    }
    return node;
  }

  /** The same where some parameters have other values, which those derived from them follow. */
  Scalar get(String name, Function<String, Scalar> others) {
    Expr formula = source.derived().get(name);
    if (formula == null || outputs.containsKey(name) || lines.containsKey(name)) {
      return get(name);
    }
    return driven(name, translate(formula, others));
  }

  /** The output of the controller that adjusts this parameter, which is to be defined. */
  public Scalar output(String name) {
    return Objects.requireNonNull(outputs.get(name), name);
  }

  /** A value as it is at t = 0, before any step, and with each controller at its bias. */
  public Scalar atStart(Scalar value) {
    return graph.substitute(value, startValues);
  }

  /** A value with each controller at its bias. */
  public Scalar openLoop(Scalar value) {
    return graph.substitute(value, biases);
  }

  /** Whether anything can change a value during a run. */
  public boolean moves(Scalar value) {
    return !atStart(value).equals(value);
  }

  Scalar translate(Expr formula, Function<String, Scalar> names) {
    return new Translator(graph, names, switches::plain).of(formula);
  }

  private Scalar unset(String name) {
    Expr formula = source.derived().get(name);
    return formula == null ? given(name) : translate(formula, this::get);
  }

  private Scalar driven(String name, Scalar unset) {
    Scalar output = outputs.get(name);
    List<Scalar> line = lines.get(name);
    Held set = held.get(name);
    if (output != null) {
      biases.put(output, atStart(unset));
      startValues.put(output, atStart(unset));
      return output;
    } else if (line != null) {
      Scalar logged = line.get(0).plus(line.get(1).times(now.minus(segmentStart)));
      startValues.put(logged, given(name));
      return logged;
    } else if (set == null) {
      return unset;
    }
    startValues.put(set.step(), graph.constant(0));
    return set.step().select(scheduled(name, set), unset);
  }

  private Scalar scheduled(String name, Held set) {
    Scalar target = set.to();
    boolean ramps = false;
    for (int index = 0; index < frozen.size(); index++) {
      Formulas.Step step = source.schedule().get(index);
      Expr value = step.set().get(name);
      ramps |= value != null && !(step.over() instanceof Expr.Constant over && over.value() == 0);
      if (value != null && step.followClock().contains(name)) {
        Map<String, Scalar> kept = frozen.get(index);
        Scalar curve = translate(value, other -> frozen(other, kept));
        target = set.step().minus(index + 1).abs().select(target, curve);
      }
    }
    if (!ramps) {
      return target;
    }
    // This form gives each end of the ramp exactly.
    Scalar share = now.minus(set.start()).over(set.end().minus(set.start()));
    Scalar line = set.from().times(share.from(1)).plus(target.times(share));
    return set.end().times(1 - ENDED).minus(segmentStart).select(line, target);
  }

  /** In a step's formula of the clock, a parameter keeps its value unless it follows the clock. */
  private Scalar frozen(String name, Map<String, Scalar> kept) {
    Expr formula = source.derived().get(name);
    if (!given.containsKey(name)) {
      return clock;
    } else if (formula != null
        && !held.containsKey(name)
        && !outputs.containsKey(name)
        && !lines.containsKey(name)) {
      return translate(formula, other -> frozen(other, kept));
    }
    return kept.computeIfAbsent(name, this::leaf);
  }

  private Reset reset(int index) {
    Formulas.Step step = source.schedule().get(index);
    Reset reset = new Reset();
    step.set()
        .forEach(
            (name, value) -> {
              Held set = Objects.requireNonNull(held.get(name));
              reset.set(set.step(), graph.constant(index + 1));
              reset.set(set.from(), get(name));
              reset.set(set.to(), translate(value, this::get));
              reset.set(set.start(), graph.time());
              reset.set(set.end(), graph.time().plus(translate(step.over(), this::get)));
            });
    frozen.get(index).forEach((name, leaf) -> reset.set(leaf, get(name)));
    return reset;
  }

  /** Gives the leaves their values for a run that starts with this plant. */
  public void start(Binding binding, Plant plant) {
    plant.parameters().forEach((name, value) -> binding.set(given(name), value));
    lines.forEach((name, line) -> binding.set(line.get(0), binding.get(given(name))));
    binding.set(earliest, Double.NEGATIVE_INFINITY);
    binding.set(latest, Double.POSITIVE_INFINITY);
  }

  /** Moves the clock to the end of a segment, where steps then act. */
  public void reach(Binding binding, double time) {
    double elapsed = time - binding.get(segmentStart);
    for (List<Scalar> line : lines.values()) {
      binding.set(line.get(0), binding.get(line.get(0)) + elapsed * binding.get(line.get(1)));
    }
    binding.set(graph.time(), time);
    binding.set(segmentStart, time);
  }

  /** Takes the bounds of the segment that starts now, and the log's lines within it. */
  public void enter(Binding binding, Inputs.Segment segment, Inputs.@Nullable Log log) {
    binding.set(earliest, segment.earliest());
    binding.set(latest, segment.latest());
    lines.forEach(
        (name, line) -> {
          binding.set(line.get(0), segment.plant().parameters().getOrDefault(name, Double.NaN));
          binding.set(line.get(1), log == null ? 0 : log.slope(name, segment.start()));
        });
  }

  /** Keeps the inputs as they are at this time, while the clock runs on for the tubes. */
  public void hold(Binding binding, double time) {
    reach(binding, time);
    binding.set(holding, 1);
  }
}
