package org.backmix.input;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.backmix.expression.Names;
import org.backmix.expression.Scope;
import org.backmix.expression.Typed;
import org.backmix.model.Fluid;
import org.backmix.model.Measure;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The names in a formula of results: measures and parameters. Measures are parsed, not listed. */
final class Measures implements Scope {
  private final Reading reading;
  private final PlantReader plant;
  private final boolean oddNames;

  Measures(Reading reading, PlantReader plant) {
    this.reading = reading;
    this.plant = plant;
    boolean odd = reading.species.hasOddNames();
    for (String place : places()) {
      odd |= place.contains("-");
    }
    this.oddNames = odd;
  }

  /** The measure of this name; null if the plant has none. */
  @Nullable Measure find(String name) {
    int dot = name.lastIndexOf('.');
    String place = place(name.substring(0, Math.max(0, dot)));
    String last = name.substring(dot + 1);
    for (Measure.Kind kind : dot == 0 ? List.<Measure.Kind>of() : kinds(place)) {
      String symbol = kind.symbol();
      int species =
          symbol.endsWith("_") && last.startsWith(symbol)
              ? reading.species.indexOf(last.substring(2))
              : -1;
      boolean word =
          !symbol.endsWith("_")
              && (symbol.length() == 1 ? symbol.equals(last) : symbol.equalsIgnoreCase(last));
      if (word || species >= 0) {
        Fluid fluid = new Fluid(reading.gas, Double.NaN, Double.NaN, Double.NaN, reading.byMass);
        String usual = (place.isEmpty() ? "" : place + ".") + (word ? symbol : last);
        return new Measure(usual, kind, place, species, kind.dimension(fluid));
      }
    }
    return null;
  }

  /** The one measure whose name this is in another case; null if there is none, or several. */
  @Nullable Measure findInAnyCase(String name) {
    int dot = name.lastIndexOf('.');
    String last = name.substring(dot + 1);
    List<String> found = new ArrayList<>();
    for (String place : dot < 0 ? List.of("") : places()) {
      if (place.equalsIgnoreCase(name.substring(0, Math.max(0, dot)))) {
        namesAt(place).stream()
            .filter(last::equalsIgnoreCase)
            .forEach(own -> found.add(dot < 0 ? own : place + "." + own));
      }
    }
    return found.size() == 1 ? find(found.get(0)) : null;
  }

  private List<String> namesAt(String place) {
    List<String> names = new ArrayList<>();
    for (Measure.Kind kind : kinds(place)) {
      for (String species : kind.symbol().endsWith("_") ? reading.species.names() : List.of("")) {
        names.add(kind.symbol() + species);
      }
    }
    return names;
  }

  /** The keywords in a place's name may be in any case. */
  private String place(String written) {
    int dot = written.indexOf('.') + 1;
    String lower = written.substring(0, dot) + written.substring(dot).toLowerCase(Locale.ROOT);
    boolean keyword =
        lower.equals("product") || lower.endsWith(".recycle") || lower.endsWith(".recovered");
    return keyword && kinds(written).isEmpty() ? lower : written;
  }

  private List<Measure.Kind> kinds(String name) {
    if (name.isEmpty()) {
      return List.of(Measure.Kind.TIME, Measure.Kind.OVERALL_CONVERSION);
    }
    Flowsheet.Place place = plant.flowsheet.place(name);
    boolean reactor = plant.units.get(name) instanceof ReactorReader;
    boolean product = place != null && place.kind.equals("product") && !place.in.isEmpty();
    boolean outlet =
        plant.flowsheet.isOutlet(name) && (place == null || !place.kind.equals("feed"));
    List<Measure.Kind> kinds = new ArrayList<>();
    if (reactor || product || outlet) {
      kinds.addAll(
          List.of(
              Measure.Kind.CONCENTRATION,
              Measure.Kind.MOLAR_FLOW,
              Measure.Kind.FLOW,
              Measure.Kind.TEMPERATURE));
      kinds.addAll(reading.gas ? List.of(Measure.Kind.MOLE_FRACTION) : List.of());
    }
    if (reactor) {
      kinds.addAll(
          List.of(
              Measure.Kind.CONVERSION,
              Measure.Kind.SPACE_TIME,
              Measure.Kind.VOLUME,
              Measure.Kind.PRESSURE,
              Measure.Kind.DUTY));
    }
    return kinds;
  }

  boolean areAllKnown() {
    return plant.isWhole() && !reading.species.isIncomplete();
  }

  /** Whether an earlier fault may be why this name is not found. */
  private boolean mayBeHidden(String name) {
    return (reading.species.isIncomplete()
            && name.contains("_")
            && Names.isPlain(name.replace('.', '_')))
        || (!plant.isWhole() && name.contains(".") && Names.isPlain(name.replace('.', '_')));
  }

  @Override
  public boolean has(String name) {
    return reading.parameters.has(name) || find(name) != null || mayBeHidden(name);
  }

  @Override
  public boolean hasOddNames() {
    return oddNames;
  }

  @Override
  public Typed use(String name) {
    Measure measure = find(name);
    if (!reading.parameters.has(name)) {
      return measure == null
          ? Typed.variable(name, null)
          : Typed.variable(measure.name(), measure.dimension());
    }
    if (measure != null) {
      throw new NotationException(
          0, Spelling.quote(name) + " is both a parameter and a measure; rename the parameter");
    }
    return reading.parameters.use(name);
  }

  @Override
  public double exponent(String name) {
    return reading.parameters.exponent(name);
  }

  @Override
  public String hint(String name) {
    int dot = name.lastIndexOf('.');
    String place = place(name.substring(0, Math.max(0, dot)));
    List<String> places = places();
    if (kinds(place).isEmpty()) {
      Flowsheet.Place known = plant.flowsheet.place(place);
      return known != null && known.kind.equals("feed")
          ? "; a feed has no measures, so give its value a parameter and use that"
          : Spelling.hintOrList(place, places, "places with measures");
    }
    for (String other : dot < 0 ? places : List.<String>of()) {
      if (find(other + "." + name) != null) {
        return "; say where, as in " + Spelling.quote(other + "." + name);
      }
    }
    List<String> known = new ArrayList<>(dot < 0 ? reading.parameters.names() : Set.of());
    known.addAll(namesAt(place));
    String last = name.substring(dot + 1);
    String meant =
        last.length() == 3 && last.charAt(1) == '_'
            ? Fields.match(last, known)
            : Spelling.closest(last, known);
    return meant != null
        ? "; did you mean " + Spelling.quote(name.substring(0, dot + 1) + meant) + "?"
        : (dot < 0
                ? "; the names here are "
                : "; the measures of " + Spelling.quote(place) + " are ")
            + Spelling.list(known);
  }

  private List<String> places() {
    Set<String> places = new LinkedHashSet<>(plant.flowsheet.products());
    for (Map.Entry<String, Equipment> unit : plant.units.entrySet()) {
      List<String> outlets = unit.getValue().outlets();
      places.addAll(outlets == null || outlets.isEmpty() ? List.of(unit.getKey()) : outlets);
    }
    return List.copyOf(places);
  }
}
