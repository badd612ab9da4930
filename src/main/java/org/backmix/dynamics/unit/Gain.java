package org.backmix.dynamics.unit;

import java.util.function.BinaryOperator;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.thermo.Thermo;

/**
 * What a body of fluid gains each second, or what a unit of flow would bring it.
 *
 * @param enthalpy sensible enthalpy, as {@link Thermo} counts it
 * @param liquid a liquid's volume
 */
public record Gain(Vector moles, Scalar enthalpy, Scalar liquid) {
  public static Gain of(MaterialStream stream) {
    return new Gain(stream.moles(), stream.enthalpy(), stream.liquid());
  }

  /** What is in a unit of volume of a mixture. */
  public static Gain of(Thermo thermo, Vector concentrations, Scalar kelvin) {
    Scalar liquid = thermo.graph.constant(thermo.gas ? 0 : 1);
    return new Gain(concentrations, thermo.enthalpy(concentrations, liquid, kelvin), liquid);
  }

  /** Each entry combined with the same entry of another. */
  public Gain with(Gain other, BinaryOperator<Scalar> function) {
    return new Gain(
        moles.each(s -> function.apply(moles.get(s), other.moles.get(s))),
        function.apply(enthalpy, other.enthalpy),
        function.apply(liquid, other.liquid));
  }

  public Gain plus(Gain other) {
    return with(other, Scalar::plus);
  }

  public Gain minus(Gain other) {
    return with(other, Scalar::minus);
  }

  public Gain times(Scalar factor) {
    return with(this, (entry, same) -> entry.times(factor));
  }

  public Gain plusHeat(Scalar heat) {
    return new Gain(moles, enthalpy.plus(heat), liquid);
  }
}
