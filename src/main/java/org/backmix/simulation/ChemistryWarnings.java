package org.backmix.simulation;

import java.util.ArrayList;
import java.util.List;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Species;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.result.Series;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.thermo.FittedRanges;

/** Warnings that a run took its chemistry to where the data or the rate law may not hold. */
final class ChemistryWarnings {
  /** A reactant that is consumed as fast as it comes stays below this share of its peak. */
  private static final double STARVED = 1e-6;

  private ChemistryWarnings() {}

  static List<String> of(
      Snapshot end, Series trace, List<Frame> frames, Mechanism mechanism, SpeciesScales levels) {
    List<String> warnings = new ArrayList<>();
    boolean fitted = false;
    for (Species species : end.plant().species()) {
      fitted |= species.data() != null || species.cpFormula() != null;
    }
    if (fitted) {
      warnings.addAll(outsideFits(end, trace, frames));
    }
    for (Unit unit : end.plant().units()) {
      for (int s = 0; unit instanceof Unit.Tanks && s < end.plant().species().size(); s++) {
        if (mechanism.inhibitsItself(s)
            && levels.peak(s) > 0
            && end.stream(unit.name()).concentrations()[s] < STARVED * levels.peak(s)) {
          warnings.add(starved(unit.name(), end.plant().species().get(s).name()));
        }
      }
    }
    return warnings;
  }

  private static String starved(String tank, String species) {
    return tank
        + " has no "
        + species
        + " left, and the rate law is infinite there, so it consumes all that comes; it may have"
        + " another steady state: start it full of feed with 'initial', or use the study 'states'";
  }

  private static List<String> outsideFits(Snapshot end, Series trace, List<Frame> frames) {
    Plant plant = end.plant();
    FittedRanges ranges = new FittedRanges(plant);
    for (Feed feed : plant.feeds()) {
      ranges.note(feed.temperature(), feed.concentrations(), false);
    }
    for (Unit unit : plant.units()) {
      boolean reacting = unit instanceof Unit.Reactor;
      for (String place : unit.outlets().isEmpty() ? List.of(unit.name()) : unit.outlets()) {
        StreamState state = end.stream(place);
        ranges.note(state.temperature(), state.concentrations(), reacting);
        noteTrace(ranges, trace, place, plant.species().size(), reacting);
      }
    }
    double[] c = new double[plant.species().size()];
    for (Frame frame : frames) {
      for (Profile profile : frame.profiles().values()) {
        for (int i = 0; i < profile.temperatures().length; i++) {
          for (int s = 0; s < c.length; s++) {
            c[s] = profile.concentrations()[s][i];
          }
          ranges.note(profile.temperatures()[i], c, i > 0);
        }
      }
    }
    return ranges.warnings();
  }

  private static void noteTrace(
      FittedRanges ranges, Series trace, String place, int species, boolean reacting) {
    int kelvin = trace.indexOf(place + ".T");
    List<Integer> columns = new ArrayList<>();
    for (int i = 0; kelvin >= 0 && i < trace.columns().size(); i++) {
      Measure measure = trace.columns().get(i);
      if (measure.kind() == Measure.Kind.CONCENTRATION && measure.place().equals(place)) {
        columns.add(i);
      }
    }
    double[] c = new double[species];
    for (double[] row : columns.isEmpty() ? List.<double[]>of() : trace.rows()) {
      for (int i : columns) {
        c[trace.columns().get(i).species()] = row[i];
      }
      ranges.note(row[kelvin], c, reacting);
    }
  }
}
