package org.backmix.study.search;

import org.backmix.model.Study;
import org.hipparchus.util.FastMath;

/**
 * One parameter's range, as a coordinate that runs from 0 to {@link #length}. A step of 1 is a
 * large change everywhere: a factor of e where the range spans decades.
 *
 * @param unit the change in value for a step of 1, or, if {@code curved}, the size below which the
 *     coordinate is linear and above which it is logarithmic
 * @param whole whether only whole numbers are allowed
 */
public record ParameterScale(
    String name, double low, double high, double unit, boolean curved, boolean whole) {
  private static final double WIDEST_LINEAR_RATIO = 30;

  /** How far down a range from zero is scanned, as a share of its top. */
  private static final double DEEPEST = 1e-6;

  /** The guess tells what "small" means where a bound is zero or the range spans it. */
  public static ParameterScale of(Study.Range range, double guess, boolean whole) {
    double low = whole ? Math.ceil(range.low()) : range.low();
    double high = whole ? Math.floor(range.high()) : range.high();
    double least = Math.min(Math.abs(low), Math.abs(high));
    double most = Math.max(Math.abs(low), Math.abs(high));
    double typical = guess == 0 ? most : Math.min(most, Math.abs(guess));
    boolean curved = true;
    double unit;
    if (least == 0) {
      unit = typical / 100;
    } else if (low < 0 && high > 0) {
      unit = Math.min(typical, most / 4);
    } else if (most > WIDEST_LINEAR_RATIO * least) {
      unit = least / 100;
    } else {
      double middle = Math.sqrt(least) * Math.sqrt(most);
      unit = Math.min(middle, Math.max(high - low, middle / 10));
      curved = false;
    }
    return new ParameterScale(range.parameter(), low, high, unit, curved, whole);
  }

  public double length() {
    return stretch(high) - stretch(low);
  }

  /** The parameter's value. The ends give the bounds exactly. */
  public double value(double coordinate) {
    if (coordinate <= 0 || coordinate >= length()) {
      return coordinate <= 0 ? low : high;
    }
    double stretched = stretch(low) + coordinate;
    double value = clamp(unit * (curved ? Math.sinh(stretched) : stretched));
    return whole ? Math.rint(value) : value;
  }

  /** The coordinate of a value, or of the bound nearest to it. */
  public double coordinate(double value) {
    return stretch(clamp(value)) - stretch(low);
  }

  /** The change in value for a unit change of the coordinate. */
  public double slope(double coordinate) {
    return curved ? Math.hypot(unit, value(coordinate)) : unit;
  }

  /** Where to put a sample. A range from zero may be meant as linear, so its top gets more. */
  double spread(double share) {
    double coordinate = length() * (low == 0 ? Math.sqrt(share) : share);
    return whole ? coordinate(value(coordinate)) : coordinate;
  }

  /** The same, but evenly over the decades of a range from zero, however large the guess. */
  double spreadDeep(double share) {
    return low == 0 && !whole ? coordinate(high * Math.pow(DEEPEST, 1 - share)) : spread(share);
  }

  private double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  private double stretch(double value) {
    return curved ? FastMath.asinh(value / unit) : value / unit;
  }
}
