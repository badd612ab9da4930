package org.backmix.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.symbolic.Switches;

/** The mode of each of a network's {@link Switches}, and the event at which one must change. */
public final class Modes {
  /**
   * A gap is held to about the tolerance while it slides, so within this many it is on its switch.
   */
  private static final double NEAR = 10;

  /**
   * A slide ends once the gap has moved off by this share of the tolerance. A state that comes to
   * rest just where it would end could otherwise leave and return without end.
   */
  private static final double LEFT = 0.1;

  /**
   * A gap must pass zero by this share of its size, or rounding could make it cross without end.
   */
  private static final double HYSTERESIS = 1e-12;

  // The values of each switch.
  private static final int GAP = 0;
  private static final int SIZE = 1;
  private static final int DRIFT = 2;
  private static final int PULL = 3;
  private static final int HOLDING = 4;
  private static final int VALUES = 5;

  private final Network network;
  private final List<Switches.Switch> switches;

  /** By switch and lane: how far past zero its gap must be for an event. */
  private final double[][] margins;

  Modes(Network network) {
    this.network = network;
    switches = network.model.switches;
    margins = new double[switches.size()][];
    Arrays.setAll(margins, k -> new double[network.binding.width(switches.get(k).gap().row())]);
  }

  /** Says whether events are being looked for. Only then may a step go past the end of a branch. */
  public void setWatched(boolean watched) {
    network.binding.set(network.model.numbers.switches.watched, watched ? 1 : 0);
  }

  public boolean isEmpty() {
    return switches.isEmpty();
  }

  /** Takes those of another network of the same model. */
  void take(Modes other) {
    for (int k = 0; k < margins.length; k++) {
      for (int lane = 0; lane < margins[k].length; lane++) {
        network.binding.set(switches.get(k).mode(), lane, other.mode(k, lane));
      }
    }
  }

  private double mode(int k, int lane) {
    return network.binding.get(switches.get(k).mode(), lane);
  }

  /** Whether any switch is sliding. */
  boolean slide() {
    for (int k = 0; k < margins.length; k++) {
      for (int lane = 0; lane < margins[k].length; lane++) {
        if (mode(k, lane) == Switches.SLIDING) {
          return true;
        }
      }
    }
    return false;
  }

  /** The values of {@link #read}, with the gap in place of those that only a slide needs. */
  private List<Scalar> gaps() {
    return switches.stream()
        .flatMap(each -> Stream.of(each.gap(), each.size(), each.gap(), each.gap(), each.gap()))
        .toList();
  }

  private Program.Evaluator read(double[] y) {
    return network.read(
        Modes.class,
        () ->
            switches.stream()
                .flatMap(
                    each ->
                        List.of(each.gap(), each.size(), each.drift(), each.pull(), each.holding())
                            .stream())
                .toList(),
        Double.NaN,
        y);
  }

  /**
   * Gives every switch the mode that suits this state. One may bear on another, so it goes round.
   */
  public void choose(double[] y) {

    boolean changed = !isEmpty();
    for (int round = 0; changed && round < switches.size() + 3; round++) {
      changed = false;
      Program.Evaluator now = read(y);
      for (int k = 0; k < margins.length; k++) {
        for (int lane = 0; lane < margins[k].length; lane++) {
          double mode = suited(now, k, lane);
          double outside = mode == 0 ? value(now, k, GAP, lane) : -value(now, k, GAP, lane);
          margins[k][lane] = 2 * Math.max(0, outside) + HYSTERESIS * value(now, k, SIZE, lane);
          changed |= mode != mode(k, lane);
          network.binding.set(switches.get(k).mode(), lane, mode);
        }
      }
    }
  }

  private double suited(Program.Evaluator now, int k, int lane) {
    double gap = value(now, k, GAP, lane);
    if (value(now, k, PULL, lane) < 0 && sliding(now, k, lane, NEAR / 2) >= 0) {
      return Switches.SLIDING;
    }
    return gap > 0 || (gap == 0 && value(now, k, DRIFT, lane) > 0) ? 1 : 0;
  }

  /**
   * Below zero if the state is more than so many tolerances from the switch, or is leaving it.
   * Until then it may count as sliding, since a share that cannot hold it is that of the side it
   * goes to.
   */
  private double sliding(Program.Evaluator now, int k, int lane, double near) {
    double gap = value(now, k, GAP, lane);
    double offset = gap == 0 ? 0 : gap / (network.tolerance() * value(now, k, SIZE, lane));
    double holding = value(now, k, HOLDING, lane);
    double held = value(now, k, PULL, lane) < 0 ? (gap > 0 ? 1 - holding : holding) : -1;
    return Math.min(near - Math.abs(offset), Math.max(held, LEFT - Math.abs(offset)));
  }

  private static double value(Program.Evaluator now, int k, int what, int lane) {
    return now.value(VALUES * k + what, lane);
  }

  /** The event function: it is below zero once some switch must change its mode. */
  public double margin(double[] y) {
    Program.Evaluator now = slide() ? read(y) : network.read("gaps", this::gaps, Double.NaN, y);
    double least = 1;
    for (int k = 0; k < margins.length; k++) {
      for (int lane = 0; lane < margins[k].length; lane++) {
        double margin = margin(now, k, lane);
        least = margin < least ? margin : least;
      }
    }
    return least;
  }

  private double margin(Program.Evaluator now, int k, int lane) {
    double mode = mode(k, lane);
    double inside = (mode == 0 ? -1 : 1) * value(now, k, GAP, lane) + margins[k][lane];
    return mode == Switches.SLIDING
        ? sliding(now, k, lane, NEAR)
        : inside / (Math.abs(inside) + value(now, k, SIZE, lane));
  }

  /** Which gap, counted lane by lane, has just passed zero; negative if none has. */
  int crossed(double[] y) {
    Program.Evaluator now = isEmpty() ? null : read(y);
    int index = 0;
    for (int k = 0; now != null && k < margins.length; k++) {
      for (int lane = 0; lane < margins[k].length; lane++, index++) {
        if (mode(k, lane) != Switches.SLIDING && margin(now, k, lane) < 0) {
          return index;
        }
      }
    }
    return -1;
  }
}
