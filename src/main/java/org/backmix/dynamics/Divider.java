package org.backmix.dynamics;

import java.util.List;
import org.backmix.solver.Partials;

/** Fixed shares of one mixture: a splitter, a recycler, a mixer, or with no outlet a product. */
final class Divider extends Junction {
  private final double[] shares;

  Divider(String name, List<String> outletNames, Setting setting, double... shares) {
    super(name, outletNames, setting);
    this.shares = shares;
  }

  @Override
  double flowShare(int outlet) {
    return shares[outlet];
  }

  @Override
  void evaluate(double[] y, double[] f) {
    for (int i = 0; i < outlets.length; i++) {
      for (int k = 0; k < inlet.flux.length; k++) {
        outlets[i].flux[k] = shares[i] * inlet.flux[k];
      }
    }
  }

  @Override
  void partials(double[] y, Partials partials, BalanceIntegrals ledger) {
    for (int i = 0; i < outlets.length; i++) {
      for (int k = 0; k < inlet.ids.length; k++) {
        int id = inlet.ids[k];
        outlets[i].ids[k] = id == Partials.NONE ? id : partials.of(id, shares[i]);
      }
    }
  }
}
