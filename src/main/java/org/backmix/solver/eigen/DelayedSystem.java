package org.backmix.solver.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;

/**
 * A linearised system in which some states are really delays. The Jacobian has each of those as a
 * lag, x′ = ρ (u − x); here it becomes x(t) = u(t − τ).
 *
 * <p>What is on its way through a delay is held as a sum of Legendre polynomials. That stands in
 * for e^(−sτ) with its (m − 1, m) Padé approximant, which is accurate for the slow modes that
 * decide stability, and damps their endless overtones.
 */
public final class DelayedSystem implements Linearisable {
  /** τ and ρ for each state. The time is zero for an ordinary one. */
  public record Delays(double[] times, double[] lagRates) {}

  private final Linearisation lagged;
  private final double[] delays;
  private final double[] lagRates;
  private final int terms;
  private final int oldStates;
  private final int states;
  private final int unknowns;

  /** What stands for each unknown of the lagged system. */
  private final int[] ids;

  /** For each delayed state, the first coefficient of its polynomial. */
  private final int[] firstTerm;

  /** The unknown of the lagged system that each one here belongs to. */
  private final int[] owners;

  private DelayedSystem(Linearisation lagged, Delays given, int terms) {
    this.lagged = lagged;
    delays = given.times;
    lagRates = given.lagRates;
    this.terms = terms;
    oldStates = lagged.system().states();
    ids = new int[lagged.pattern.unknowns];
    firstTerm = new int[oldStates];
    owners = new int[ids.length + terms * oldStates];
    int next = 0;
    for (int i = 0; i < oldStates; i++) {
      ids[i] = next;
      firstTerm[i] = next;
      next += delays[i] > 0 ? terms : 1;
      Arrays.fill(owners, firstTerm[i], next, i);
    }
    states = next;
    for (int i = 0; i < ids.length; i++) {
      if (i < oldStates ? delays[i] > 0 : i >= lagged.system().getDimension()) {
        owners[next] = i;
        ids[i] = next++;
      } else if (i >= oldStates) {
        ids[i] = Partials.NONE;
      }
    }
    unknowns = next;
  }

  /**
   * As {@link Spectrum#of}, with delays.
   *
   * @param terms of each polynomial; with 8, a mode that swings once in 2τ is right to 1e-8
   */
  public static List<Eigenvalue> eigenvalues(
      Linearisation lagged,
      Delays delays,
      int terms,
      double[] scale,
      double slowest,
      IntPredicate exempt) {
    DelayedSystem system = new DelayedSystem(lagged, delays, terms);
    Linearisation jacobian = new Linearisation(system, new double[0]);
    jacobian.evaluate(new double[0]);
    double[] scales = new double[system.states];
    Arrays.setAll(scales, i -> scale[system.owners[i]]);
    IntPredicate passed =
        i -> system.owners[i] >= lagged.unknowns() || exempt.test(system.owners[i]);
    List<Eigenvalue> found = new ArrayList<>(Spectrum.of(jacobian, scales, slowest, passed));
    // An overtone grows about as fast as its fundamental, and is known less well.
    double fundamental = 1.1 * Math.PI / Arrays.stream(delays.times).max().orElse(0);
    if (found.stream().anyMatch(e -> e.growth() > 0 && Math.abs(e.frequency()) <= fundamental)) {
      found.removeIf(e -> e.growth() > 0 && Math.abs(e.frequency()) > fundamental);
    }
    return found;
  }

  @Override
  public void partials(double[] y, Partials partials) {
    int[] rowStart = lagged.pattern.rowStart;
    int[] columns = lagged.pattern.columns;
    for (int row = 0; row < ids.length; row++) {
      boolean delayed = row < oldStates && delays[row] > 0;
      int target = delayed ? partials.temporary() : ids[row];
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        partials.add(target, ids[columns[k]], lagged.values[k]);
      }
      if (delayed) {
        // u = x + x′/ρ
        partials.add(target, ids[row], lagRates[row]);
        addDelay(row, partials.of(target, 1 / lagRates[row]), partials);
      }
    }
  }

  /** Galerkin's method for transport through the delay, with u entering upwind. */
  private void addDelay(int row, int input, Partials partials) {
    int first = firstTerm[row];
    for (int k = 0; k < terms; k++) {
      double rate = (2 * k + 1) / delays[row];
      partials.add(first + k, input, k % 2 == 0 ? rate : -rate);
      for (int j = 0; j < terms; j++) {
        partials.add(first + k, first + j, j < k && (k - j) % 2 == 1 ? rate : -rate);
      }
      partials.add(ids[row], first + k, 1);
    }
  }

  @Override
  public int getDimension() {
    return states;
  }

  @Override
  public int quadratures() {
    return 0;
  }

  @Override
  public int algebraics() {
    return unknowns - states;
  }
}
