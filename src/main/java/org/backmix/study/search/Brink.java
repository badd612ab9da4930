package org.backmix.study.search;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes an answer that lies against a jump from a rough source to a sure one, in which the jump is
 * a little to one side. Bisection finds it again in a dozen of the sure source's slow runs.
 */
public final class Brink {
  /** The steps back from the jump, of which the first to hold in the sure source is taken. */
  private static final double[] RETREATS = {2e-3, 1e-2, 5e-2};

  /** The jump is found this closely, and the answer kept at least half as far from it. */
  private static final double MARGIN = 4e-5;

  /** Two runs of one design that differ by less have reached the same state. */
  private static final double SAME_STATE = 1e-3;

  private static final int MOST_RUNS = 14;

  private final SearchProblem sure;
  private final double fineTolerance;
  private final boolean met;

  private Brink(SearchProblem sure, double fineTolerance, boolean met) {
    this.sure = sure;
    this.fineTolerance = fineTolerance;
    this.met = met;
  }

  /** Null if the two sources disagree even well back from the jump. */
  public static GlobalSearch.@Nullable Result relocate(
      GlobalSearch.Result found, SearchProblem rough, SearchProblem sure, double fineTolerance) {
    Brink brink = new Brink(sure, fineTolerance, found.met());
    for (double retreat : RETREATS) {
      SearchPoint safe = brink.behind(rough, found.best(), retreat);
      if (safe != null && brink.holds(safe)) {
        SearchPoint best = brink.approach(safe, found.best());
        return new GlobalSearch.Result(best, found.met() || sure.met(best), found.others());
      }
    }
    return null;
  }

  /** The best point that is this far off along some coordinate, and meets the rows if it should. */
  private @Nullable SearchPoint behind(SearchProblem rough, SearchPoint edge, double retreat) {
    SearchSpace space = rough.space();
    List<SearchPoint> options = new ArrayList<>();
    for (int i = 0; i < space.size(); i++) {
      for (int sign = -1; sign <= 1 && space.moving()[i]; sign += 2) {
        double[] z = space.with(edge.z(), i, edge.z()[i] + sign * retreat);
        SearchProblem close = rough.holding(i).near(edge);
        options.add(rough.at(met ? GaussNewton.of(close, close.at(z)).z() : z));
      }
    }
    return options.stream()
        .filter(
            p ->
                p.defined()
                    && p.distance(edge) > retreat / 2
                    && cost(p) > cost(edge) + 1e-3 * retreat)
        .filter(p -> !met || rough.met(p, 10 * rough.tolerance()))
        .min((a, b) -> Double.compare(cost(a), cost(b)))
        .orElse(null);
  }

  /** Along the line from the safe point to the rough answer, and beyond it if that holds. */
  private SearchPoint approach(SearchPoint safe, SearchPoint edge) {
    double[] line = StepSubproblem.between(safe, edge);
    SearchPoint good = safe;
    double reached = 0;
    double lost = Double.POSITIVE_INFINITY;
    for (int run = 0;
        run < MOST_RUNS && (lost - reached) * StepSubproblem.largest(line) > MARGIN;
        run++) {
      double share = Double.isFinite(lost) ? (reached + lost) / 2 : Math.max(1, 1.5 * reached);
      double[] z = sure.space().plus(safe.z(), MathArrays.scale(share, line));
      SearchPoint point = met ? polished(z, good) : sure.at(z);
      if (point.defined()
          && (!met || sure.met(point))
          && cost(point) < cost(good)
          && holds(point)) {
        good = point;
        reached = share;
      } else {
        lost = share;
      }
    }
    double kept = reached - MARGIN / 2 / StepSubproblem.largest(line);
    double[] z = sure.space().plus(safe.z(), MathArrays.scale(kept, line));
    SearchPoint answer = met ? polished(z, good) : sure.at(z);
    return answer.defined() && (!met || sure.met(answer)) && holds(answer) ? answer : good;
  }

  /** Back onto the rows, in the steady state of a point nearby. */
  private SearchPoint polished(double[] z, SearchPoint nearby) {
    SearchProblem close = sure.near(nearby).within(fineTolerance);
    return GaussNewton.of(close, close.at(z));
  }

  private boolean holds(SearchPoint point) {
    SearchPoint found = sure.at(point.z());
    return found.defined() && sure.gap(found, point) < Math.max(SAME_STATE, 30 * sure.tolerance());
  }

  private double cost(SearchPoint point) {
    return met ? point.objective() : sure.miss(point);
  }
}
