package org.backmix.input.mechanism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.model.mechanism.GasReaction.Participant;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.model.mechanism.ThirdBody;

/**
 * Refuses a reaction that is given twice, unless both say {@code duplicate: true}. Their rates
 * would add, and a slip would double a rate in silence.
 */
final class DuplicateReactions {
  /** Real reactions are repeated a few times; this keeps the search linear whatever the file. */
  private static final int MOST_COMPARED = 20;

  private record Seen(GasReaction reaction, FileNode entry, String reactants, boolean declared) {}

  private final Map<String, List<Seen>> bySides = new HashMap<>();

  void add(GasReaction reaction, FileNode entry) {
    String left = side(reaction.reactants());
    String right = side(reaction.products());
    String key = left.compareTo(right) < 0 ? left + "=" + right : right + "=" + left;
    Seen now = new Seen(reaction, entry, left, entry.flag("duplicate"));
    List<Seen> alike = bySides.getOrDefault(key, new ArrayList<>());
    for (Seen earlier : alike) {
      boolean sameWay = earlier.reactants.equals(left);
      if (!(earlier.declared && now.declared)
          && (sameWay || reaction.reversible() || earlier.reaction.reversible())
          && overlap(reaction.k(), earlier.reaction.k())) {
        throw entry.fault(
            "this reaction is also at "
                + earlier.entry.at()
                + "; remove one, or mark both 'duplicate: true' if their rates are to add");
      }
    }
    if (alike.size() < MOST_COMPARED) {
      alike.add(now);
    }
    bySides.put(key, alike);
  }

  private static String side(List<Participant> participants) {
    Map<Integer, Double> sorted = new TreeMap<>();
    for (Participant one : participants) {
      sorted.put(one.species(), one.value());
    }
    StringBuilder text = new StringBuilder();
    for (Map.Entry<Integer, Double> one : sorted.entrySet()) {
      text.append(one.getKey()).append(':').append(one.getValue().hashCode()).append(' ');
    }
    return text.toString();
  }

  /** As in Cantera, rates of different kinds, or with no third body in common, are distinct. */
  private static boolean overlap(RateCoefficient a, RateCoefficient b) {
    if (a instanceof RateCoefficient.Falloff first && b instanceof RateCoefficient.Falloff second) {
      return first.chemicallyActivated() == second.chemicallyActivated()
          && first.broadening().getClass() == second.broadening().getClass()
          && overlap(first.partner(), second.partner());
    }
    if (a instanceof RateCoefficient.ThreeBody first
        && b instanceof RateCoefficient.ThreeBody second) {
      return overlap(first.partner(), second.partner());
    }
    return a.getClass() == b.getClass();
  }

  private static boolean overlap(ThirdBody a, ThirdBody b) {
    // A named partner beside M is common in published files, and Cantera adds the two.
    if ((a.defaultEfficiency() > 0) != (b.defaultEfficiency() > 0)) {
      return false;
    }
    boolean overlap = a.defaultEfficiency() > 0;
    for (Participant one : a.efficiencies()) {
      for (Participant other : b.efficiencies()) {
        overlap |= one.species() == other.species() && one.value() * other.value() > 0;
      }
    }
    return overlap;
  }
}
