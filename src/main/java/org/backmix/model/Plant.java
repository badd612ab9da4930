package org.backmix.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;
import org.backmix.model.reactor.Heat;
import org.jspecify.annotations.Nullable;

/**
 * The whole network at one set of parameter values. Arrays over species follow {@code species}.
 *
 * @param products those that a stream reaches
 * @param parameters the SI value of each, in the file's order
 * @param measures the file's named measures, in its order; one may use others
 * @param segment the stretch of a run within which its numbers move; null if no number follows the
 *     clock or a controller
 * @param formulas the same numbers as formulas; one object for all the plants of a run
 */
public record Plant(
    Fluid fluid,
    List<Species> species,
    List<Reaction> reactions,
    List<Feed> feeds,
    List<Unit> units,
    List<Link> links,
    List<String> products,
    Map<String, Double> parameters,
    List<Controller> controllers,
    Map<String, Formula> measures,
    Inputs.@Nullable Segment segment,
    Formulas formulas) {
  /** A plant with no controllers or named measures, whose numbers are fixed. */
  public Plant(
      Fluid fluid,
      List<Species> species,
      List<Reaction> reactions,
      List<Feed> feeds,
      List<Unit> units,
      List<Link> links,
      List<String> products,
      Map<String, Double> parameters) {
    this(
        fluid,
        species,
        reactions,
        feeds,
        units,
        links,
        products,
        parameters,
        List.of(),
        Map.of(),
        null,
        Formulas.none());
  }

  /** The index of a species, or -1. */
  public int speciesIndex(String name) {
    for (int i = 0; i < species.size(); i++) {
      if (species.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  public List<Unit.Reactor> reactors() {
    return units.stream()
        .filter(Unit.Reactor.class::isInstance)
        .map(Unit.Reactor.class::cast)
        .toList();
  }

  /** The unit that has this name, inlet or outlet; null for a feed or a product. */
  public @Nullable Unit unitAt(String port) {
    int dot = port.indexOf('.');
    String name = dot < 0 ? port : port.substring(0, dot);
    for (Unit unit : units) {
      if (unit.name().equals(name)) {
        return unit;
      }
    }
    return null;
  }

  /** The reactions with the constants that hold in this reactor. */
  public List<Reaction> reactionsIn(Unit.Reactor reactor) {
    List<Reaction> own = reactor.kinetics().reactions();
    return own == null ? reactions : own;
  }

  public Set<Feature> features() {
    Set<Feature> used = EnumSet.noneOf(Feature.class);
    for (Unit unit : units) {
      used.addAll(unit.features());
    }
    for (Reaction reaction : reactions) {
      if (reaction.perCatalyst()) {
        used.add(Feature.CATALYST);
      }
    }
    for (Species one : species) {
      if (one.data() != null) {
        used.add(Feature.MECHANISM);
      }
      if (one.cpFormula() != null) {
        used.add(Feature.VARIABLE_CP);
      }
      if (!fluid.gas() && !Double.isNaN(one.cp())) {
        used.add(Feature.LIQUID_SPECIES_CP);
      }
    }
    if (!controllers.isEmpty()) {
      used.add(Feature.CONTROLLER);
    }
    if (followsClock()) {
      used.add(Feature.TIME_VARYING);
    }
    return used;
  }

  /** Whether the pressure differs from stream to stream. */
  public boolean pressureVaries() {
    for (Unit unit : units) {
      if (unit.setsPressure()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the feeds and the isothermal reactors are at more than one temperature. */
  public boolean temperaturesDiffer() {
    Set<Double> seen = new HashSet<>();
    feeds.forEach(feed -> seen.add(feed.temperature()));
    for (Unit.Reactor reactor : reactors()) {
      if (reactor.heat() instanceof Heat.Isothermal held) {
        seen.add(held.temperature());
      }
    }
    return seen.size() > 1;
  }

  /** With one more parameter, which these formulas use. */
  public Plant withParameter(String name, double value, Formulas others) {
    Map<String, Double> more = new LinkedHashMap<>(parameters);
    more.put(name, value);
    return new Plant(
        fluid,
        species,
        reactions,
        feeds,
        units,
        links,
        products,
        more,
        controllers,
        measures,
        segment,
        others);
  }

  public boolean usesOnly(Feature... handled) {
    return List.of(handled).containsAll(features());
  }

  /** Whether a number follows the clock or a controller. */
  public boolean isDriven() {
    return segment != null;
  }

  public boolean followsClock() {
    return segment != null && !segment.timed().isEmpty();
  }

  /** Whether the clock or a controller moves a number whose path in {@link Formulas} begins so. */
  public boolean moves(String path) {
    return segment != null
        && (!Collections.disjoint(formulas.namesUnder(path), segment.timed())
            || controllers.stream().anyMatch(controller -> adjusts(controller, path)));
  }

  /** Whether this controller does. */
  public boolean adjusts(Controller controller, String path) {
    return formulas.namesUnder(path).contains(controller.adjust());
  }

  /** See {@link Inputs.Segment#at}. A plant that is not driven is itself at all times. */
  public Plant at(double time, double[] outputs) {
    return segment == null ? this : segment.at(time, outputs);
  }

  /** The controllers' outputs at which this plant's numbers were worked out. */
  public double[] outputs() {
    double[] outputs = new double[controllers.size()];
    for (int c = 0; c < outputs.length; c++) {
      outputs[c] = parameters.getOrDefault(controllers.get(c).adjust(), Double.NaN);
    }
    return outputs;
  }

  /** The plant with the clock held at this time. Its controllers still act. */
  public Plant heldAt(double time) {
    if (segment == null) {
      return this;
    }
    Plant then = at(time, outputs());
    return controllers.isEmpty()
        ? then.within(null)
        : new AlteredSegment(segment, UnaryOperator.identity(), time, then).plant();
  }

  /**
   * The plant altered, now and at every other time and output. The change must keep the order of
   * the lists, and should be cheap.
   */
  public Plant map(UnaryOperator<Plant> change) {
    return segment == null
        ? change.apply(this)
        : new AlteredSegment(segment, change, Double.NaN, this).plant();
  }

  public Plant within(Inputs.@Nullable Segment other) {
    return with(reactions, units, other, formulas);
  }

  public Plant withFormulas(Formulas others) {
    return with(reactions, units, segment, others);
  }

  /**
   * With other units, and not driven; use it within {@link #map} to keep that. The numbers of a
   * unit that is new are constants.
   */
  public Plant withUnits(List<Unit> others) {
    return with(reactions, others, null, formulas.without(pathsOfReplaced(others)));
  }

  /**
   * With other reactions, and not driven; use it within {@link #map} to keep that. The numbers of a
   * reaction that is new, or in a new place, are constants.
   */
  @SuppressWarnings("ReferenceEquality")
  public Plant withReactions(List<Reaction> others) {
    List<String> replaced = new ArrayList<>();
    for (int j = 0; j < reactions.size(); j++) {
      if (j >= others.size() || others.get(j) != reactions.get(j)) {
        replaced.add("reaction/" + j + "/");
      }
    }
    return with(others, units, null, formulas.without(replaced));
  }

  /** The same fluid and chemistry in other equipment, with no controllers or named measures. */
  public Plant withLayout(
      List<Feed> newFeeds, List<Unit> newUnits, List<Link> newLinks, List<String> newProducts) {
    List<String> replaced = pathsOfReplaced(newUnits);
    replaced.addAll(List.of("feed/", "controller/"));
    return new Plant(
            fluid, species, reactions, newFeeds, newUnits, newLinks, newProducts, parameters)
        .withFormulas(formulas.without(replaced));
  }

  private List<String> pathsOfReplaced(List<Unit> others) {
    Set<Unit> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    kept.addAll(others);
    List<String> paths = new ArrayList<>();
    for (Unit unit : units) {
      if (!kept.contains(unit)) {
        paths.add("unit/" + unit.name() + "/");
      }
    }
    return paths;
  }

  private Plant with(
      List<Reaction> newReactions,
      List<Unit> newUnits,
      Inputs.@Nullable Segment newSegment,
      Formulas newFormulas) {
    return new Plant(
        fluid,
        species,
        newReactions,
        feeds,
        newUnits,
        links,
        products,
        parameters,
        controllers,
        measures,
        newSegment,
        newFormulas);
  }
}
