package org.backmix.dynamics.bed;

import java.util.List;
import java.util.Objects;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Species;
import org.backmix.model.reactor.Packing;
import org.backmix.model.reactor.TubeGeometry;
import org.backmix.quantity.Numbers;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * How the pressure falls along a packed bed, by α or by Ergun's equation. In a gas, with p = P/P0
 * and x the fraction of the bed passed, both have the form d(p²)/dx = −scale × drag, where the
 * scale depends on the inlet and the drag on the place.
 */
public final class BedResistance {
  /** In every message about a choked bed. */
  public static final String CHOKED = " cannot pass its flow";

  private static final double ERGUN_VISCOUS = 150;
  private static final double ERGUN_INERTIAL = 1.75;

  private final FluidModel fluid;
  private Unit.Pfr bed;
  private boolean ergun;

  /** α W; or Ergun's fall of pressure over the bed per unit of flow, at no mass flow. */
  private double viscous;

  /** What each kg/s adds to that. */
  private double inertial;

  public BedResistance(Unit.Pfr bed, FluidModel fluid) {
    this.fluid = fluid;
    this.bed = bed;
    load(bed);
  }

  public void load(Unit.Pfr now) {
    bed = now;
    Packing.PressureDrop drop = Objects.requireNonNull(now.pressureDrop());
    if (drop instanceof Packing.Alpha law) {
      viscous = law.present() * now.catalyst();
      return;
    }
    ergun = true;
    TubeGeometry shape = Objects.requireNonNull(now.geometry());
    double voids = now.voidFraction();
    double surface = (1 - voids) / ((Packing.Ergun) drop).particleDiameter();
    double common = shape.length() * surface / (shape.area() * voids * voids * voids);
    viscous = common * ERGUN_VISCOUS * fluid.plant().fluid().viscosity() * surface;
    inertial = common * ERGUN_INERTIAL / shape.area();
  }

  /** From a gas's molar flow, temperature and pressure at the inlet. No flow, no drop. */
  public Dual scale(Dual moles, Dual kelvin, Dual pascals) {
    if (ergun) {
      return Dual.constant(2 * Fluid.GAS_CONSTANT).over(pascals.times(pascals)).orElse(0);
    }
    Dual scale = Dual.ONE.over(moles.times(kelvin)).orElse(0);
    return Dual.either(moles.value() > 0, scale, Dual.ZERO);
  }

  /** From a gas's molar flows, with their ids, and its temperature at one place. */
  public Dual drag(double[] flux, int[] ids, Dual kelvin, @Nullable Partials p) {
    List<Species> species = fluid.plant().species();
    double moles = fluid.total(flux);
    double resistance = viscous;
    for (int s = 0; ergun && s < fluid.species; s++) {
      resistance += inertial * species.get(s).molarMass() * flux[s];
    }
    int id = p == null ? Partials.NONE : p.temporary();
    for (int s = 0; p != null && s < fluid.species; s++) {
      p.add(id, ids[s], resistance + (ergun ? moles * inertial * species.get(s).molarMass() : 0));
    }
    return new Dual(moles * resistance, id, p).times(kelvin);
  }

  /** The whole fall in a liquid's pressure, Pa. */
  public Dual liquidDrop(Dual flow) {
    return flow.times(flow.times(inertial * fluid.plant().fluid().density()).plus(viscous));
  }

  /** Says that the pressure is gone after this fraction of the bed. */
  public String choked(double fraction) {
    return gone(fraction)
        + (ergun
            ? "; lower the flow, raise the pressure, or use a shorter, wider bed or larger particles"
            : "; use less catalyst, or a bed with a smaller alpha");
  }

  /** The same, where the bed could pass its present feed at steady state. */
  public String chokedForNow(double fraction) {
    return gone(fraction)
        + "; it would pass at a steady state, but not with the gas that it holds now,"
        + " so bring the flow up with a ramp, or use 'start: steady'";
  }

  private String gone(double fraction) {
    return bed.name()
        + CHOKED
        + ": the pressure is gone after "
        + Numbers.format(fraction * bed.catalyst(), 4)
        + " kg of its "
        + Numbers.format(bed.catalyst(), 4)
        + " kg of catalyst";
  }
}
