package org.backmix.thermo;

import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;
import static org.backmix.model.chemistry.Fluid.STANDARD_TEMPERATURE;

import java.util.List;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;
import org.backmix.model.chemistry.Term;

/** A fluid whose enthalpy is the sum of its species' enthalpies, with no heat of mixing. */
abstract sealed class IdealMixture implements Thermo permits IdealGas, IdealLiquid {
  /** Newton's method converges quadratically, so a step this small leaves only rounding. */
  private static final double CONVERGED = 1e-8;

  /** Enough to close on a step in the enthalpy by bisection alone. */
  private static final int MOST_ITERATIONS = 100;

  /** Far outside its range a polynomial may turn back, so no step goes further than this ratio. */
  private static final double LONGEST_STEP = 1.5;

  private final SpeciesProperties[] properties;

  /** Each heat capacity at 298.15 K. */
  private final double[] standardCp;

  private final boolean constant;
  private final boolean known;

  /** Whether enthalpies of formation are known, and so give each reaction's enthalpy. */
  private final boolean formation;

  IdealMixture(List<Species> species) {
    properties = new SpeciesProperties[species.size()];
    standardCp = new double[properties.length];
    boolean allConstant = true;
    boolean allKnown = true;
    boolean allFormation = true;
    for (int s = 0; s < properties.length; s++) {
      SpeciesProperties one = SpeciesProperties.of(species.get(s));
      properties[s] = one;
      standardCp[s] = one.heatCapacity(STANDARD_TEMPERATURE);
      allConstant &= one.isConstant();
      allKnown &= SpeciesProperties.isKnown(species.get(s));
      allFormation &= species.get(s).data() != null;
    }
    constant = allConstant;
    known = allKnown;
    formation = allFormation;
  }

  final int count() {
    return properties.length;
  }

  @Override
  public final boolean constantHeatCapacities() {
    return constant;
  }

  @Override
  public final boolean knowsHeatCapacities() {
    return known;
  }

  @Override
  public final double volumetricHeatCapacity() {
    return 0;
  }

  @Override
  public final void species(double kelvin, double[] enthalpies, double[] heatCapacities) {
    for (int s = 0; s < properties.length; s++) {
      enthalpies[s] = constant ? standardCp[s] * kelvin : properties[s].enthalpy(kelvin);
      heatCapacities[s] = constant ? standardCp[s] : properties[s].heatCapacity(kelvin);
    }
  }

  @Override
  public final void heatCapacitySlopes(double kelvin, double[] out) {
    for (int s = 0; s < properties.length; s++) {
      out[s] = properties[s].heatCapacitySlope(kelvin);
    }
  }

  @Override
  public final double enthalpy(double[] amounts, double volume, double kelvin) {
    if (constant) {
      return standardHeatCapacity(amounts) * kelvin;
    }
    double sum = 0;
    for (int s = 0; s < properties.length; s++) {
      sum += amounts[s] == 0 ? 0 : amounts[s] * properties[s].enthalpy(kelvin);
    }
    return sum;
  }

  @Override
  public final double heatCapacity(double[] amounts, double volume, double kelvin) {
    if (constant) {
      return standardHeatCapacity(amounts);
    }
    double sum = 0;
    for (int s = 0; s < properties.length; s++) {
      sum += amounts[s] == 0 ? 0 : amounts[s] * properties[s].heatCapacity(kelvin);
    }
    return sum;
  }

  private double standardHeatCapacity(double[] amounts) {
    double sum = 0;
    for (int s = 0; s < standardCp.length; s++) {
      sum += amounts[s] * standardCp[s];
    }
    return sum;
  }

  @Override
  public final double heatCapacitySlope(double[] amounts, double kelvin) {
    double sum = 0;
    for (int s = 0; !constant && s < properties.length; s++) {
      sum += amounts[s] == 0 ? 0 : amounts[s] * properties[s].heatCapacitySlope(kelvin);
    }
    return sum;
  }

  /** Newton's method from 298.15 K, kept within what is known to bracket the root. */
  @Override
  public final double temperature(double[] amounts, double volume, double enthalpy) {
    double capacity = standardHeatCapacity(amounts);
    if (constant) {
      return enthalpy / capacity;
    }
    // A flow that runs backwards has negative amounts.
    double sign = Math.signum(heatCapacity(amounts, volume, STANDARD_TEMPERATURE));
    double below = 0;
    double above = Double.POSITIVE_INFINITY;
    double kelvin = STANDARD_TEMPERATURE;
    for (int i = 0; i < MOST_ITERATIONS && sign != 0 && !Double.isNaN(enthalpy); i++) {
      double excess = sign * (enthalpy(amounts, volume, kelvin) - enthalpy);
      double slope = sign * heatCapacity(amounts, volume, kelvin);
      double next = kelvin - excess / slope;
      if (slope > 0 && Math.abs(next - kelvin) <= CONVERGED * kelvin) {
        return next;
      }
      if (slope > 0 ? excess < 0 : kelvin < STANDARD_TEMPERATURE) {
        below = kelvin;
      } else {
        above = kelvin;
      }
      if (above - below <= 2 * Math.ulp(kelvin)) {
        return Math.abs(excess) <= mismatch(amounts) ? kelvin : Double.NaN;
      }
      next = Math.min(Math.max(next, kelvin / LONGEST_STEP), kelvin * LONGEST_STEP);
      kelvin = next > below && next < above ? next : (below + above) / 2;
    }
    return Double.NaN;
  }

  private double mismatch(double[] amounts) {
    double sum = 0;
    for (int s = 0; s < properties.length; s++) {
      sum += Math.abs(amounts[s]) * properties[s].enthalpyMismatch();
    }
    return 2 * sum;
  }

  @Override
  public final double heatReleased(Reaction reaction) {
    double released = formation ? 0 : -reaction.enthalpy();
    for (Term term : reaction.net()) {
      int s = term.species();
      released +=
          term.value()
              * (formation
                  ? -properties[s].chemicalEnthalpy()
                  : standardCp[s] * STANDARD_TEMPERATURE);
    }
    return Double.isNaN(released) ? 0 : released;
  }

  @Override
  public final double heatOfReaction(Reaction reaction, double kelvin) {
    double heat = -heatReleased(reaction);
    for (Term term : reaction.net()) {
      heat += term.value() * properties[term.species()].enthalpy(kelvin);
    }
    return formation || !Double.isNaN(reaction.enthalpy()) ? heat : Double.NaN;
  }

  @Override
  public final double logEquilibriumConstant(Reaction reaction, double kelvin) {
    double logKelvin = Math.log(kelvin);
    double log = 0;
    for (Term term : reaction.net()) {
      double entropy = properties[term.species()].entropy(kelvin, logKelvin);
      log += term.value() * (entropy / GAS_CONSTANT - logVolume(logKelvin));
    }
    double heat = heatOfReaction(reaction, kelvin);
    return log - heat / (GAS_CONSTANT * kelvin);
  }

  @Override
  public final void potentials(double kelvin, double[] potentials, double[] slopes) {
    double logKelvin = Math.log(kelvin);
    double logVolume = logVolume(logKelvin);
    double perKelvin = 1 / kelvin;
    double perRt = perKelvin / GAS_CONSTANT;
    double expansion = isGas() ? 1 : 0;
    for (int s = 0; s < properties.length; s++) {
      SpeciesProperties one = properties[s];
      double heat = (one.enthalpy(kelvin) + one.chemicalEnthalpy()) * perRt;
      potentials[s] = heat - one.entropy(kelvin, logKelvin) * (1 / GAS_CONSTANT) + logVolume;
      slopes[s] = (expansion - heat) * perKelvin;
    }
  }

  /** The logarithm of the molar volume in the state to which entropies refer. */
  abstract double logVolume(double logKelvin);

  @Override
  public final double lowestFitted(int species) {
    return properties[species].lowest();
  }

  @Override
  public final double highestFitted(int species) {
    return properties[species].highest();
  }

  @Override
  public final double enthalpyMismatch(int species) {
    return properties[species].enthalpyMismatch();
  }
}
