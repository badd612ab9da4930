package org.backmix.dynamics;

import java.util.List;
import org.backmix.kinetics.Mechanism;
import org.backmix.model.Unit;
import org.backmix.solver.Partials;

/**
 * Running totals that are integrated beside the state, to be compared with what the reactors hold:
 * each reaction's extent, in − out of each species, and in − out + made of the enthalpy in reactors
 * that balance it.
 */
final class BalanceIntegrals {
  private final Setting setting;
  private final int species;
  private final Reactor[] reactors;
  private final Node[] products;
  private final double[] feeding;
  final int extentAt;

  /** Where in − out of each species begins; -1 if nothing is fed. */
  private final int netAt;

  final int energyAt;

  /** Where the totals that were fed, and then those that left, begin; -1 with no semibatch. */
  final int fedAt;

  BalanceIntegrals(
      Setting setting,
      Reactor[] reactors,
      List<MaterialStream> feeds,
      Node[] products,
      Numbering numbering) {
    this.setting = setting;
    this.reactors = reactors;
    this.products = products;
    species = setting.species;
    feeding = new double[setting.pipeWidth()];
    for (MaterialStream feed : feeds) {
      for (int k = 0; k < feeding.length; k++) {
        feeding[k] += feed.flux[k];
      }
    }
    extentAt = numbering.take(setting.mechanism.steps().length);
    netAt = feeds.isEmpty() ? -1 : numbering.take(species);
    energyAt = setting.thermal ? numbering.take(1) : Partials.NONE;
    boolean fills = false;
    for (Reactor reactor : reactors) {
      if (reactor instanceof Vessel vessel && vessel.unit instanceof Unit.Semibatch) {
        vessel.chargedAt = numbering.take(species);
        fills = true;
      }
    }
    fedAt = fills ? numbering.take(2 * species) : -1;
  }

  /** All the feeds together, as one pipe's entries; not a copy. */
  double[] feeding() {
    return feeding;
  }

  /** The molar flow of a species in all the products when last evaluated. */
  double leaving(int s) {
    double sum = 0;
    for (Node product : products) {
      sum += product.inlet.flux[s];
    }
    return sum;
  }

  /** Writes its part of f, once every node has been evaluated. */
  void evaluate(double[] f) {
    for (int s = 0; netAt >= 0 && s < species; s++) {
      double leaving = leaving(s);
      f[netAt + s] = feeding[s] - leaving;
      if (fedAt >= 0) {
        f[fedAt + s] = feeding[s];
        f[fedAt + species + s] = leaving;
      }
    }
    int reactions = setting.mechanism.steps().length;
    if (reactors.length == 1) {
      System.arraycopy(reactors[0].extents, 0, f, extentAt, reactions);
    } else {
      for (int j = 0; j < reactions; j++) {
        double extent = 0;
        for (Reactor reactor : reactors) {
          extent += reactor.extents[j];
        }
        f[extentAt + j] = extent;
      }
    }
    if (setting.thermal) {
      double gained = 0;
      for (Reactor reactor : reactors) {
        if (reactor.thermal) {
          gained += reactor.heatGained + reactor.inlet.flux[species];
          for (MaterialStream outlet : reactor.outlets) {
            gained -= outlet.flux[species];
          }
        }
      }
      f[energyAt] = gained;
    }
  }

  /** In − out + made since the start: of each species, then of the enthalpy. */
  double[] gained(double[] y) {
    double[] gained = new double[species + 1];
    if (netAt >= 0) {
      System.arraycopy(y, netAt, gained, 0, species);
    }
    Mechanism.Step[] steps = setting.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      for (int i = 0; i < steps[j].species().length; i++) {
        gained[steps[j].species()[i]] += steps[j].coefficients()[i] * y[extentAt + j];
      }
    }
    gained[species] = setting.thermal ? y[energyAt] : 0;
    return gained;
  }

  /** Books amounts, in the order of {@link #gained}, that came in at once. */
  void book(double[] y, double[] amounts) {
    for (int s = 0; netAt >= 0 && s < species; s++) {
      y[netAt + s] += amounts[s];
    }
    if (setting.thermal) {
      y[energyAt] += amounts[species];
    }
  }

  /** States what the reactors have not, once every pipe has its ids. */
  void partials(Partials p) {
    for (Node product : products) {
      for (MaterialStream pipe : product.incoming) {
        for (int s = 0; s < species; s++) {
          p.add(netAt + s, pipe.ids[s], -1);
          p.add(fedAt < 0 ? Partials.NONE : fedAt + species + s, pipe.ids[s], 1);
        }
      }
    }

    for (Reactor reactor : reactors) {
      if (reactor.thermal) {
        p.add(energyAt, reactor.inlet.ids[species], 1);
        for (MaterialStream outlet : reactor.outlets) {
          p.add(energyAt, outlet.ids[species], -1);
        }
      }
    }
  }
}
