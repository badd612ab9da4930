package org.backmix.output;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.result.RunResult;
import org.jspecify.annotations.Nullable;

/**
 * Where the key reactant went, when several reactions compete for it.
 *
 * @param products those that the reactions made, in the plant's order
 */
record Yields(String reactant, List<Product> products) {
  /**
   * One product.
   *
   * @param perFed its yield: the amount made, over that of the reactant fed or charged
   * @param perReacted its selectivity: the amount made, over that of the reactant that reacted
   */
  record Product(String name, double perFed, double perReacted) {}

  /** The amount that reacted must be this many tolerances, or a ratio to it would be noise. */
  private static final double LEAST_REACTED = 100;

  /** Null with one reaction, a mechanism, or no result to take them from. */
  static @Nullable Yields of(RunResult run) {
    Plant plant = run.end().plant();
    if (plant.reactions().size() < 2 || SpeciesRanking.isMechanism(plant) || !run.reached()) {
      return null;
    }
    Throughput sums = Throughput.of(run);
    int key = SpeciesRanking.key(plant);
    double least = LEAST_REACTED * run.scenario().run().tolerance();
    if (sums == null || !(-sums.made(key) > least * sums.supplied()[key])) {
      return null;
    }
    BitSet formed = new BitSet();
    for (Reaction reaction : plant.reactions()) {
      for (Term term : reaction.net()) {
        formed.set(term.species(), formed.get(term.species()) || term.value() > 0);
      }
    }
    List<Product> products = new ArrayList<>();
    for (int s = formed.nextSetBit(0); s >= 0; s = formed.nextSetBit(s + 1)) {
      double made = sums.supplied()[s] == 0 ? Math.max(0, sums.made(s)) : sums.made(s);
      if (made >= 0) {
        String name = plant.species().get(s).name();
        products.add(new Product(name, made / sums.supplied()[key], made / -sums.made(key)));
      }
    }
    return products.isEmpty() ? null : new Yields(plant.species().get(key).name(), products);
  }
}
