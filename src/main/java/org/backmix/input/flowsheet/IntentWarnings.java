package org.backmix.input.flowsheet;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.backmix.input.chemistry.ReactionReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Feature;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.UnitType;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Spelling;

/** Warns where a sound file very likely means something else, mostly because of a default. */
public final class IntentWarnings {
  /**
   * Temperatures that differ by less than this, in K, are the same one rounded: 298 K and 25 degC.
   */
  private static final double SAME_TEMPERATURE = 0.5;

  private final ParseContext context;
  private final PlantReader reader;
  private final Plant plant;

  private final Problems problems;

  public IntentWarnings(
      ParseContext context, PlantReader reader, Plant plant, ParameterValues values) {
    this.context = context;
    this.reader = reader;
    this.plant = plant;

    problems = values.problems();
  }

  public void warn() {
    if (reader.fluid.has("pressure")
        && !reader.fluid.has("phase")
        && !context.gas
        && !plant.features().contains(Feature.PRESSURE_DROP)) {
      problems.warn(
          reader.fluid.key("pressure"),
          "the fluid is a liquid by default, on which the pressure has no effect; for a gas add 'phase: gas'");
    }
    for (int u = 0; u < plant.units().size() && problems.takesWarnings(); u++) {
      Unit unit = plant.units().get(u);
      UnitEntry entry = Objects.requireNonNull(reader.units.get(unit.name()));
      if (unit instanceof Unit.Reactor reactor
          && entry.equipment instanceof ReactorReader written) {
        checkTemperature(reactor, written, entry.key);
        checkResidenceTime(reactor, written);
        checkMixedStart(reactor, written);
      } else if (unit instanceof Unit.Separator separator
          && entry.equipment instanceof JunctionReader written) {
        checkSolutes(separator, written);
      } else if (unit.type().equals("compressor") && !context.gas && !reader.fluid.has("phase")) {
        problems.warn(
            entry.key,
            "the fluid is a liquid by default, which a compressor does not compress; for a gas add 'fluid: {phase: gas}'");
      } else if (unit instanceof Unit.Conditioner heater && unit.is(UnitType.HEATER)) {
        checkUndone(heater, entry.key);
      }
    }
    checkFeedTemperatures();
    checkConstantsOfT();
  }

  /** In k: k0*exp(-E/(R_gas*T)), T is a parameter, so k does not follow the reactor. */
  private void checkConstantsOfT() {
    for (ReactionReader reaction : reader.equations) {
      YamlNode at = reaction.constantOfT();
      for (Unit.Reactor reactor : at == null ? List.<Unit.Reactor>of() : plant.reactors()) {
        double kelvin =
            reactor
                .kinetics()
                .parameters()
                .getOrDefault("T", plant.parameters().getOrDefault("T", Double.NaN));
        boolean heldElsewhere =
            reactor.heat() instanceof Heat.Isothermal held
                && Math.abs(held.temperature() - kelvin) > SAME_TEMPERATURE
                && (context.gas
                    || reader.fluid.has("temperature")
                    || reader.held.takes(reactor.name())
                    || (reader.equipment(reactor.name()) instanceof ReactorReader written
                        && written.hasOwnTemperature()));
        if (at != null && (heldElsewhere || !reactor.heat().isIsothermal())) {
          problems.warn(
              at,
              "T here is the parameter T, so this constant does not follow the temperature in "
                  + Spelling.quote(reactor.name())
                  + "; write k: {A: ..., Ea: ...}, or a 'rate', in which T is the reactor's");
          break;
        }
      }
    }
  }

  private String show(double kelvin) {
    return context.units.showTemperature(kelvin);
  }

  private void checkTemperature(Unit.Reactor reactor, ReactorReader written, YamlNode at) {
    if (written.hasOwnTemperature()
        || reader.fluid.has("temperature")
        || reader.held.takes(reactor.name())
        || !(context.gas || reader.ratesFollowTemperature())) {
      return;
    }
    String name = Spelling.quote(reactor.name());
    String usual = "the default of 25 degC (298.15 K)";
    if (!reactor.heat().isIsothermal()) {
      if (reactor instanceof Unit.Vessel
          && !KeyedBlock.is(written.fields().get("initial"), "feed")) {
        problems.warn(
            at, name + " starts at " + usual + "; give it a 'temperature' under 'initial'");
      }
      return;
    }
    if (reader.ratesFollowTemperature()) {
      problems.warn(
          at,
          "a rate depends on the temperature, but none is given for "
              + name
              + ", so it is held at "
              + usual
              + "; give it or the fluid a 'temperature'");
    }
  }

  /** The feeds, reactors and heaters that send it fluid through junctions alone. */
  private List<FlowsheetReader.Place> sources(Unit unit) {
    Predicate<FlowsheetReader.Place> passes =
        place -> reader.keepsTemperature(place) || place.name().contains(".");
    return FlowPaths.upstream(Objects.requireNonNull(reader.flowsheet.place(unit.name())), passes)
        .stream()
        .filter(passes.negate())
        .toList();
  }

  private void checkFeedTemperatures() {
    if (reader.fluid.has("temperature")) {
      return;
    }
    for (Unit.Reactor reactor : plant.reactors()) {
      double kelvin = reactor.initial().temperature();
      boolean balance = !reactor.heat().isIsothermal();
      boolean matters =
          balance
              ? !(reactor instanceof Unit.Batch)
              : context.gas && Math.abs(kelvin - Fluid.STANDARD_TEMPERATURE) > SAME_TEMPERATURE;
      for (FlowsheetReader.Place source :
          matters && problems.takesWarnings()
              ? sources(reactor)
              : List.<FlowsheetReader.Place>of()) {
        FeedReader feed = source.kind.equals("feed") ? reader.feeds.get(source.index) : null;
        if (feed == null || feed.fields().has("temperature")) {
          continue;
        }
        if (balance && reader.ratesFollowTemperature()) {
          problems.warn(
              source.key,
              source
                  + " enters at the default of 25 degC (298.15 K), and an energy balance depends on that; give it or the fluid a 'temperature'");
        } else if (!balance && feed.isVolumetric()) {
          problems.warn(
              source.key,
              "the flow of "
                  + source
                  + " is a volume of gas at the default of 25 degC (298.15 K), which changes at the "
                  + show(kelvin)
                  + " of "
                  + Spelling.quote(reactor.name())
                  + "; give the feed the 'temperature' at which its flow was measured");
        }
      }
    }
  }

  /** The reader mixes feeds with constant heat capacities. */
  private void checkMixedStart(Unit.Reactor reactor, ReactorReader written) {
    if (reactor.heat().isIsothermal()
        || plant.feeds().size() < 2
        || !KeyedBlock.is(written.fields().get("initial"), "feed")) {
      return;
    }
    boolean differ =
        plant.feeds().stream()
            .anyMatch(
                feed ->
                    Math.abs(feed.temperature() - reactor.initial().temperature())
                        > SAME_TEMPERATURE);
    if (differ
        && !Collections.disjoint(
            plant.features(), List.of(Feature.VARIABLE_CP, Feature.MECHANISM))) {
      problems.warn(
          written.fields().key("initial"),
          Spelling.quote(reactor.name())
              + " starts at "
              + show(reactor.initial().temperature())
              + ", a mean of the feeds' temperatures that ignores how cp varies; if the start matters, give its 'mole_fractions' and 'temperature'");
    }
  }

  /** A residence time is on the whole fresh feed, which a branch after a splitter does not get. */
  private void checkResidenceTime(Unit.Reactor reactor, ReactorReader written) {
    if (!written.size.has("residence_time")) {
      return;
    }
    FlowsheetReader.Place place = Objects.requireNonNull(reader.flowsheet.place(reactor.name()));
    for (FlowsheetReader.Place divider : FlowPaths.upstream(place, any -> true)) {
      if (divider.out.size() > 1
          && !FlowPaths.upstream(divider, any -> true).contains(divider)
          && bypasses(divider, place)) {
        problems.warn(
            written.fields().key("residence_time"),
            "the volume of "
                + Spelling.quote(reactor.name())
                + " is this time times the whole flow of the fresh feeds, though "
                + divider
                + " sends it only a part; give 'volume' if you mean the flow of its own branch");
        return;
      }
    }
  }

  /** Whether fluid can get from a divider to the end of the network without passing a place. */
  private boolean bypasses(FlowsheetReader.Place divider, FlowsheetReader.Place place) {
    return reader.flowsheet.places().stream()
        .anyMatch(
            end ->
                end.out.isEmpty()
                    && FlowPaths.upstream(end, other -> !other.equals(place)).contains(divider));
  }

  /** Counted by mass, the species themselves draw off the liquid, which then holds no others. */
  private void checkSolutes(Unit.Separator separator, JunctionReader written) {
    List<String> unlisted =
        context.byMass && Double.isNaN(separator.flowFraction()) ? written.unlisted() : List.of();
    if (!unlisted.isEmpty()) {
      problems.warn(
          written.fields().key("recover"),
          "the liquid that "
              + Spelling.quote(separator.name())
              + " recovers carries none of "
              + Spelling.list(unlisted)
              + ", as if it were filtered out; give the 'flow_fraction' of the liquid, which what is dissolved then follows, or write '"
              + unlisted.get(0)
              + ": 0' if you mean none");
    }
  }

  private void checkUndone(Unit.Conditioner heater, YamlNode at) {
    double kelvin = heater.setting("temperature");
    Deque<FlowsheetReader.Place> next =
        new ArrayDeque<>(List.of(Objects.requireNonNull(reader.flowsheet.place(heater.name()))));
    Set<FlowsheetReader.Place> seen = new HashSet<>();
    while (!next.isEmpty()) {
      for (FlowsheetReader.Stream stream : next.remove().out) {
        if (reader.keepsTemperature(stream.to()) && seen.add(stream.to())) {
          next.add(stream.to());
        } else if (plant.unitAt(stream.to().name()) instanceof Unit.Reactor reactor
            && reactor.heat() instanceof Heat.Isothermal held
            && Math.abs(held.temperature() - kelvin) > 1e-9 * held.temperature()) {
          problems.warn(
              at,
              heater.type()
                  + " "
                  + Spelling.quote(heater.name())
                  + " brings the stream to "
                  + show(kelvin)
                  + ", but "
                  + Spelling.quote(reactor.name())
                  + " is isothermal at "
                  + show(held.temperature())
                  + " and undoes that; give it 'heat: adiabatic', or 'temperature: "
                  + show(kelvin)
                  + "'");
        }
      }
    }
  }
}
