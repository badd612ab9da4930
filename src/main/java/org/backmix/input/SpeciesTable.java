package org.backmix.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.expression.Names;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Node;
import org.backmix.model.InputException;
import org.backmix.quantity.Spelling;

/** The species, in the order in which the file names them. */
final class SpeciesTable {
  private final Problems problems;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, String> byLowerCase = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final BitSet supplied = new BitSet();

  /** Whether a faulty equation may have hidden some species. */
  private boolean incomplete;

  private boolean oddNames;

  SpeciesTable(Problems problems) {
    this.problems = problems;
  }

  /** The index of a species, which is added if it is new. */
  int add(String name, Node at) {
    Integer known = indices.get(name);
    if (known != null) {
      return known;
    }
    if (names.size() == InputLimits.SPECIES) {
      throw new InputException(
          problems.at(at), "there are too many species; the limit is " + InputLimits.SPECIES);
    }
    if (!Equation.isName(name)) {
      problems.error(at, Equation.notAName(name));
    }
    String twin = byLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
    if (twin != null) {
      problems.warn(
          at,
          Spelling.quote(name)
              + " and "
              + Spelling.quote(twin)
              + " differ only by case, and are two species; spell them alike if they are one");
    }
    oddNames |= !Names.isPlain("C_" + name);
    indices.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }

  /** The index of a species, or -1. */
  int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }

  /** The index of a species that must be known; -1, after a report, if it is not. */
  int require(Node.Scalar name) {
    int index = indexOf(name.plain());
    if (index < 0 && !incomplete) {
      problems.error(
          name,
          "unknown species "
              + Spelling.quote(name.plain())
              + Spelling.hintOrList(name.plain(), names, "species"));
    }
    return index;
  }

  List<String> names() {
    return names;
  }

  boolean hasOddNames() {
    return oddNames;
  }

  int size() {
    return names.size();
  }

  void markIncomplete() {
    incomplete = true;
  }

  boolean isIncomplete() {
    return incomplete;
  }

  /** Notes that a feed or a reactor's first contents may hold this species. */
  void markSupplied(int species) {
    supplied.set(species);
  }

  boolean isSupplied(int species) {
    return supplied.get(species);
  }
}
