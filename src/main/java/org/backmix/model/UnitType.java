package org.backmix.model;

import static org.backmix.model.UnitKey.quantity;
import static org.backmix.model.UnitKey.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.quantity.Dimension;

/**
 * The declaration of each kind of unit: its words, keys, outlets and measures. The readers, their
 * advice and the JSON Schema follow from it.
 */
public final class UnitType {
  private static final Map<String, UnitType> BY_WORD = new LinkedHashMap<>();

  private static final List<String> ONE_OUTLET = List.of("");
  private static final UnitKey RESIDENCE_TIME =
      value("residence_time", "In place of volume: the volume over the flow of the fresh feeds.");

  public static final UnitType BATCH =
      new UnitType("batch", "A closed, stirred vessel. It is in no stream.")
          .reactor(value("volume", "The volume, as 10 L.").required("1 L"), "heat")
          .keys(
              UnitKey.of(
                  "constant",
                  "constant",
                  "What a gas in it keeps constant; the default is volume."))
          .outlets();

  public static final UnitType SEMIBATCH =
      new UnitType("semibatch", "A stirred vessel that is fed and has no outlet, so that it fills.")
          .reactor(value("volume", "The volume at the start.").required("1 L"), "heat")
          .outlets();

  public static final UnitType CSTR =
      new UnitType("cstr mfr", "A continuous stirred tank, or mixed flow reactor.")
          .reactor(value("volume", "The volume, as 10 L."), "heat")
          .keys(RESIDENCE_TIME)
          .needsOneOf("volume", "residence_time");

  public static final UnitType CASCADE =
      new UnitType("cascade", "Equal stirred tanks in series.")
          .reactor(value("volume", "The volume of all the tanks together."), "heat")
          .keys(RESIDENCE_TIME, value("tanks", "The number of tanks.").required("5"))
          .needsOneOf("volume", "residence_time");

  public static final UnitType PFR =
      new UnitType("pfr", "A tube: plug flow, or with axial dispersion.")
          .tube("The volume, as 10 L.")
          .needsOneOf("volume", "residence_time", "length");

  public static final UnitType PACKED_BED =
      new UnitType("packed_bed pbr", "A tube packed with catalyst.")
          .tube("The volume of the whole bed.")
          .keys(
              value("bulk_density", "Catalyst per volume of bed; 1000 kg/m3 if absent."),
              value("void_fraction", "The fluid's share of the bed; 0.4 if absent."),
              UnitKey.of("pressure_drop", "pressureDrop", "How the pressure falls along the bed."))
          .needsOneOf("volume", "residence_time", "length", "catalyst");

  public static final UnitType MIXER =
      new UnitType("mixer", "Joins streams. Streams that enter any one unit mix anyway.");

  public static final UnitType SPLITTER =
      new UnitType("splitter", "Divides a stream among outlets called name.key.")
          .keys(
              UnitKey.of(
                  "fractions",
                  "namedValues",
                  "The share of the flow for each outlet, as {top: 0.4, bottom: rest}."),
              UnitKey.of(
                  "flows",
                  "namedValues",
                  "A fixed flow for each outlet but one, as {side: 0.25 L/min, main: rest}."))
          .needsOneOf("fractions", "flows");

  public static final UnitType RECYCLER =
      new UnitType(
              "recycler",
              "Returns part of a stream through name.recycle, and sends the rest on through name.")
          .keys(value("ratio", "Flow returned / flow sent on.").required("2"))
          .outlets("", ".recycle");

  public static final UnitType SEPARATOR =
      new UnitType(
              "separator",
              "Sends a share of each species to name.recovered, and the rest on through name.")
          .keys(
              UnitKey.of(
                      "recover",
                      "namedValues",
                      "The share of each species that is recovered, as {A: 0.9}. One that is not listed follows flow_fraction, and without that is not recovered.")
                  .required("{A: 0.9}"),
              value(
                  "flow_fraction",
                  "The share of a liquid's volume that is recovered; the default is the share of all the moles."))
          .outlets("", ".recovered");

  public static final UnitType HEATER =
      new UnitType("heater cooler", "Brings a stream to a temperature.")
          .keys(
              quantity(
                  "temperature", Dimension.TEMPERATURE, "350 K", "The temperature of the outlet."))
          .measures(Measure.Kind.DUTY)
          .uses(Feature.HEATER);

  public static final UnitType EXCHANGER =
      new UnitType("exchanger", "Passes heat between the streams through name.hot and name.cold.")
          .keys(
              value("UA", "Heat transfer coefficient times area, as 50 W/K.").required("50 W/K"),
              UnitKey.of("direction", "direction", "The default is countercurrent."))
          .outlets(".hot", ".cold")
          .measures(Measure.Kind.DUTY)
          .uses(Feature.EXCHANGER);

  public static final UnitType COMPRESSOR =
      new UnitType("compressor pump valve", "Sets a stream's pressure, at constant temperature.")
          .keys(
              quantity(
                  "pressure", Dimension.PRESSURE, "5 bar", "The absolute pressure of the outlet."))
          .uses(Feature.COMPRESSOR);

  private final List<String> words;
  private final String help;
  private final List<UnitKey> keys = new ArrayList<>();
  private List<String> alternatives = List.of();
  private List<String> outlets = ONE_OUTLET;
  private List<Measure.Kind> measures = List.of();
  private Set<Feature> features = Set.of();
  private boolean reactor;

  private UnitType(String words, String help) {
    this.words = List.of(words.split(" ", -1));
    this.help = help;
    this.words.forEach(word -> BY_WORD.put(word, this));
  }

  public static List<UnitType> all() {
    return BY_WORD.values().stream().distinct().toList();
  }

  /** The type that has this word. */
  public static UnitType named(String word) {
    return Objects.requireNonNull(BY_WORD.get(word), word);
  }

  /** What a file may write under {@code type}, with the usual word first. */
  public List<String> words() {
    return words;
  }

  /** The usual one. */
  public String word() {
    return words.get(0);
  }

  public String help() {
    return help;
  }

  /** All but {@code type}. A unit with any keys may have its own values of parameters. */
  public List<UnitKey> keys() {
    List<UnitKey> all = new ArrayList<>(keys);
    if (!all.isEmpty()) {
      all.add(
          UnitKey.of(
              "parameters",
              "namedValues",
              "This unit's own values of parameters, for its keys and the rates in it."));
    }
    return all;
  }

  /** The keys of which it needs at least one; empty if there are none. */
  public List<String> alternatives() {
    return alternatives;
  }

  /** The full names of the outlets of a unit with this name. A splitter's file names its own. */
  public List<String> outletsOf(String name) {
    return outlets.equals(ONE_OUTLET) ? List.of(name) : outlets.stream().map(name::concat).toList();
  }

  /** Those of the unit as a whole. */
  public List<Measure.Kind> measures() {
    return measures;
  }

  public Set<Feature> features() {
    return features;
  }

  public boolean isReactor() {
    return reactor;
  }

  private UnitType keys(UnitKey... more) {
    keys.addAll(List.of(more));
    return this;
  }

  private UnitType needsOneOf(String... names) {
    alternatives = List.of(names);
    return this;
  }

  /** What follows the unit's name in that of each outlet. */
  private UnitType outlets(String... suffixes) {
    outlets = List.of(suffixes);
    return this;
  }

  private UnitType measures(Measure.Kind... kinds) {
    measures = List.of(kinds);
    return this;
  }

  private UnitType uses(Feature feature) {
    features = Set.of(feature);
    return this;
  }

  private UnitType reactor(UnitKey volume, String heatForm) {
    reactor = true;
    measures = Measure.Kind.OF_REACTORS;
    return keys(
        volume,
        UnitKey.of(
            "initial",
            "initial",
            "What the reactor holds at the start: feed, the mixture of all fresh feeds, or a map. The default is pure solvent, or a gas called inert."),
        UnitKey.of(
            "heat", heatForm, "isothermal (the default), adiabatic, or a wall, as {UA, coolant}."),
        value(
            "temperature",
            "The temperature at which an isothermal unit is held; the default is the fluid's if stated, or else that of what reaches it."),
        value("catalyst", "The mass of catalyst, for reactions with per: catalyst."));
  }

  private UnitType tube(String volume) {
    return reactor(value("volume", volume), "tubeHeat")
        .keys(
            RESIDENCE_TIME,
            value("length", "The length."),
            value("diameter", "The inner diameter of one tube."),
            value("area", "The cross-section of one tube, in place of diameter."),
            value("tubes", "The number of tubes side by side; 1 if absent."),
            value(
                "peclet",
                "The Peclet number uL/D of a closed vessel, for mass and heat. Leave it out for plug flow."),
            value(
                "cells",
                "Fixes the grid at this many cells, 5 or more. Leave it out to have the grid chosen."));
  }
}
