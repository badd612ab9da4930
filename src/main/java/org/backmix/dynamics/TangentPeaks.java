package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.backmix.graph.Scalar;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.result.Snapshot;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Keeps the measures over time up to date in {@link Tangents}. A peak has the slopes that its
 * argument had when it was highest. It lies at an event, or at a turn, which is the event x′ = 0.
 */
public final class TangentPeaks {
  /** A turn is located to this share of a step. */
  private static final double CLOSE = 1e-10;

  /** Two runs give one height within this many tolerances. */
  private static final double SAME_HEIGHT = 30;

  /** The highest that each argument has been. */
  private final double[] highest;

  public TangentPeaks(int measures) {
    highest = new double[measures];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** Advances the slopes, and stops on the way wherever an argument turns down. */
  public void advance(Tangents tangents, double to, DoubleFunction<double[]> state) {
    List<SlopeModel.Kept> kept = tangents.model.kept;
    Supplier<List<Scalar>> rises =
        () -> kept.stream().map(each -> tangents.model.rateOf(each.argument())).toList();
    for (Turn turn : turns(tangents, to, state, rises)) {
      tangents.advance(turn.time(), state);
      if (kept.get(turn.index()).measure().kind() == Measure.Kind.TIME_OF_PEAK) {
        tangents.cross("rises", rises, turn.index());
      }
      note(tangents, turn.index());
      tangents.fixTime();
    }
    for (SlopeModel.Kept each : kept) {
      if (each.measure().kind() == Measure.Kind.INTEGRAL) {
        tangents.point[tangents.offset(each.leaf())] =
            new StateReader(tangents.network)
                .value(Formula.of(each.measure()), to, state.apply(to));
      }
    }
    tangents.advance(to, state);
    note(tangents);
  }

  private record Turn(double time, int index) {}

  private List<Turn> turns(
      Tangents tangents, double to, DoubleFunction<double[]> state, Supplier<List<Scalar>> rises) {
    List<Turn> turns = new ArrayList<>();
    double from = tangents.time();
    for (int k = 0; k < highest.length; k++) {
      int index = k;
      UnivariateFunction rise =
          time -> {
            tangents.place(time, state.apply(time));
            return tangents.values("rises", rises)[index];
          };
      if (isExtreme(tangents, k) && rise.value(from) > 0 && rise.value(to) < 0) {
        BrentSolver solver = new BrentSolver(CLOSE * (to - from));
        turns.add(new Turn(solver.solve(Integer.MAX_VALUE, rise, from, to), k));
      }
    }
    tangents.place(from, state.apply(from));
    turns.sort(Comparator.comparingDouble(Turn::time));
    return turns;
  }

  private static boolean isExtreme(Tangents tangents, int index) {
    return tangents.model.kept.get(index).measure().kind() != Measure.Kind.INTEGRAL;
  }

  /**
   * Ripples on elements make peaks that the plant never has. This takes their true heights, so that
   * a steady state which is as high can claim them.
   */
  public void correct(Tangents tangents, Snapshot end) {
    double slack = SAME_HEIGHT * tangents.network.tolerance();
    for (int k = 0; k < highest.length; k++) {
      Measure measure = tangents.model.kept.get(k).measure();
      if (measure.kind() != Measure.Kind.TIME_OF_PEAK) {
        double height = (measure.kind() == Measure.Kind.LOWEST ? -1 : 1) * end.value(measure);
        highest[k] = height - slack * Math.abs(height);
      }
    }
  }

  /** Gives each extreme the present slopes, if its argument has never been higher. */
  public void note(Tangents tangents) {
    for (int k = 0; k < highest.length; k++) {
      if (isExtreme(tangents, k)) {
        note(tangents, k);
      }
    }
  }

  private void note(Tangents tangents, int index) {
    SlopeModel.Kept kept = tangents.model.kept.get(index);
    double now = tangents.values(kept, () -> List.of(kept.argument()))[0];
    if (now >= highest[index]) {
      highest[index] = now;
      tangents.apply(kept.atPeak());
    }
  }
}
