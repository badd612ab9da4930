package org.backmix.input;

import java.util.List;
import java.util.Locale;
import org.backmix.input.yaml.Node;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** What someone who knows the textbooks, but not the format, meant by an unknown key or keyword. */
final class StrayKeys {
  private StrayKeys() {}

  /** The keyword for which this word can stand; null if there is none. */
  static @Nullable String meant(String word, List<String> keywords) {
    String usual =
        switch (folded(word)) {
          case "v", "vol", "size" -> "volume";
          case "t", "temp" -> "temperature";
          case "p" -> "pressure";
          case "q", "flow_rate", "flowrate" -> "flow";
          case "c", "conc", "composition" -> "concentrations";
          case "n" -> "tanks";
          case "r", "recycle_ratio" -> "ratio";
          case "pe" -> "peclet";
          case "cp" -> "heat_capacity";
          case "e", "activation_energy" -> "Ea";
          case "k0" -> "A";
          case "dh", "delta_h", "heat_of_reaction" -> "enthalpy";
          case "keq", "k_eq", "kc" -> "K";
          case "kr", "k_rev", "k_r" -> "k_reverse";
          case "reactors" -> "units";
          case "time", "t_end", "end_time", "duration" -> "until";
          case "vapor", "vapour" -> "gas";
          case "title" -> "name";
          case "tank", "stirred", "stirred_tank", "mixed_flow" -> "cstr";
          case "tube", "plug", "plug_flow", "tubular" -> "pfr";
          case "recycle" -> "recycler";
          default -> "";
        };
    return keywords.contains(usual) ? usual : Spelling.closest(word, keywords);
  }

  /** The mend, starting with "; ", for an entry that no change of its key alone would mend. */
  static String mend(Node.Entry entry, List<String> keys) {
    String key = folded(entry.name());
    String mend = "";
    if (keys.contains("equation")) {
      mend = inReaction(key, entry.value());
    } else if (keys.contains("initial")) {
      mend = inReactor(key);
    } else if (keys.contains("concentrations") && entry.name().matches("[A-Z]\\w?")) {
      mend = "; a species is written as in concentrations: {A: 1 mol/L}";
    }
    return mend + "; the keys are " + Spelling.list(keys);
  }

  private static String inReaction(String key, Node value) {
    if (List.of("ea", "e", "activation_energy").contains(key)) {
      return "; it goes inside k, as in k: {A: 1e9 1/min, Ea: 60 kJ/mol}";
    }
    return key.contains(">") || Fields.peek(value, "equation") != null
        ? "; reactions are a list, with items such as '- {equation: A -> P, k: 1 1/min}'"
        : "";
  }

  private static String inReactor(String key) {
    return switch (key) {
      case "tau", "space_time", "residence_time" ->
          "; give the volume, as in 'volume: q*tau' with two parameters";
      case "length", "diameter" -> "; only the volume matters";
      case "x", "x_a", "conversion" -> "; to size it for a conversion, use a study of type solve";
      case "adiabatic", "isothermal" -> "; write 'heat: " + key + "'";
      case "concentrations" -> "; write initial: {concentrations: {...}}";
      default -> "";
    };
  }

  private static String folded(String word) {
    return word.toLowerCase(Locale.ROOT).replace(' ', '_');
  }
}
