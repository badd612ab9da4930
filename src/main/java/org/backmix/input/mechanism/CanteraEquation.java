package org.backmix.input.mechanism;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.backmix.input.yaml.InputLimits;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * An equation in Cantera's syntax, where spaces part every coefficient, name and sign. Neither side
 * lists a third body.
 *
 * @param thirdBody whether both sides have {@code + M}
 * @param falloffPartner what both sides have in {@code (+M)} or {@code (+AR)}
 */
record CanteraEquation(
    Map<String, Double> reactants,
    Map<String, Double> products,
    boolean reversible,
    boolean thirdBody,
    @Nullable String falloffPartner) {
  static final String ANY = "M";

  private static final String EXAMPLE = "; write it as in '2 O + M <=> O2 + M', with the spaces";

  static CanteraEquation parse(FileNode equation) {
    if (equation.text().length() > InputLimits.EQUATION) {
      throw equation.fault("an equation may have " + InputLimits.EQUATION + " characters at most");
    }
    List<String> words = new ArrayList<>();
    int arrow = -1;
    int arrows = 0;
    StringTokenizer tokens = new StringTokenizer(equation.text().replace("(+ ", "(+"));
    while (tokens.hasMoreTokens()) {
      String word = tokens.nextToken();
      if (word.equals("<=>") || word.equals("=>") || word.equals("=")) {
        arrow = words.size();
        arrows++;
      }
      words.add(word);
    }
    if (arrows != 1) {
      throw equation.fault("an equation needs one '<=>' or '=>'" + EXAMPLE);
    }
    Map<String, Double> reactants = new LinkedHashMap<>();
    Map<String, Double> products = new LinkedHashMap<>();
    String left = side(words.subList(0, arrow), reactants, equation);
    String right = side(words.subList(arrow + 1, words.size()), products, equation);
    double leftAny = reactants.getOrDefault(ANY, 0.0);
    double rightAny = products.getOrDefault(ANY, 0.0);
    if (!left.equals(right) || (leftAny == 0) != (rightAny == 0)) {
      throw equation.fault("the third body must be the same on both sides");
    }
    if (leftAny != 0 && (leftAny != 1 || rightAny != 1 || !left.isEmpty())) {
      throw equation.fault("a reaction can have only one third body M");
    }
    reactants.remove(ANY);
    products.remove(ANY);
    boolean reversible = !words.get(arrow).equals("=>");
    return new CanteraEquation(
        reactants, products, reversible, leftAny != 0, left.isEmpty() ? null : left);
  }

  /** Fills in one side, and returns its partner in brackets; empty if it has none. */
  private static String side(List<String> words, Map<String, Double> terms, FileNode equation) {
    int end = words.size();
    String last = end == 0 ? "" : words.get(end - 1);
    boolean bracket = last.startsWith("(+") && last.endsWith(")");
    end -= bracket ? 1 : 0;
    for (int from = 0; from <= end; ) {
      int to = from;
      while (to < end && !words.get(to).equals("+")) {
        to++;
      }
      double coefficient = to - from == 2 ? FileNode.parse(words.get(from)) : 1;
      if (to == from || to - from > 2 || !(coefficient > 0) || Double.isInfinite(coefficient)) {
        String term = String.join(" ", words.subList(from, to));
        throw equation.fault(
            (term.isEmpty() ? "a species is missing" : Spelling.quote(term) + " is not one term")
                + " in this equation"
                + EXAMPLE);
      }
      String name = words.get(to - 1);
      terms.put(name, terms.getOrDefault(name, 0.0) + coefficient);
      from = to + 1;
    }
    return bracket ? last.substring(2, last.length() - 1) : "";
  }
}
