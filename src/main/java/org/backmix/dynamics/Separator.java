package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.solver.Partials;

/** Sends a share of each species to its second outlet, at the temperature at which it came. */
final class Separator extends Junction {
  /** Some liquid always goes on, or a loop's flow would be infinite. */
  static final double MOST_RECOVERED = 1 - 1e-7;

  /** A liquid with less than this share of the feeds' concentration counts as holding nothing. */
  private static final double EMPTY = 1e-6;

  private final double[] recover;
  private final double fixedShare;
  private final double[] weights;
  private final double trace;

  /** The derivative of the bulk's share by each entry of the inlet. */
  private final double[] slopes;

  Separator(Unit.Separator unit, Setting setting, Plant plant) {
    super(unit.name(), unit.outlets(), setting);
    recover = unit.recover();
    fixedShare = setting.gas ? Double.NaN : unit.flowFraction();
    weights = setting.cp.clone();
    if (!setting.gas) {
      Arrays.fill(weights, 1);
    }
    double richest = 0;
    for (Feed feed : plant.feeds()) {
      richest = Math.max(richest, setting.total(feed.concentrations()));
    }
    for (int s = 0; richest == 0 && s < setting.species; s++) {
      richest = setting.levels.peak(s);
    }
    trace = EMPTY * richest;
    slopes = new double[setting.pipeWidth()];
  }

  @Override
  double flowShare(int outlet) {
    double share = Double.isNaN(fixedShare) ? 0 : fixedShare;
    return outlet == 0 ? 1 - share : share;
  }

  /**
   * The share of enthalpy and volume that is recovered: in a gas that of the heat capacity, and in
   * a liquid, unless it is fixed, that of the moles. It falls smoothly to zero in pure solvent.
   */
  private double bulkShare() {
    if (!Double.isNaN(fixedShare)) {
      return fixedShare;
    }
    double[] flux = inlet.flux;
    double recovered = 0;
    double all = 0;
    for (int s = 0; s < recover.length; s++) {
      double amount = flux[s] < 0 && !setting.gas ? 0 : weights[s] * flux[s];
      recovered += recover[s] * amount;
      all += amount;
    }
    double floor = trace * flux[setting.flowIndex];
    double size = Math.sqrt(all * all + floor * floor);
    double share = size == 0 ? 0 : recovered / size;
    boolean flat = size == 0 || (share > MOST_RECOVERED && !setting.gas);
    for (int s = 0; s < recover.length; s++) {
      boolean counted = !flat && (flux[s] >= 0 || setting.gas);
      slopes[s] = counted ? weights[s] * (recover[s] - share * all / size) / size : 0;
    }
    slopes[setting.flowIndex] = flat ? 0 : -share * floor * trace / (size * size);
    return setting.gas ? share : Math.min(share, MOST_RECOVERED);
  }

  @Override
  void evaluate(double[] y, double[] f) {
    double bulk = bulkShare();
    for (int k = 0; k < inlet.flux.length; k++) {
      double share = k < recover.length ? recover[k] : bulk;
      outlets[0].flux[k] = (1 - share) * inlet.flux[k];
      outlets[1].flux[k] = share * inlet.flux[k];
    }
  }

  @Override
  void partials(double[] y, Partials partials, BalanceIntegrals ledger) {
    double bulk = bulkShare();
    int bulkId = Double.isNaN(fixedShare) ? partials.temporary() : Partials.NONE;
    for (int k = 0; k < slopes.length; k++) {
      partials.add(k == setting.enthalpyIndex ? Partials.NONE : bulkId, inlet.ids[k], slopes[k]);
    }
    for (int k = 0; k < slopes.length; k++) {
      if (setting.live(k)) {
        double share = k < recover.length ? recover[k] : bulk;
        outlets[0].ids[k] = partials.of(inlet.ids[k], 1 - share);
        outlets[1].ids[k] = partials.of(inlet.ids[k], share);
        if (k >= recover.length) {
          partials.add(outlets[0].ids[k], bulkId, -inlet.flux[k]);
          partials.add(outlets[1].ids[k], bulkId, inlet.flux[k]);
        }
      }
    }
  }
}
