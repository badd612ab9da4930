package org.backmix.dynamics.reactor;

import java.util.List;
import java.util.Objects;
import org.backmix.dynamics.unit.Limit;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.reactor.Packing;
import org.backmix.model.reactor.TubeGeometry;
import org.backmix.quantity.Numbers;
import org.backmix.symbolic.PlantNumbers;
import org.jspecify.annotations.Nullable;

/** How the pressure falls along a packed bed, by α or by Ergun's equation. */
public final class PressureDrop {
  /** In every message about a choked bed. */
  public static final String CHOKED = " cannot pass its flow";

  private static final double ERGUN_VISCOUS = 150;
  private static final double ERGUN_INERTIAL = 1.75;

  private final ReactorScope scope;
  private final MaterialStream inlet;
  private final boolean ergun;

  /** α W; or Ergun's fall of pressure over the bed per unit of flow, at no mass flow. */
  private final Scalar viscous;

  /** What each kg/s adds to that. */
  private final Scalar inertial;

  /** Null unless it is a bed with a pressure drop. */
  public static @Nullable PressureDrop of(ReactorScope scope) {
    return scope.reactor instanceof Unit.Pfr bed && bed.pressureDrop() != null
        ? new PressureDrop(scope, bed)
        : null;
  }

  private PressureDrop(ReactorScope scope, Unit.Pfr bed) {
    this.scope = scope;
    UnitScope unit = scope.unit;
    inlet = unit.inlet();
    if (bed.pressureDrop() instanceof Packing.Alpha law) {
      ergun = false;
      Scalar ratio = flowRatio(bed.name());
      viscous = unit.number("alpha", law.alpha()).times(ratio.times(ratio)).times(scope.catalyst());
      inertial = unit.graph.constant(0);
      return;
    }
    ergun = true;
    TubeGeometry shape = Objects.requireNonNull(bed.geometry());
    Scalar diameter = unit.startingNumber("diameter", shape.diameter());
    Scalar area =
        diameter
            .times(diameter)
            .times(unit.startingNumber("tubes", shape.tubes()))
            .times(Math.PI / 4);
    Scalar voids = unit.startingNumber("voidFraction", bed.voidFraction());
    double particle =
        ((Packing.Ergun) Objects.requireNonNull(bed.pressureDrop())).particleDiameter();
    Scalar surface = voids.from(1).over(unit.number("particleDiameter", particle));
    Scalar common =
        unit.startingNumber("length", shape.length())
            .times(surface)
            .over(area.times(voids).times(voids).times(voids));
    Scalar viscosity =
        unit.numbers.outer().of("fluid/viscosity", unit.numbers.plant.fluid().viscosity());
    viscous = common.times(ERGUN_VISCOUS).times(viscosity).times(surface);
    inertial = common.times(ERGUN_INERTIAL).over(area);
  }

  /** The molar flow that would reach the bed without reaction, over that for which α is stated. */
  private Scalar flowRatio(String name) {
    if (inlet.unreacted().isEmpty()) {
      return scope.graph.constant(1);
    }
    PlantNumbers numbers = scope.unit.numbers;
    Scalar now = inlet.unreacted().sum();
    Scalar first = numbers.laterAtStart(now);
    Scalar aimed =
        numbers.setting(
            "the flow that inputs aim at",
            plant ->
                plant.unitAt(name) instanceof Unit.Pfr bed
                        && bed.pressureDrop() instanceof Packing.Alpha law
                    ? law.statedFlow()
                    : Double.NaN);
    return now.over(first.select(first, aimed)).orElse(1);
  }

  /**
   * −d(p²)/dx in a gas, where p is the pressure over the inlet's and x the fraction of the bed.
   *
   * @param moles the molar flows at that place
   */
  public Scalar ofGas(Vector moles, Scalar kelvin) {
    Scalar flux = moles.sum().times(kelvin);
    if (!ergun) {
      Scalar first = inlet.moles().sum().times(scope.thermal ? inlet.temperature() : scope.heldAt);
      return flux.times(first.select(viscous.over(first), 0));
    }
    PlantNumbers plant = scope.unit.numbers.outer();
    Vector masses =
        moles.each(
            s -> plant.of("species/" + s + "/molarMass", plant.plant.species().get(s).molarMass()));
    Scalar perSquare =
        inlet.pressure().times(inlet.pressure()).inverse().times(2 * Fluid.GAS_CONSTANT);
    return flux.times(viscous.plus(inertial.times(moles.dot(masses)))).times(perSquare);
  }

  /** The pressure that leaves a reactor of liquid. */
  public static Scalar afterLiquid(ReactorScope scope) {
    PressureDrop bed = of(scope);
    MaterialStream in = scope.unit.inlet();
    if (bed == null) {
      return in.pressure();
    }
    Scalar density =
        scope.unit.numbers.outer().of("fluid/density", scope.unit.numbers.plant.fluid().density());
    Scalar drop =
        in.liquid().times(bed.viscous.plus(bed.inertial.times(density).times(in.liquid())));
    bed.chokes(drop.minus(in.pressure()), in.pressure().over(drop));
    return in.pressure().minus(drop);
  }

  /**
   * States that where the breach is above zero, the pressure is gone after this share of the bed.
   */
  public void chokes(Scalar breach, Scalar share) {
    String advice =
        ergun
            ? "; lower the flow, raise the pressure, or use a shorter, wider bed or larger particles"
            : "; use less catalyst, or a bed with a smaller alpha";
    scope.unit.limits.add(
        new Limit(
            breach,
            List.of(share.times(scope.catalyst()), scope.catalyst()),
            (kg, display) ->
                scope.unit.name
                    + CHOKED
                    + ": the pressure is gone after "
                    + Numbers.format(kg[0], 4)
                    + " kg of its "
                    + Numbers.format(kg[1], 4)
                    + " kg of catalyst"
                    + advice));
  }
}
