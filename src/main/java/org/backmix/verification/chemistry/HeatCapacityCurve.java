package org.backmix.verification.chemistry;

import java.util.ArrayList;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.model.chemistry.Species;
import org.backmix.model.mechanism.GasSpecies;
import org.backmix.model.mechanism.SpeciesThermo;
import org.backmix.verification.numerics.CannotCheck;

/** One species' heat capacity against temperature, and its two integrals. */
abstract class HeatCapacityCurve {
  private static final double R = ReferenceThermo.GAS_CONSTANT;

  abstract double cp(double kelvin);

  /** ∫ cp dT. Only a mechanism's species has the constant that includes formation. */
  abstract double enthalpy(double kelvin);

  /** ∫ cp dT/T, likewise; {@code log} is that of the temperature. */
  abstract double entropy(double kelvin, double log);

  static HeatCapacityCurve of(Species species) {
    GasSpecies data = species.data();
    Expr formula = species.cpFormula();
    if (data == null) {
      return formula != null
          ? new FromFormula(formula)
          : new Constant(Double.isNaN(species.cp()) ? 0 : species.cp(), 1, 0, 0);
    }
    if (data.thermo() instanceof SpeciesThermo.Nasa7 fit) {
      return new Nasa(fit.bounds(), fit.coefficients(), false);
    }
    if (data.thermo() instanceof SpeciesThermo.Nasa9 fit) {
      return new Nasa(fit.bounds(), fit.coefficients(), true);
    }
    if (data.thermo() instanceof SpeciesThermo.ConstantCp fit) {
      return new Constant(fit.cp(), fit.t0(), fit.h0(), fit.s0());
    }
    throw new CannotCheck("the checker does not know the thermochemistry of " + species.name());
  }

  private static final class Constant extends HeatCapacityCurve {
    private final double cp;
    private final double t0;
    private final double h0;
    private final double s0;

    Constant(double cp, double t0, double h0, double s0) {
      this.cp = cp;
      this.t0 = t0;
      this.h0 = h0;
      this.s0 = s0;
    }

    @Override
    double cp(double kelvin) {
      return cp;
    }

    @Override
    double enthalpy(double kelvin) {
      return h0 + cp * (kelvin - t0);
    }

    @Override
    double entropy(double kelvin, double log) {
      return s0 + cp * Math.log(kelvin / t0);
    }
  }

  /** NASA's polynomials. Those of seven coefficients are those of nine without the first two. */
  private static final class Nasa extends HeatCapacityCurve {
    private final double[] bounds;
    private final double[][] ranges;
    private final boolean nine;

    Nasa(double[] bounds, double[][] coefficients, boolean nine) {
      this.bounds = bounds;
      this.nine = nine;
      ranges = new double[coefficients.length][9];
      for (int i = 0; i < ranges.length; i++) {
        System.arraycopy(coefficients[i], 0, ranges[i], nine ? 0 : 2, nine ? 9 : 7);
      }
    }

    private double[] range(double t) {
      int i = 0;
      while (i + 1 < ranges.length && (nine ? t >= bounds[i + 1] : t > bounds[i + 1])) {
        i++;
      }
      return ranges[i];
    }

    @Override
    double cp(double t) {
      double[] a = range(t);
      double sum = a[2] + t * (a[3] + t * (a[4] + t * (a[5] + t * a[6])));
      return R * (nine ? sum + (a[0] / t + a[1]) / t : sum);
    }

    @Override
    double enthalpy(double t) {
      double[] a = range(t);
      double sum =
          a[7]
              + t * (a[2] + t * (a[3] * 0.5 + t * (a[4] / 3 + t * (a[5] * 0.25 + t * a[6] * 0.2))));
      return R * (nine ? sum - a[0] / t + a[1] * Math.log(t) : sum);
    }

    @Override
    double entropy(double t, double log) {
      double[] a = range(t);
      double sum =
          a[8] + a[2] * log + t * (a[3] + t * (a[4] * 0.5 + t * (a[5] / 3 + t * a[6] * 0.25)));
      return R * (nine ? sum - (a[0] / (2 * t) + a[1]) / t : sum);
    }
  }

  /** Integrated by Gauss's rule from the nearest of a row of knots, whose integrals are kept. */
  private static final class FromFormula extends HeatCapacityCurve
      implements ReferenceFormula.Names {
    /** So close that three points integrate a smooth cp to rounding, K. */
    private static final double SPACING = 5;

    /** Far beyond any gas's formula, K. */
    private static final double HOTTEST = 1e5;

    private static final double NODE = Math.sqrt(0.6);

    private final ReferenceFormula formula;
    private final double[] argument = new double[1];
    private final List<double[]> above = new ArrayList<>(List.of(new double[2]));
    private final List<double[]> below = new ArrayList<>(List.of(new double[2]));

    FromFormula(Expr expr) {
      formula = new ReferenceFormula(expr, this);
    }

    @Override
    public int slot(String name) {
      return 0;
    }

    @Override
    public double constant(String name) {
      return Double.NaN;
    }

    @Override
    double cp(double kelvin) {
      argument[0] = kelvin;
      return formula.value(argument);
    }

    @Override
    double enthalpy(double kelvin) {
      return integral(kelvin, 0);
    }

    @Override
    double entropy(double kelvin, double log) {
      return integral(kelvin, 1);
    }

    private double integral(double kelvin, int which) {
      if (!(kelvin > 0 && kelvin < HOTTEST)) {
        return Double.NaN;
      }
      double step = kelvin < ReferenceThermo.STANDARD ? -SPACING : SPACING;
      List<double[]> knots = step < 0 ? below : above;
      int knot = (int) ((kelvin - ReferenceThermo.STANDARD) / step);
      while (knots.size() <= knot) {
        double[] last = knots.get(knots.size() - 1);
        double from = ReferenceThermo.STANDARD + step * (knots.size() - 1);
        knots.add(
            new double[] {
              last[0] + panel(from, from + step, 0), last[1] + panel(from, from + step, 1)
            });
      }
      return knots.get(knot)[which] + panel(ReferenceThermo.STANDARD + step * knot, kelvin, which);
    }

    private double panel(double from, double to, int which) {
      double sum = 0;
      for (int i = -1; i <= 1; i++) {
        double t = (from + to + i * NODE * (to - from)) / 2;
        sum += (i == 0 ? 8 : 5) * cp(t) / (which == 0 ? 1 : t);
      }
      return sum * (to - from) / 18;
    }
  }
}
