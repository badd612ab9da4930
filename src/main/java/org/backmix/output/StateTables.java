package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Feed;
import org.backmix.model.Heat;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Reaction;
import org.backmix.model.Species;
import org.backmix.model.Term;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.ReactorState;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;

/** The streams, reactors and conversions at the end of a run, as a terminal shows them. */
final class StateTables {
  /** With more species than this, they run down the page and the streams across it. */
  private static final int SPECIES_ACROSS = 6;

  private static final int MOST_CONVERSIONS = 4;

  /** The share of its peak below which the tolerance no longer holds a concentration. */
  private static final double TRACE = 1e-6;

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

  /** Such as {@code X_A = 0.775951}, for each reactant that was fed or charged. */
  List<String> conversions() {
    List<String> all = new ArrayList<>();
    for (int species : reactants()) {
      all.add("X_" + name(species) + " = " + conversion(end.conversions()[species]));
    }
    return all;
  }

  void addStreams(TerminalText page) {
    List<String> places = places();
    boolean flows = !plant.feeds().isEmpty();
    boolean temperatures = temperaturesMatter(places);
    List<String> headings = new ArrayList<>(List.of(flows ? "Streams" : "Contents"));
    if (flows) {
      headings.add(shown.heading("flow", Dimension.FLOW));
    }
    if (temperatures) {
      headings.add(shown.heading("T", Dimension.TEMPERATURE));
    }
    List<Integer> species = speciesShown(places);
    for (int s : species) {
      headings.add(shown.heading("C_" + name(s), plant.fluid().concentration()));
    }
    for (int s : species) {
      addIf(plant.fluid().gas(), headings, "y_" + name(s));
    }
    List<List<String>> rows = new ArrayList<>();
    for (String place : places) {
      rows.add(streamRow(place, species, flows, temperatures));
    }
    if (headings.size() - 3 > Math.max(SPECIES_ACROSS - 1, places.size())) {
      rows.add(0, headings);
      rows = transposed(rows);
      headings = rows.remove(0);
    }
    page.table(headings, rows, 1);
  }

  void addReactors(TerminalText page) {
    List<Unit.Reactor> reactors = plant.reactors();
    if (reactors.isEmpty()) {
      return;
    }
    boolean spaceTimes = false;
    boolean duties = false;
    for (Unit.Reactor reactor : reactors) {
      spaceTimes |= !(reactor instanceof Unit.Vessel);
      duties |= Math.abs(end.reactor(reactor.name()).duty()) > 0;
    }
    boolean pressures = plant.fluid().gas();
    List<Integer> reactants = reactants();
    List<String> headings = new ArrayList<>(List.of("Reactors", "type"));
    headings.add(shown.heading("volume", Dimension.VOLUME));
    addIf(spaceTimes, headings, shown.heading("tau", Dimension.TIME));
    addIf(pressures, headings, shown.heading("P", Dimension.PRESSURE));
    for (int species : reactants) {
      headings.add("X_" + name(species) + (spaceTimes ? " per pass" : ""));
    }
    addIf(duties, headings, shown.heading("heat in", Dimension.POWER));
    List<List<String>> rows = new ArrayList<>();
    for (Unit.Reactor reactor : reactors) {
      ReactorState state = end.reactor(reactor.name());
      double tau = state.volume() / state.inlet().flow();
      boolean noTau = reactor instanceof Unit.Vessel || Double.isInfinite(tau);
      List<String> row = new ArrayList<>(List.of(reactor.name(), type(reactor)));
      row.add(shown.number(state.volume(), Dimension.VOLUME));
      addIf(spaceTimes, row, shown.number(noTau ? Double.NaN : tau, Dimension.TIME));
      addIf(pressures, row, shown.number(state.pressure(), Dimension.PRESSURE));
      for (int species : reactants) {
        row.add(conversion(state.conversions()[species]));
      }
      addIf(duties, row, shown.number(state.duty(), Dimension.POWER));
      rows.add(row);
    }
    page.table(headings, rows, 2);
  }

  private List<String> streamRow(
      String place, List<Integer> species, boolean flows, boolean temperatures) {
    StreamState stream = end.stream(place);
    List<String> row = new ArrayList<>(List.of(place));
    addIf(flows, row, shown.number(stream.flow(), Dimension.FLOW));
    addIf(temperatures, row, shown.number(stream.temperature(), Dimension.TEMPERATURE));
    for (int s : species) {
      row.add(shown.number(concentration(stream, s), plant.fluid().concentration()));
    }
    for (int s : plant.fluid().gas() ? species : List.<Integer>of()) {
      double fraction = concentration(stream, s) == 0 ? 0 : stream.moleFraction(s);
      row.add(shown.number(fraction, Dimension.NONE));
    }
    return row;
  }

  private double concentration(StreamState stream, int species) {
    double value = stream.concentrations()[species];
    return value < TRACE * run.scenario().run().tolerance() * run.peaks()[species] ? 0 : value;
  }

  /** All but the gas that only filled the reactors at the start, once it is flushed out. */
  private List<Integer> speciesShown(List<String> places) {
    List<Integer> species = new ArrayList<>();
    for (int s = 0; s < plant.species().size(); s++) {
      boolean wanted = !name(s).equals(Species.INERT.name());
      for (int p = 0; !wanted && p < places.size(); p++) {
        wanted = concentration(end.stream(places.get(p)), s) > 0;
      }
      if (wanted) {
        species.add(s);
      }
    }
    return species;
  }

  /** Feeds, outlets and products, less an outlet that is the whole of a product. */
  private List<String> places() {
    List<String> places = new ArrayList<>();
    for (Feed feed : plant.feeds()) {
      places.add(feed.name());
    }
    for (Unit unit : plant.units()) {
      places.addAll(unit instanceof Unit.Vessel ? List.of(unit.name()) : unit.outlets());
    }
    for (String product : plant.products()) {
      List<String> sources = new ArrayList<>();
      for (Link link : plant.links()) {
        addIf(link.to().equals(product), sources, link.from());
      }
      if (sources.size() == 1 && places.indexOf(sources.get(0)) >= plant.feeds().size()) {
        places.remove(sources.get(0));
      }
      places.add(product);
    }
    return places;
  }

  private boolean temperaturesMatter(List<String> places) {
    for (String place : places) {
      if (Math.abs(end.stream(place).temperature() - plant.fluid().temperature()) > 1e-9) {
        return true;
      }
    }
    return plant.fluid().gas() || !run.heat().isEmpty();
  }

  private List<Integer> reactants() {
    List<Integer> reactants = new ArrayList<>();
    for (Reaction reaction : plant.reactions()) {
      for (Term term : reaction.net()) {
        int species = term.species();
        boolean converted = term.value() < 0 && Double.isFinite(end.conversions()[species]);
        if (converted && reactants.size() < MOST_CONVERSIONS && !reactants.contains(species)) {
          reactants.add(species);
        }
      }
    }
    return reactants;
  }

  private String conversion(double value) {
    return Shown.conversion(value, run.scenario().run().tolerance());
  }

  private static String type(Unit.Reactor reactor) {
    String type = reactor instanceof Unit.Batch ? "batch" : "semibatch";
    if (reactor instanceof Unit.Tanks tanks) {
      type = tanks.tanks() == 1 ? "CSTR" : tanks.tanks() + " tanks";
    } else if (reactor instanceof Unit.Pfr tube) {
      type = tube.dispersed() ? "PFR, Pe = " + Numbers.format(tube.peclet(), 4) : "PFR";
    }
    if (reactor.heat() instanceof Heat.Exchange exchange) {
      type += exchange.ua() == 0 ? ", adiabatic" : ", jacketed";
    }
    return type;
  }

  private String name(int species) {
    return plant.species().get(species).name();
  }

  private static void addIf(boolean wanted, List<String> cells, String cell) {
    if (wanted) {
      cells.add(cell);
    }
  }

  private static List<List<String>> transposed(List<List<String>> rows) {
    List<List<String>> columns = new ArrayList<>();
    for (int c = 0; c < rows.get(0).size(); c++) {
      List<String> column = new ArrayList<>();
      for (List<String> row : rows) {
        column.add(row.get(c));
      }
      columns.add(column);
    }
    return columns;
  }
}
