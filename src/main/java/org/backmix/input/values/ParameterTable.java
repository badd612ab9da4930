package org.backmix.input.values;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.expression.Names;
import org.backmix.expression.Scope;
import org.backmix.expression.Temperatures;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Display;
import org.backmix.model.Parameter;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** The {@code parameters} block. One may be defined from others, in any order. */
public final class ParameterTable implements Scope {
  private static final class Definition {
    final YamlNode.Entry entry;
    @Nullable Typed typed;
    double value = Double.NaN;
    boolean used;
    boolean waiting;

    /** Whether it follows the clock. */
    boolean timed;

    /** Whether it is used as a temperature or as a difference; null if no use shows that. */
    @Nullable Dimension role;

    /** Whether it is written in degC or degF, and has proved to be a difference. */
    boolean lostOffset;

    Definition(YamlNode.Entry entry) {
      this.entry = entry;
    }

    Typed typed() {
      return typed == null ? Typed.UNKNOWN : typed;
    }

    @Nullable Dimension dimension() {
      Dimension own = typed().dimension();
      return role != null || own == null ? role : own.withAbsolute(Temperatures.ofTerm(typed()));
    }
  }

  private final Problems problems;
  private final OrderChange orderChange;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final List<Definition> inOrderOfNeed = new ArrayList<>();
  private final Map<String, Double> exponents = new LinkedHashMap<>();
  private final List<Definition> derived = new ArrayList<>();
  private final UnitTally units;
  private final ParameterValues first;

  /** The parameters and the clock. */
  public final Scope withClock = new ClockScope(this);

  public final TemperatureRoles temperatures;

  /** Whether a parameter has had a role since the formulas were read. */
  private boolean stale;

  /** Definitions that wait for others; with no recursion, a chain may be of any length. */
  private final Deque<Definition> pending = new ArrayDeque<>();

  public ParameterTable(Problems problems, OrderChange orderChange, UnitTally units) {
    this.units = units;
    this.problems = problems;
    this.orderChange = orderChange;
    this.temperatures = new TemperatureRoles(this, problems);
    this.first = new ParameterValues(new HashMap<>(), Set.of(), problems);
  }

  public void read(@Nullable YamlNode block) {
    for (YamlNode.Entry entry : KeyedBlock.entries(problems, block, "'parameters'", "{V: 10 L}")) {
      if (!Names.isPlain(entry.name()) || entry.name().length() > Names.LONGEST) {
        problems.error(
            entry.key(),
            Spelling.quote(entry.name())
                + " cannot name a parameter; start with a letter, and use at most "
                + Names.LONGEST
                + " letters, digits and _");
      }
      definitions.put(entry.name(), new Definition(entry));
      if (entry.name().equals(ParameterValues.CLOCK)) {
        problems.warn(
            entry.key(),
            "the parameter 't' hides the clock, so t in this file is a constant, not the time; rename it if you want values to change with time");
      }
    }
    pending.addAll(definitions.values());
    while (!pending.isEmpty()) {
      Definition next = pending.getFirst();
      if (next.typed == null) {
        define(next);
      } else {
        pending.pop();
      }
    }
  }

  /** Defines a parameter, unless parsing it puts others that it needs ahead of it. */
  private void define(Definition definition) {
    definition.waiting = true;
    String name = definition.entry.name();
    YamlNode.Scalar text =
        ParseContext.text(problems, definition.entry.value(), "parameter " + Spelling.quote(name));
    Typed typed =
        text == null
            ? Typed.UNKNOWN
            : ParseContext.parse(problems, text, 0, text.plain(), withClock);
    if (!definition.equals(pending.getFirst())) {
      return;
    }
    definition.waiting = false;
    definition.typed = orderChange.shifted(name, typed);
    definition.value = valueOf(definition, orderChange.settings(), first);
    first.numbers().put(name, definition.value);
    if (Double.isNaN(definition.value)) {
      definition.typed = Typed.UNKNOWN;
    }
    for (String used : typed.expr().variables()) {
      definition.timed |= !has(used) || definition(used).timed;
    }
    inOrderOfNeed.add(definition);
    if (!(definition.typed().expr() instanceof Expr.Constant)) {
      derived.add(definition);
    }
  }

  private double valueOf(Definition definition, Map<String, Double> set, ParameterValues values) {
    String name = definition.entry.name();
    Double given = set.get(name);
    return orderChange.factor(name)
        * (given != null
            ? given
            : values.of(definition.typed().expr(), definition.entry.value(), name));
  }

  /** Every parameter's value, when those in {@code set} are given and the rest follow. */
  public ParameterValues evaluate(Map<String, Double> set, Problems faults) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (String name : definitions.keySet()) {
      numbers.put(name, Double.NaN);
    }
    ParameterValues values =
        new ParameterValues(Collections.unmodifiableMap(numbers), set.keySet(), faults);
    for (Definition definition : inOrderOfNeed) {
      numbers.put(definition.entry.name(), valueOf(definition, set, values));
    }
    return values;
  }

  /** The values at another time, with these parameters set. Derived parameters follow. */
  public ParameterValues change(ParameterValues from, Map<String, Double> changes, double time) {
    Map<String, Double> numbers = new LinkedHashMap<>(from.numbers());
    numbers.putAll(changes);
    Set<String> given = from.given();
    if (!given.containsAll(changes.keySet())) {
      given = new HashSet<>(given);
      given.addAll(changes.keySet());
    }
    ParameterValues values =
        new ParameterValues(
            Collections.unmodifiableMap(numbers), given, time, from.problems(), null, from.trace());
    for (Definition definition : derived) {
      if (!given.contains(definition.entry.name())) {
        numbers.put(definition.entry.name(), valueOf(definition, Map.of(), values));
      }
    }
    return from.reads() == null ? values : values.noting(from.reads());
  }

  /** The formula of each derived parameter, after those that it uses. */
  public Map<String, Expr> formulas() {
    Map<String, Expr> formulas = new LinkedHashMap<>();
    for (Definition definition : derived) {
      String name = definition.entry.name();
      double factor = orderChange.factor(name);
      Expr expr = definition.typed().expr();
      formulas.put(
          name,
          factor == 1
              ? expr
              : new Expr.Binary(Expr.Operator.MULTIPLY, new Expr.Constant(factor), expr));
    }
    return formulas;
  }

  /** The derived parameters among these. */
  public List<String> derivedAmong(Set<String> names) {
    return derived.stream()
        .map(definition -> definition.entry.name())
        .filter(names::contains)
        .toList();
  }

  /** These names and the parameters that follow them, which those in {@code given} do not. */
  public Set<String> following(Collection<String> roots, Set<String> given) {
    Set<String> moving = new LinkedHashSet<>(roots);
    for (Definition definition : moving.isEmpty() ? List.<Definition>of() : derived) {
      if (!given.contains(definition.entry.name())
          && !Collections.disjoint(moving, definition.typed().expr().variables())) {
        moving.add(definition.entry.name());
      }
    }
    return moving;
  }

  /** The clock's name; none if a parameter hides it. */
  public List<String> clock() {
    return has(ParameterValues.CLOCK) ? List.of() : List.of(ParameterValues.CLOCK);
  }

  /** Whether the name is a parameter that is written as a number. */
  boolean isNumber(String name) {
    return has(name) && definition(name).typed().expr() instanceof Expr.Constant;
  }

  @Nullable Dimension role(String name) {
    return definition(name).role;
  }

  boolean lostOffset(String name) {
    return definition(name).lostOffset;
  }

  /** Makes a parameter a temperature or a difference for good. */
  void assign(String name, Dimension role) {
    Definition definition = definition(name);
    if (!definition.typed().has(role)) {
      return;
    }
    stale |= !role.equals(definition.dimension());
    definition.role = role;
    if (role.isTemperatureDifference()) {
      definition.lostOffset = Temperatures.hasOffset(definition.typed());
      definition.typed = Temperatures.asDifference(definition.typed());
    }
  }

  /** Works out again which formulas are temperatures, if a role has changed that. */
  void reread() {
    for (Definition definition : stale ? derived : List.<Definition>of()) {
      if (definition.entry.value() instanceof YamlNode.Scalar text) {
        Typed again = ParseContext.parse(problems.fresh(), text, 0, text.plain(), withClock);
        Typed typed = definition.typed();
        Dimension now = again.dimension();
        if (now != null && typed.has(now)) {
          definition.typed = new Typed(typed.expr(), now, typed.written());
        }
      }
    }
    stale = false;
  }

  /** A use in a formula of results, where a number of kelvins is open unless it has a role. */
  public Typed useAsFactor(String name) {
    Typed used = use(name);
    Dimension dimension = used.dimension();
    return dimension == null || role(name) != null
        ? used
        : Typed.variable(name, dimension.withAbsolute(Temperatures.ofFactor(definitionOf(name))));
  }

  public List<Parameter> list(ParameterValues values, Map<String, Double> set, Display display) {
    List<Parameter> list = new ArrayList<>(definitions.size());
    for (Map.Entry<String, Definition> entry : definitions.entrySet()) {
      Typed typed = entry.getValue().typed();
      WrittenUnit written = typed.written();
      Dimension dimension = Objects.requireNonNull(entry.getValue().dimension());
      UnitOfMeasure unit =
          Temperatures.unitFor(
              written != null ? written.unit() : display.unit(dimension), dimension);
      boolean derived =
          !(typed.expr() instanceof Expr.Constant) && !set.containsKey(entry.getKey());
      list.add(new Parameter(entry.getKey(), values.applyAsDouble(entry.getKey()), unit, derived));
    }
    return Collections.unmodifiableList(list);
  }

  @Override
  public boolean has(String name) {
    return definitions.containsKey(name);
  }

  @Override
  public Typed use(String name) {
    Definition definition = definition(name);
    if (definition.waiting) {
      throw new NotationException(
          0,
          Spelling.quote(name)
              + " is defined in terms of itself; give one parameter in the circle a value");
    }
    if (definition.typed == null) {
      pending.push(definition);
    }
    definition.used = true;
    return Typed.variable(name, definition.dimension());
  }

  @Override
  public double exponent(String name) {
    if (!has(name) || definition(name).timed) {
      return Double.NaN;
    }
    exponents.put(name, definition(name).value);
    return definition(name).value;
  }

  @Override
  public String hint(String name) {
    String fallback =
        Units.isUnit(name)
            ? "; define it under parameters, or write a unit after its number and a space, as in '2 "
                + name
                + "'"
            : name.equals("T")
                ? "; define it under parameters; the reactor's own temperature acts through 'rate', or k: {A: ..., Ea: ...}"
                : "; define it under parameters";
    return Spelling.hint(name, names(), fallback);
  }

  @Override
  public void note(WrittenUnit unit) {
    units.note(unit, unit.unit().offset() != 0);
  }

  /** Whether a formula uses the clock, itself or through parameters. */
  public boolean isTimed(Expr expr) {
    for (String name : expr.variables()) {
      if (has(name) ? definition(name).timed : name.equals(ParameterValues.CLOCK)) {
        return true;
      }
    }
    return false;
  }

  public Set<String> names() {
    return definitions.keySet();
  }

  /** The parameters on which some dimension depends, with the values that it was checked at. */
  public Map<String, Double> exponents() {
    return exponents;
  }

  /**
   * The dimension of the parameter that a key names; null if it is faulty or, as reported, unknown.
   */
  public @Nullable Dimension dimensionOf(YamlNode.Scalar key) {
    int dot = key.text().lastIndexOf('.');
    if (dot > 0 && !has(key.text())) {
      String word = key.text().substring(dot + 1);
      problems.error(
          key,
          "only a parameter can change; put the value of "
              + Spelling.quote(key.text())
              + " under 'parameters' with a name such as my_"
              + word
              + ", write '"
              + word
              + ": my_"
              + word
              + "' in "
              + Spelling.quote(key.text().substring(0, dot))
              + ", and use that name here");
      return null;
    }
    if (!has(key.text())) {
      problems.error(
          key,
          "unknown parameter "
              + Spelling.quote(key.text())
              + Spelling.hint(key.text(), names(), "; define it under parameters"));
      return null;
    }
    return definition(key.text()).dimension();
  }

  /** The dimension of a name's value, without counting that as a use. */
  public @Nullable Dimension peek(String name) {
    return has(name) ? definition(name).dimension() : null;
  }

  /** A parameter that is a bare 0 takes the dimension of its first use. */
  public void offer(@Nullable YamlNode node, Dimension wanted) {
    Definition definition =
        node instanceof YamlNode.Scalar text ? definitions.get(text.plain()) : null;
    if (definition != null && !definition.used && definition.typed().isBareZero()) {
      definition.typed = new Typed(definition.typed().expr(), wanted, null);
    }
  }

  /** The unit in which a quantity, or the parameter that stands for it, was written. */
  public @Nullable WrittenUnit unitOf(Typed typed) {
    return typed.expr() instanceof Expr.Variable v && has(v.name())
        ? definition(v.name()).typed().written()
        : typed.written();
  }

  /** A parameter's formula or value as written. */
  Typed definitionOf(String name) {
    return definition(name).typed();
  }

  YamlNode nodeOf(String name) {
    return definition(name).entry.value();
  }

  /** Notes the units of the parameters, and warns of those that nothing uses. */
  public void finish() {
    temperatures.settle();
    for (Definition definition : definitions.values()) {
      WrittenUnit written = definition.typed().written();
      if (written != null) {
        units.note(written, written.unit().offset() != 0);
      }
      if (!definition.used) {
        problems.warn(
            definition.entry.key(),
            "parameter "
                + Spelling.quote(definition.entry.name())
                + " is never used, so changing it changes nothing");
      }
    }
  }

  private Definition definition(String name) {
    return Objects.requireNonNull(definitions.get(name));
  }
}
