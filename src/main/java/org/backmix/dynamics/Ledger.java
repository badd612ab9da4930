package org.backmix.dynamics;

import java.util.List;
import org.backmix.kinetics.Mechanism;
import org.backmix.model.Unit;
import org.backmix.solver.Partials;

/**
 * Running totals that are integrated beside the state, to be compared with what the reactors hold:
 * in − out + made of each species, and the same of the enthalpy in reactors that balance it.
 */
final class Ledger {
  private final Setting setting;
  private final int species;
  private final Reactor[] reactors;
  private final Node[] products;
  private final double[] feeding;
  private final double[] extents;

  /** Temporaries for how fast each reaction runs in the whole network. */
  final int[] extentIds;

  final int netAt;
  final int energyAt;

  /** Where the totals that were fed, and then those that left, begin; -1 with no semibatch. */
  final int fedAt;

  Ledger(
      Setting setting, Reactor[] reactors, List<Pipe> feeds, Node[] products, Numbering numbering) {
    this.setting = setting;
    this.reactors = reactors;
    this.products = products;
    species = setting.species;
    feeding = new double[setting.pipeWidth()];
    for (Pipe feed : feeds) {
      for (int k = 0; k < feeding.length; k++) {
        feeding[k] += feed.flux[k];
      }
    }
    extents = new double[setting.mechanism.steps().length];
    extentIds = new int[extents.length];
    netAt = numbering.take(species);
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
    for (int s = 0; s < species; s++) {
      double leaving = leaving(s);
      f[netAt + s] = feeding[s] - leaving;
      if (fedAt >= 0) {
        f[fedAt + s] = feeding[s];
        f[fedAt + species + s] = leaving;
      }
    }
    Mechanism.Step[] steps = setting.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      double extent = 0;
      for (Reactor reactor : reactors) {
        extent += reactor.extents[j];
      }
      int[] changed = steps[j].species();
      for (int i = 0; i < changed.length; i++) {
        f[netAt + changed[i]] += steps[j].coefficients()[i] * extent;
      }
    }
    if (setting.thermal) {
      double gained = 0;
      for (Reactor reactor : reactors) {
        if (reactor.thermal) {
          gained += reactor.heatGained + reactor.inlet.flux[species];
          for (Pipe outlet : reactor.outlets) {
            gained -= outlet.flux[species];
          }
        }
      }
      f[energyAt] = gained;
    }
  }

  void openPartials(Partials p) {
    for (int j = 0; j < extentIds.length; j++) {
      extentIds[j] = p.temporary();
    }
  }

  void closePartials(Partials p) {
    for (Node product : products) {
      for (Pipe pipe : product.incoming) {
        for (int s = 0; s < species; s++) {
          p.add(netAt + s, pipe.ids[s], -1);
          p.add(fedAt < 0 ? Partials.NONE : fedAt + species + s, pipe.ids[s], 1);
        }
      }
    }
    Mechanism.Step[] steps = setting.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      for (int i = 0; i < steps[j].species().length; i++) {
        p.add(netAt + steps[j].species()[i], extentIds[j], steps[j].coefficients()[i]);
      }
    }
    for (Reactor reactor : reactors) {
      if (reactor.thermal) {
        p.add(energyAt, reactor.inlet.ids[species], 1);
        for (Pipe outlet : reactor.outlets) {
          p.add(energyAt, outlet.ids[species], -1);
        }
      }
    }
  }
}
