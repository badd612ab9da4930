package org.backmix.dynamics.junction;

import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.InlineModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.model.Feed;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** Sends a share of each species to its second outlet, at the temperature at which it came. */
public final class SeparatorModel extends InlineModel {
  /** Some liquid always goes on, or a loop's flow would be infinite. */
  private static final double MOST_RECOVERED = 1 - 1e-7;

  /** A liquid with less than this share of the feeds' concentration counts as holding nothing. */
  private static final double EMPTY = 1e-6;

  /** Whether a liquid's volume follows the moles. */
  private final boolean floating;

  private final double trace;
  private Unit.Separator unit;

  public SeparatorModel(Unit.Separator unit, FluidModel fluid) {
    super(unit, fluid);
    this.unit = unit;
    floating = !fluid.gas && Double.isNaN(unit.flowFraction());
    double richest = 0;
    for (Feed feed : fluid.plant().feeds()) {
      richest = Math.max(richest, fluid.total(feed.concentrations()));
    }
    for (int s = 0; richest == 0 && s < fluid.species; s++) {
      richest = fluid.levels.peak(s);
    }
    trace = EMPTY * richest;
  }

  @Override
  public void load(Unit now) {
    unit = (Unit.Separator) now;
  }

  @Override
  public double flowShare(int outlet) {
    double share = fluid.gas || floating ? 0 : unit.flowFraction();
    return outlet == 0 ? 1 - share : share;
  }

  @Override
  public boolean fixesFlows() {
    return !floating;
  }

  @Override
  public boolean smooth() {
    return !floating;
  }

  @Override
  protected void pass(@Nullable Partials p) {
    double[] recover = unit.recover();
    for (int s = 0; s < recover.length; s++) {
      outlets[0].flux[s] = (1 - recover[s]) * inlet.flux[s];
      outlets[1].flux[s] = recover[s] * inlet.flux[s];
      if (p != null) {
        outlets[0].ids[s] = p.of(inlet.ids[s], 1 - recover[s]);
        outlets[1].ids[s] = p.of(inlet.ids[s], recover[s]);
      }
    }
    if (!fluid.gas) {
      Dual share = floating ? shareOfMoles(p) : Dual.constant(flowShare(1));
      divide(fluid.flowIndex, share, p);
      if (!fluid.speciesHoldHeat) {
        divide(fluid.enthalpyIndex, share, p);
        return;
      }
    }
    Partials wanted = fluid.live(fluid.enthalpyIndex) ? p : null;
    Dual kelvin = inlet.temperature(wanted).orElse(Fluid.STANDARD_TEMPERATURE);
    for (MaterialStream outlet : outlets) {
      outlet.set(fluid.enthalpyIndex, outlet.enthalpyAt(kelvin, wanted));
    }
  }

  private void divide(int entry, Dual share, @Nullable Partials p) {
    double all = inlet.flux[entry];
    outlets[0].flux[entry] = (1 - share.value()) * all;
    outlets[1].flux[entry] = share.value() * all;
    if (p != null && fluid.live(entry)) {
      Dual recovered = inlet.get(entry, p).times(share);
      outlets[0].ids[entry] = inlet.get(entry, p).minus(recovered).id();
      outlets[1].ids[entry] = recovered.id();
    }
  }

  /** The share of a liquid's moles that is recovered. It falls smoothly to zero in pure solvent. */
  private Dual shareOfMoles(@Nullable Partials p) {
    double[] recover = unit.recover();
    double[] flux = inlet.flux;
    double recovered = 0;
    double all = 0;
    for (int s = 0; s < recover.length; s++) {
      double amount = flux[s] < 0 ? 0 : flux[s];
      recovered += recover[s] * amount;
      all += amount;
    }
    double floor = trace * flux[fluid.flowIndex];
    double size = Math.sqrt(all * all + floor * floor);
    double share = size == 0 ? 0 : Math.min(recovered / size, MOST_RECOVERED);
    if (p == null) {
      return Dual.constant(share);
    }
    boolean flat = size == 0 || share == MOST_RECOVERED;
    int id = p.of(inlet.ids[fluid.flowIndex], flat ? 0 : -share * floor * trace / (size * size));
    for (int s = 0; s < recover.length; s++) {
      p.add(id, inlet.ids[s], flat || flux[s] < 0 ? 0 : (recover[s] - share * all / size) / size);
    }
    return new Dual(share, id, p);
  }
}
