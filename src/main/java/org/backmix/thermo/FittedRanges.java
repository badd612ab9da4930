package org.backmix.thermo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.model.mechanism.GasSpecies;
import org.backmix.model.mechanism.RateCoefficient;

/** Is shown a run's states, and warns of those outside the range for which its data were fitted. */
public final class FittedRanges {
  /** Many fits start at 300 K, yet are made to pass through the values at 298.15 K. */
  private static final double MARGIN_KELVIN = 2;

  /** A pressure that is found from concentrations carries their error. */
  private static final double MARGIN_PRESSURE = 1.001;

  /** Below this mole fraction a species is taken to be absent. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int MOST_NAMED = 4;

  /** The excursions past one end of the species' ranges. */
  private static final class End {
    /** 1 for the high end, and −1 for the low. */
    final int sign;

    final double[] limits;

    /** The largest mole fraction of each species while it was outside. */
    final double[] fractions;

    double furthest = Double.NaN;

    End(int sign, int species) {
      this.sign = sign;
      limits = new double[species];
      fractions = new double[species];
    }

    void note(int species, double kelvin, double fraction) {
      if (sign * (kelvin - limits[species]) > MARGIN_KELVIN) {
        fractions[species] = Math.max(fractions[species], fraction);
        furthest = sign * furthest > sign * kelvin ? furthest : kelvin;
      }
    }
  }

  private final Plant plant;
  private final End low;
  private final End high;
  private final List<GasReaction> chebyshev = new ArrayList<>();
  private final Set<String> extrapolated = new LinkedHashSet<>();

  public FittedRanges(Plant plant) {
    this.plant = plant;
    int species = plant.species().size();
    low = new End(-1, species);
    high = new End(1, species);
    for (int s = 0; s < species; s++) {
      GasSpecies data = plant.species().get(s).data();
      Expr cp = plant.species().get(s).cpFormula();
      high.limits[s] = Double.POSITIVE_INFINITY;
      if (data != null) {
        low.limits[s] = data.thermo().lowest();
        high.limits[s] = data.thermo().highest();
      } else if (cp != null) {
        HeatCapacityFormula formula =
            new HeatCapacityFormula(kelvin -> cp.evaluate(name -> kelvin));
        low.limits[s] = formula.lowest();
        high.limits[s] = formula.highest();
      }
    }
    for (Reaction reaction : plant.reactions()) {
      if (reaction.law() instanceof RateLaw.FromMechanism law
          && law.reaction().k() instanceof RateCoefficient.Chebyshev) {
        chebyshev.add(law.reaction());
      }
    }
  }

  /** Notes a state; rates matter only where the gas is reacting. */
  public void note(double kelvin, double[] concentrations, boolean reacting) {
    double total = 0;
    for (int s = 0; s < low.limits.length; s++) {
      total += concentrations[s];
    }
    for (int s = 0; s < low.limits.length; s++) {
      if (concentrations[s] > NEGLIGIBLE * total) {
        low.note(s, kelvin, concentrations[s] / total);
        high.note(s, kelvin, concentrations[s] / total);
      }
    }
    double pressure = total * Fluid.GAS_CONSTANT * kelvin;
    for (GasReaction reaction : chebyshev) {
      if (reacting
          && total > 0
          && reaction.k() instanceof RateCoefficient.Chebyshev fit
          && (kelvin < fit.tMin() - MARGIN_KELVIN
              || kelvin > fit.tMax() + MARGIN_KELVIN
              || pressure < fit.pMin() / MARGIN_PRESSURE
              || pressure > fit.pMax() * MARGIN_PRESSURE)) {
        extrapolated.add(reaction.equation());
      }
    }
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (End end : List.of(low, high)) {
      if (!Double.isNaN(end.furthest)) {
        warnings.add(warning(end));
      }
    }
    if (!extrapolated.isEmpty()) {
      warnings.add(
          "the temperature or the pressure leaves the range of the Chebyshev rate of "
              + first(new ArrayList<>(extrapolated))
              + "; the fit is extrapolated there, and may be far out");
    }
    return warnings;
  }

  private String warning(End end) {
    List<Integer> outside = new ArrayList<>();
    for (int s = 0; s < end.limits.length; s++) {
      if (end.fractions[s] > 0) {
        outside.add(s);
      }
    }
    outside.sort(Comparator.comparingDouble(s -> -end.fractions[s]));
    List<String> names = new ArrayList<>();
    for (int s : outside) {
      names.add(plant.species().get(s).name() + " (" + kelvin(end.limits[s]) + ")");
    }
    boolean fitted = plant.species().get(outside.get(0)).data() != null;
    return "the temperature "
        + (end.sign > 0 ? "rises to " : "falls to ")
        + kelvin(end.furthest)
        + (fitted
            ? ", outside the fitted range of " + first(names) + "; the fit is extrapolated there"
            : ", where cp is no longer positive for " + first(names) + "; check the formula");
  }

  private static String first(List<String> names) {
    int named = Math.min(MOST_NAMED, names.size());
    String others = names.size() > named ? " and " + (names.size() - named) + " more" : "";
    return String.join(", ", names.subList(0, named)) + others;
  }

  private static String kelvin(double value) {
    return String.format(Locale.ROOT, "%.0f K", value);
  }
}
