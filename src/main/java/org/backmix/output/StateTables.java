package org.backmix.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Measure;
import org.backmix.model.Measure.Kind;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Species;
import org.backmix.quantity.Dimension;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/** The streams, reactors and yields at the end of a run. */
public final class StateTables {
  /** With more columns of species than this, they run down the page and the streams across it. */
  private static final int SPECIES_ACROSS = 6;

  private static final int MOST_CONVERSIONS = 4;

  /** The share of its peak below which the tolerance no longer holds a concentration. */
  private static final double TRACE = 1e-6;

  /** K. Streams closer than this to the fluid's own temperature are at it. */
  private static final double SAME_TEMPERATURE = 1e-9;

  private final RunResult run;
  private final Snapshot end;
  private final Plant plant;
  private final Shown shown;

  StateTables(RunResult run) {
    this.run = run;
    this.end = run.end();
    this.plant = end.plant();
    this.shown = new Shown(run.scenario().display());
  }

  /** Every table that has a row; that of the streams has at most this many species. */
  public static List<TextTable> all(RunResult run, int mostSpecies) {
    StateTables tables = new StateTables(run);
    List<TextTable> all = new ArrayList<>();
    all.add(tables.streams(mostSpecies));
    all.add(tables.reactors());
    all.add(tables.yields());
    all.addAll(new EquipmentTables(run).all());
    all.removeIf(table -> table.rows().isEmpty());
    return all;
  }

  /** The file's own measures, such as {@code yield = 0.444444}. */
  public static Map<String, String> namedMeasures(RunResult run) {
    Shown shown = new Shown(run.scenario().display());
    Map<String, String> values = new LinkedHashMap<>();
    for (Measure measure : Measure.named(run.end().plant())) {
      values.put(measure.name(), shown.quantity(run.end().value(measure), measure.dimension()));
    }
    return values;
  }

  private TextTable streams(int mostSpecies) {
    List<String> places = places();
    String what = plant.feeds().isEmpty() ? "Contents" : "Streams";
    String when =
        run.status() == Status.STEADY
            ? " at steady state"
            : " at t = " + shown.quantity(end.time(), Dimension.TIME);
    TextTable.Builder<String> table = new TextTable.Builder<>(what + when, places);
    table.label(what, place -> place);
    column(table, "flow", Kind.FLOW, -1);
    if (temperaturesMatter(places)) {
      column(table, "T", Kind.TEMPERATURE, -1);
    }
    if (plant.pressureVaries()) {
      column(table, "P", Kind.PRESSURE, -1);
    }
    List<Integer> species = speciesShown(places, mostSpecies);
    List<Kind> kinds =
        !plant.fluid().gas()
            ? List.of(Kind.CONCENTRATION)
            : plant.species().size() > mostSpecies || SpeciesRanking.isMechanism(plant)
                ? List.of(Kind.MOLE_FRACTION)
                : List.of(Kind.CONCENTRATION, Kind.MOLE_FRACTION);
    for (Kind kind : kinds) {
      for (int s : species) {
        column(table, kind.symbol() + name(s), kind, s);
      }
    }
    if (plant.species().size() > mostSpecies) {
      table.note(
          "These are the main "
              + species.size()
              + " of "
              + plant.species().size()
              + " species; summary.json and the CSV files have all.");
    }
    boolean wide = kinds.size() * species.size() > Math.max(SPECIES_ACROSS, places.size());
    return wide ? table.build().transposed() : table.build();
  }

  private void column(TextTable.Builder<String> table, String name, Kind kind, int species) {
    Dimension dimension = kind.dimension(plant.fluid());
    table.numbers(
        shown.heading(name, dimension),
        place -> shown.number(inStream(place, kind, species), dimension));
  }

  /** A stream with no flow has no state, though a reactor still holds its fluid. */
  private double inStream(String place, Kind kind, int species) {
    StreamState stream = end.stream(place);
    if (kind != Kind.FLOW && stream.flow() == 0 && !end.reactors().containsKey(place)) {
      return Double.NaN;
    }
    if (species >= 0 && isNoise(stream.concentrations()[species], species)) {
      return 0;
    }
    return Shown.physical(kind, end.value(Measure.of(plant, kind, place, species)));
  }

  private boolean isNoise(double concentration, int species) {
    return concentration < TRACE * run.scenario().run().tolerance() * run.peaks()[species];
  }

  private TextTable reactors() {
    TextTable.Builder<Unit.Reactor> table = new TextTable.Builder<>("Reactors", plant.reactors());
    table.label("Reactors", Unit::name).label("type", UnitKind::withWall);
    boolean flows = false;
    boolean duties = false;
    for (Unit.Reactor reactor : plant.reactors()) {
      flows |= !(reactor instanceof Unit.Vessel);
      duties |= Math.abs(end.reactor(reactor.name()).duty()) > 0;
      if (reactor instanceof Unit.Pfr bed && bed.packing() != null) {
        List<String> defaults = bed.packing().defaults();
        if (!defaults.isEmpty()) {
          table.note(bed.name() + " uses the default " + String.join(" and ", defaults) + ".");
        }
      }
    }
    measure(table, "volume", Kind.VOLUME);
    table.numbers(
        shown.heading("length", Dimension.LENGTH),
        unit -> shown.number(length(unit), Dimension.LENGTH));
    table.numbers(
        shown.heading("catalyst", Dimension.MASS),
        unit -> shown.number(unit.catalyst() > 0 ? unit.catalyst() : Double.NaN, Dimension.MASS));
    measure(table, "tau", Kind.SPACE_TIME);
    if (plant.fluid().gas()) {
      measure(table, "P", Kind.PRESSURE);
    }
    for (int species : reactants()) {
      boolean made = end.conversions()[species] < -run.scenario().run().tolerance();
      if (run.status().reached() && !made) {
        table.numbers(
            "X_" + name(species) + (flows ? " per pass" : ""),
            unit -> conversion(end.reactor(unit.name()).conversions()[species]));
      }
    }
    if (duties) {
      measure(table, "heat in", Kind.DUTY);
    }
    return table.build();
  }

  /** The length of a tube that has one; else NaN. */
  public static double length(@Nullable Unit unit) {
    return unit instanceof Unit.Pfr tube && tube.geometry() != null
        ? tube.geometry().length()
        : Double.NaN;
  }

  private void measure(TextTable.Builder<Unit.Reactor> table, String name, Kind kind) {
    Dimension dimension = kind.dimension(plant.fluid());
    table.numbers(
        shown.heading(name, dimension),
        unit ->
            kind == Kind.SPACE_TIME && unit instanceof Unit.Vessel
                ? Shown.UNDEFINED
                : shown.number(end.value(Measure.of(plant, kind, unit.name(), -1)), dimension));
  }

  private TextTable yields() {
    Yields yields = Yields.of(run);
    if (yields == null) {
      return new TextTable("", List.of(), List.of(), 0, List.of());
    }
    String given = plant.feeds().isEmpty() ? " charged" : " fed";
    return new TextTable.Builder<>("Yields and selectivities", yields.products())
        .label("Products", Yields.Product::name)
        .numbers("yield, per " + yields.reactant() + given, product -> conversion(product.perFed()))
        .numbers(
            "selectivity, per " + yields.reactant() + " reacted",
            product -> conversion(product.perReacted()))
        .build();
  }

  /** The most abundant, but not the gas that only filled the reactors, once it is flushed out. */
  private List<Integer> speciesShown(List<String> places, int most) {
    double[] largest = new double[plant.species().size()];
    List<Integer> species = new ArrayList<>();
    for (int s = 0; s < largest.length; s++) {
      for (String place : places) {
        double concentration = end.stream(place).concentrations()[s];
        if (concentration > largest[s] && !isNoise(concentration, s)) {
          largest[s] = concentration;
        }
      }
      if (largest[s] > 0 || !name(s).equals(Species.INERT.name())) {
        species.add(s);
      }
    }
    if (species.size() <= most && !SpeciesRanking.isMechanism(plant)) {
      return species;
    }
    Set<Integer> chosen = new LinkedHashSet<>(reactants());
    for (int s : SpeciesRanking.byAmount(largest)) {
      if (chosen.size() < most && largest[s] > 0) {
        chosen.add(s);
      }
    }
    return List.copyOf(chosen);
  }

  /** Feeds, outlets and products, less an outlet that is the whole of a product. */
  private List<String> places() {
    List<String> places = new ArrayList<>();
    for (Feed feed : plant.feeds()) {
      places.add(feed.name());
    }
    for (Unit unit : plant.units()) {
      places.addAll(unit.places());
    }
    for (String product : plant.products()) {
      List<String> sources = new ArrayList<>();
      for (Link link : plant.links()) {
        if (link.to().equals(product)) {
          sources.add(link.from());
        }
      }
      boolean whole = sources.size() == 1 && end.stream(product).flow() != 0;
      if (whole && places.indexOf(sources.get(0)) >= plant.feeds().size()) {
        places.remove(sources.get(0));
      }
      places.add(product);
    }
    return places;
  }

  private boolean temperaturesMatter(List<String> places) {
    for (String place : places) {
      if (Math.abs(end.stream(place).temperature() - plant.fluid().temperature())
          > SAME_TEMPERATURE) {
        return true;
      }
    }
    return plant.fluid().gas() || !run.heat().isEmpty();
  }

  private List<Integer> reactants() {
    List<Integer> reactants = new ArrayList<>();
    for (int species : SpeciesRanking.reactants(run.scenario().plant())) {
      if (reactants.size() < MOST_CONVERSIONS && Double.isFinite(end.conversions()[species])) {
        reactants.add(species);
      }
    }
    return reactants;
  }

  private String conversion(double value) {
    return Shown.conversion(value, run.scenario().run().tolerance());
  }

  private String name(int species) {
    return plant.species().get(species).name();
  }
}
