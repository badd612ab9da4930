package org.backmix.web;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import org.backmix.model.Parameter;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;

/** The round values that a parameter's slider stops at, in the parameter's own unit. */
final class SliderStops {
  /** Tenths of these, in each decade. */
  private static final int[] ROUND = {
    10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 22, 24, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42, 45,
    48, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95
  };

  private static final double TEMPERATURE_SWING = 0.15;

  private SliderStops() {}

  /**
   * Rising values round the parameter's own, which is among them.
   *
   * @param allowed whether the scenario takes an SI value, which tells a count or a share
   */
  static double[] of(Parameter parameter, DoublePredicate allowed) {
    UnitOfMeasure unit = parameter.unit();
    double si = parameter.value();
    double value = unit.fromSi(si);
    boolean plain = unit.dimension().matches(Dimension.NONE);
    TreeSet<Double> stops = new TreeSet<>(List.of(tidy(value)));
    if (unit.dimension().isTemperature() && si > 0) {
      double swing = TEMPERATURE_SWING * si;
      even(stops, unit.fromSi(si - swing), unit.fromSi(si + swing), 0);
    } else if (plain && si >= 1 && whole(si) && !allowed.test(si + 0.5) && allowed.test(si + 1)) {
      even(stops, 1, Math.max(20, 4 * value), 1);
    } else if (plain && si >= 0 && si <= 1 && !allowed.test(1.5)) {
      even(stops, 0, unit.fromSi(1), 0);
    } else if (si == 0) {
      even(stops, 0, plain ? unit.fromSi(10) : 1, 0);
    } else {
      tenfold(stops, value);
      if (plain && allowed.test(0)) {
        stops.add(0.0);
      }
    }
    return stops.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Without the rounding that a change of unit leaves. */
  static double tidy(double value) {
    return Double.parseDouble(Numbers.format(value, 12));
  }

  private static boolean whole(double value) {
    return value == Math.rint(value);
  }

  /** Some hundred equal steps, none smaller than {@code least}. */
  private static void even(Set<Double> stops, double low, double high, double least) {
    double rough = (high - low) / 150;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = Math.max(least, decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2));
    for (double i = Math.ceil(low / step); i * step <= high + 1e-6 * step; i++) {
      stops.add(tidy(i * step));
    }
  }

  /** From a tenth of the value to ten times it. */
  private static void tenfold(Set<Double> stops, double value) {
    double size = Math.abs(value);
    int power = (int) Math.floor(Math.log10(size));
    for (int decade = power - 2; decade <= power; decade++) {
      for (int round : ROUND) {
        double stop = round * Math.pow(10, decade);
        if (stop >= 0.0999 * size && stop <= 10.001 * size) {
          stops.add(tidy(Math.copySign(stop, value)));
        }
      }
    }
  }
}
