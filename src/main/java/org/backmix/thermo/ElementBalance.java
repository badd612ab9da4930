package org.backmix.thermo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.model.chemistry.Species;
import org.backmix.model.mechanism.GasSpecies;

/** Counts the atoms of each element, which no reaction of a mechanism changes. */
public final class ElementBalance {
  private final List<String> elements = new ArrayList<>();

  /** By element, then species. */
  private final List<double[]> counts = new ArrayList<>();

  private ElementBalance() {}

  /** It has no elements unless the species come from a mechanism. */
  public static ElementBalance of(List<Species> species) {
    ElementBalance balance = new ElementBalance();
    for (int s = 0; s < species.size(); s++) {
      GasSpecies data = species.get(s).data();
      if (data == null) {
        return new ElementBalance();
      }
      for (Map.Entry<String, Double> atoms : data.elements().entrySet()) {
        if (!balance.elements.contains(atoms.getKey())) {
          balance.elements.add(atoms.getKey());
          balance.counts.add(new double[species.size()]);
        }
        balance.counts.get(balance.elements.indexOf(atoms.getKey()))[s] = atoms.getValue();
      }
    }
    return balance;
  }

  /** Their symbols. */
  public List<String> elements() {
    return List.copyOf(elements);
  }

  /** The amount of each element in these amounts of the species. */
  public double[] atoms(double[] amounts) {
    double[] atoms = new double[counts.size()];
    for (int e = 0; e < atoms.length; e++) {
      double[] count = counts.get(e);
      for (int s = 0; s < count.length; s++) {
        atoms[e] += count[s] * amounts[s];
      }
    }
    return atoms;
  }
}
