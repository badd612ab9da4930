package org.backmix.input.values;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.expression.Names;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.error.InputException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;

/** The species, in the order in which the file names them. */
public final class SpeciesTable {
  private final Problems problems;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, String> byLowerCase = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final BitSet supplied = new BitSet();

  /** Whether a faulty equation may have hidden some species. */
  private boolean incomplete;

  private boolean oddNames;

  /** Whether a mechanism has named all the species there are. */
  private boolean closed;

  SpeciesTable(Problems problems) {
    this.problems = problems;
  }

  /** The index of a species, which is added if it is new. */
  public int add(String name, YamlNode at) {
    int known = indexOf(name);
    if (known >= 0) {
      return known;
    }
    if (closed) {
      problems.error(
          at,
          "the mechanism has no species "
              + Spelling.quote(name)
              + Spelling.hintOrList(name, names, "species"));
    }
    if (names.size() == InputLimits.SPECIES) {
      throw new InputException(
          problems.at(at), "there are too many species; the limit is " + InputLimits.SPECIES);
    }
    if (!isName(name)) {
      problems.error(at, notAName(name));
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
    return append(name);
  }

  /** Takes the species of a mechanism, beside which there can be no other. */
  public void close(List<String> all) {
    for (String name : all) {
      // Two names that differ only by case must each be spelt exactly.
      byLowerCase.merge(name.toLowerCase(Locale.ROOT), name, (one, other) -> "");
      append(name);
    }
    closed = true;
  }

  private int append(String name) {
    oddNames |= !Names.isPlain("C_" + name);
    indices.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }

  /** The index of a species, or -1. A mechanism's may be written in any case, as in Cantera. */
  public int indexOf(String name) {
    Integer index = indices.get(name);
    return index != null
        ? index
        : closed ? indices.getOrDefault(byLowerCase.get(name.toLowerCase(Locale.ROOT)), -1) : -1;
  }

  /** The index of a species that must be known; -1, after a report, if it is not. */
  public int require(YamlNode.Scalar name) {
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

  public List<String> names() {
    return names;
  }

  public boolean hasOddNames() {
    return oddNames;
  }

  public int size() {
    return names.size();
  }

  public void markIncomplete() {
    incomplete = true;
  }

  public boolean isIncomplete() {
    return incomplete;
  }

  /** Notes that a feed or a reactor's first contents may hold this species. */
  public void markSupplied(int species) {
    supplied.set(species);
  }

  public boolean isSupplied(int species) {
    return supplied.get(species);
  }

  /** As in 1-butene and 1,3-butadiene. */
  public static boolean hasLocant(String name) {
    int i = 0;
    while (Numeral.isDigit(name, i) || (i > 0 && name.startsWith(",", i))) {
      i++;
    }
    return i > 0
        && name.startsWith("-", i)
        && i + 1 < name.length()
        && Character.isLetter(name.charAt(i + 1));
  }

  public static boolean isName(String name) {
    if (name.isEmpty() || name.length() > Names.LONGEST) {
      return false;
    }
    boolean letter = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      letter |= Character.isLetter(c);
      if (!Character.isLetterOrDigit(c) && "_-+*'()[],·".indexOf(c) < 0) {
        return false;
      }
    }
    char first = name.charAt(0);
    return letter && (Character.isLetter(first) || first == '(' || first == '[' || hasLocant(name));
  }

  public static String notAName(String name) {
    return Spelling.quote(name)
        + " cannot name a species; "
        + (name.contains(" ")
            ? "put a '+' between species, a number or a parameter before one, and _ for a space in a name"
            : "start with a letter, and use at most "
                + Names.LONGEST
                + " letters, digits and _ - + * ' ( )");
  }
}
