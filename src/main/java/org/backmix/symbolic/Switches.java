package org.backmix.symbolic;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Tangent;

/**
 * The tests on which a plant's equations branch. Each has a mode, which changes only at an event,
 * so that the equations are smooth within a step.
 *
 * <p>Where both sides push the state back onto a switch, it slides along it (Filippov). The share θ
 * of the upper branch is then whatever holds the gap g at zero: dg/dt + λ g = 0.
 */
public final class Switches implements Translator.Tests {
  /** The mode between 0, below, and 1, above. */
  public static final double SLIDING = 0.5;

  /** The width of a blended test, in tolerances of the sizes that it compares. */
  private static final double LAYER = 0.1;

  /**
   * One test, or one in each lane of a row.
   *
   * @param mode a parameter
   * @param share θ
   * @param drift dg/dt
   * @param pull the slope of the drift by θ; where it is negative, the switch attracts
   * @param holding the θ that would hold the gap, whether or not it lies between 0 and 1
   */
  public record Switch(
      Scalar gap,
      Scalar size,
      Scalar mode,
      Scalar share,
      Scalar drift,
      Scalar pull,
      Scalar holding) {}

  /** A parameter that is 1 while steady states are sought, when every switch finds its own mode. */
  public final Scalar steady;

  /**
   * A parameter that is 1 while a run watches for events, and so may go on along a branch past its
   * end.
   */
  public final Scalar watched;

  /** A parameter: the accuracy wanted of results. */
  public final Scalar tolerance;

  private final Map<Scalar, Switch> switches = new LinkedHashMap<>();
  private final Set<Scalar> timed = new LinkedHashSet<>();

  Switches(Graph graph) {
    steady = graph.parameter("steady");
    watched = graph.parameter("watched");
    tolerance = graph.parameter("the tolerance");
  }

  public List<Switch> all() {
    return List.copyOf(switches.values());
  }

  /** The gaps that follow the clock alone. A run's segments end where one changes sign. */
  public List<Scalar> timed() {
    return List.copyOf(timed);
  }

  /** For a test that has no mode. */
  public Scalar plain(Scalar gap) {
    if (gap.varies() == Scalar.Varies.WITH_TIME) {
      timed.add(gap);
    }
    return gap.step();
  }

  /**
   * For a test in a tube, which has no modes. The branches blend within a thin layer, in which a
   * state that both of them push back comes to rest as if it slid.
   */
  public Scalar blended(Scalar gap) {
    if (gap.varies() != Scalar.Varies.WITH_STATE) {
      return plain(gap);
    }
    return gap.over(gap.magnitude().times(tolerance.times(LAYER))).orElse(0).max(0).min(1);
  }

  @Override
  public Scalar above(Scalar gap) {
    if (gap.varies() != Scalar.Varies.WITH_STATE) {
      return plain(gap);
    }
    Switch opposite = switches.get(gap.opposite());
    return opposite != null ? opposite.share().from(1) : of(gap, gap.magnitude()).share();
  }

  /** The switch on this gap, whose error is measured against this size. */
  public Switch of(Scalar gap, Scalar size) {
    Row row = gap.row();
    return switches.computeIfAbsent(
        gap,
        key -> {
          Scalar mode = row.parameter("mode");
          Scalar share = row.unknown(mode, gap.graph().constant(1));
          return new Switch(gap, row.spread(size), mode, share, row.link(), row.link(), row.link());
        });
  }

  /** Whether a node is the share of a switch. */
  public boolean isShare(Scalar node) {
    for (Switch each : switches.values()) {
      if (each.share().equals(node)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Completes them, once the plant's equations are known.
   *
   * @param rate gives a value's derivative by time
   * @param restoring λ
   */
  public void close(UnaryOperator<Scalar> rate, Scalar restoring) {
    for (Switch each : switches.values()) {
      each.drift().define(rate.apply(each.gap()));
      each.pull().define(Tangent.direct(each.drift(), each.share()));
      Scalar excess = each.drift().plus(restoring.times(each.gap()));
      each.holding().define(each.share().minus(excess.over(each.pull())));
    }
    for (Switch each : switches.values()) {
      Scalar free = each.pull().negated().select(each.holding().max(0).min(1), each.gap().step());
      Scalar sliding = each.mode().times(each.mode().from(1));
      each.share().define(steady.plus(sliding).select(free, each.mode()));
    }
  }

  /**
   * These values where no switch slides, which spares finding the rate of every gap. The given
   * nodes stay as they are.
   */
  public List<Scalar> withoutSlides(List<Scalar> values, List<Scalar> given) {
    Map<Scalar, Scalar> modes = new HashMap<>();
    given.forEach(node -> modes.put(node, node));
    switches.values().forEach(each -> modes.put(each.share(), each.mode()));
    return steady.graph().substitute(values, modes);
  }
}
