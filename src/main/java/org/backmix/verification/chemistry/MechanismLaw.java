package org.backmix.verification.chemistry;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.mechanism.Broadening;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.model.mechanism.ThirdBody;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.ChebyshevPiece;

/** A reaction of a mechanism file, whose reverse rate and heat come from the thermochemistry. */
final class MechanismLaw extends MassActionLaw {
  /** Keeps logarithms and exponentials finite, far beyond any rate that matters. */
  private static final double TINY = 1e-300;

  private static final double LARGEST_EXPONENT = 650;

  private final RateCoefficient k;

  /** The species that are other than average as third bodies, and by how much. */
  private final int[] unusual;

  private final double[] excess;

  MechanismLaw(Reaction reaction, GasReaction gas, ReferenceThermo thermo, ErrorScales scales) {
    super(
        reaction,
        terms(gas.reactants()),
        terms(gas.products()),
        terms(gas.orders()),
        gas.reversible(),
        thermo,
        scales);
    k = gas.k();
    ThirdBody body =
        k instanceof RateCoefficient.ThreeBody three
            ? three.partner()
            : k instanceof RateCoefficient.Falloff falloff
                ? falloff.partner()
                : new ThirdBody(0, List.of());
    unusual = new int[body.efficiencies().size()];
    excess = new double[unusual.length];
    for (int i = 0; i < unusual.length; i++) {
      unusual[i] = body.efficiencies().get(i).species();
      excess[i] = body.efficiencies().get(i).value() - body.defaultEfficiency();
    }
  }

  private static List<Term> terms(List<GasReaction.Participant> participants) {
    List<Term> terms = new ArrayList<>();
    for (GasReaction.Participant one : participants) {
      terms.add(new Term(one.species(), one.value()));
    }
    return terms;
  }

  @Override
  public double enthalpy() {
    double sum = 0;
    for (int i = 0; i < species.length; i++) {
      sum += coefficients[i] * thermo.formation(species[i]);
    }
    return sum;
  }

  @Override
  void findConstants(double[] c, double kelvin) {
    double[] potentials = thermo.potentials(kelvin);
    forward =
        k instanceof RateCoefficient.Elementary plain
            ? elementary(plain, kelvin)
            : withPressure(c, kelvin);
    if (reversible()) {
      double uphill = 0;
      for (int i = 0; i < species.length; i++) {
        uphill += coefficients[i] * potentials[species[i]];
      }
      reverse = forward * Math.exp(Math.min(LARGEST_EXPONENT, uphill));
    }
  }

  private double withPressure(double[] c, double kelvin) {
    if (k instanceof RateCoefficient.ThreeBody three) {
      return elementary(three.k(), kelvin) * partners(three.partner(), c);
    }
    if (k instanceof RateCoefficient.Falloff falloff) {
      double low = elementary(falloff.low(), kelvin);
      double high = elementary(falloff.high(), kelvin);
      double reduced = low * Math.max(0, partners(falloff.partner(), c)) / (high + TINY);
      double factor = broadening(falloff.broadening(), Math.log10(Math.max(TINY, reduced)), kelvin);
      return factor * (falloff.chemicallyActivated() ? low : high * reduced) / (1 + reduced);
    }
    double pressure = total(c) * ReferenceThermo.GAS_CONSTANT * kelvin;
    if (k instanceof RateCoefficient.Plog plog) {
      return betweenLevels(plog.levels(), pressure, kelvin);
    }
    if (k instanceof RateCoefficient.Chebyshev fit) {
      return chebyshev(fit, pressure, kelvin);
    }
    throw new CannotCheck("the checker does not know the rate law of " + reaction.equation());
  }

  private double elementary(RateCoefficient.Elementary law, double kelvin) {
    return law.b() == 0 && law.activation() == 0
        ? law.a()
        : law.a() * Math.exp(law.b() * thermo.logKelvin() - law.activation() / kelvin);
  }

  private static double total(double[] c) {
    double sum = 0;
    for (double one : c) {
      sum += one;
    }
    return sum;
  }

  private double partners(ThirdBody body, double[] c) {
    double sum = body.defaultEfficiency() * total(c);
    for (int i = 0; i < unusual.length; i++) {
      sum += excess[i] * c[unusual[i]];
    }
    return sum;
  }

  private double broadening(Broadening form, double logReduced, double t) {
    if (form instanceof Broadening.Lindemann) {
      return 1;
    }
    if (form instanceof Broadening.Sri sri) {
      double base = sri.a() * Math.exp(-sri.b() / t) + decay(t, sri.c());
      return sri.d() * Math.pow(base, 1 / (1 + logReduced * logReduced)) * Math.pow(t, sri.e());
    }
    double centre;
    if (form instanceof Broadening.Troe troe) {
      centre =
          (1 - troe.a()) * decay(t, troe.t3())
              + troe.a() * decay(t, troe.t1())
              + (troe.t2() == 0 ? 0 : Math.exp(-troe.t2() / t));
    } else if (form instanceof Broadening.Tsang tsang) {
      centre = tsang.a() + tsang.b() * t;
    } else {
      throw new CannotCheck("the checker does not know the falloff of " + reaction.equation());
    }
    double logCentre = Math.log10(Math.max(TINY, centre));
    double shifted = logReduced - 0.4 - 0.67 * logCentre;
    double f = shifted / (0.75 - 1.27 * logCentre - 0.14 * shifted);
    return Math.exp(Math.log(10) * logCentre / (1 + f * f));
  }

  private static double decay(double kelvin, double scale) {
    return scale == 0 ? 0 : Math.exp(-kelvin / scale);
  }

  private double betweenLevels(
      List<RateCoefficient.Plog.Level> levels, double pressure, double kelvin) {
    int above = 0;
    while (above < levels.size() && levels.get(above).pressure() < pressure) {
      above++;
    }
    RateCoefficient.Plog.Level low = levels.get(Math.max(0, above - 1));
    if (above == 0 || above == levels.size()) {
      return sum(low, kelvin);
    }
    RateCoefficient.Plog.Level high = levels.get(above);
    double share = Math.log(pressure / low.pressure()) / Math.log(high.pressure() / low.pressure());
    return Math.pow(sum(low, kelvin), 1 - share) * Math.pow(sum(high, kelvin), share);
  }

  private double sum(RateCoefficient.Plog.Level level, double kelvin) {
    double sum = 0;
    for (RateCoefficient.Elementary term : level.terms()) {
      sum += elementary(term, kelvin);
    }
    return sum;
  }

  private static double chebyshev(RateCoefficient.Chebyshev fit, double pressure, double kelvin) {
    double x = 2 * (1 / kelvin - 1 / fit.tMin()) / (1 / fit.tMax() - 1 / fit.tMin()) - 1;
    double y = 2 * Math.log(pressure / fit.pMin()) / Math.log(fit.pMax() / fit.pMin()) - 1;
    double[] inTemperature = new double[fit.coefficients().length];
    for (int i = 0; i < inTemperature.length; i++) {
      inTemperature[i] = ChebyshevPiece.sum(fit.coefficients()[i], y);
    }
    return Math.pow(10, ChebyshevPiece.sum(inTemperature, x));
  }

  @Override
  int cost() {
    return k instanceof RateCoefficient.Elementary ? 30 : 120;
  }

  @Override
  public List<Check.Symbol> constants(
      double kelvin, String number, Dimension rate, Dimension concentration) {
    return List.of();
  }
}
