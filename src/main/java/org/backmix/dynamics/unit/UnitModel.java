package org.backmix.dynamics.unit;

import java.util.List;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * The equations of one unit or product: streams mix at its inlets, and it fills its outlets. The
 * network knows a unit only by these methods.
 */
public abstract class UnitModel {
  public final String name;
  public final FluidModel fluid;
  public final Inlet[] inlets;

  /** The first inlet, which is most units' only one. */
  public final Inlet inlet;

  public final MaterialStream[] outlets;

  /** Its place in the network's list. */
  public int index;

  protected UnitModel(Unit unit, FluidModel fluid) {
    this(unit.name(), unit.inlets(), unit.outlets(), fluid);
  }

  /** A unit with no inlet gets one that nothing reaches. */
  protected UnitModel(
      String name, List<String> inletNames, List<String> outletNames, FluidModel fluid) {
    this.name = name;
    this.fluid = fluid;
    inlets = new Inlet[Math.max(1, inletNames.size())];
    for (int i = 0; i < inlets.length; i++) {
      inlets[i] = new Inlet(inletNames.isEmpty() ? name : inletNames.get(i), fluid);
    }
    inlet = inlets[0];
    outlets = new MaterialStream[outletNames.size()];
    for (int i = 0; i < outlets.length; i++) {
      outlets[i] = new MaterialStream(outletNames.get(i), fluid, this);
    }
  }

  /** Takes the numbers of the same unit at another time, or at other outputs of the controllers. */
  public abstract void load(Unit unit);

  /** From the inlets and the state, writes the outlets and this unit's part of f. */
  public abstract void evaluate(double[] y, double[] f);

  /** States this unit's partials, and gives its outlets their ids. It has just been evaluated. */
  public abstract void partials(double[] y, Partials partials);

  /** Takes numbers for the unknowns that are not states. */
  public void numberAlgebraics(Numbering numbering) {
    for (Inlet port : inlets) {
      port.numberAlgebraics(numbering);
    }
  }

  /** One of {@link Unit#measures}, when last evaluated; with its derivatives, unless p is null. */
  public Dual measure(Measure measure, double[] y, @Nullable Partials p) {
    throw new IllegalArgumentException(name + " has no measure " + measure.name());
  }

  /** Why it cannot do what was asked of it when last evaluated; null if it can. */
  public @Nullable String limit(Display display) {
    return null;
  }

  /** Whether {@link #limit} can be anything but null. */
  public boolean hasLimit() {
    return false;
  }

  /** The inlet whose fluid leaves by an outlet. */
  public Inlet inletOf(int outlet) {
    return inlet;
  }

  /** The share of that inlet's volume that takes an outlet, where flows are fixed. */
  public double flowShare(int outlet) {
    return 1;
  }

  /** The flow that takes an outlet beside its {@link #flowShare}. */
  public double flowOffset(int outlet) {
    return 0;
  }

  /** Whether a liquid's outflows follow from its inflows by those two alone. */
  public boolean fixesFlows() {
    return true;
  }

  /** Whether every outlet has the composition and the temperature of the inlet. */
  public boolean keepsMixture() {
    return false;
  }

  /** Whether the temperature of what enters affects more than the temperature of what leaves. */
  public boolean readsTemperature() {
    return false;
  }

  /** Whether the pressure of what enters affects more than the pressure of what leaves. */
  public boolean readsPressure() {
    return false;
  }

  /** Whether it passes heat to or from a stream, other than by holding a reactor's temperature. */
  public boolean passesHeat() {
    return false;
  }

  /** Whether its equations have no corner. */
  public boolean smooth() {
    return true;
  }

  /** The pressure of its outlets; null if that is its inlet's. */
  public @Nullable OutletPressure outletPressure() {
    return null;
  }
}
