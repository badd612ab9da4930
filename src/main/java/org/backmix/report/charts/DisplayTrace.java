package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.chart.Range;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Reaction;
import org.backmix.model.Scenario;
import org.backmix.model.Term;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Series;
import org.jspecify.annotations.Nullable;

/** A run's trace as columns in display units. Each is made once, so that charts can share it. */
public final class DisplayTrace {
  /** Of a larger mechanism, the species that reach the highest concentrations are shown. */
  static final int MAX_SPECIES = 40;

  private final Scenario scenario;
  private final Series trace;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<Integer, double[]> columns = new HashMap<>();
  private final List<String> places;
  private final List<Integer> species;

  public DisplayTrace(Scenario scenario, Series trace) {
    this.scenario = scenario;
    this.trace = trace;
    Set<String> named = new LinkedHashSet<>();
    for (int i = 0; i < trace.columns().size(); i++) {
      Measure measure = trace.columns().get(i);
      indices.put(measure.name(), i);
      if (measure.kind() == Measure.Kind.CONCENTRATION) {
        named.add(measure.place());
      }
    }
    places = List.copyOf(named);
    species = chooseSpecies();
  }

  /** The first reactant, whose conversion is the headline. */
  public static int keySpecies(Plant plant) {
    for (Reaction reaction : plant.reactions()) {
      if (reaction.basis() >= 0 && reaction.coefficient(reaction.basis()) < 0) {
        return reaction.basis();
      }
      for (Term term : reaction.net()) {
        if (term.value() < 0) {
          return term.species();
        }
      }
    }
    return 0;
  }

  public Scenario scenario() {
    return scenario;
  }

  public Plant plant() {
    return scenario.plant();
  }

  public UnitOfMeasure unit(Dimension dimension) {
    return scenario.display().unit(dimension);
  }

  /** The reactors and products that were traced. */
  public List<String> places() {
    return places;
  }

  /** The indices of the species shown; a species' position here is its colour. */
  public List<Integer> species() {
    return species;
  }

  public String speciesName(int index) {
    return plant().species().get(index).name();
  }

  public double[] time() {
    return column(0);
  }

  public Measure measure(Measure.Kind kind, String place, int speciesIndex) {
    return Measure.of(plant(), kind, place, speciesIndex);
  }

  /** Null if the measure was not traced. */
  public double @Nullable [] values(Measure measure) {
    Integer index = indices.get(measure.name());
    return index == null ? null : column(index);
  }

  public static double[] convert(double[] si, UnitOfMeasure unit) {
    double[] shown = new double[si.length];
    for (int i = 0; i < si.length; i++) {
      shown[i] = unit.fromSi(si[i]);
    }
    return shown;
  }

  private double[] column(int index) {
    double[] column = columns.get(index);
    if (column == null) {
      column = convert(trace.column(index), unit(trace.columns().get(index).dimension()));
      columns.put(index, column);
    }
    return column;
  }

  private List<Integer> chooseSpecies() {
    List<Integer> all = new ArrayList<>();
    for (int s = 0; s < plant().species().size(); s++) {
      all.add(s);
    }
    if (all.size() <= MAX_SPECIES) {
      return all;
    }
    double[] peaks = new double[all.size()];
    for (int i = 0; i < trace.columns().size(); i++) {
      Measure measure = trace.columns().get(i);
      if (measure.kind() == Measure.Kind.CONCENTRATION) {
        int s = measure.species();
        peaks[s] = Math.max(peaks[s], Range.of(trace.column(i)).high());
      }
    }
    peaks[keySpecies(plant())] = Double.POSITIVE_INFINITY;
    all.sort(Comparator.comparingDouble(s -> -peaks[s]));
    return all.stream().limit(MAX_SPECIES).sorted().toList();
  }
}
