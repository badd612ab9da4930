package org.backmix.kinetics;

import org.backmix.model.chemistry.Arrhenius;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.thermo.Thermo;
import org.jspecify.annotations.Nullable;

/** A rate constant as a function of temperature. One thread may use it. */
final class RateConstant {
  /** The change of an equilibrium constant from its stated temperature, by van 't Hoff. */
  private record Shift(Thermo thermo, Reaction reaction, double multiple, double logAtReference) {
    double factor(double kelvin) {
      return Math.exp(
          multiple * (logAtReference - thermo.logEquilibriumConstant(reaction, kelvin)));
    }

    double logSlope(double kelvin) {
      double energy = thermo.heatOfReaction(reaction, kelvin) / (Fluid.GAS_CONSTANT * kelvin);
      for (Term term : reaction.net()) {
        energy -= thermo.isGas() ? term.value() : 0;
      }
      return -multiple * energy / kelvin;
    }
  }

  private final Arrhenius arrhenius;
  private final double factor;
  private final @Nullable Shift shift;
  private double lastKelvin = Double.NaN;
  private double last;

  RateConstant(Arrhenius arrhenius, double factor) {
    this(arrhenius, factor, null);
  }

  private RateConstant(Arrhenius arrhenius, double factor, @Nullable Shift shift) {
    this.arrhenius = arrhenius;
    this.factor = factor;
    this.shift = shift;
  }

  /** This reverse constant, made to follow the reaction's equilibrium constant. */
  RateConstant following(RateLaw.Equilibrium equilibrium, Reaction reaction, Thermo thermo) {
    double reference = thermo.logEquilibriumConstant(reaction, equilibrium.at());
    return new RateConstant(
        arrhenius, factor, new Shift(thermo, reaction, equilibrium.multiple(), reference));
  }

  boolean isConstant() {
    return shift == null && arrhenius.isConstant();
  }

  double at(double kelvin) {
    if (kelvin != lastKelvin) {
      lastKelvin = kelvin;
      last = factor * arrhenius.at(kelvin) * (shift == null ? 1 : shift.factor(kelvin));
    }
    return last;
  }

  /** d ln k/dT. */
  double logSlope(double kelvin) {
    double slope = (arrhenius.b() + arrhenius.activation() / kelvin) / kelvin;
    return shift == null ? slope : slope + shift.logSlope(kelvin);
  }
}
