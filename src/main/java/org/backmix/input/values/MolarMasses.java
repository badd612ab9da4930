package org.backmix.input.values;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** The species' molar masses, by which what is given by mass is counted in moles. */
public final class MolarMasses {
  public static final Dimension DIMENSION = Dimension.MASS.over(Dimension.AMOUNT);

  private final ParseContext context;
  private final Map<String, Value> masses = new HashMap<>();

  MolarMasses(ParseContext context) {
    this.context = context;
  }

  public void put(String species, Value mass) {
    masses.put(species, mass);
  }

  public @Nullable Value get(String species) {
    return masses.get(species);
  }

  /** Whether masses are converted. They are not in a liquid that has no molar mass at all. */
  public boolean areUsed() {
    return !masses.isEmpty();
  }

  /** Whether a dimension is the molar one with mass in place of this power of the amount. */
  public boolean isByMass(@Nullable Dimension actual, Dimension molar, double power) {
    return areUsed()
        && actual != null
        && power != 0
        && actual.matches(molar.times(DIMENSION.pow(power)));
  }

  /** What to say where a species with no molar mass is given by mass. */
  public String lacking(String species) {
    return Spelling.quote(species)
        + " is given by mass, so it needs its own 'molar_mass' under 'species'"
        + (context.gas ? "" : "; only a file with no molar mass at all counts by mass");
  }

  /** A formula times a power of a species' molar mass; NaN, after a report, if it has none. */
  public Expr times(Expr expr, String species, double power, YamlNode at) {
    if (power == 0) {
      return expr;
    }
    Value known = masses.get(species);
    if (known == null) {
      context.problems.error(at, lacking(species));
      return new Expr.Constant(Double.NaN);
    }
    Expr mass = known.expr();
    Expr factor =
        Math.abs(power) == 1
            ? mass
            : new Expr.Binary(Expr.Operator.POWER, mass, new Expr.Constant(Math.abs(power)));
    return new Expr.Binary(power > 0 ? Expr.Operator.MULTIPLY : Expr.Operator.DIVIDE, expr, factor)
        .substitute(v -> v);
  }

  /** A value of one species, in the molar dimension {@code wanted}; it may be written by mass. */
  public Value value(
      @Nullable YamlNode node, String what, Dimension wanted, Value.Range range, String species) {
    context.parameters.offer(node, wanted);
    Typed typed = inMoles(node, context.typed(node, what), wanted, species);
    return context.value(node, typed, what, wanted, range);
  }

  /** The value in moles, if it is by mass; otherwise as it is. */
  public Typed inMoles(@Nullable YamlNode at, Typed typed, Dimension wanted, String species) {
    return at == null || !isByMass(typed.dimension(), wanted, wanted.amount())
        ? typed
        : converted(typed, times(typed.expr(), species, -wanted.amount(), at), wanted);
  }

  /** A value that was written by mass, given its formula in moles. Results follow its units. */
  public Typed converted(Typed written, Expr molar, Dimension dimension) {
    WrittenUnit unit = context.parameters.unitOf(written);
    if (unit == null) {
      return new Typed(molar, dimension, null);
    }
    context.units.note(unit, false);
    // So mg/L is shown as mmol/L, and kg/h as kmol/h.
    List<UnitOfMeasure> parts = unit.parts();
    WrittenUnit like =
        parts.size() == 2 && parts.get(0).symbol().matches("[kmuµn]?g")
            ? WrittenUnit.parse(parts.get(0).symbol().replace("g", "mol/") + parts.get(1).symbol())
            : null;
    return new Typed(
        molar, dimension, like != null && like.unit().dimension().matches(dimension) ? like : null);
  }

  /**
   * One side of a condition, by mass if the other is and this one counts moles of a single species;
   * otherwise as it is.
   */
  public Typed like(
      YamlNode at, Typed side, Typed other, Function<String, @Nullable Measure> measures) {
    Dimension molar = side.dimension();
    if (molar == null || !isByMass(other.dimension(), molar, molar.amount())) {
      return side;
    }
    int[] counted =
        side.expr().variables().stream()
            .map(measures)
            .filter(Objects::nonNull)
            .filter(measure -> measure.dimension().amount() != 0)
            .mapToInt(Measure::species)
            .distinct()
            .toArray();
    if (counted.length != 1 || counted[0] < 0) {
      return side;
    }
    String species = context.species.names().get(counted[0]);
    return new Typed(times(side.expr(), species, molar.amount(), at), other.dimension(), null);
  }
}
