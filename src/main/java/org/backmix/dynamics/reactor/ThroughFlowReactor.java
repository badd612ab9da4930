package org.backmix.dynamics.reactor;

import org.backmix.dynamics.bed.BedResistance;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.OutletPressure;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** A reactor with an outlet, whose mixture follows from the state alone, whatever the flow. */
public abstract class ThroughFlowReactor extends ReactorModel {
  /** The outflow when last evaluated: each molar flow over the matching entry of the contents. */
  public double volumetricFlow;

  /** Whether evaluating leaves the outlet alone, because {@link #emit} has filled it before. */
  public boolean emitsFirst;

  /** (dT/dt)/T of a held temperature that follows the clock, at which a gas in it swells. */
  public double swelling;

  protected final MaterialStream outlet;

  /** Null unless it is a bed with a pressure drop. */
  protected final @Nullable BedResistance resistance;

  private final @Nullable OutletPressure outletPressure;
  private final double[] leaving;

  protected ThroughFlowReactor(
      Unit.Reactor unit, FluidModel fluid, @Nullable BedResistance resistance) {
    super(unit, fluid, false);
    this.resistance = resistance;
    outlet = outlets[0];
    outletPressure = resistance == null ? null : new OutletPressure(fluid.pressure());
    leaving = new double[fluid.species];
  }

  /** The resistance of a tube that has a pressure drop; else null. */
  protected static @Nullable BedResistance resistanceOf(Unit.Pfr tube, FluidModel fluid) {
    return tube.pressureDrop() == null ? null : new BedResistance(tube, fluid);
  }

  @Override
  public void load(Unit unit) {
    super.load(unit);
    if (resistance != null) {
      resistance.load((Unit.Pfr) unit);
    }
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    super.numberAlgebraics(numbering);
    if (outletPressure != null) {
      outletPressure.id = numbering.take(1);
    }
  }

  /** Fills the outlet from the state and a given volumetric flow. */
  public final void emit(double[] y, double flow) {
    double kelvin = contents(y, leaving);
    outlet.fill(flow, leaving, kelvin);
  }

  /** Fills it with one mixture, as a guess at a steady state. */
  public abstract void fill(double[] y, double[] concentrations, double kelvin);

  /** Gives the outlet's enthalpy its id, once its other entries have theirs. */
  public final void enthalpyPartials(Dual kelvin, Partials p) {
    if (fluid.live(fluid.enthalpyIndex)) {
      outlet.ids[fluid.enthalpyIndex] = outlet.enthalpyAt(kelvin, p).id();
    }
  }

  /** Finds the pressure that leaves a bed of liquid, which nothing but readings depends on. */
  public final void dropLiquidPressure(@Nullable Partials p) {
    if (resistance != null && outletPressure != null) {
      Dual left = inlet.pressure(p).minus(resistance.liquidDrop(inlet.flow(p)));
      outletPressure.pascals = left.into(outletPressure.id);
    }
  }

  /** The pressure after this fraction of the volume, where it falls evenly or not at all. */
  protected final double pressureAt(double position) {
    return inlet.pressure() + position * (outlet.pressure() - inlet.pressure());
  }

  /** An empty profile, with room for the pressure and the coolant where those vary. */
  protected final Profile newProfile(int count) {
    return new Profile(
        new double[count],
        new double[fluid.species][count],
        new double[count],
        new double[count],
        new double[resistance == null ? 0 : count],
        new double[conditions.unit().heat().hasCoolantBalance() ? count : 0]);
  }

  protected static void place(
      Profile profile, int i, double at, double[] c, double kelvin, double flow, double pascals) {
    profile.positions()[i] = at;
    profile.temperatures()[i] = kelvin;
    profile.flows()[i] = flow;
    for (int s = 0; s < profile.concentrations().length; s++) {
      profile.concentrations()[s][i] = c[s] <= 0 ? 0 : c[s];
    }
    if (profile.pressures().length > 0) {
      profile.pressures()[i] = pascals;
    }
  }

  @Override
  public final boolean hasLimit() {
    return resistance != null;
  }

  @Override
  public @Nullable String limit(Display display) {
    double left = outlet.pressure();
    return resistance != null && left <= 0
        ? resistance.choked(inlet.pressure() / (inlet.pressure() - left))
        : null;
  }

  @Override
  public final @Nullable OutletPressure outletPressure() {
    return outletPressure;
  }

  @Override
  public final boolean readsPressure() {
    return fluid.gas;
  }

  @Override
  public Dual pressure(double[] y, @Nullable Partials p) {
    return outlet.pressure(p);
  }

  @Override
  public final Dual conversion(int s, double[] y, @Nullable Partials p) {
    return gone(outlet.get(s, p), inlet.get(s, p));
  }

  @Override
  public final Measure.@Nullable Kind throughput(boolean flowsVary) {
    return flowsVary ? Measure.Kind.FLOW : null;
  }

  /** How often its quickest part was being flushed when last evaluated, 1/s. */
  public double fastestExchange() {
    return 0;
  }

  /** Notes that time has passed up to the state last evaluated; says whether that changed f. */
  public boolean follow(double seconds) {
    return false;
  }

  /** See {@code Network.setLinear}. */
  public void setLinear(boolean linear) {}

  /** The largest share by which the pressure in a cell has sagged behind its shut valve. */
  public double largestSag() {
    return 0;
  }

  /** Whether gas was drawn backwards at more than this flow when last evaluated. */
  public boolean flowsBackwards(double least) {
    return false;
  }
}
