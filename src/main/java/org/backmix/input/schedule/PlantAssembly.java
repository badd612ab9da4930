package org.backmix.input.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.values.ParameterValues;
import org.backmix.model.Controller;
import org.backmix.model.Drive;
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

  /** A sound plant at other values, at which only these parts differ. */
  Plant remake(
      Plant plant,
      Drive.Parts parts,
      ParameterValues values,
      ParameterValues start,
      @Nullable Drive drive) {
    int offset = equipment.firstWrittenReaction();
    List<Reaction> reactions =
        replace(
            plant.reactions(),
            parts.reactions(),
            r -> equipment.writtenReactions().get(r - offset).make(values));
    return new Plant(
        parts.properties() ? equipment.fluid.fluid(values) : plant.fluid(),
        parts.properties() ? equipment.properties.make(values) : plant.species(),
        reactions,
        replace(plant.feeds(), parts.feeds(), f -> equipment.feeds.get(f).make(values)),
        replace(
            plant.units(),
            parts.units(),
            u -> equipment.remake(plant.units().get(u), values, reactions)),
        plant.links(),
        plant.products(),
        values.numbers(),
        replace(
            plant.controllers(),
            parts.controllers(),
            c -> Objects.requireNonNull(controllers.get(c).make(values, start))),
        measures,
        drive,
        plant.formulas());
  }

  private static <T> List<T> replace(List<T> all, Set<Integer> which, Function<Integer, T> maker) {
    if (which.isEmpty()) {
      return all;
    }
    List<T> copy = new ArrayList<>(all);
    for (Integer index : which) {
      copy.set(index, maker.apply(index));
    }
    return Collections.unmodifiableList(copy);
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
    /** The parts that read any of these names. */
    Drive.Parts of(Set<String> names) {
      return names.isEmpty()
          ? Drive.Parts.NONE
          : new Drive.Parts(
              thatRead(feeds, names),
              thatRead(units, names),
              thatRead(reactions, names),
              thatRead(controllers, names),
              !Collections.disjoint(properties, names),
              names);
    }

    private static Set<Integer> thatRead(List<Set<String>> parts, Set<String> names) {
      Set<Integer> found = new LinkedHashSet<>();
      for (int i = 0; i < parts.size(); i++) {
        if (!Collections.disjoint(parts.get(i), names)) {
          found.add(i);
        }
      }
      return Collections.unmodifiableSet(found);
    }
  }
}
