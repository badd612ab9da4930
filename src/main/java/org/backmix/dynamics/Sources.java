package org.backmix.dynamics;

import static org.backmix.solver.Vectors.add;
import static org.backmix.solver.Vectors.dot;

import java.util.Arrays;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.Rate;
import org.backmix.solver.Partials;
import org.jspecify.annotations.Nullable;

/**
 * What the reactions and the wall add to each cell. A tank is uniform. In a tube the rate at the
 * mean would be only second order, so it is averaged over two Gauss points on the cell's slope.
 */
final class Sources {
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  /** A point lies at most this share of the mean away from it, so that it stays positive. */
  private static final double REACH = 0.9;

  private final Reactor reactor;
  private final Setting setting;
  private final Cells cells;
  private final PhaseModel medium;
  private final int n;

  /** Whether each reaction is averaged over the points, and whether each field has them. */
  private final boolean[] averaged;

  private final boolean[] sloped;
  private final double[][] before;
  private final double[][] after;
  private final double @Nullable [] kelvinBefore;
  private final double @Nullable [] kelvinAfter;
  private final double[] rate;
  private final double[] otherRate;
  private final double[] point;
  private final int[] spreadIds;
  private final double[] gradientBefore;
  private final double[] gradientAfter;
  private double meanKelvin;

  Sources(Reactor reactor, Cells cells, PhaseModel medium, boolean tube) {
    this.reactor = reactor;
    this.cells = cells;
    this.medium = medium;
    setting = reactor.setting;
    n = cells.count;
    Mechanism.Step[] steps = setting.mechanism.steps();
    averaged = new boolean[steps.length];
    sloped = new boolean[cells.fields];
    for (int j = 0; j < steps.length; j++) {
      averaged[j] = tube && (reactor.thermal || !steps[j].rate().linear());
      for (int s : steps[j].rate().inputs()) {
        sloped[s] |= averaged[j];
      }
    }
    if (reactor.thermal) {
      sloped[setting.species] = tube;
    }
    before = cells.mean.clone();
    after = cells.mean.clone();
    for (int field = 0; field < sloped.length; field++) {
      if (sloped[field]) {
        before[field] = new double[n];
        after[field] = new double[n];
      }
    }
    kelvinBefore = reactor.thermal ? new double[n] : null;
    kelvinAfter = reactor.thermal && tube ? new double[n] : kelvinBefore;
    rate = new double[n];
    otherRate = new double[tube ? n : 0];
    point = new double[setting.species];
    spreadIds = new int[cells.fields];
    gradientBefore = setting.mechanism.newGradient();
    gradientAfter = setting.mechanism.newGradient();
  }

  /** The mean temperature when last evaluated. */
  double meanKelvin() {
    return meanKelvin;
  }

  void evaluate() {
    for (int field = 0; field < sloped.length; field++) {
      Arrays.fill(cells.source[field], 0);
      if (sloped[field]) {
        placePoints(
            cells.mean[field],
            cells.face[field],
            cells.nextFace[field],
            before[field],
            after[field],
            n);
      }
    }
    if (kelvinBefore != null && kelvinAfter != null) {
      wall(kelvinBefore, kelvinAfter);
    }
    Mechanism.Step[] steps = setting.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      Mechanism.Step step = steps[j];
      step.rate().along(averaged[j] ? before : cells.mean, kelvinBefore, reactor.heldAt, rate, n);
      if (averaged[j]) {
        step.rate().along(after, kelvinAfter, reactor.heldAt, otherRate, n);
        average(rate, otherRate, n);
      }
      reactor.extents[j] = dot(rate, cells.volume, n);
      for (int i = 0; i < step.species().length; i++) {
        add(step.coefficients()[i], rate, cells.source[step.species()[i]], n);
      }
      if (reactor.thermal) {
        add(setting.released[j], rate, cells.source[setting.species], n);
        reactor.heatGained += setting.released[j] * reactor.extents[j];
      }
    }
  }

  /** Absolute values do the clamping, since a branch would keep the loop from being vectorised. */
  private static void placePoints(
      double[] mean, double[] face, double[] nextFace, double[] before, double[] after, int n) {
    for (int i = 0; i < n; i++) {
      double middle = mean[i];
      double halfReach = REACH / 4 * (middle + Math.abs(middle));
      double halfSpread = GAUSS / 2 * (nextFace[i] - face[i]);
      double spread = Math.abs(halfSpread + halfReach) - Math.abs(halfSpread - halfReach);
      before[i] = middle - spread;
      after[i] = middle + spread;
    }
  }

  private void wall(double[] first, double[] second) {
    int field = setting.species;
    double perVolume = reactor.conductance / reactor.unit.volume();
    for (int i = 0; i < n; i++) {
      first[i] = medium.temperature(before[field][i]);
      second[i] = medium.temperature(after[field][i]);
      cells.source[field][i] = perVolume * (reactor.coolant - (first[i] + second[i]) / 2);
    }
    meanKelvin =
        (dot(first, cells.volume, n) + dot(second, cells.volume, n)) / (2 * reactor.unit.volume());
    reactor.heatGained = dot(cells.source[field], cells.volume, n);
  }

  private static void average(double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = 0.5 * (x[i] + y[i]);
    }
  }

  /** Adds the sources' partials to the gains, at the state last evaluated. */
  void partials(Partials p, BalanceIntegrals ledger) {
    Mechanism.Step[] steps = setting.mechanism.steps();
    int heat = setting.species;
    for (int i = 0; i < n; i++) {
      for (int field = 0; field < sloped.length; field++) {
        spreadIds[field] = sloped[field] ? spreadId(field, i, p) : Partials.NONE;
      }
      double slopeBefore = reactor.thermal ? medium.temperatureSlope(before[heat][i]) : 0;
      double slopeAfter = reactor.thermal ? medium.temperatureSlope(after[heat][i]) : 0;
      int heatId = reactor.thermal ? p.temporary() : Partials.NONE;
      for (int j = 0; j < steps.length; j++) {
        Mechanism.Step step = steps[j];
        int[] inputs = step.rate().inputs();
        double[] first = gradient(step.rate(), before, kelvinBefore, i, gradientBefore);
        double[] second =
            averaged[j] ? gradient(step.rate(), after, kelvinAfter, i, gradientAfter) : first;
        int rateId = p.temporary();
        for (int k = 0; k < inputs.length; k++) {
          addMean(p, rateId, inputs[k], i, first[k], second[k], averaged[j]);
        }
        if (reactor.thermal) {
          int last = inputs.length;
          addMean(p, rateId, heat, i, first[last] * slopeBefore, second[last] * slopeAfter, true);
        }
        for (int k = 0; k < step.species().length; k++) {
          p.add(cells.gainId[step.species()[k]][i], rateId, step.coefficients()[k]);
        }
        p.add(heatId, rateId, setting.released[j]);
        p.add(ledger.extentAt + j, rateId, cells.volume[i]);
      }
      if (reactor.thermal) {
        double loss = -reactor.conductance / reactor.unit.volume();
        addMean(p, heatId, heat, i, loss * slopeBefore, loss * slopeAfter, true);
        p.add(cells.gainId[heat][i], heatId, 1);
        p.add(ledger.energyAt, heatId, cells.volume[i]);
      }
    }
  }

  private int spreadId(int field, int i, Partials p) {
    double mean = cells.mean[field][i];
    double spread = GAUSS * (cells.face[field][i + 1] - cells.face[field][i]);
    boolean free = Math.abs(spread) <= REACH * mean && mean > 0;
    int id = p.of(cells.state(field, i), free || mean <= 0 ? 0 : Math.copySign(REACH, spread));
    p.add(id, cells.faceId[field][i + 1], free ? GAUSS : 0);
    p.add(id, cells.faceId[field][i], free ? -GAUSS : 0);
    return id;
  }

  /** Adds the partials of a mean over the points, given its slope by one field at each. */
  private void addMean(
      Partials p, int row, int field, int i, double first, double second, boolean overPoints) {
    p.add(row, cells.state(field, i), (first + second) / 2);
    if (overPoints) {
      p.add(row, spreadIds[field], (second - first) / 2);
    }
  }

  private double[] gradient(
      Rate law, double[][] c, double @Nullable [] kelvins, int i, double[] out) {
    for (int s : law.inputs()) {
      point[s] = c[s][i];
    }
    law.gradient(point, kelvins == null ? reactor.heldAt : kelvins[i], out);
    return out;
  }
}
