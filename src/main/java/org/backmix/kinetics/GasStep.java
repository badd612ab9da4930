package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.model.mechanism.ThirdBody;
import org.jspecify.annotations.Nullable;

/** The layout of one reaction of a mechanism file: what its rate depends on, and how. */
final class GasStep {
  /** Nearly every reaction has at most this many molecules on a side. */
  static final int SIDE = 3;

  static final int WIDTH = 2 * SIDE;

  final Reaction reaction;
  final RateCoefficient coefficient;
  final GasReaction law;

  /** The species on which it depends, and last the total concentration if it does on that. */
  final int[] inputs;

  /** The molecules that meet, reactants and then products; -1 fills each side up. */
  final int[] molecules = new int[WIDTH];

  /** False with fractional orders or more molecules. It then has none, and gives only its k. */
  final boolean simple;

  /** [M] = byTotal × the total concentration + Σ byPartner × C, over the partners. */
  final double byTotal;

  final int[] partners;
  final double[] byPartner;

  GasStep(Reaction reaction, GasReaction law, int species) {
    this.reaction = reaction;
    this.law = law;
    coefficient = law.k();
    Arrays.fill(molecules, -1);
    simple = list(law.orders(), 0) && (!law.reversible() || list(law.products(), SIDE));
    if (!simple) {
      Arrays.fill(molecules, -1);
    }
    ThirdBody body = thirdBody(coefficient);
    List<GasReaction.Participant> listed = body == null ? List.of() : body.efficiencies();
    boolean plain = coefficient instanceof RateCoefficient.Elementary;
    byTotal = body != null ? body.defaultEfficiency() : plain ? 0 : 1;
    partners = new int[listed.size()];
    byPartner = new double[partners.length];
    for (int i = 0; i < partners.length; i++) {
      partners[i] = listed.get(i).species();
      byPartner[i] = listed.get(i).value() - byTotal;
    }

    List<Integer> all = new ArrayList<>();
    for (int molecule : molecules) {
      if (molecule >= 0 && !all.contains(molecule)) {
        all.add(molecule);
      }
    }
    for (int partner : partners) {
      if (!all.contains(partner)) {
        all.add(partner);
      }
    }
    inputs = new int[all.size() + (usesTotal() ? 1 : 0)];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = i < all.size() ? all.get(i) : species;
    }
  }

  private static @Nullable ThirdBody thirdBody(RateCoefficient coefficient) {
    if (coefficient instanceof RateCoefficient.ThreeBody three) {
      return three.partner();
    }
    return coefficient instanceof RateCoefficient.Falloff falloff ? falloff.partner() : null;
  }

  /** Lists one side molecule by molecule, if it has few enough and all are whole. */
  private boolean list(List<GasReaction.Participant> side, int from) {
    int count = 0;
    for (GasReaction.Participant one : side) {
      double order = one.value();
      if (order < 1 || order != Math.rint(order) || count + order > SIDE) {
        return false;
      }
      for (int i = 0; i < order; i++) {
        molecules[from + count++] = one.species();
      }
    }
    return true;
  }

  /** The total concentration is then the last input. */
  boolean usesTotal() {
    return byTotal != 0;
  }

  /** Where each of these species is among the inputs. */
  int[] slots(int[] species) {
    int[] slots = new int[species.length];
    for (int i = 0; i < slots.length; i++) {
      while (slots[i] < inputs.length && inputs[slots[i]] != species[i]) {
        slots[i]++;
      }
    }
    return slots;
  }
}
