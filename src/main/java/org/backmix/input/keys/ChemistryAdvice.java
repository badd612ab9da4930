package org.backmix.input.keys;

import static org.backmix.input.keys.Snippet.lines;
import static org.backmix.input.keys.Snippet.text;
import static org.backmix.input.keys.WrittenScenario.entries;

import java.util.List;
import java.util.StringJoiner;
import org.backmix.input.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/** What to write for an unknown key in a reaction or a composition; null if there is no advice. */
final class ChemistryAdvice {
  private ChemistryAdvice() {}

  static @Nullable String inReaction(YamlNode.Entry entry) {
    if (entry.name().contains(">") || KeyedBlock.peek(entry.value(), "equation") != null) {
      return "; reactions are a list, with items such as '- {equation: A -> P, k: 1 1/min}'";
    }
    return switch (Synonyms.folded(entry.name())) {
      case "reversible" ->
          "; the arrow says that: '->' runs one way, and '<=>' both ways, with 'K' or 'k_reverse'";
      case "name", "id", "label" ->
          "; reactions have no names, so remove it, or write it after a #";
      case "half_life" ->
          "; for a first-order reaction write" + lines("k: ln(2)/(" + text(entry.value()) + ")");
      case "vmax", "v_max", "km", "k_m", "mu_max", "ks" ->
          "; write the law out, with its constants as parameters or quantities"
              + lines("rate: Vmax*C_S/(Km + C_S)");
      case "temperature", "t" ->
          "; the temperature at which k was measured is 'at', beside 'Ea'; that of the reactor goes under the unit or under 'fluid'";
      case "kp" ->
          "; 'K' is in concentrations, so write K: Kp/(R_gas*T0)^n, where n is the change in moles and T0 the temperature";
      default -> null;
    };
  }

  static @Nullable String inComposition(YamlNode.Entry entry) {
    String name = entry.name();
    String folded = Synonyms.folded(name);
    if (List.of("moles", "amounts", "partial_pressures", "pressures").contains(folded)) {
      boolean moles = !folded.contains("press");
      StringJoiner each = new StringJoiner(", ", "{", "}");
      entries(entry.value()).stream()
          .limit(9)
          .forEach(
              part ->
                  each.add(part.name() + ": (" + text(part.value()) + ")/" + (moles ? "V" : "P")));
      return moles
          ? "; give concentrations, with your volume for V" + lines("concentrations: " + each)
          : "; give mole fractions, with their sum for P, which is also the fluid's pressure"
              + lines("mole_fractions: " + each);
    }
    if (folded.equals("composition")) {
      return "; write 'concentrations', or for a gas 'mole_fractions'";
    }
    if (!name.matches("[A-Z][A-Za-z0-9_]{0,5}|[cy]_?[A-Z]\\w*") || name.matches("[TP]0?")) {
      return null;
    }
    String species =
        name.matches("[CFcy]_?[A-Z]\\w*") && !name.matches("C[OH]\\w*")
            ? name.replaceFirst("^._?", "").replaceFirst("_?0$", "")
            : name;
    String key =
        species.equals(name) || name.matches("[Cc].*")
            ? "concentrations"
            : name.startsWith("F") ? "molar_flows" : "mole_fractions";
    return "; a species goes under '"
        + key
        + "'"
        + lines(key + ": {" + species + ": " + text(entry.value()) + "}");
  }
}
