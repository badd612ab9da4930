package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.backmix.chart.Palette;
import org.backmix.chart.Range;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.output.SpeciesRanking;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Series;
import org.jspecify.annotations.Nullable;

/** A run's trace as columns in display units. Each is made once, so that charts can share it. */
public final class DisplayTrace {
  /** Of a larger mechanism, the species that reach the highest concentrations are shown. */
  static final int MAX_SPECIES = 40;

  /** A species below this share of the most abundant lies flat along a linear axis. */
  private static final double TRACE_SHARE = 0.02;

  private final Scenario scenario;
  private final Series trace;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<Integer, double[]> columns = new HashMap<>();
  private final Map<String, double[]> totals = new HashMap<>();
  private final Map<Measure, double @Nullable []> derived = new HashMap<>();
  private final double[] peaks;
  private final List<String> places;
  private final List<Integer> species;

  public DisplayTrace(Scenario scenario, Series trace) {
    this.scenario = scenario;
    this.trace = trace;
    peaks = new double[scenario.plant().species().size()];
    Set<String> named = new LinkedHashSet<>();
    for (int i = 0; i < trace.columns().size(); i++) {
      Measure measure = trace.columns().get(i);
      indices.put(measure.name(), i);
      if (measure.kind() == Measure.Kind.CONCENTRATION) {
        named.add(measure.place());
        int s = measure.species();
        peaks[s] = Math.max(peaks[s], Range.of(trace.column(i)).high());
      }
    }
    places = List.copyOf(named);
    species = chooseSpecies();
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

  /** The feeds, units and products that were traced. */
  public List<String> places() {
    return places;
  }

  /** Those, and the outlets of heaters and exchangers, which have only a temperature. */
  public List<String> placesWithTemperature() {
    Set<String> all = new LinkedHashSet<>(places);
    for (Measure measure : traced(Measure.Kind.TEMPERATURE)) {
      all.add(measure.place());
    }
    return List.copyOf(all);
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
    double[] traced = values(measure.name());
    return traced == null && measure.kind() == Measure.Kind.MOLE_FRACTION
        ? derived.computeIfAbsent(measure, this::moleFractions)
        : traced;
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

  /** A few species keep the file's order. More go by their peaks, with bath gases set back. */
  private List<Integer> chooseSpecies() {
    int count = plant().species().size();
    if (count <= Palette.LINES.size()) {
      return IntStream.range(0, count).boxed().toList();
    }
    Set<Integer> ranked = new LinkedHashSet<>(List.of(SpeciesRanking.key(plant())));
    List<Integer> bath = new ArrayList<>();
    for (int s : SpeciesRanking.byAmount(peaks)) {
      if (peaks[s] > 0) {
        (SpeciesRanking.isBathGas(plant(), s) ? bath : ranked).add(s);
      }
    }
    List<Integer> order = new ArrayList<>(ranked);
    order.addAll(Math.min(order.size(), Palette.LINES.size()), bath);
    return List.copyOf(order.subList(0, Math.min(MAX_SPECIES, order.size())));
  }

  /** Whether these species are so scarce, or so unequal, that only a logarithmic axis shows all. */
  public boolean needsLogAxis(int firstShown) {
    int last = Math.min(species.size(), firstShown + Palette.LINES.size()) - 1;
    return firstShown > 0 && peaks[species.get(last)] < TRACE_SHARE * Range.of(peaks).high();
  }

  /** How amounts are shown. A flame's concentrations say more of its heat than its chemistry. */
  public Measure.Kind amountKind() {
    return SpeciesRanking.isMechanism(plant())
        ? Measure.Kind.MOLE_FRACTION
        : Measure.Kind.CONCENTRATION;
  }

  /** The columns of the trace of one kind. */
  public List<Measure> traced(Measure.Kind kind) {
    return trace.columns().stream().filter(measure -> measure.kind() == kind).toList();
  }

  /** The column of this name; null if there is none. */
  public double @Nullable [] values(String name) {
    Integer index = indices.get(name);
    return index == null ? null : column(index);
  }

  private double @Nullable [] moleFractions(Measure measure) {
    double[] own = values(measure(Measure.Kind.CONCENTRATION, measure.place(), measure.species()));
    if (own == null) {
      return null;
    }
    double[] total = totals.computeIfAbsent(measure.place(), this::totalConcentration);
    double[] fractions = new double[own.length];
    Arrays.setAll(fractions, row -> own[row] / total[row]);
    return fractions;
  }

  private double[] totalConcentration(String place) {
    double[] total = new double[trace.rows().size()];
    for (int i = 0; i < trace.columns().size(); i++) {
      Measure measure = trace.columns().get(i);
      if (measure.kind() == Measure.Kind.CONCENTRATION && measure.place().equals(place)) {
        for (int row = 0; row < total.length; row++) {
          total[row] += trace.rows().get(row)[i];
        }
      }
    }
    return convert(total, unit(plant().fluid().concentration()));
  }
}
