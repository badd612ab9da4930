package org.backmix.input.values;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.expression.Scope;
import org.backmix.expression.Typed;
import org.backmix.expression.ValueParser;
import org.backmix.input.keys.KeyAdvice;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** What the readers of a scenario's blocks share while the file is read. */
public final class ParseContext {
  public static final String NOT_FINITE =
      " has no finite value; look for a division by zero, an overflow, or the root or logarithm of a negative number";

  public final Problems problems;
  public final UnitTally units = new UnitTally();
  public final SpeciesTable species;
  public final MolarMasses masses = new MolarMasses(this);
  public final ParameterTable parameters;
  public final OrderChange orderChange;
  public final Attachments files;
  private final KeyAdvice advice;
  public boolean gas;
  public boolean byMass;

  /** A formula in the file that is not a constant. */
  public record Use(Expr expr, YamlNode at, String what) {}

  /** Every such formula so far, in the order read. */
  public final List<Use> uses = new ArrayList<>();

  /** A value that cannot change during a run, being {@code what} of {@code owner}. */
  public record Fixed(Value value, String what, String owner) {}

  public final List<Fixed> fixed = new ArrayList<>();

  public ParseContext(
      YamlNode root, Problems problems, OrderChange orderChange, Attachments files) {
    this.files = files;
    this.advice = new KeyAdvice(root);
    this.problems = problems;
    this.orderChange = orderChange;
    this.species = new SpeciesTable(problems);
    this.parameters = new ParameterTable(problems, orderChange, units);
  }

  public Dimension amount() {
    return byMass ? Dimension.MASS : Dimension.AMOUNT;
  }

  public Dimension concentration() {
    return amount().over(Dimension.VOLUME);
  }

  public Dimension rate(boolean perCatalyst) {
    return amount().over(perCatalyst ? Dimension.MASS : Dimension.VOLUME).over(Dimension.TIME);
  }

  public KeyAdvice advice() {
    return advice;
  }

  /** Notes that a value cannot change during a run. */
  public Value fix(Value value, String what, String owner) {
    if (!value.isConstant()) {
      fixed.add(new Fixed(value, what, owner));
    }
    return value;
  }

  /** The names in the formulas from this index of {@link #uses} on. */
  public Set<String> namesUsedSince(int first) {
    Set<String> names = new HashSet<>();
    for (Use use : uses.subList(first, uses.size())) {
      names.addAll(use.expr().variables());
    }
    return names;
  }

  /** Reports each formula, from this index of {@link #uses} on, that depends on the clock. */
  public void refuseClockSince(int first) {
    for (Use use : uses.subList(first, uses.size())) {
      if (parameters.isTimed(use.expr())) {
        problems.error(
            use.at(),
            use.what() + " is worked out once, before the run, so it cannot depend on the time t");
      }
    }
  }

  public void noteUse(Expr expr, YamlNode at, String what) {
    if (!(expr instanceof Expr.Constant)) {
      uses.add(new Use(expr, at, what));
    }
  }

  public KeyedBlock fields(@Nullable YamlNode node, String what, List<String> keys) {
    return new KeyedBlock(problems, node, what, keys, advice);
  }

  /** The node as text; null if it is absent, or is something else, which is reported. */
  public YamlNode.@Nullable Scalar text(@Nullable YamlNode node, String what) {
    return text(problems, node, what);
  }

  public static YamlNode.@Nullable Scalar text(
      Problems problems, @Nullable YamlNode node, String what) {
    if (node instanceof YamlNode.Scalar scalar && !scalar.plain().isEmpty()) {
      return KeyedBlock.isReported(scalar) ? null : scalar;
    }
    if (node != null) {
      problems.error(
          node,
          node instanceof YamlNode.Scalar
              ? what + " is empty; write it after the colon"
              : what
                  + " must be one value, not a "
                  + (node instanceof YamlNode.Mapping ? "map" : "list"));
    }
    return null;
  }

  /** A value of any dimension; unknown if it is absent or faulty. */
  public Typed typed(@Nullable YamlNode node, String what, Scope scope) {
    YamlNode.Scalar text = text(node, what);
    return text == null ? Typed.UNKNOWN : parse(problems, text, 0, text.plain(), scope);
  }

  /** A value of the parameters and the clock. */
  public Typed typed(@Nullable YamlNode node, String what) {
    return typed(node, what, parameters.withClock);
  }

  /** Parses the part of a node's plain text that starts at {@code offset}. */
  public static Typed parse(
      Problems problems, YamlNode.Scalar node, int offset, String part, Scope scope) {
    try {
      Typed typed = ValueParser.parse(part, scope);
      if (typed.expr() instanceof Expr.Constant c && !Double.isFinite(c.value())) {
        throw new NotationException(0, Spelling.quote(part) + NOT_FINITE);
      }
      return typed;
    } catch (NotationException fault) {
      problems.error(node, offset + fault.offset(), fault.reason());
      return Typed.UNKNOWN;
    }
  }

  /** A value of one dimension; NaN if it is absent or faulty. */
  public Value value(@Nullable YamlNode node, String what, Dimension wanted, Value.Range range) {
    parameters.offer(node, wanted);
    return value(node, typed(node, what), what, wanted, range);
  }

  public Value value(
      @Nullable YamlNode node, Typed typed, String what, Dimension wanted, Value.Range range) {
    if (node == null || typed.dimension() == null) {
      return Value.of(Double.NaN);
    }
    if (!typed.fits(wanted)) {
      problems.error(node, what + mismatch(node, typed, wanted));
      return Value.of(Double.NaN);
    }
    noteUse(typed.expr(), node, what);
    WrittenUnit written = parameters.unitOf(typed);
    if (written != null) {
      units.note(written, range == Value.Range.TEMPERATURE);
      warnOfMega(node, written);
    }
    if (range == Value.Range.TEMPERATURE) {
      parameters.temperatures.note(typed.expr(), node);
    }
    Typed meant;
    try {
      meant = parameters.temperatures.beside(typed, Typed.variable(what, wanted));
    } catch (NotationException open) {
      problems.error(node, open.reason());
      return Value.of(Double.NaN);
    }
    return new Value(
        meant.expr(),
        node,
        what,
        range,
        written == null ? Units.si(wanted) : UnitTally.tidy(written));
  }

  /** A value for a sound parameter, in the dimension that the file gives that parameter. */
  public Value setting(@Nullable YamlNode node, String parameter, String role) {
    Dimension dimension =
        orderChange.dimensionInFile(parameter, Objects.requireNonNull(parameters.peek(parameter)));
    Value value = value(node, role + parameter, dimension, Value.Range.ANY);
    double factor = orderChange.factor(parameter);
    Expr scaled = new Expr.Binary(Expr.Operator.MULTIPLY, new Expr.Constant(factor), value.expr());
    return factor == 1
        ? value
        : new Value(
            scaled.substitute(v -> v), value.at(), value.what(), value.range(), value.unit());
  }

  /** A value that may be left out. */
  public Value optional(
      @Nullable YamlNode node, String what, Dimension wanted, Value.Range range, double otherwise) {
    return node == null ? Value.of(otherwise) : value(node, what, wanted, range);
  }

  public Value temperature(@Nullable YamlNode node, String what, Value otherwise) {
    return node == null
        ? otherwise
        : value(node, what, Dimension.TEMPERATURE, Value.Range.TEMPERATURE);
  }

  private void warnOfMega(YamlNode node, WrittenUnit written) {
    for (UnitOfMeasure part : written.parts()) {
      if (List.of("ML", "Mmol", "Mg", "MM").contains(part.symbol())) {
        problems.warn(node, "the M in " + part.symbol() + " is mega, a million; write m for milli");
      }
    }
  }

  /** The rest of a sentence about a value that has the wrong dimension. */
  public String mismatch(YamlNode node, Typed typed, Dimension wanted) {
    Dimension actual = Objects.requireNonNull(typed.dimension());
    String text = node instanceof YamlNode.Scalar scalar ? scalar.plain() : "";
    String unit = units.suggest(wanted).symbol();
    if (typed.isBare()) {
      return " needs a unit; add the one that it is in, such as " + units.choices(wanted);
    }
    if (typed.has(Dimension.NONE) && parameters.has(text)) {
      return " needs a unit such as " + unit + "; give it to the parameter " + Spelling.quote(text);
    }
    String is = ", but " + Spelling.quote(text) + " is " + units.describe(actual);
    if (wanted.matches(Dimension.NONE)) {
      return " must be a plain number with no unit" + is;
    }
    Dimension ratio = actual.over(wanted);
    boolean mixed =
        ratio.mass() != 0 && ratio.matches(Dimension.MASS.over(Dimension.AMOUNT).pow(ratio.mass()));
    return " needs a unit such as "
        + unit
        + is
        + (!mixed
            ? ""
            : masses.areUsed()
                ? "; this cannot be converted between mass and moles, so write it in that unit"
                : "; count all amounts in moles or all by mass, or give the species their 'molar_mass'");
  }
}
