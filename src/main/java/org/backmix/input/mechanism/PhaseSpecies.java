package org.backmix.input.mechanism;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.input.yaml.InputLimits;
import org.backmix.model.mechanism.GasSpecies;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The elements and species of one phase, gathered from the sections that it names. */
final class PhaseSpecies {
  /** The index of a name that several species share but for its case. */
  private static final int AMBIGUOUS = -1;

  private final MechanismFiles files;
  private final FileNode phase;
  private final List<GasSpecies> species = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, Integer> lowerCase = new HashMap<>();

  /** Each element's weight, g/mol. */
  private final Map<String, Double> weights = new HashMap<>();

  private final boolean elementsDeclared;
  private final boolean skipsUndeclared;

  PhaseSpecies(MechanismFiles files, FileNode phase) {
    this.files = files;
    this.phase = phase;
    FileNode elements = phase.find("elements");
    elementsDeclared = elements != null;
    skipsUndeclared = phase.flag("skip-undeclared-elements");
    for (FileNode item : elements == null ? List.<FileNode>of() : elements.items()) {
      declareElements(item);
    }
    FileNode listed = phase.find("species");
    if (listed == null || listed.isText()) {
      take(files.section("species", phase), listed);
    } else if (listed.items().isEmpty() || listed.items().get(0).isText()) {
      take(files.section("species", listed), listed);
    } else {
      for (FileNode item : listed.items()) {
        for (Map.Entry<String, FileNode> source : item.entries().entrySet()) {
          take(files.section(source.getKey(), item), source.getValue());
        }
      }
    }
    if (species.isEmpty()) {
      throw phase.fault("this phase has no species");
    }
  }

  private void declareElements(FileNode item) {
    if (item.isText()) {
      declare(item, files.open(phase.path(), phase.at()).find("elements"), true);
      return;
    }
    for (Map.Entry<String, FileNode> source : item.entries().entrySet()) {
      boolean standard = source.getKey().equals("default");
      FileNode section = standard ? null : files.section(source.getKey(), item);
      for (FileNode symbol : source.getValue().items()) {
        declare(symbol, section, standard);
      }
    }
  }

  private void declare(FileNode name, @Nullable FileNode section, boolean orStandard) {
    String symbol = AtomicWeights.symbol(name.text());
    double weight = orStandard ? AtomicWeights.of(symbol) : Double.NaN;
    for (FileNode own : section == null ? List.<FileNode>of() : section.items()) {
      if (own.get("symbol").text().equals(name.text())) {
        weight = own.get("atomic-weight").number();
      }
    }
    weights.put(symbol, known(weight, name.text(), name));
  }

  private static double known(double weight, String symbol, FileNode at) {
    if (!(weight > 0)) {
      throw at.fault(
          "the element "
              + Spelling.quote(symbol)
              + " has no atomic weight; give it one in an 'elements' section, and list it in the phase");
    }
    return weight;
  }

  /** The wanted species are a list of names, or all. */
  private void take(FileNode section, @Nullable FileNode wanted) {
    if (wanted == null || wanted.isText()) {
      if (wanted != null && !wanted.text().equals("all")) {
        throw wanted.fault("write 'all' here, or a list of species in brackets");
      }
      for (FileNode definition : section.items()) {
        add(definition, definition);
      }
      return;
    }
    Map<String, FileNode> defined = new HashMap<>();
    for (FileNode definition : section.items()) {
      String name = definition.get("name").text();
      if (defined.put(name, definition) != null) {
        throw definition.fault("the species " + Spelling.quote(name) + " is defined twice");
      }
    }
    for (FileNode name : wanted.items()) {
      FileNode definition = defined.get(name.text());
      if (definition == null) {
        throw name.fault(
            "the species "
                + Spelling.quote(name.text())
                + " is not defined in the section "
                + Spelling.quote(section.what()));
      }
      add(definition, name);
    }
  }

  private void add(FileNode definition, FileNode namedAt) {
    String name = definition.get("name").text();
    Map<String, Double> atoms = new LinkedHashMap<>();
    double grams = 0;
    for (Map.Entry<String, FileNode> entry : definition.get("composition").entries().entrySet()) {
      String symbol = AtomicWeights.symbol(entry.getKey());
      FileNode count = entry.getValue();
      Double weight = weights.get(symbol);
      if (weight == null && elementsDeclared) {
        if (skipsUndeclared) {
          return;
        }
        throw count.fault(
            "the element "
                + Spelling.quote(entry.getKey())
                + " is not among the phase's 'elements'");
      } else if (weight == null) {
        weight = known(AtomicWeights.of(symbol), entry.getKey(), count);
        weights.put(symbol, weight);
      }
      atoms.put(symbol, atoms.getOrDefault(symbol, 0.0) + count.number());
      grams += weight * count.number();
    }
    if (indices.put(name, species.size()) != null) {
      throw namedAt.fault("the phase already has the species " + Spelling.quote(name));
    }
    if (name.isBlank() || species.size() == InputLimits.SPECIES) {
      throw namedAt.fault(
          name.isBlank()
              ? "a species needs a name"
              : "there are too many species; the limit is " + InputLimits.SPECIES);
    }
    String folded = name.toLowerCase(Locale.ROOT);
    lowerCase.put(folded, lowerCase.containsKey(folded) ? AMBIGUOUS : species.size());
    species.add(
        new GasSpecies(
            name,
            Collections.unmodifiableMap(atoms),
            grams / 1000,
            SpeciesThermoReader.read(definition.get("thermo"))));
  }

  List<GasSpecies> all() {
    return species;
  }

  /** As in Cantera, the case of a name matters only where it tells species apart; -1 if none. */
  int index(String name) {
    Integer index = indices.get(name);
    return index != null ? index : lowerCase.getOrDefault(name.toLowerCase(Locale.ROOT), -1);
  }

  /** The message for a name that is not the phase's. */
  String undeclared(String name) {
    List<String> names = new ArrayList<>(indices.keySet());
    Collections.sort(names);
    return "the species "
        + Spelling.quote(name)
        + " is not in the phase "
        + Spelling.quote(phase.text("name", ""))
        + Spelling.hint(name, names, "");
  }
}
