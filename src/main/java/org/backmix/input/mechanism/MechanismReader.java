package org.backmix.input.mechanism;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.model.mechanism.GasMechanism;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads one ideal-gas phase of a mechanism file, with its species and reactions. */
public final class MechanismReader {
  /** The keys of a reaction whose loss, by a slip of spelling, would not otherwise be noticed. */
  private static final List<String> OPTIONAL_KEYS =
      List.of("efficiencies", "default-efficiency", "orders", "Troe", "SRI", "Tsang", "units");

  private static final List<String> OTHER_KEYS =
      List.of("equation", "type", "note", "id", "data", "duplicate", "rate-constant");

  /** Many times those of the largest mechanisms in use. */
  private static final int MOST_REACTIONS = 200_000;

  private final MechanismFiles files;
  private final FileNode phase;
  private final PhaseSpecies species;
  private final DuplicateReactions reactions;
  private int entries;

  private MechanismReader(MechanismFiles files, FileNode phase) {
    this.files = files;
    this.phase = phase;
    species = new PhaseSpecies(files, phase);
    reactions = new DuplicateReactions(files, phase, species.all().size());
  }

  /**
   * Reads the phase of this name, or else the file's first.
   *
   * @param blame where the file is named
   * @throws InputException at the first fault
   */
  public static GasMechanism read(Path file, @Nullable String phase, Location blame) {
    return read(file, phase, blame, new HashMap<>());
  }

  /** The same, noting the text of each file that it draws on. */
  public static GasMechanism read(
      Path file, @Nullable String phase, Location blame, Map<Path, String> texts) {
    MechanismFiles files = new MechanismFiles(texts);
    FileNode chosen = choose(files.open(file, blame), phase, blame);
    MechanismReader reader = new MechanismReader(files, chosen);
    reader.readReactions();
    return new GasMechanism(
        file.toString(),
        chosen.text("name", ""),
        List.copyOf(reader.species.all()),
        reader.reactions.checked(),
        files.warnings());
  }

  private static FileNode choose(FileNode root, @Nullable String name, Location blame) {
    FileNode phases = root.node() instanceof YamlNode.Mapping ? root.find("phases") : null;
    if (phases == null || phases.items().isEmpty()) {
      throw root.fault(
          "this file has no 'phases', so it is not a whole mechanism in Cantera's YAML format;"
              + " Cantera's ck2yaml converts a Chemkin file");
    }
    FileNode chosen = null;
    List<String> names = new ArrayList<>();
    List<String> gases = new ArrayList<>();
    for (FileNode phase : phases.items()) {
      String own = phase.text("name", "");
      chosen = chosen == null && (name == null || name.equals(own)) ? phase : chosen;
      names.add(own);
      if (isIdealGas(phase.text("thermo", ""))) {
        gases.add(own);
      }
    }
    if (chosen == null) {
      String asked = String.valueOf(name);
      throw new InputException(
          blame,
          "the mechanism has no phase "
              + Spelling.quote(asked)
              + Spelling.hintOrList(asked, names, "phases"));
    }
    FileNode thermo = chosen.get("thermo");
    if (!isIdealGas(thermo.text())) {
      throw thermo.fault(
          "the phase "
              + Spelling.quote(chosen.text("name", ""))
              + " is "
              + Spelling.quote(thermo.text())
              + ", which is not supported; only 'ideal-gas' is"
              + (gases.isEmpty()
                  ? ""
                  : ". This file has one: write 'mechanism: {file: "
                      + root.path().getFileName()
                      + ", phase: "
                      + gases.get(0)
                      + "}'"));
    }
    return chosen;
  }

  private static boolean isIdealGas(String thermo) {
    return thermo.equals("ideal-gas") || thermo.equals("IdealGas");
  }

  private void readReactions() {
    String kinetics = phase.text("kinetics", "none");
    FileNode listed = phase.find("reactions");
    if (kinetics.equals("none")) {
      if (listed != null && !phase.has("kinetics")) {
        throw listed.fault("a phase with 'reactions' needs 'kinetics: gas'");
      } else if (!phase.has("kinetics") && files.open(phase.path(), phase.at()).has("reactions")) {
        files.warn(
            phase.at(), "this phase has no 'kinetics: gas', so the file's reactions do not run");
      }
      return;
    } else if (!kinetics.equals("gas") && !kinetics.equals("bulk")) {
      throw phase
          .get("kinetics")
          .fault("the kinetics " + Spelling.quote(kinetics) + " is not supported; only 'gas' is");
    }
    if (listed == null || listed.isText()) {
      take("reactions", listed == null ? "all" : listed.text(), listed == null ? phase : listed);
      return;
    }
    for (FileNode item : listed.items()) {
      if (item.isText()) {
        take(item.text(), "all", item);
      } else {
        for (FileNode rule : item.entries().values()) {
          take(rule.what(), rule.text(), rule);
        }
      }
    }
  }

  private void take(String section, String rule, FileNode at) {
    if (rule.equals("none")) {
      return;
    }
    boolean onlyDeclared = rule.equals("declared-species");
    if (!onlyDeclared && !rule.equals("all")) {
      throw at.fault("write 'all', 'declared-species' or 'none' here, or a list of sections");
    }
    boolean skipsThirdBodies = phase.flag("skip-undeclared-third-bodies");
    for (FileNode entry : files.section(section, at).items()) {
      if (++entries > MOST_REACTIONS) {
        throw at.fault("there are too many reactions; the limit is " + MOST_REACTIONS);
      }
      GasReactionReader reader = new GasReactionReader(entry, species, skipsThirdBodies);
      CanteraReaction reaction = onlyDeclared && reader.undeclared() != null ? null : reader.read();
      if (reaction != null) {
        reactions.add(reaction, entry);
        warnOfSlips(entry);
      }
    }
  }

  /** Cantera lets a reaction carry any key of the author's own, and so passes over a slip. */
  private void warnOfSlips(FileNode entry) {
    for (String key : entry.keys()) {
      if (!OPTIONAL_KEYS.contains(key) && !OTHER_KEYS.contains(key) && !key.contains("-rate-")) {
        String meant = Spelling.closest(key, OPTIONAL_KEYS);
        if (meant != null) {
          files.warn(
              entry.get(key).at(),
              Spelling.quote(key) + " is ignored, as in Cantera; did you mean '" + meant + "'?");
        }
      }
    }
  }
}
