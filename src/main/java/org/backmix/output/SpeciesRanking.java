package org.backmix.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;
import org.backmix.model.chemistry.Term;

/** Which species matter, so that output can lead with them however many there are. */
public final class SpeciesRanking {
  /** Gases that a mechanism carries in bulk, and that take little part in it. */
  private static final Set<String> BATH_GASES = Set.of("N2", "AR", "HE");

  private SpeciesRanking() {}

  /** Whether the species come from a mechanism file. */
  public static boolean isMechanism(Plant plant) {
    return !plant.species().isEmpty() && plant.species().get(0).data() != null;
  }

  public static boolean isBathGas(Plant plant, int species) {
    Species one = plant.species().get(species);
    return one.data() != null && BATH_GASES.contains(one.name().toUpperCase(Locale.ROOT));
  }

  /** The reactant whose conversion is the headline; 0 if nothing reacts. */
  public static int key(Plant plant) {
    List<Integer> reactants = reactants(plant);
    return reactants.isEmpty() ? 0 : reactants.get(0);
  }

  /**
   * The reactants, in the order of the reactions, with those that are supplied first. Nearly every
   * species of a mechanism is a reactant, so there only the supplied count: fuels, then oxygen.
   */
  public static List<Integer> reactants(Plant plant) {
    double[] supply = supply(plant);
    Set<Integer> found = new LinkedHashSet<>();
    if (isMechanism(plant)) {
      int oxygen = Math.max(plant.speciesIndex("O2"), plant.speciesIndex("o2"));
      for (int species : byAmount(supply)) {
        if (supply[species] > 0 && species != oxygen && !isBathGas(plant, species)) {
          found.add(species);
        }
      }
      if (oxygen >= 0 && supply[oxygen] > 0) {
        found.add(oxygen);
      }
      return List.copyOf(found);
    }
    for (Reaction reaction : plant.reactions()) {
      if (reaction.basis() >= 0 && reaction.coefficient(reaction.basis()) < 0) {
        found.add(reaction.basis());
      }
      for (Term term : reaction.net()) {
        if (term.value() < 0) {
          found.add(term.species());
        }
      }
    }
    List<Integer> reactants = new ArrayList<>();
    for (boolean supplied : new boolean[] {true, false}) {
      for (int species : found) {
        if (supplied == (supply[species] > 0)) {
          reactants.add(species);
        }
      }
    }
    return reactants;
  }

  /** The indices of these amounts, the largest first. */
  public static List<Integer> byAmount(double[] amounts) {
    List<Integer> order = new ArrayList<>();
    for (int s = 0; s < amounts.length; s++) {
      order.add(s);
    }
    order.sort(Comparator.comparingDouble(s -> amounts[s] > 0 ? -amounts[s] : 0));
    return order;
  }

  /** The highest concentration of each species in a feed, or charged to a vessel. */
  private static double[] supply(Plant plant) {
    List<double[]> sources = new ArrayList<>();
    for (Feed feed : plant.feeds()) {
      sources.add(feed.concentrations());
    }
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Vessel vessel) {
        sources.add(vessel.initial().concentrations());
      }
    }
    double[] supply = new double[plant.species().size()];
    for (double[] source : sources) {
      for (int s = 0; s < supply.length; s++) {
        supply[s] = Math.max(supply[s], source[s]);
      }
    }
    return supply;
  }
}
