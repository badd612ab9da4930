package org.backmix.input.values;

import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.backmix.expression.Expr;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * One set of parameter values at one time, and where the faults that they cause are reported.
 *
 * @param numbers in SI units, in the file's order
 * @param given the parameters that have been set, and so no longer follow their formulas
 * @param reads where each name that is looked up is noted; null if none is
 */
public record ParameterValues(
    Map<String, Double> numbers,
    Set<String> given,
    double time,
    Problems problems,
    @Nullable Set<String> reads)
    implements ToDoubleFunction<String> {
  /** The name of the time since the clock started, unless a parameter has it. */
  public static final String CLOCK = "t";

  ParameterValues(Map<String, Double> numbers, Set<String> given, Problems problems) {
    this(numbers, given, 0, problems, null);
  }

  @Override
  public double applyAsDouble(String name) {
    if (reads != null) {
      reads.add(name);
    }
    Double number = numbers.get(name);
    return number != null ? number : name.equals(CLOCK) ? time : Double.NaN;
  }

  /**
   * Whether ranges are checked. They are not within a step of the integrator, which may overshoot.
   */
  public boolean isChecked() {
    return !problems.isSilent();
  }

  public ParameterValues reportingTo(Problems other) {
    return new ParameterValues(numbers, given, time, other, reads);
  }

  public ParameterValues noting(Set<String> names) {
    return new ParameterValues(numbers, given, time, problems, names);
  }

  /** The value of a formula. Where it has none, that is reported and the result is NaN. */
  public double of(Expr expr, YamlNode at, String what) {
    double value = expr.evaluate(this);
    if (Double.isFinite(value) || !isChecked()) {
      return value;
    }
    for (String name : expr.variables()) {
      if (Double.isNaN(applyAsDouble(name))) {
        return Double.NaN;
      }
    }
    // A constant that is not finite was reported as it was read.
    if (!(expr instanceof Expr.Constant)) {
      problems.error(at, what + ParseContext.NOT_FINITE);
    }
    return Double.NaN;
  }
}
