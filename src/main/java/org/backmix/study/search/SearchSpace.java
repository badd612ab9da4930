package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Problem;
import org.hipparchus.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The box in which a search moves.
 *
 * @param guess the coordinates of the file's own values
 * @param moving which coordinates may change by small steps
 */
public record SearchSpace(List<ParameterScale> scales, double[] guess, boolean[] moving) {
  private static final int MOST_CORNER_DIMENSIONS = 3;
  private static final int PROBES = 16;

  /** A coordinate below this stands for zero itself, so that no finer scale would help. */
  private static final double ON_ZERO = 1e-6;

  /** Below this coordinate, a step of 1 is several times the value. */
  private static final double COARSE = 0.3;

  private static final double ROUNDING = 1e-13;

  /** A small change, to see whether a parameter can take another value. */
  private static final double NUDGE = 0.01;

  public static SearchSpace of(Scenario scenario, List<Study.Range> ranges) {
    List<ParameterScale> scales = new ArrayList<>();
    double[] guess = new double[ranges.size()];
    boolean[] moving = new boolean[guess.length];
    for (int i = 0; i < guess.length; i++) {
      Study.Range range = ranges.get(i);
      double value = Objects.requireNonNull(scenario.plant().parameters().get(range.parameter()));
      ParameterScale scale = ParameterScale.of(range, value, isCount(scenario, range, value));
      scales.add(scale);
      guess[i] = scale.coordinate(value);
      moving[i] = !scale.whole();
      checkMovable(scenario, scale, value);
    }
    return new SearchSpace(scales, guess, moving);
  }

  /** A count, such as that of a cascade's tanks, shows itself by refusing its neighbours. */
  private static boolean isCount(Scenario scenario, Study.Range range, double value) {
    return value >= 1
        && value == Math.rint(value)
        && Math.ceil(range.low()) <= Math.floor(range.high())
        && refuses(scenario, range.parameter(), value + NUDGE)
        && refuses(scenario, range.parameter(), value - NUDGE)
        && !refuses(scenario, range.parameter(), value > 1 ? value - 1 : 2);
  }

  /**
   * A search would leave a parameter that can take no other value where it is, and call that best.
   *
   * @throws InputException with the reason why it cannot
   */
  private static void checkMovable(Scenario scenario, ParameterScale scale, double guess) {
    double here = scale.coordinate(guess);
    double[] others =
        DoubleStream.concat(
                DoubleStream.of(here - NUDGE, here + NUDGE),
                IntStream.rangeClosed(0, PROBES).mapToDouble(k -> scale.length() * k / PROBES))
            .map(scale::value)
            .filter(value -> Math.abs(value - guess) > NUDGE * NUDGE * Math.abs(guess))
            .toArray();
    if (others.length > 0
        && Arrays.stream(others).allMatch(v -> refuses(scenario, scale.name(), v))) {
      try {
        scenario.with(Map.of(scale.name(), others[0]));
      } catch (InputException refusal) {
        Problem why = refusal.problems().get(0);
        throw new InputException(
            why.at(),
            "the study cannot vary "
                + scale.name()
                + ", since at any other value "
                + why.message());
      }
    }
  }

  private static boolean refuses(Scenario scenario, String parameter, double value) {
    try {
      scenario.with(Map.of(parameter, value));
      return false;
    } catch (InputException impossible) {
      return true;
    }
  }

  public int size() {
    return guess.length;
  }

  public ParameterScale scale(int i) {
    return scales.get(i);
  }

  /** The same box, with one coordinate held wherever it is. */
  public SearchSpace holding(int i) {
    boolean[] rest = moving.clone();
    rest[i] = false;
    return new SearchSpace(scales, guess, rest);
  }

  /**
   * The same box with finer steps where a point lies so close to zero that the steps are coarse
   * beside it; null if it does nowhere.
   */
  public @Nullable SearchSpace zoomedOn(double[] z) {
    List<ParameterScale> finer = new ArrayList<>(scales);
    double[] sameGuess = guess.clone();
    for (int i = 0; i < z.length; i++) {
      ParameterScale was = scale(i);
      if (was.low() == 0 && moving[i] && z[i] > ON_ZERO && z[i] < COARSE) {
        finer.set(
            i,
            ParameterScale.of(new Study.Range(was.name(), 0, was.high()), was.value(z[i]), false));
        sameGuess[i] = finer.get(i).coordinate(was.value(guess[i]));
      }
    }
    return finer.equals(scales) ? null : new SearchSpace(finer, sameGuess, moving);
  }

  /** The SI value of each parameter. */
  public Map<String, Double> values(double[] z) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < z.length; i++) {
      values.put(scale(i).name(), scale(i).value(z[i]));
    }
    return values;
  }

  /** The nearest point of the box. What is within rounding of a bound goes onto it. */
  public double[] clamp(double[] z) {
    double[] inside = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      double length = scale(i).length();
      inside[i] = z[i] < ROUNDING ? 0 : z[i] > length - ROUNDING ? length : z[i];
    }
    return inside;
  }

  public double[] plus(double[] z, double[] step) {
    double[] moved = new double[z.length];
    Arrays.setAll(moved, i -> z[i] + step[i]);
    return clamp(moved);
  }

  /** The point with one coordinate changed. */
  public double[] with(double[] z, int i, double coordinate) {
    double[] moved = z.clone();
    moved[i] = coordinate;
    return clamp(moved);
  }

  /** -1 on the lower bound, 1 on the upper, else 0. */
  public int side(double[] z, int i) {
    return z[i] <= 0 ? -1 : z[i] >= scale(i).length() ? 1 : 0;
  }

  /**
   * Points that fill the box evenly, its corners among them. A higher density, which is a power of
   * two, gives the same points and more.
   */
  public List<double[]> samples(int density) {
    int n = size();
    // Sobol points fill a box evenly in powers of two; one range of a few decades needs the fewest.
    int usual = n == 1 && scale(0).length() < 8 ? 16 : n <= 2 ? 32 : n <= 4 ? 64 : 128;
    List<double[]> samples = new ArrayList<>();
    int corners = n <= MOST_CORNER_DIMENSIONS ? 1 << n : 0;
    for (int corner = 1; corner < corners; corner++) {
      int bits = corner;
      samples.add(spread(i -> (bits >> i) & 1));
    }
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(n);
    for (int k = 0; k < usual * density; k++) {
      double[] shares = sequence.nextVector();
      samples.add(spread(i -> shares[i]));
      if (k < usual * density / 2) {
        double[] deep = new double[n];
        Arrays.setAll(deep, i -> scale(i).spreadDeep(shares[i]));
        samples.add(deep);
      }
    }
    Set<Map<String, Double>> seen = new HashSet<>();
    samples.removeIf(z -> !seen.add(values(z)));
    return samples;
  }

  private double[] spread(IntToDoubleFunction shares) {
    double[] z = new double[size()];
    Arrays.setAll(z, i -> scale(i).spread(shares.applyAsDouble(i)));
    return z;
  }
}
