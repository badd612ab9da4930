package org.backmix.input.keys;

import static java.util.Map.entry;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The textbooks' own words for the keys and keywords of the format. */
public final class Synonyms {
  /** Words that can mean only one thing where their keyword is allowed, and so are read as it. */
  private static final Map<String, String> ACCEPTED =
      Map.ofEntries(
          entry("name", "title"),
          entry("reactions", "reaction"),
          entry("units", "reactors"),
          entry("temperature", "temp"),
          entry("pressure", "p"),
          entry("density", "rho"),
          entry("viscosity", "mu"),
          entry("heat_capacity", "cp"),
          entry("molar_mass", "mw molecular_weight molar_weight"),
          entry("equation", "reaction stoichiometry"),
          entry("k", "kf k_f k_forward rate_constant"),
          entry("k_reverse", "kr k_r k_rev kb k_b k_backward"),
          entry("K", "kc keq k_eq equilibrium_constant"),
          entry("k0", "a"),
          entry("A", "k0"),
          entry("Ea", "e activation_energy"),
          entry("enthalpy", "dh δh deltah delta_h dhr dh_rxn heat_of_reaction"),
          entry("flow", "flow_rate flowrate volumetric_flow"),
          entry("concentrations", "concentration conc"),
          entry("volume", "vol initial_volume"),
          entry("residence_time", "space_time spacetime tau τ"),
          entry("peclet", "pe"),
          entry("catalyst", "catalyst_weight catalyst_mass"),
          entry("void_fraction", "porosity voidage"),
          entry("bulk_density", "rho_b bed_density"),
          entry("ratio", "recycle_ratio"),
          entry("coolant", "coolant_temperature t_coolant tc"),
          entry("until", "time t_end end_time duration"),
          entry("setpoint", "set_point sp"),
          entry("gain", "kc"),
          entry("integral_time", "tau_i reset_time"),
          entry("derivative_time", "tau_d"),
          entry("cstr", "tank stirred_tank mixed_flow chemostat"),
          entry("pfr", "tube tubular plug_flow"),
          entry("packed_bed", "packedbed fixed_bed"),
          entry("semibatch", "semi_batch fed_batch fedbatch"),
          entry("exchanger", "heat_exchanger"),
          entry("cocurrent", "co_current"),
          entry("countercurrent", "counter_current"),
          entry("compressor", "blower"),
          entry("valve", "throttle"));

  /** Words with another meaning too, such as v for a flow or a volume. They are only suggested. */
  private static final Map<String, String> SUGGESTED =
      Map.ofEntries(
          entry("units", "reactor"),
          entry("temperature", "t"),
          entry("gas", "vapor vapour"),
          entry("k", "k1"),
          entry("K", "ke"),
          entry("flow", "q v0"),
          entry("concentrations", "c"),
          entry("volume", "v size"),
          entry("residence_time", "holding_time"),
          entry("tanks", "n"),
          entry("length", "l"),
          entry("diameter", "d id"),
          entry("catalyst", "w weight"),
          entry("void_fraction", "phi epsilon"),
          entry("particle_diameter", "dp"),
          entry("ratio", "r"),
          entry("coolant", "ta tj ambient"),
          entry("gain", "kp"),
          entry("integral_time", "ti"),
          entry("derivative_time", "td"),
          entry("measure", "pv measured"),
          entry("adjust", "mv manipulate manipulated"),
          entry("cstr", "stirred backmix"),
          entry("pfr", "plug"),
          entry("packed_bed", "bed packed"),
          entry("exchanger", "hx"),
          entry("recycler", "recycle"));

  private static final List<String> REFERENCE_TEMPERATURE =
      List.of("t_ref", "tref", "reference_temperature");

  private Synonyms() {}

  /** The keyword that this word is read as; null if there is none. */
  public static @Nullable String accepted(String word, List<String> keywords) {
    if (word.equals("T") && keywords.contains("temperature")) {
      return "temperature";
    }
    // In a scheduled step, 'at' is a time.
    if (REFERENCE_TEMPERATURE.contains(folded(word))) {
      return keywords.contains("at") && !keywords.contains("set") ? "at" : null;
    }
    return find(ACCEPTED, word, keywords);
  }

  /**
   * A regular expression, in the dialect of JSON Schema, for every word that is read as a keyword
   * where these keywords are allowed.
   */
  public static String pattern(String keyword, List<String> keywords) {
    Set<String> words = new LinkedHashSet<>(List.of(keyword, keyword.replace("imize", "imise")));
    words.addAll(List.of(ACCEPTED.getOrDefault(keyword, keyword).split(" ", -1)));
    words.addAll(REFERENCE_TEMPERATURE);
    words.add("T");
    StringJoiner pattern = new StringJoiner("|", "(?:", ")$");
    for (String word : words) {
      if (keyword.equals(KeyedBlock.readAs(word, keywords))) {
        pattern.add(word.equals("T") ? word : inAnyCase(word));
      }
    }
    // Of k and K, each is itself.
    StringBuilder start = new StringBuilder("^");
    for (String other : keywords) {
      if (!other.equals(keyword) && other.equalsIgnoreCase(keyword)) {
        start.append("(?!").append(other).append("$)");
      }
    }
    return start + pattern.toString();
  }

  private static String inAnyCase(String word) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      String cases = "[" + Character.toLowerCase(c) + Character.toUpperCase(c) + "]";
      pattern.append(c == '_' ? "[-_ ]" : Character.isLetter(c) ? cases : String.valueOf(c));
    }
    return pattern.toString();
  }

  /** The keyword that this word is read as, or else is a likely word for; null if there is none. */
  static @Nullable String likely(String word, List<String> keywords) {
    String usual = accepted(word, keywords);
    return usual != null ? usual : find(SUGGESTED, word, keywords);
  }

  /** The same, or else the keyword of which it may be a misspelling. */
  public static @Nullable String meant(String word, List<String> keywords) {
    String usual = likely(word, keywords);
    return usual != null ? usual : Spelling.closest(word, keywords);
  }

  private static @Nullable String find(
      Map<String, String> table, String word, List<String> keywords) {
    String spaced = " " + folded(word) + " ";
    for (String keyword : keywords) {
      String words = table.get(keyword);
      if (words != null && (" " + words + " ").contains(spaced)) {
        return keyword;
      }
    }
    return null;
  }

  static String folded(String word) {
    return word.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
  }
}
