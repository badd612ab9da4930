package org.backmix.input.measures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.expression.Names;
import org.backmix.expression.Scope;
import org.backmix.expression.Typed;
import org.backmix.expression.ValueParser;
import org.backmix.input.flowsheet.EquipmentReader;
import org.backmix.input.flowsheet.FlowsheetReader;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.flowsheet.ReactorReader;
import org.backmix.input.flowsheet.UnitEntry;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.chemistry.Fluid;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** The names in a formula of results: measures and parameters. Measures are parsed, not listed. */
public final class MeasureScope implements Scope {
  private static final List<String> FUNCTIONS =
      List.of("peak", "lowest", "time_of_peak", "integral", "final");

  private final ParseContext context;
  private final PlantReader plant;
  private boolean oddNames;

  /** Controllers' outputs and the file's own measures; a faulty one has no entry. */
  private final Map<String, Measure> added = new LinkedHashMap<>();

  private final Set<String> faulty = new HashSet<>();

  /** The formulas of the file's own measures. */
  final Map<String, Formula> named = new HashMap<>();

  /** Each measure over time that a formula has held. */
  private final Map<String, Measure> overTime = new HashMap<>();

  public MeasureScope(ParseContext context, PlantReader plant) {
    this.context = context;
    this.plant = plant;
    boolean odd = context.species.hasOddNames();
    for (String place : places()) {
      odd |= place.contains("-");
    }
    this.oddNames = odd;
    context.parameters.temperatures.settle();
  }

  public void add(Measure measure) {
    added.put(measure.name(), measure);
    faulty.remove(measure.name());
    oddNames |= measure.name().contains("-");
  }

  /** Notes a name whose fault is reported where it is defined. */
  public void addFaulty(String name) {
    faulty.add(name);
  }

  /** The only vessel or product; null if there are several. */
  private @Nullable String onlyEnd() {
    List<String> ends = new ArrayList<>(plant.flowsheet.products());
    for (UnitEntry unit : plant.units.values()) {
      if (unit.type.endsWith("batch")) {
        ends.add(unit.name());
      }
    }
    return ends.size() == 1 ? ends.get(0) : null;
  }

  /** The measure of this name, which may be one such as peak(tank.T); null if there is none. */
  public @Nullable Measure find(String name) {
    int open = name.indexOf('(');
    if (open < 0 || !name.endsWith(")") || !FUNCTIONS.contains(name.substring(0, open))) {
      return findPlain(name);
    }
    try {
      return ValueParser.parse(name, this).expr() instanceof Expr.Variable v
          ? overTime.get(v.name())
          : null;
    } catch (NotationException noMeasure) {
      return null;
    }
  }

  /** A formula that was parsed in this scope. */
  Formula formula(String text, Expr expr, Dimension dimension) {
    Map<String, Measure> used = new LinkedHashMap<>();
    for (String name : expr.variables()) {
      Measure measure = measureOf(name);
      if (measure != null) {
        used.put(name, measure);
      }
    }
    return new Formula(text.strip(), expr, dimension, Collections.unmodifiableMap(used));
  }

  private @Nullable Measure measureOf(String variable) {
    return context.parameters.has(variable)
        ? null
        : overTime.containsKey(variable) ? overTime.get(variable) : findPlain(variable);
  }

  /** The measure whose species a variable counts: in peak(tank.C_A), that is tank.C_A. */
  @Nullable Measure counted(String variable) {
    Measure measure = measureOf(variable);
    Formula argument =
        measure == null || measure.kind() == Measure.Kind.TIME_OF_PEAK ? null : measure.argument();
    if (argument == null) {
      return measure;
    }
    List<String> amounts =
        argument.measures().values().stream()
            .filter(part -> part.dimension().amount() != 0)
            .map(Measure::name)
            .toList();
    return amounts.size() == 1 ? counted(amounts.get(0)) : measure;
  }

  /** Learns about the parameters in a formula that is a temperature. */
  void noteTemperature(Expr temperature, YamlNode at) {
    context.parameters.temperatures.learn(
        temperature,
        at,
        name -> {
          Measure measure = measureOf(name);
          return measure == null ? context.parameters.peek(name) : measure.dimension();
        });
  }

  @Override
  public List<String> functions() {
    return FUNCTIONS;
  }

  @Override
  public Typed call(String function, String text, Typed argument) {
    Dimension dimension = argument.dimension();
    if (dimension == null) {
      return Typed.variable(function + "(" + text + ")", null);
    }
    Measure.Kind kind = Measure.Kind.valueOf(function.toUpperCase(Locale.ROOT));
    Measure measure = Measure.of(kind, formula(text, argument.expr(), dimension));
    if (kind != Measure.Kind.FINAL && Formula.of(measure).needsEnd(named)) {
      throw new NotationException(
          0,
          function
              + " is worked out as the run goes, so it cannot rest on final(...), which is known only at the end");
    }
    overTime.put(measure.name(), measure);
    return Typed.variable(measure.name(), measure.dimension());
  }

  @Override
  public Typed term(Typed value) {
    return value.expr() instanceof Expr.Variable v && context.parameters.has(v.name())
        ? context.parameters.use(v.name())
        : value;
  }

  @Override
  public Typed beside(Typed value, Typed other) {
    return context.parameters.temperatures.beside(value, other);
  }

  private @Nullable Measure findPlain(String name) {
    if (added.containsKey(name)) {
      return added.get(name);
    }
    int dot = name.lastIndexOf('.');
    if (dot < 0 && name.length() > 2 && name.charAt(1) == '_' && name.charAt(0) != 'X') {
      String end = context.parameters.has(name) || faulty.contains(name) ? null : onlyEnd();
      return end == null ? null : find(end + "." + name);
    }
    String place = place(name.substring(0, Math.max(0, dot)));
    String last = name.substring(dot + 1);
    for (Measure.Kind kind : dot == 0 ? List.<Measure.Kind>of() : kinds(place)) {
      String symbol = kind.symbol();
      int species =
          symbol.endsWith("_") && last.startsWith(symbol)
              ? context.species.indexOf(last.substring(2))
              : -1;
      boolean word =
          !symbol.endsWith("_")
              && (symbol.length() == 1 ? symbol.equals(last) : symbol.equalsIgnoreCase(last));
      if (word || species >= 0) {
        Fluid fluid = new Fluid(context.gas, Double.NaN, Double.NaN, Double.NaN, context.byMass);
        String usual =
            (place.isEmpty() ? "" : place + ".")
                + (word ? symbol : symbol + context.species.names().get(species));
        return new Measure(usual, kind, place, species, kind.dimension(fluid));
      }
    }
    return null;
  }

  /** The one measure whose name this is in another case; null if there is none, or several. */
  public @Nullable Measure findInAnyCase(String name) {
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
      for (String species : kind.symbol().endsWith("_") ? context.species.names() : List.of("")) {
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
    FlowsheetReader.Place place = plant.flowsheet.place(name);
    EquipmentReader unit = plant.equipment(name);
    boolean product = place != null && place.kind.equals("product") && !place.in.isEmpty();
    List<Measure.Kind> kinds = new ArrayList<>();
    if (unit instanceof ReactorReader || product || plant.flowsheet.isOutlet(name)) {
      kinds.addAll(Measure.Kind.ofStreams(context.gas));
    }
    if (unit != null) {
      kinds.addAll(unit.measures());
    }
    UnitEntry entry = plant.units.get(name);
    if (unit instanceof ReactorReader
        && entry != null
        && !List.of("pfr", "packed_bed").contains(entry.type)) {
      kinds.addAll(Measure.Kind.OF_STIRRED);
    }
    return kinds;
  }

  public boolean areAllKnown() {
    return plant.isWhole() && !context.species.isIncomplete();
  }

  /** Whether an earlier fault may be why this name is not found. */
  private boolean mayBeHidden(String name) {
    return faulty.contains(name)
        || (context.species.isIncomplete()
            && name.contains("_")
            && Names.isPlain(name.replace('.', '_')))
        || (!plant.isWhole() && name.contains(".") && Names.isPlain(name.replace('.', '_')));
  }

  @Override
  public boolean has(String name) {
    return context.parameters.has(name) || findPlain(name) != null || mayBeHidden(name);
  }

  @Override
  public boolean hasOddNames() {
    return oddNames;
  }

  @Override
  public Typed use(String name) {
    Measure measure = find(name);
    if (!context.parameters.has(name)) {
      return measure == null
          ? Typed.variable(name, null)
          : Typed.variable(measure.name(), measure.dimension());
    }
    if (measure != null && !name.equals(ParameterValues.CLOCK)) {
      throw new NotationException(
          0, Spelling.quote(name) + " is both a parameter and a measure; rename the parameter");
    }
    return context.parameters.useAsFactor(name);
  }

  @Override
  public void note(WrittenUnit unit) {
    context.parameters.note(unit);
  }

  @Override
  public double exponent(String name) {
    return context.parameters.exponent(name);
  }

  @Override
  public String hint(String name) {
    int dot = name.lastIndexOf('.');
    String place = place(name.substring(0, Math.max(0, dot)));
    List<String> places = places();
    if (kinds(place).isEmpty()) {
      return added.containsKey(place + ".output")
          ? "; a controller's measure is " + Spelling.quote(place + ".output")
          : Spelling.hintOrList(place, places, "places with measures");
    }
    for (String other : dot < 0 ? places : List.<String>of()) {
      if (find(other + "." + name) != null) {
        return "; say where, as in " + Spelling.quote(other + "." + name);
      }
    }
    List<String> known = new ArrayList<>(dot < 0 ? context.parameters.names() : Set.of());
    known.addAll(namesAt(place));
    known.addAll(dot < 0 ? added.keySet() : Set.of());
    String last = name.substring(dot + 1);
    if (context.species.size() > 0 && last.matches("(?i)x|conv(ersion)?")) {
      return "; say of which species, as in "
          + Spelling.quote(name.substring(0, dot + 1) + "X_" + context.species.names().get(0));
    }
    String parted = last.length() > 1 ? name.substring(0, dot + 2) + "_" + last.substring(1) : "";
    if (find(parted) != null) {
      return "; did you mean " + Spelling.quote(parted) + "?";
    }
    if (last.equalsIgnoreCase("T_coolant")) {
      return "; only a unit with a 'jacket' or a 'coil' has it";
    }
    if (dot < 0 && last.matches("(?i)(yield|selectivity|[SY]_).*")) {
      return "; define it as a measure of your own"
          + Snippet.lines(
              "measures: {"
                  + last
                  + ": product.F_R/(fresh.F_A - product.F_A)}   # with your streams and species");
    }
    String meant =
        last.length() == 3 && last.charAt(1) == '_'
            ? KeyedBlock.match(last, known)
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
    for (UnitEntry unit : plant.units.values()) {
      List<String> outlets = unit.equipment.outlets();
      places.addAll(outlets == null || outlets.isEmpty() ? List.of(unit.name()) : outlets);
    }
    for (FlowsheetReader.Place place : plant.flowsheet.places()) {
      if (place.kind.equals("feed")) {
        places.add(place.name());
      }
    }
    return List.copyOf(places);
  }
}
