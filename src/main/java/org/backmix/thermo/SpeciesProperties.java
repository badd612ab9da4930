package org.backmix.thermo;

import org.backmix.expression.Expr;
import org.backmix.model.chemistry.Species;
import org.backmix.model.mechanism.GasSpecies;

/** One species' heat capacity as a function of temperature, and its two integrals. */
sealed interface SpeciesProperties permits NasaPolynomials, HeatCapacityFormula {
  /** A species with no heat capacity has the inert's, which then matters only to mixing. */
  static SpeciesProperties of(Species species) {
    GasSpecies data = species.data();
    Expr formula = species.cpFormula();
    if (data != null) {
      return NasaPolynomials.of(data.thermo());
    }
    return formula != null
        ? new HeatCapacityFormula(formula)
        : NasaPolynomials.constant(isKnown(species) ? species.cp() : Species.INERT.cp());
  }

  static boolean isKnown(Species species) {
    return species.data() != null || species.cpFormula() != null || !Double.isNaN(species.cp());
  }

  double heatCapacity(double kelvin);

  double heatCapacitySlope(double kelvin);

  /** The sensible enthalpy, as {@link Thermo} defines it. */
  double enthalpy(double kelvin);

  /** ∫ cp/T dT; for a species of a mechanism, its entropy at a pressure of 1 Pa. */
  double entropy(double kelvin, double logKelvin);

  /** The enthalpy with that of formation, less the sensible enthalpy; zero if unknown. */
  double chemicalEnthalpy();

  boolean isConstant();

  double lowest();

  double highest();

  double enthalpyMismatch();
}
