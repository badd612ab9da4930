package org.backmix.input.values;

import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/**
 * Warns where a parameter in degC is added as a rise: in {@code T0 + rise}, 10 degC adds 283.15 K.
 */
record TemperatureOffsets(ParameterTable parameters, Problems problems) {
  /** Above this many kelvins, a value is a temperature and not a difference. */
  private static final double LOWEST_TEMPERATURE = 200;

  void check(Expr temperature, YamlNode at) {
    if (temperature instanceof Expr.Variable v) {
      Typed definition = parameters.definitionOf(v.name());
      if (definition != null && definition.expr() instanceof Expr.Binary formula) {
        check(formula, parameters.nodeOf(v.name()));
      }
    } else if (temperature instanceof Expr.Binary sum
        && (sum.operator() == Expr.Operator.ADD || sum.operator() == Expr.Operator.SUBTRACT)
        && (sum.left() instanceof Expr.Variable || sum.left() instanceof Expr.Constant)) {
      String rise = offsetFactor(sum.right());
      boolean onTemperature =
          offsetFactor(sum.left()) != null
              || sum.operator() == Expr.Operator.SUBTRACT
              || sum.left().evaluate(parameters::firstValue) > LOWEST_TEMPERATURE;
      if (rise != null && onTemperature) {
        problems.warn(
            at,
            Spelling.quote(rise)
                + " is a temperature, so it counts as "
                + Numbers.format(parameters.firstValue(rise), 6)
                + " K here; write a difference of temperatures in K or degR");
      }
    }
  }

  /** A parameter in degC or degF that multiplies the whole term; null if none does. */
  private @Nullable String offsetFactor(Expr term) {
    if (term instanceof Expr.Variable v) {
      Typed definition = parameters.definitionOf(v.name());
      WrittenUnit written = definition == null ? null : definition.written();
      return written != null && written.unit().offset() != 0 ? v.name() : null;
    }
    if (!(term instanceof Expr.Binary b)) {
      return null;
    }
    boolean product = b.operator() == Expr.Operator.MULTIPLY;
    String left = product || b.operator() == Expr.Operator.DIVIDE ? offsetFactor(b.left()) : null;
    return left == null && product ? offsetFactor(b.right()) : left;
  }
}
