package org.backmix.verification.chemistry;

import java.util.List;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;

/** Mass action with the scenario's own constants, by Arrhenius's and van 't Hoff's equations. */
public final class WrittenMassAction extends MassActionLaw {
  private static final double R = ReferenceThermo.GAS_CONSTANT;

  private final WrittenReaction.MassAction law;
  private final boolean gas;
  private double foundAt = Double.NaN;

  WrittenMassAction(
      Reaction reaction,
      WrittenReaction written,
      WrittenReaction.MassAction law,
      boolean gas,
      ReferenceThermo thermo,
      ErrorScales scales) {
    super(
        reaction,
        written.reactants(),
        written.products(),
        law.orders(),
        law.reverse() != null || law.equilibrium() != null,
        thermo,
        scales);
    this.law = law;
    this.gas = gas;
  }

  public double k(double kelvin) {
    return arrhenius(law.k(), kelvin);
  }

  /** Whether the forward constant depends on temperature. */
  public boolean activated() {
    return law.k().ea() != 0 || law.k().b() != 0;
  }

  @Override
  void findConstants(double[] c, double kelvin) {
    if (kelvin != foundAt) {
      foundAt = kelvin;
      forward = k(kelvin);
      WrittenReaction.RateConstant back = law.reverse();
      WrittenReaction.Equilibrium equilibrium = law.equilibrium();
      reverse =
          back != null
              ? arrhenius(back, kelvin)
              : equilibrium != null ? forward / vantHoff(equilibrium, kelvin) : 0;
    }
  }

  private static double arrhenius(WrittenReaction.RateConstant k, double kelvin) {
    double overR = k.eaInKelvin() ? k.ea() : k.ea() / R;
    double factor = overR == 0 ? 1 : Math.exp(overR / k.at() - overR / kelvin);
    double ratio = Double.isInfinite(k.at()) ? kelvin : kelvin / k.at();
    return k.value() * factor * (k.b() == 0 ? 1 : Math.pow(ratio, k.b()));
  }

  /** d ln K/dT = ΔH/(RT²), integrated by parts. For a gas that K is in pressures. */
  private double vantHoff(WrittenReaction.Equilibrium known, double kelvin) {
    double at = known.at();
    if (Double.isNaN(at)) {
      return known.value();
    }
    double logRatio = enthalpy() * (1 / at - 1 / kelvin) / R;
    for (int i = 0; i < species.length; i++) {
      int s = species[i];
      if (known.withCp()) {
        double entropy = thermo.entropy(s, kelvin) - thermo.entropy(s, at);
        double heat =
            thermo.sensibleEnthalpy(s, at) / at - thermo.sensibleEnthalpy(s, kelvin) / kelvin;
        logRatio += coefficients[i] * (entropy + heat) / R;
      }
      logRatio -= gas ? coefficients[i] * Math.log(kelvin / at) : 0;
    }
    return known.value() * Math.exp(basis * logRatio);
  }

  @Override
  int cost() {
    return 10 + 3 * inputs().length;
  }

  @Override
  public List<Check.Symbol> constants(
      double kelvin, String number, Dimension rate, Dimension concentration) {
    findConstants(new double[0], kelvin);
    Check.Symbol k =
        new Check.Symbol(
            number.isEmpty() ? "k" : "k_" + number,
            rate.over(concentration.pow(totalOrder(false))),
            forward);
    if (!reversible()) {
      return List.of(k);
    }
    Dimension backwards = rate.over(concentration.pow(totalOrder(true)));
    return List.of(
        k,
        law.reverse() != null
            ? new Check.Symbol(number.isEmpty() ? "k_reverse" : "k_-" + number, backwards, reverse)
            : new Check.Symbol(
                number.isEmpty() ? "K" : "K_" + number,
                k.dimension().over(backwards),
                forward / reverse));
  }
}
