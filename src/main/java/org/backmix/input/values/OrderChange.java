package org.backmix.input.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.UnitSystem;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/**
 * When a parameter that is a reaction order changes, the rate constant needs another dimension. It
 * keeps its number, in the units that the file uses: 0.2 1/min becomes 0.2 L/(mol min), not 0.2/60
 * m3/(mol s). The file is then read again, so that every dimension is checked at the new order.
 */
public final class OrderChange {
  /** A file read as it stands, in which a wrong unit is an error. */
  public static OrderChange none() {
    return new OrderChange(Map.of(), null);
  }

  /** A rate constant's old dimension, its new unit, and what its SI value is multiplied by. */
  private record Shift(Dimension before, UnitOfMeasure unit, double factor) {}

  private final Map<String, Double> settings;
  private final @Nullable UnitTally fileUnits;
  private final Map<String, Shift> shifts = new HashMap<>();
  private final Map<String, Shift> found = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  public OrderChange(Map<String, Double> settings, @Nullable UnitTally fileUnits) {
    this.settings = settings;
    this.fileUnits = fileUnits;
  }

  /** The parameters that are set, in the dimensions that the file gives them. */
  public Map<String, Double> settings() {
    return settings;
  }

  public double factor(String parameter) {
    Shift shift = shifts.get(parameter);
    return shift == null ? 1 : shift.factor();
  }

  public Dimension dimensionInFile(String parameter, Dimension now) {
    Shift shift = shifts.get(parameter);
    return shift == null ? now : shift.before();
  }

  /** A parameter's definition, with the unit that the new order gives it. */
  public Typed shifted(String parameter, Typed typed) {
    Shift shift = shifts.get(parameter);
    return shift == null
        ? typed
        : new Typed(
            typed.expr(), shift.unit().dimension(), new WrittenUnit(shift.unit(), List.of()));
  }

  /** Whether parameters were found that need new units, for which the file must be read again. */
  public boolean takeFound() {
    boolean any = !found.isEmpty();
    shifts.putAll(found);
    found.clear();
    return any;
  }

  /** Whether the file will have to be read again. */
  public boolean isPending() {
    return !found.isEmpty();
  }

  public List<String> notes() {
    return notes;
  }

  /**
   * A rate constant or a rate, made to fit {@code wanted} if a change of order explains the gap.
   *
   * @param orderFall the order that a rate constant's unit suits, less the present one. With it, a
   *     constant that is written as a number has the same formula at every order.
   */
  public Typed adapt(
      ParseContext context, YamlNode at, Typed typed, Dimension wanted, @Nullable Expr orderFall) {
    Dimension actual = typed.dimension();
    if (fileUnits == null || actual == null || typed.fits(wanted)) {
      return typed;
    }
    String parameter = leadingFactor(typed.expr(), context.parameters);
    Typed constant =
        parameter == null ? typed : Typed.variable(parameter, context.parameters.peek(parameter));
    WrittenUnit written = context.parameters.unitOf(constant);
    UnitSystem system = fileUnits.around(written);
    Dimension before = Objects.requireNonNull(constant.dimension());
    Dimension gap = wanted.over(actual);
    UnitOfMeasure per = system.compose(context.concentration());
    double power = -gap.length() / 3;
    if (!per.dimension().pow(power).matches(gap)) {
      per = system.pressure();
      power = gap.mass();
    }
    if (!per.dimension().pow(power).matches(gap)
        || (parameter == null
            ? !(typed.expr() instanceof Expr.Constant)
            : shifts.containsKey(parameter))) {
      return typed;
    }
    Shift shift =
        new Shift(before, system.compose(before.times(gap)), Math.pow(per.factor(), power));
    String note =
        context.problems.at(at)
            + ": the order is not the file's, so the unit of "
            + (parameter == null ? "the rate constant" : parameter)
            + " changes from "
            + system.compose(before).symbol()
            + " to "
            + shift.unit().symbol()
            + "; its number stays as written or set";
    if (!notes.contains(note)) {
      notes.add(note);
    }
    if (parameter != null) {
      found.putIfAbsent(parameter, shift);
      return Typed.UNKNOWN;
    }
    Expr fall = orderFall == null || gap.mass() != 0 ? Expr.of(power) : orderFall;
    return new Typed(typed.expr().times(Expr.of(per.factor()).pow(fall)), wanted, null);
  }

  /** The first parameter with time in its dimension that multiplies the whole formula. */
  private static @Nullable String leadingFactor(Expr expr, ParameterTable parameters) {
    if (expr instanceof Expr.Variable v) {
      Dimension dimension = parameters.peek(v.name());
      return dimension != null && dimension.time() != 0 ? v.name() : null;
    }
    if (!(expr instanceof Expr.Binary b)) {
      return null;
    }
    boolean product = b.operator() == Expr.Operator.MULTIPLY;
    String left =
        product || b.operator() == Expr.Operator.DIVIDE
            ? leadingFactor(b.left(), parameters)
            : null;
    return left == null && product ? leadingFactor(b.right(), parameters) : left;
  }
}
