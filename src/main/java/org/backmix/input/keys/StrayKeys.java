package org.backmix.input.keys;

import java.util.List;
import java.util.Locale;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** What someone who knows the textbooks, but not the format, meant by an unknown key or keyword. */
public final class StrayKeys {
  private StrayKeys() {}

  /** The keyword for which this word can stand; null if there is none. */
  public static @Nullable String meant(String word, List<String> keywords) {
    String usual = synonym(word, keywords);
    return usual != null ? usual : Spelling.closest(word, keywords);
  }

  /** The keyword that means the same as this word; null if there is none. */
  static @Nullable String synonym(String word, List<String> keywords) {
    String usual =
        switch (folded(word)) {
          case "v", "vol", "size" -> "volume";
          case "t", "temp" -> "temperature";
          case "p" -> "pressure";
          case "q", "v0", "volumetric_flow" -> "flow";
          case "c", "conc" -> "concentrations";
          case "n" -> "tanks";
          case "r" -> "ratio";
          case "pe" -> "peclet";
          case "cp" -> "heat_capacity";

          case "spacetime", "holding_time" -> "residence_time";
          case "l" -> "length";
          case "d", "id" -> "diameter";
          case "w", "weight" -> "catalyst";
          case "voidage", "phi", "epsilon" -> "void_fraction";
          case "rho_b", "bed_density" -> "bulk_density";
          case "rho" -> "density";
          case "mu" -> "viscosity";
          case "dp" -> "particle_diameter";
          case "mw", "molecular_weight", "molar_weight" -> "molar_mass";
          case "tc", "ta", "tj", "coolant_temperature", "t_coolant", "ambient" -> "coolant";
          case "reference_temperature" -> "at";
          case "kc", "kp" -> "gain";
          case "ti", "tau_i", "reset_time" -> "integral_time";
          case "td", "tau_d" -> "derivative_time";
          case "sp" -> "setpoint";
          case "pv", "measured" -> "measure";
          case "mv", "manipulate", "manipulated" -> "adjust";
          case "rate_constant", "k1" -> "k";
          case "reaction", "stoichiometry" -> "equation";
          case "bed", "fixed_bed", "packed", "packedbed" -> "packed_bed";
          case "fed_batch", "fed-batch", "fedbatch" -> "semibatch";
          case "heat_exchanger", "hx" -> "exchanger";
          case "chemostat", "backmix" -> "cstr";
          case "dhr", "dh_rxn" -> "enthalpy";
          case "equilibrium_constant", "ke" -> "K";
          case "k_rev", "kb", "k_backward" -> "k_reverse";
          case "reactor" -> "units";
          case "time", "t_end", "end_time", "duration" -> "until";
          case "vapor", "vapour" -> "gas";
          case "title" -> "name";
          case "tank", "stirred", "stirred_tank", "mixed_flow" -> "cstr";
          case "tube", "plug", "plug_flow", "tubular" -> "pfr";
          case "recycle" -> "recycler";
          default -> "";
        };
    return keywords.contains(usual) ? usual : Keys.alias(word, keywords);
  }

  static String folded(String word) {
    return word.toLowerCase(Locale.ROOT).replace(' ', '_');
  }
}
