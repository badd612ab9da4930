package org.backmix.input.mechanism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.model.mechanism.GasReaction.Participant;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.model.mechanism.ThirdBody;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a phase's reactions, and holds them to Cantera's rules for repeats. The rates of a repeat
 * add, so a slip would double a rate in silence; and a lone {@code duplicate: true} means that a
 * part of a rate is lost.
 */
final class DuplicateReactions {
  /** Real reactions are repeated a few times; this keeps the search linear whatever the file. */
  private static final int MOST_COMPARED = 100;

  private static final double SAME_RATIO = 1e-8;
  private static final String NAMED_BESIDE_ANY = "explicit-third-body-duplicates";

  private record Seen(CanteraReaction written, FileNode entry, boolean marked) {}

  private final List<GasReaction> reactions = new ArrayList<>();
  private final Map<Set<Set<Integer>>, List<Seen>> bySpecies = new HashMap<>();
  private final Map<Long, List<FileNode>> markedByFamily = new LinkedHashMap<>();
  private final MechanismFiles files;
  private final int species;

  /** What is done where one reaction names a third body that another counts in its M. */
  private final String namedBesideAny;

  DuplicateReactions(MechanismFiles files, FileNode phase, int species) {
    this.files = files;
    this.species = species;
    namedBesideAny = phase.text(NAMED_BESIDE_ANY, "warn");
    if (!List.of("warn", "error", "mark-duplicate", "modify-efficiency").contains(namedBesideAny)) {
      throw phase
          .get(NAMED_BESIDE_ANY)
          .fault("write 'warn', 'error', 'mark-duplicate' or 'modify-efficiency' here");
    }
  }

  void add(CanteraReaction written, FileNode entry) {
    Seen now = new Seen(written, entry, entry.flag("duplicate"));
    reactions.add(written.reaction());
    if (now.marked) {
      markedByFamily.computeIfAbsent(family(written), key -> new ArrayList<>()).add(entry);
    }
    var sides = Set.copyOf(List.of(written.left().keySet(), written.right().keySet()));
    List<Seen> alike = bySpecies.computeIfAbsent(sides, key -> new ArrayList<>());
    for (Seen earlier : alike) {
      if (!(earlier.marked && now.marked) && sameChange(earlier.written, written)) {
        compare(earlier, now);
      }
    }
    if (alike.size() < MOST_COMPARED) {
      alike.add(now);
    }
  }

  /** All the reactions, once the last has been added. */
  List<GasReaction> checked() {
    for (List<FileNode> marked : markedByFamily.values()) {
      if (marked.size() == 1) {
        throw marked
            .get(0)
            .get("duplicate")
            .fault(
                "this reaction is marked as a duplicate, but the phase has no other like it that is"
                    + " marked; add the other, or remove 'duplicate: true'");
      }
    }
    return List.copyOf(reactions);
  }

  /**
   * Cantera takes two marked reactions for a pair if this sum over their species agrees, whatever
   * their rates and coefficients. A stricter test would refuse files that it loads.
   */
  private static long family(CanteraReaction written) {
    long sum = 0;
    for (Map<Integer, Double> side : List.of(written.left(), written.right())) {
      for (int k : side.keySet()) {
        sum += k * (k + 1L);
      }
    }
    return sum;
  }

  /** One equation is a multiple of the other, or of its reverse if either runs both ways. */
  private static boolean sameChange(CanteraReaction a, CanteraReaction b) {
    return proportional(a, b.left(), b.right())
        || ((a.reaction().reversible() || b.reaction().reversible())
            && proportional(a, b.right(), b.left()));
  }

  private static boolean proportional(
      CanteraReaction a, Map<Integer, Double> left, Map<Integer, Double> right) {
    if (!a.left().keySet().equals(left.keySet()) || !a.right().keySet().equals(right.keySet())) {
      return false;
    }
    List<Double> ratios = new ArrayList<>();
    left.forEach((k, value) -> ratios.add(a.left().getOrDefault(k, 0.0) / value));
    right.forEach((k, value) -> ratios.add(a.right().getOrDefault(k, 0.0) / value));
    return ratios.stream().allMatch(ratio -> Math.abs(ratio - ratios.get(0)) <= SAME_RATIO);
  }

  /** Rates of different kinds, or with no third body in common, are distinct. */
  private void compare(Seen earlier, Seen now) {
    ThirdBody first = partner(earlier.written);
    ThirdBody second = partner(now.written);
    if (!kind(earlier.written).equals(kind(now.written))
        || (first != null && second != null && !overlap(first, second))) {
      return;
    }
    // A named third body beside M is common in published files, and Cantera adds the two.
    boolean oneIsNamed = (earlier.written.named() < 0) != (now.written.named() < 0);
    if (!oneIsNamed || namedBesideAny.equals("error")) {
      throw now.entry.fault(
          "this reaction is also at "
              + earlier.entry.at()
              + "; remove one, or mark both 'duplicate: true' if their rates are to add");
    }
    if (namedBesideAny.equals("modify-efficiency")) {
      files.warn(
          now.entry.at(),
          "as in Cantera 3.2, this rate adds to that at "
              + earlier.entry.at()
              + " in spite of 'modify-efficiency'; to count the named third body once, give it an"
              + " efficiency of 0 in the reaction with M");
    }
  }

  private static String kind(CanteraReaction written) {
    RateCoefficient k = written.reaction().k();
    if (k instanceof RateCoefficient.Falloff falloff) {
      return falloff.broadening().getClass().getName() + falloff.chemicallyActivated();
    }
    RateCoefficient plain = k instanceof RateCoefficient.ThreeBody three ? three.k() : k;
    return plain.getClass().getName()
        + (k instanceof RateCoefficient.ThreeBody || written.named() >= 0);
  }

  private static @Nullable ThirdBody partner(CanteraReaction written) {
    RateCoefficient k = written.reaction().k();
    if (k instanceof RateCoefficient.Falloff falloff) {
      return falloff.partner();
    } else if (k instanceof RateCoefficient.ThreeBody three) {
      return three.partner();
    }
    int named = written.named();
    return named < 0 ? null : new ThirdBody(0, List.of(new Participant(named, 1)));
  }

  private boolean overlap(ThirdBody a, ThirdBody b) {
    Map<Integer, Double> first = efficiencies(a);
    Map<Integer, Double> second = efficiencies(b);
    Map<Integer, Double> listed = new HashMap<>(first);
    listed.putAll(second);
    for (int k : listed.keySet()) {
      if (first.getOrDefault(k, a.defaultEfficiency()) > 0
          && second.getOrDefault(k, b.defaultEfficiency()) > 0) {
        return true;
      }
    }
    return listed.size() < species && a.defaultEfficiency() > 0 && b.defaultEfficiency() > 0;
  }

  private static Map<Integer, Double> efficiencies(ThirdBody body) {
    Map<Integer, Double> all = new HashMap<>();
    body.efficiencies().forEach(one -> all.put(one.species(), one.value()));
    return all;
  }
}
