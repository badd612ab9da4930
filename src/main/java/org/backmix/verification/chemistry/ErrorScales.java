package org.backmix.verification.chemistry;

import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.mechanism.GasReaction;

/** The sizes against which a run's concentrations are measured, and how finely the checks work. */
public final class ErrorScales {
  /** A check passes within this many tolerances. */
  public static final double MARGIN = 10;

  /** A product that has hardly begun to form counts as reaching this share of the largest peak. */
  private static final double LEAST_PEAK = 1e-9;

  /**
   * With a mechanism, or more reactions than this, the check would cost more than the run at its
   * full accuracy.
   */
  private static final int MANY_REACTIONS = 40;

  /** Full accuracy may be more than the budget allows, so a step this much finer comes first. */
  private static final double FINER = 20;

  /** The tolerances by which each step may err at first; its true error is far less. */
  private final double roughness;

  private final double tolerance;
  private final double[] peaks;
  private final boolean[] exhaustible;

  /** {@code highest} is the most that each species reached in the run. */
  public ErrorScales(Scenario scenario, Plant last, double[] highest) {
    tolerance = scenario.run().tolerance();
    int reactions = last.reactions().size();
    boolean mechanism =
        reactions > 0 && last.reactions().get(0).law() instanceof RateLaw.FromMechanism;
    roughness =
        mechanism || reactions > MANY_REACTIONS
            ? Math.min(ErrorScales.MARGIN, (double) reactions / MANY_REACTIONS)
            : 0;
    peaks = highest.clone();
    exhaustible = exhaustible(last);
    boolean[] supplied = new boolean[peaks.length];
    for (Feed feed : scenario.plant().feeds()) {
      mark(supplied, feed.concentrations());
    }
    for (Unit unit : scenario.plant().units()) {
      if (unit instanceof Unit.Reactor reactor) {
        mark(supplied, reactor.initial().concentrations());
      }
    }
    double largest = 0;
    boolean anyExhaustible = false;
    for (int s = 0; s < peaks.length; s++) {
      largest = peaks[s] > largest ? peaks[s] : largest;
      anyExhaustible |= exhaustible[s];
    }
    for (int s = 0; s < peaks.length; s++) {
      // What is used as fast as it is made, or made only from that, has no size of its own.
      boolean quasiSteady = anyExhaustible && !supplied[s] && peaks[s] < 1e-8 * largest;
      if (quasiSteady || !(peaks[s] > 0)) {
        exhaustible[s] |= quasiSteady;
        peaks[s] = largest > 0 ? largest : 1;
      } else if (!supplied[s]) {
        peaks[s] = Math.max(peaks[s], LEAST_PEAK * largest);
      }
    }
  }

  private ErrorScales(ErrorScales other) {
    tolerance = other.tolerance;
    peaks = other.peaks;
    exhaustible = other.exhaustible;
    roughness = other.roughness > 1 ? other.roughness / FINER : 0;
  }

  /** Whether the checks first work to no more accuracy than a pass needs. */
  public boolean rough() {
    return roughness > 0;
  }

  public ErrorScales finer() {
    return new ErrorScales(this);
  }

  /** Which species a law can use up in a finite time: one of order below one, or of any shape. */
  private static boolean[] exhaustible(Plant plant) {
    boolean[] found = new boolean[plant.species().size()];
    for (Reaction reaction : plant.reactions()) {
      if (reaction.law() instanceof RateLaw.FromMechanism law) {
        for (GasReaction.Participant order : law.reaction().orders()) {
          found[order.species()] |= order.value() < 1;
        }
        continue;
      }
      for (Term term : reaction.net()) {
        if (reaction.law() instanceof RateLaw.MassAction law) {
          RateLaw.PowerLaw consuming = term.value() < 0 ? law.forward() : law.reverse();
          found[term.species()] |= consuming != null && order(consuming, term.species()) < 1;
        } else {
          found[term.species()] |= term.value() < 0;
        }
      }
    }
    return found;
  }

  private static double order(RateLaw.PowerLaw law, int species) {
    for (Term term : law.orders()) {
      if (term.species() == species) {
        return term.value();
      }
    }
    return 0;
  }

  private static void mark(boolean[] supplied, double[] concentrations) {
    for (int s = 0; s < supplied.length; s++) {
      supplied[s] |= concentrations[s] > 0;
    }
  }

  public double tolerance() {
    return tolerance;
  }

  /** The relative accuracy of the checks' own solutions. */
  public double working() {
    return Math.max(finest(), Math.min(1e-5, roughness * tolerance));
  }

  private double finest() {
    return Math.max(1e-12, Math.min(1e-8, 1e-3 * tolerance));
  }

  public double peak(int species) {
    return peaks[species];
  }

  /** Below this, a concentration's error is no longer measured relative to itself. */
  public double floor(int species) {
    return (exhaustible[species] ? 1e-3 : 1e-6) * peaks[species];
  }

  /**
   * A step for differences in one component of a fluid's state. It does not cross the bend that a
   * rate law has at a trace.
   */
  public double nudge(int component, double amount, double volume) {
    double trace = component < peaks.length ? trace(component) * volume : 0;
    double step = 1e-7 * Math.abs(amount) + 1e-3 * trace + Double.MIN_NORMAL;
    return amount <= trace && amount + step > trace ? -step : step;
  }

  public boolean exhaustible(int species) {
    return exhaustible[species];
  }

  /** Below this a reactant counts as used up; it is far less than any check can see. */
  public double trace(int species) {
    return Math.max(1e-14, 1e-3 * finest()) * peaks[species];
  }
}
