package org.backmix.dynamics.reactor;

import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.kinetics.Mechanism;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Running totals that are integrated beside the state, to be compared with what the reactors hold:
 * each reaction's extent, in − out of each species, and in − out + made of the energy in reactors
 * that balance it. A mechanism file has too many reactions for an extent each, so it has none.
 */
public final class BalanceIntegrals {
  /** Where the totals begin in the state, and how many there are. */
  public final int offset;

  public final int size;
  private final FluidModel fluid;
  private final int species;
  private final ReactorModel[] reactors;
  private final List<MaterialStream> feeds;
  private final UnitModel[] products;
  private final double[] feeding;
  private final int extentAt;

  /** Where in − out of each species begins, if anything is fed. */
  private final int netAt;

  private final int energyAt;

  /** Where the totals that were fed, and then those that left, begin, if a vessel fills. */
  private final int fedAt;

  public BalanceIntegrals(
      FluidModel fluid,
      ReactorModel[] reactors,
      List<MaterialStream> feeds,
      UnitModel[] products,
      Numbering numbering,
      boolean withExtents) {
    this.fluid = fluid;
    this.reactors = reactors;
    this.feeds = feeds;
    this.products = products;
    species = fluid.species;
    feeding = new double[fluid.streamWidth()];
    sumFeeds();
    offset = numbering.taken();
    boolean fromFile = species > 0 && fluid.plant().species().get(0).data() != null;
    extentAt =
        withExtents && !fromFile ? numbering.take(fluid.mechanism.steps().length) : Partials.NONE;
    netAt = feeds.isEmpty() ? Partials.NONE : numbering.take(species);
    boolean thermal = false;
    boolean fills = false;
    for (ReactorModel reactor : reactors) {
      thermal |= reactor.thermal;
      fills |= reactor.fills();
    }
    energyAt = numbering.takeIf(thermal);
    for (ReactorModel reactor : reactors) {
      reactor.extentAt = extentAt;
      reactor.netAt = netAt;
      reactor.energyAt = reactor.thermal ? energyAt : Partials.NONE;
      reactor.numberTotals(numbering);
    }
    fedAt = fills ? numbering.take(2 * species) : Partials.NONE;
    size = numbering.taken() - offset;
  }

  /** To be called whenever a feed has changed. */
  public void sumFeeds() {
    Arrays.fill(feeding, 0);
    for (MaterialStream feed : feeds) {
      Vectors.add(1, feed.flux, feeding, feeding.length);
    }
  }

  /** All the feeds together, as one stream's entries; not a copy. */
  public double[] feeding() {
    return feeding;
  }

  public boolean balancesEnergy() {
    return energyAt != Partials.NONE;
  }

  /** Whether a vessel fills, so that conversions count all that was fed so far. */
  public boolean accumulates() {
    return fedAt != Partials.NONE;
  }

  /** Whether {@link #gained} includes all that the reactions made. */
  public boolean countsReactions() {
    boolean counts = extentAt != Partials.NONE;
    for (ReactorModel reactor : reactors) {
      counts &= reactor.countsReactions();
    }
    return counts;
  }

  /** Writes its part of f, once every unit has been evaluated. */
  public void evaluate(double[] f) {
    for (int s = 0; netAt != Partials.NONE && s < species; s++) {
      double leaving = 0;
      for (UnitModel product : products) {
        leaving += product.inlet.flux[s];
      }
      f[netAt + s] = feeding[s] - leaving;
      if (accumulates()) {
        f[fedAt + s] = feeding[s];
        f[fedAt + species + s] = leaving;
      }
    }
    if (extentAt != Partials.NONE) {
      sumExtents(f);
    }
    double gained = 0;
    for (ReactorModel reactor : reactors) {
      double[] unbooked = reactor.unbooked();
      for (int s = 0; unbooked != null && netAt != Partials.NONE && s < species; s++) {
        f[netAt + s] += unbooked[s];
      }
      if (reactor.thermal) {
        gained += reactor.heatGained + reactor.inlet.flux[species];
        gained += unbooked == null ? 0 : unbooked[species];
        for (MaterialStream outlet : reactor.outlets) {
          gained -= outlet.flux[species];
        }
      }
    }
    if (energyAt != Partials.NONE) {
      f[energyAt] = gained;
    }
  }

  private void sumExtents(double[] f) {
    int reactions = fluid.mechanism.steps().length;
    if (reactors.length == 1) {
      System.arraycopy(reactors[0].extents, 0, f, extentAt, reactions);
      return;
    }
    for (int j = 0; j < reactions; j++) {
      double extent = 0;
      for (ReactorModel reactor : reactors) {
        extent += reactor.extents[j];
      }
      f[extentAt + j] = extent;
    }
  }

  /** In − out + made since the start: of each species, then of the energy. */
  public double[] gained(double[] y) {
    double[] gained = new double[species + 1];
    if (netAt != Partials.NONE) {
      System.arraycopy(y, netAt, gained, 0, species);
    }
    Mechanism.Step[] steps = fluid.mechanism.steps();
    for (int j = 0; extentAt != Partials.NONE && j < steps.length; j++) {
      for (int i = 0; i < steps[j].species().length; i++) {
        gained[steps[j].species()[i]] += steps[j].coefficients()[i] * y[extentAt + j];
      }
    }
    gained[species] = energyAt == Partials.NONE ? 0 : y[energyAt];
    return gained;
  }

  /** Books amounts, in the order of {@link #gained}, that came in at once. */
  public void book(double[] y, double[] amounts) {
    for (int s = 0; netAt != Partials.NONE && s < species; s++) {
      y[netAt + s] += amounts[s];
    }
    if (energyAt != Partials.NONE) {
      y[energyAt] += amounts[species];
    }
  }

  /** States what the reactors have not, once every stream has its ids. */
  public void partials(Partials p) {
    for (UnitModel product : products) {
      for (MaterialStream stream : product.inlet.incoming) {
        for (int s = 0; netAt != Partials.NONE && s < species; s++) {
          p.add(netAt + s, stream.ids[s], -1);
          p.add(accumulates() ? fedAt + species + s : Partials.NONE, stream.ids[s], 1);
        }
      }
    }
    for (ReactorModel reactor : reactors) {
      p.add(reactor.energyAt, reactor.inlet.ids[species], 1);
      for (MaterialStream outlet : reactor.outlets) {
        p.add(reactor.energyAt, outlet.ids[species], -1);
      }
    }
  }

  /** The overall conversion: of what is fed now, or with vessels of all that was charged so far. */
  public Dual conversion(int s, double[] y, @Nullable Partials p) {
    Dual leaving = Dual.ZERO;
    for (UnitModel product : products) {
      leaving = leaving.plus(product.inlet.get(s, p));
    }
    Dual left = accumulates() ? Dual.state(y, fedAt + species + s, p) : Dual.ZERO;
    Dual charged = accumulates() ? Dual.state(y, fedAt + s, p) : Dual.ZERO;
    for (ReactorModel reactor : reactors) {
      if (accumulates() || reactor.outlets.length == 0) {
        charged = charged.plus(reactor.charged(s));
        left = left.plus(reactor.amount(s, y, p));
      }
    }
    boolean fed = !accumulates() && feeding[s] > 0;
    return ReactorModel.gone(
        Dual.either(fed, leaving, left), Dual.either(fed, Dual.constant(feeding[s]), charged));
  }
}
