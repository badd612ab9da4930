package org.backmix.thermo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.backmix.model.Plant;
import org.backmix.model.RateLaw;
import org.backmix.model.Reaction;
import org.backmix.model.mechanism.RateCoefficient;

/** Warns where a run went outside the range for which its data were fitted. */
public final class FittedRanges {
  /** Many fits start at 300 K, yet are made to pass through the values at 298.15 K. */
  private static final double MARGIN_KELVIN = 2;

  /** A species whose mole fraction stayed below this changes no balance that is reported. */
  private static final double NEGLIGIBLE = 1e-12;

  private static final int MOST_NAMED = 4;

  private record Excursion(String name, double limit, double peak) {}

  private FittedRanges() {}

  /**
   * The warnings for a run between these temperatures.
   *
   * @param peaks the highest concentration of each species
   */
  public static List<String> warnings(Plant plant, double coldest, double hottest, double[] peaks) {
    Thermo thermo = Thermo.of(plant);
    double largest = 0;
    for (int s = 0; s < plant.species().size(); s++) {
      largest = Math.max(largest, peaks[s]);
    }
    List<Excursion> below = new ArrayList<>();
    List<Excursion> above = new ArrayList<>();
    for (int s = 0; s < plant.species().size(); s++) {
      if (peaks[s] > NEGLIGIBLE * largest) {
        String name = plant.species().get(s).name();
        if (coldest < thermo.lowestFitted(s) - MARGIN_KELVIN) {
          below.add(new Excursion(name, thermo.lowestFitted(s), peaks[s]));
        }
        if (hottest > thermo.highestFitted(s) + MARGIN_KELVIN) {
          above.add(new Excursion(name, thermo.highestFitted(s), peaks[s]));
        }
      }
    }
    List<String> warnings = new ArrayList<>();
    String data =
        plant.species().isEmpty() || plant.species().get(0).data() == null
            ? "in which cp is positive for "
            : "of the thermochemistry of ";
    add(warnings, "falls to " + kelvin(coldest) + ", below the range " + data, below);
    add(warnings, "reaches " + kelvin(hottest) + ", above the range " + data, above);
    add(
        warnings,
        "or the pressure is outside the range of the Chebyshev fit of ",
        chebyshev(plant, coldest, hottest));
    return warnings;
  }

  private static List<Excursion> chebyshev(Plant plant, double coldest, double hottest) {
    List<Excursion> outside = new ArrayList<>();
    double pressure = plant.fluid().pressure();
    for (Reaction reaction : plant.reactions()) {
      if (reaction.law() instanceof RateLaw.FromMechanism law
          && law.reaction().k() instanceof RateCoefficient.Chebyshev fit
          && (coldest < fit.tMin() - MARGIN_KELVIN
              || hottest > fit.tMax() + MARGIN_KELVIN
              || pressure < fit.pMin()
              || pressure > fit.pMax())) {
        outside.add(new Excursion(reaction.equation(), Double.NaN, 0));
      }
    }
    return outside;
  }

  private static void add(List<String> warnings, String what, List<Excursion> all) {
    if (all.isEmpty()) {
      return;
    }
    all.sort(Comparator.comparingDouble(Excursion::peak).reversed());
    List<String> named = new ArrayList<>();
    for (Excursion one : all.subList(0, Math.min(MOST_NAMED, all.size()))) {
      named.add(one.name + (Double.isNaN(one.limit) ? "" : " (" + kelvin(one.limit) + ")"));
    }
    String others = all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "";
    warnings.add(
        "the temperature "
            + what
            + String.join(", ", named)
            + others
            + "; the data are extrapolated there, and may be far out");
  }

  private static String kelvin(double value) {
    return String.format(Locale.ROOT, "%.0f K", value);
  }
}
