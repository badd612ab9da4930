package org.backmix.thermo;

import static org.backmix.model.chemistry.Fluid.STANDARD_TEMPERATURE;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The user's own cp(T). Its integrals are found by Gauss's rule, from the nearest of a row of knots
 * that grows outwards from 298.15 K as temperatures are asked for.
 */
final class HeatCapacityFormula {
  private static final double[] NODES = {
    -0.9061798459386640, -0.5384693101056831, 0, 0.5384693101056831, 0.9061798459386640
  };
  private static final double[] WEIGHTS = {
    0.2369268850561891, 0.4786286704993665, 128.0 / 225, 0.4786286704993665, 0.2369268850561891
  };

  /** Over this ratio of temperatures, five points integrate a smooth cp to rounding. */
  private static final double WIDEST = 1.1;

  /** A stretch is halved until two rules agree on it to this share of the enthalpy. */
  private static final double TOLERANCE = 1e-14;

  /** Beside a jump in the formula, a stretch may be this share of the temperature. */
  private static final double NARROWEST = 1e-12;

  /** A formula so rough that it needs more knots than this is integrated without halving. */
  private static final int MOST_KNOTS = 20_000;

  // No fluid that is modelled here lies outside these, in kelvin.
  private static final double COLDEST = 1e-3;
  private static final double HOTTEST = 1e6;

  private record Knot(double kelvin, double enthalpy, double entropy) {}

  private final DoubleUnaryOperator formula;
  private final TreeMap<Double, Knot> knots = new TreeMap<>();
  private Knot coldest;
  private Knot hottest;
  private Knot last;

  HeatCapacityFormula(DoubleUnaryOperator formula) {
    this.formula = formula;
    double cp = heatCapacity(STANDARD_TEMPERATURE);
    last = new Knot(STANDARD_TEMPERATURE, cp * STANDARD_TEMPERATURE, 0);
    coldest = last;
    hottest = last;
    knots.put(last.kelvin, last);
  }

  double heatCapacity(double kelvin) {
    return formula.applyAsDouble(kelvin);
  }

  double enthalpy(double kelvin) {
    return at(kelvin).enthalpy;
  }

  double entropy(double kelvin) {
    return at(kelvin).entropy;
  }

  private Knot at(double kelvin) {
    if (!(kelvin >= COLDEST && kelvin <= HOTTEST)) {
      return new Knot(kelvin, Double.NaN, Double.NaN);
    }
    if (kelvin != last.kelvin) {
      while (kelvin > hottest.kelvin) {
        hottest = extend(hottest, hottest.kelvin * WIDEST);
      }
      while (kelvin < coldest.kelvin) {
        coldest = extend(coldest, coldest.kelvin / WIDEST);
      }
      Map.Entry<Double, Knot> inner =
          kelvin > STANDARD_TEMPERATURE ? knots.floorEntry(kelvin) : knots.ceilingEntry(kelvin);
      last = integrate(inner.getValue(), kelvin);
    }
    return last;
  }

  private Knot extend(Knot from, double kelvin) {
    double middle = (from.kelvin + kelvin) / 2;
    Knot whole = integrate(from, kelvin);
    // Gauss's points miss a jump close to either end, which the end's own value then shows.
    double error = Math.abs(whole.enthalpy - from.enthalpy - lobatto(from.kelvin, kelvin));
    if (error > TOLERANCE * Math.abs(whole.enthalpy)
        && Math.abs(kelvin - middle) > NARROWEST * kelvin
        && knots.size() < MOST_KNOTS) {
      return extend(extend(from, middle), kelvin);
    }
    knots.put(kelvin, whole);
    return whole;
  }

  /** Lobatto's rule of five points, which include the ends. */
  private double lobatto(double from, double to) {
    double half = (to - from) / 2;
    double middle = from + half;
    double reach = half * Math.sqrt(3.0 / 7);
    double ends = heatCapacity(from) + heatCapacity(to);
    double inner = heatCapacity(middle - reach) + heatCapacity(middle + reach);
    return half * (9 * ends + 49 * inner + 64 * heatCapacity(middle)) / 90;
  }

  private Knot integrate(Knot from, double kelvin) {
    double half = (kelvin - from.kelvin) / 2;
    double heat = 0;
    double entropy = 0;
    for (int i = 0; i < NODES.length; i++) {
      double t = from.kelvin + half * (1 + NODES[i]);
      double weighted = WEIGHTS[i] * heatCapacity(t);
      heat += weighted;
      entropy += weighted / t;
    }
    return new Knot(kelvin, from.enthalpy + half * heat, from.entropy + half * entropy);
  }

  double lowest() {
    return lastPositive(1 / WIDEST, 0);
  }

  double highest() {
    return lastPositive(WIDEST, Double.POSITIVE_INFINITY);
  }

  /** Where the formula first stops being positive, going this way from 298.15 K. */
  private double lastPositive(double ratio, double never) {
    double good = STANDARD_TEMPERATURE;
    double step = ratio;
    while (Math.abs(step - 1) > NARROWEST) {
      if (good < COLDEST || good > HOTTEST) {
        return never;
      } else if (heatCapacity(good * step) > 0) {
        good *= step;
      } else {
        step = Math.sqrt(step);
      }
    }
    return good;
  }
}
