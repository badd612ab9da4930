package org.backmix.input.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.values.ParameterValues;
import org.backmix.model.Controller;
import org.backmix.model.Formula;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Reaction;
import org.jspecify.annotations.Nullable;

/** Puts a plant together with its controllers, and remakes the parts of it that an input moves. */
public final class PlantAssembly {
  public final PlantReader equipment;
  final List<ControllerReader> controllers;
  private final Map<String, Formula> measures;

  public PlantAssembly(
      PlantReader equipment, List<ControllerReader> controllers, Map<String, Formula> measures) {
    this.equipment = equipment;
    this.controllers = controllers;
    this.measures = measures;
  }

  /**
   * The whole plant, checked; {@code first} is the plant as the run began, or null for that one.
   */
  public Plant make(ParameterValues values, ParameterValues start, @Nullable Plant first) {
    Plant bare = equipment.make(values, first);
    List<Controller> made = new ArrayList<>();
    for (ControllerReader reader : controllers) {
      Controller controller = reader.make(values, start);
      if (controller != null) {
        made.add(controller);
      }
    }
    return new Plant(
        bare.fluid(),
        bare.species(),
        bare.reactions(),
        bare.feeds(),
        bare.units(),
        bare.links(),
        bare.products(),
        bare.parameters(),
        List.copyOf(made),
        measures,
        null,
        first == null ? bare.formulas() : first.formulas());
  }

  /** A sound plant at other values, which differ only in these names. It is not driven. */
  Plant remake(
      Plant plant,
      Dependencies reads,
      Set<String> names,
      ParameterValues values,
      ParameterValues start) {
    int offset = equipment.firstWrittenReaction();
    List<Reaction> reactions =
        replace(
            plant.reactions(),
            reads.reactions(),
            names,
            r -> equipment.writtenReactions().get(r - offset).make(values));
    boolean properties = !Collections.disjoint(reads.properties(), names);
    return new Plant(
        properties ? equipment.fluid.fluid(values) : plant.fluid(),
        properties ? equipment.properties.make(values) : plant.species(),
        reactions,
        replace(plant.feeds(), reads.feeds(), names, f -> equipment.feeds.get(f).make(values)),
        replace(
            plant.units(),
            reads.units(),
            names,
            u -> equipment.remake(plant.units().get(u), values, reactions)),
        plant.links(),
        plant.products(),
        values.numbers(),
        replace(
            plant.controllers(),
            reads.controllers(),
            names,
            c -> Objects.requireNonNull(controllers.get(c).make(values, start))),
        measures,
        null,
        plant.formulas());
  }

  /** Makes anew each part that reads one of the names; the same list if none does. */
  private static <T> List<T> replace(
      List<T> all, List<Set<String>> reads, Set<String> names, IntFunction<T> maker) {
    List<T> copy = null;
    for (int i = 0; i < all.size(); i++) {
      if (!Collections.disjoint(names, reads.get(i))) {
        copy = copy == null ? new ArrayList<>(all) : copy;
        copy.set(i, maker.apply(i));
      }
    }
    return copy == null ? all : Collections.unmodifiableList(copy);
  }

  /** Finds what each part of a sound plant depends on, by noting the names that making it uses. */
  Dependencies dependencies(Plant plant, ParameterValues start) {
    ParameterValues quiet = start.reportingTo(start.problems().silent());
    Function<Consumer<ParameterValues>, Set<String>> reads =
        maker -> {
          Set<String> names = new HashSet<>();
          maker.accept(quiet.noting(names));
          return names;
        };
    List<Set<String>> reactions =
        new ArrayList<>(Collections.nCopies(equipment.firstWrittenReaction(), Set.of()));
    equipment.writtenReactions().forEach(reaction -> reactions.add(reads.apply(reaction::make)));
    List<Set<String>> units = new ArrayList<>();
    for (Unit unit : plant.units()) {
      Set<String> names = reads.apply(values -> equipment.remake(unit, values, plant.reactions()));
      if (unit instanceof Unit.Reactor reactor && reactor.kinetics().reactions() != null) {
        reactions.forEach(names::addAll);
      }
      units.add(names);
    }
    return new Dependencies(
        equipment.feeds.stream().map(feed -> reads.apply(feed::make)).toList(),
        units,
        reactions,
        controllers.stream()
            .map(controller -> reads.apply(values -> controller.make(values, start)))
            .toList(),
        reads.apply(
            values -> {
              equipment.fluid.noteProperties(values);
              equipment.properties.make(values);
            }));
  }

  /** The names that each part of a plant reads. */
  record Dependencies(
      List<Set<String>> feeds,
      List<Set<String>> units,
      List<Set<String>> reactions,
      List<Set<String>> controllers,
      Set<String> properties) {
    /** Whether any part reads one of these names. */
    boolean include(Set<String> names) {
      return Stream.of(feeds, units, reactions, controllers, List.of(properties))
          .flatMap(List::stream)
          .anyMatch(read -> !Collections.disjoint(names, read));
    }
  }
}
