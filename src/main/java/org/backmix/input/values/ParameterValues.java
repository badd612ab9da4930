package org.backmix.input.values;

import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.backmix.expression.Expr;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * One set of parameter values at one time, and where the faults that they cause are reported.
 *
 * <p>Readers do their arithmetic on {@link Value#formula}s. These are numbers, which fold at once,
 * except while tracing: then they keep their names, and {@link #keep} notes what comes of them.
 *
 * @param numbers in SI units, in the file's order
 * @param given the parameters that have been set, and so no longer follow their formulas
 * @param reads where each name that is looked up is noted; null if none is
 * @param trace null unless tracing
 */
public record ParameterValues(
    Map<String, Double> numbers,
    Set<String> given,
    double time,
    Problems problems,
    @Nullable Set<String> reads,
    @Nullable FormulaTrace trace)
    implements ToDoubleFunction<String> {
  /** The name of the time since the clock started, unless a parameter has it. */
  public static final String CLOCK = Formulas.CLOCK;

  ParameterValues(Map<String, Double> numbers, Set<String> given, Problems problems) {
    this(numbers, given, 0, problems, null, null);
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
    return new ParameterValues(numbers, given, time, other, reads, trace);
  }

  public ParameterValues noting(Set<String> names) {
    return new ParameterValues(numbers, given, time, problems, names, trace);
  }

  /** Values that are known to be sound, with which the formulas are noted; null to stop that. */
  public ParameterValues tracing(@Nullable FormulaTrace other) {
    return new ParameterValues(
        numbers, given, time, other == null ? problems : problems.silent(), reads, other);
  }

  public boolean isTracing() {
    return trace != null;
  }

  /** The name itself while tracing, and otherwise its value. */
  public Expr formula(Expr.Variable name) {
    return trace != null ? name : Expr.of(applyAsDouble(name.name()));
  }

  /** For making a part of the plant, whose paths go on with these words. */
  public ParameterValues under(Object... path) {
    if (trace == null) {
      return this;
    }
    FormulaTrace inner = trace;
    for (Object part : path) {
      inner = inner.under(part);
    }
    return tracing(inner);
  }

  /**
   * The number that a formula has folded to. While tracing it may be NaN, which checks let pass.
   */
  public static double number(Expr formula) {
    return formula instanceof Expr.Constant c ? c.value() : Double.NaN;
  }

  /** The {@link #number} for the model's record. While tracing, the formula is noted. */
  public double keep(String key, Expr formula) {
    if (trace != null) {
      trace.note(key, formula);
    }
    return number(formula);
  }

  public double keep(String key, Value value) {
    return keep(key, value.formula(this));
  }

  /** Keeps each under its index. */
  public double[] keep(String key, Expr[] formulas) {
    double[] kept = new double[formulas.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = keep(trace == null ? key : key + "/" + i, formulas[i]);
    }
    return kept;
  }

  /** Notes a formula of the fluid's state, even if it is a constant. */
  public void keepLaw(String key, Expr law) {
    if (trace != null) {
      trace.formulas().put(trace.path() + key, law);
    }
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
