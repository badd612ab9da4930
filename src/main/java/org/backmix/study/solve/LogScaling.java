package org.backmix.study.solve;

import java.util.Arrays;
import org.backmix.chart.Range;
import org.backmix.expression.Expr;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.hipparchus.util.FastMath;

/**
 * A rising map that is logarithmic beyond {@code size} from {@code origin}. It makes a difference
 * relative, and gives a slope to a quantity that falls through many decades.
 */
record LogScaling(double origin, double size) {
  /** A value this far below the others is taken for noise. */
  private static final double NOISE = 1e-9;

  /** Beyond this, a condition would count as met when it is visibly missed. */
  private static final double MOST_MAGNIFIED = 1e3;

  double apply(double value) {
    return FastMath.asinh((value - origin) / size);
  }

  double slope(double value) {
    return 1 / Math.hypot(size, value - origin);
  }

  /** For an objective: logarithmic throughout, unless it changes sign. */
  static LogScaling ofObjective(double[] values) {
    Range range = Range.of(values);
    double least = Math.min(Math.abs(range.low()), Math.abs(range.high()));
    boolean oneSign = !range.empty() && (range.low() > 0 || range.high() < 0);
    return new LogScaling(0, oneSign ? Math.max(least, NOISE * typical(values)) : typical(values));
  }

  /** For both sides of a condition. A high conversion is judged by what is left unconverted. */
  static LogScaling ofCondition(Formula measured, Plant plant, double[] values, double[] targets) {
    Range range = Range.of(targets);
    if (range.empty() || range.width() > 0) {
      return new LogScaling(0, typical(targets) / 100);
    }
    double target = range.low();
    if (target > 0.5 && target < 1 && isConversion(measured, plant)) {
      return new LogScaling(1, (1 - target) / 10);
    }
    return new LogScaling(0, target == 0 ? typical(values) : Math.abs(target) / 10);
  }

  /** By how much it magnifies the simulator's error, which is absolute for a conversion. */
  double noise() {
    return origin == 0 ? 1 : Math.min(MOST_MAGNIFIED, 0.1 / size);
  }

  private static boolean isConversion(Formula formula, Plant plant) {
    Formula named = plant.measures().get(formula.text());
    if (named != null) {
      return isConversion(named, plant);
    }
    return formula.expr() instanceof Expr.Variable
        && formula.measures().values().stream()
            .map(Measure::kind)
            .anyMatch(k -> k == Measure.Kind.CONVERSION || k == Measure.Kind.OVERALL_CONVERSION);
  }

  /** The median size of the values that are more than noise. */
  private static double typical(double[] values) {
    double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
    double floor = sizes.length == 0 ? 0 : NOISE * sizes[sizes.length - 1];
    sizes = Arrays.stream(sizes).filter(size -> size > floor).toArray();
    return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
  }
}
