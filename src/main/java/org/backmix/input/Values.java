package org.backmix.input;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.backmix.expression.Expr;
import org.backmix.input.yaml.Node;

/**
 * One set of parameter values, and where the faults that they cause are reported.
 *
 * @param numbers in SI units, in the file's order
 */
record Values(Map<String, Double> numbers, Problems problems) implements ToDoubleFunction<String> {
  @Override
  public double applyAsDouble(String name) {
    return numbers.getOrDefault(name, Double.NaN);
  }

  /** The value of a formula. Where it has none, that is reported and the result is NaN. */
  double of(Expr expr, Node at, String what) {
    double value = expr.evaluate(this);
    if (Double.isFinite(value)) {
      return value;
    }
    for (String name : expr.variables()) {
      if (Double.isNaN(applyAsDouble(name))) {
        return Double.NaN;
      }
    }
    // A constant that is not finite was reported as it was read.
    if (!(expr instanceof Expr.Constant)) {
      problems.error(at, what + Reading.NOT_FINITE);
    }
    return Double.NaN;
  }
}
