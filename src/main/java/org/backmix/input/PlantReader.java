package org.backmix.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Node;
import org.backmix.model.Contents;
import org.backmix.model.Feed;
import org.backmix.model.Fluid;
import org.backmix.model.Limits;
import org.backmix.model.Plant;
import org.backmix.model.Reaction;
import org.backmix.model.Species;
import org.backmix.model.Unit;
import org.backmix.quantity.Numbers;
import org.jspecify.annotations.Nullable;

/** The fluid, the chemistry and the equipment of a scenario. */
final class PlantReader implements Recipe<Plant> {
  final Flowsheet flowsheet;
  final Map<String, Equipment> units = new LinkedHashMap<>();

  private final Reading reading;
  private final FluidReader fluid;
  private final List<Recipe<Reaction>> reactions = new ArrayList<>();
  private final List<FeedReader> feeds = new ArrayList<>();
  private final boolean whole;

  PlantReader(Reading reading, Fields top) {
    this.reading = reading;
    flowsheet = new Flowsheet(reading.problems);
    fluid = new FluidReader(reading, top.get("fluid"));
    List<ReactionReader> equations = new ArrayList<>();
    for (Node item : Fields.items(top.get("reactions"))) {
      equations.add(new ReactionReader(reading, item));
    }
    Survey.take(reading, top.get("feeds"), top.get("units"));
    fluid.readSpecies(top.get("species"));
    Node energyBalance = readEquipment(top);
    if (energyBalance != null) {
      fluid.requireHeatCapacity(energyBalance);
    }
    for (ReactionReader equation : equations) {
      Recipe<Reaction> reaction = equation.read(fluid, energyBalance != null);
      if (reaction != null) {
        reactions.add(reaction);
      }
    }
    boolean everyState = Fields.is(Fields.peek(top.get("study"), "type"), "states");
    ReactionReader.warnOfUnfed(reading, equations, everyState);
    flowsheet.read(top.get("streams"), top.get("products"));
    whole = flowsheet.isWhole() && FlowPaths.checkFed(flowsheet, reading.problems);
    if (streamValues() > InputLimits.STREAM_VALUES) {
      reading.problems.error(
          top.key("units"),
          "the network has too many species and units: it holds "
              + streamValues()
              + " numbers, and the limit is "
              + InputLimits.STREAM_VALUES);
      reading.problems.throwIfAny();
    }
  }

  /** Returns where a unit first asks for an energy balance, or null if none does. */
  private @Nullable Node readEquipment(Fields top) {
    for (Node.Entry entry :
        places(
            top.get("feeds"),
            "'feeds'",
            "{fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}")) {
      feeds.add(new FeedReader(reading, fluid, entry));
      flowsheet.add(entry.key(), "feed", List.of(entry.name()));
    }
    String example = "{tank: {type: cstr, volume: 1 L}}";
    Node block = top.require("units", example);
    if (block != null
        && (block.isBlank() || (block instanceof Node.Mapping map && map.entries().isEmpty()))) {
      reading.problems.error(
          top.key("units"), "'units' is empty; add at least one, as in " + example);
    }
    Node energyBalance = null;
    for (Node.Entry entry : places(block, "'units'", example)) {
      Equipment unit = Equipment.read(reading, fluid, entry, !feeds.isEmpty());
      units.put(entry.name(), unit);
      boolean batch = unit instanceof ReactorReader reactor && reactor.type().equals("batch");
      flowsheet.add(entry.key(), batch ? "batch" : "unit", unit.outlets());
      if (energyBalance == null && unit instanceof ReactorReader reactor) {
        energyBalance = reactor.energyBalance();
      }
    }
    if (units.isEmpty()) {
      flowsheet.markNamesMissing();
    }
    return energyBalance;
  }

  private List<Node.Entry> places(@Nullable Node block, String what, String example) {
    if (block != null && !block.isBlank() && !(block instanceof Node.Mapping)) {
      flowsheet.markNamesMissing();
    }
    List<Node.Entry> entries = Fields.entries(reading.problems, block, what, example);
    for (Node.Entry entry : entries) {
      if (entry.value() instanceof Node.Scalar
          && Fields.match(entry.name(), List.of("type", "flow")) != null) {
        reading.problems.error(
            entry.key(), "each of the " + what + " needs a name above its keys, as in " + example);
        flowsheet.markNamesMissing();
        return List.of();
      }
    }
    return entries;
  }

  /** About how many numbers one plant holds. */
  long streamValues() {
    return (reading.species.size() + (long) InputLimits.UNIT_VALUES) * (feeds.size() + units.size())
        + (long) InputLimits.UNIT_VALUES * reactions.size();
  }

  /** Whether the streams join all units, with no fault. */
  boolean isWhole() {
    return whole;
  }

  int feedCount() {
    return feeds.size();
  }

  @Override
  public Plant make(Values values) {
    checkSize(values);
    Fluid phase = fluid.fluid(values);
    List<Species> species = fluid.species(values);
    List<Feed> fresh = Recipe.makeAll(feeds, values);
    Contents fed = FeedReader.mixture(fresh, species, phase);
    List<Unit> made = new ArrayList<>(units.size());
    for (Equipment equipment : units.values()) {
      Unit unit = equipment.make(values, fed);
      if (unit != null) {
        made.add(unit);
      }
    }
    if (whole) {
      FlowPaths.checkDrained(flowsheet, fresh.size(), made, values.problems());
    }
    return new Plant(
        phase,
        species,
        Recipe.makeAll(reactions, values),
        fresh,
        Collections.unmodifiableList(made),
        flowsheet.links(),
        flowsheet.products(),
        values.numbers());
  }

  private void checkSize(Values values) {
    double total = 0;
    double most = 0;
    ReactorReader largest = null;
    for (Equipment unit : units.values()) {
      if (unit instanceof ReactorReader reactor) {
        double parts = reactor.parts(values);
        total += parts;
        if (parts > most) {
          most = parts;
          largest = reactor;
        }
      }
    }
    double unknowns = total * Math.max(1, reading.species.size());
    if (largest != null && unknowns > Limits.UNKNOWNS) {
      values
          .problems()
          .error(
              largest.sizeNode(),
              "the network has "
                  + Numbers.format(unknowns, 10)
                  + " unknowns (species times tanks and cells), and the limit is "
                  + Limits.UNKNOWNS
                  + "; use fewer tanks or cells");
    }
  }
}
