package org.backmix.input.chemistry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@code reactions}. Its equation is read first, and its law once all species are known.
 */
public final class ReactionReader {
  private final ParseContext context;
  private final KeyedBlock fields;
  private final @Nullable ChemicalEquation equation;
  private final boolean perCatalyst;
  private boolean reversible;
  private boolean followsTemperature;
  private @Nullable YamlNode constantOfT;
  private Set<String> enthalpyUses = Set.of();

  public ReactionReader(ParseContext context, YamlNode node) {
    this.context = context;
    if (node instanceof YamlNode.Scalar text && text.plain().contains(">")) {
      context.problems.error(
          node,
          "a reaction needs its rate law beside its equation"
              + Snippet.lines("- {equation: " + Snippet.text(text) + ", k: ...}"));
      fields = context.fields(null, "a reaction", Keys.REACTION).faulty();
    } else {
      fields = context.fields(node, "a reaction", Keys.REACTION);
    }
    equation = readEquation(context.text(fields.require("equation", "A -> P"), "the equation"));
    if (equation == null) {
      context.species.markIncomplete();
    }
    YamlNode per = fields.get("per");
    perCatalyst =
        per != null
            && (Snippet.text(per).matches("(?i)(\\w+ (of )?)?cat(alyst)?( mass| weight)?")
                || "catalyst"
                    .equals(
                        KeyedBlock.choice(
                            context.problems, per, "'per'", List.of("volume", "catalyst"))));
  }

  /** Where it says that its rate is per mass of catalyst; null if it does not. */
  public @Nullable YamlNode perCatalyst() {
    return perCatalyst ? fields.key("per") : null;
  }

  private @Nullable ChemicalEquation readEquation(YamlNode.@Nullable Scalar text) {
    if (text == null) {
      return null;
    }
    ChemicalEquation parsed;
    try {
      parsed = ChemicalEquation.parse(text.plain(), context.parameters);
    } catch (NotationException fault) {
      context.problems.error(text, fault.offset(), fault.reason());
      return null;
    }
    for (Map<String, Double> side : List.of(parsed.left(), parsed.right())) {
      for (String name : side.keySet()) {
        context.species.add(name, text);
      }
    }
    return parsed;
  }

  /** The reaction; null if a fault was reported. */
  public @Nullable Deferred<Reaction> read(SpeciesReader properties, boolean energyBalance) {
    Dimension perAmount = Dimension.ENERGY.over(context.amount());
    YamlNode heat = fields.get("enthalpy");
    context.parameters.offer(heat, perAmount);
    Typed written = context.typed(heat, "the enthalpy");
    if (equation == null) {
      return null;
    }
    if (properties.isMechanism()) {
      fields.refuse("enthalpy", "follows from the thermochemistry of the mechanism; remove it");
    } else if (energyBalance && !fields.has("enthalpy")) {
      fields.missing(
          "an 'enthalpy', since a unit has an energy balance; add it, as in 'enthalpy: -50 kJ/mol', or 0 for no heat");
    }
    Map<String, Double> net = equation.net();
    int basis = readBasis(net);
    double scale =
        basis < 0 ? 1 : Math.abs(net.getOrDefault(Snippet.text(fields.get("basis")), 1.0));
    MassBasis byMass =
        new MassBasis(
            context,
            basis < 0 ? null : context.species.names().get(basis),
            equation.left().keySet());
    if (heat != null && context.masses.isByMass(written.dimension(), perAmount, -1)) {
      // A mole of reaction uses as many moles of the reactant as its coefficient says.
      double moles = basis < 0 ? equation.left().values().stream().findFirst().orElse(1.0) : 1;
      Expr perMass =
          new Expr.Binary(Expr.Operator.MULTIPLY, written.expr(), new Expr.Constant(moles));
      written =
          context.masses.converted(written, byMass.times(perMass, 1, List.of(), heat), perAmount);
    }
    Value enthalpy = context.value(heat, written, "the enthalpy", perAmount, Value.Range.ANY);
    List<Term> terms = new ArrayList<>();
    for (Map.Entry<String, Double> term : net.entrySet()) {
      terms.add(new Term(context.species.indexOf(term.getKey()), term.getValue() / scale));
    }
    reversible = equation.arrow() == ChemicalEquation.Arrow.BOTH_WAYS;
    Deferred<RateLawForms> law;
    if (fields.has("rate") || fields.has("table")) {
      String kept = fields.has("rate") ? "rate" : "table";
      for (String key :
          List.of("k", "k0", "Ea", "at", "orders", "order", "k_reverse", "K", "table")) {
        if (!key.equals(kept)) {
          fields.refuse(
              key,
              "cannot stand beside '"
                  + kept
                  + "'; a reaction has one rate law"
                  + (kept.equals("rate")
                          && key.matches("k|K|k0|Ea")
                          && fields.get(key) instanceof YamlNode.Scalar
                      ? ", and the constants in a formula are parameters"
                          + Snippet.lines(
                              "parameters: {" + key + ": " + Snippet.text(fields.get(key)) + "}")
                      : ""));
        }
      }
      int before = context.uses.size();
      law =
          fields.has("rate")
              ? RateFormula.read(context, fields.get("rate"), perCatalyst, net, byMass)
              : table(byMass);
      followsTemperature = fields.has("rate") && context.namesUsedSince(before).contains("T");
    } else {
      int before = context.uses.size();
      MassActionReader massAction =
          new MassActionReader(context, fields, equation, perCatalyst, byMass);
      law =
          massAction.read(
              new VantHoff(context, properties, fields, net, enthalpy, scale), energyBalance);
      reversible = massAction.isReversible();
      followsTemperature = massAction.followsTemperature();
      Set<String> ofT =
          context.parameters.following(
              Dimension.TEMPERATURE.equals(context.parameters.peek("T")) ? List.of("T") : List.of(),
              Set.of());
      for (ParseContext.Use use : context.uses.subList(before, context.uses.size())) {
        boolean plainConstant =
            Stream.of("k", "k_reverse", "K").anyMatch(key -> use.at().equals(fields.get(key)));
        constantOfT =
            plainConstant && !Collections.disjoint(ofT, use.expr().variables())
                ? use.at()
                : constantOfT;
      }
    }
    if (law == null) {
      return null;
    }
    enthalpyUses = enthalpy.expr().variables();
    String text = equation.text(reversible);
    List<Term> coefficients = List.copyOf(terms);
    List<Term> left = terms(equation.left());
    List<Term> right = terms(equation.right());
    Map<String, Expr> formed = equation.formed();
    return values -> {
      if (values.isTracing()) {
        keepCoefficients(values.under("coefficient"), formed, coefficients, basis);
      }
      RateLawForms made = law.make(values);
      return new Reaction(
          text,
          coefficients,
          basis,
          made.simulated(),
          values.keep("enthalpy", enthalpy),
          perCatalyst,
          new WrittenReaction(left, right, made.written()));
    };
  }

  private void keepCoefficients(
      ParameterValues values, Map<String, Expr> formed, List<Term> net, int basis) {
    IntFunction<Expr> of = s -> Objects.requireNonNull(formed.get(context.species.names().get(s)));
    Expr scale = basis < 0 ? Expr.of(1) : of.apply(basis).abs();
    for (Term term : net) {
      if (term.species() != basis) {
        values.keep(Integer.toString(term.species()), of.apply(term.species()).over(scale));
      }
    }
  }

  /** Whether its rate, as written, depends on the temperature. */
  public boolean followsTemperature() {
    return followsTemperature;
  }

  /** The parameters in its enthalpy. */
  public Set<String> enthalpyUses() {
    return enthalpyUses;
  }

  /** Where a constant is a formula of a parameter named T; null if none is. */
  public @Nullable YamlNode constantOfT() {
    return constantOfT;
  }

  private List<Term> terms(Map<String, Double> side) {
    List<Term> terms = new ArrayList<>();
    for (Map.Entry<String, Double> term : side.entrySet()) {
      if (term.getValue() != 0) {
        terms.add(new Term(context.species.indexOf(term.getKey()), term.getValue()));
      }
    }
    return List.copyOf(terms);
  }

  private @Nullable Deferred<RateLawForms> table(MassBasis byMass) {
    Deferred<RateTable> recipe =
        RateTableReader.read(context, fields.get("table"), perCatalyst, byMass);
    if (recipe == null) {
      return null;
    }
    return values -> {
      RateTable table = recipe.make(values);
      return new RateLawForms(
          table, new WrittenReaction.Table(table.species(), table.concentrations(), table.rates()));
    };
  }

  private int readBasis(Map<String, Double> net) {
    YamlNode.Scalar basis = context.text(fields.get("basis"), "the basis");
    if (basis != null && !net.containsKey(basis.plain())) {
      context.problems.error(
          basis,
          "the basis "
              + Spelling.quote(basis.plain())
              + " is neither used nor formed by this reaction"
              + Spelling.hintOrList(basis.plain(), net.keySet(), "choices"));
      return -1;
    }
    return basis == null ? -1 : context.species.indexOf(basis.plain());
  }

  /**
   * Warns of each reactant that no feed, initial contents or other reaction gives.
   *
   * @param everyState whether all steady states are sought, for which an autocatalyst needs no seed
   */
  public static void warnOfUnfed(
      ParseContext context, List<ReactionReader> reactions, boolean everyState) {
    int[] makers = new int[context.species.size()];
    for (ReactionReader reaction : reactions) {
      for (String name : reaction.made()) {
        makers[context.species.indexOf(name)]++;
      }
    }
    for (ReactionReader reaction : reactions) {
      ChemicalEquation equation = reaction.equation;
      if (equation != null
          && !(reaction.reversible && reaction.lacking(equation.right(), makers).isEmpty())) {
        for (String name : reaction.lacking(equation.left(), makers)) {
          if (everyState && equation.net().getOrDefault(name, 0.0) > 0) {
            continue;
          }
          context.problems.warn(
              reaction.fields.key("equation"),
              "reactant "
                  + Spelling.quote(name)
                  + " is never fed: it is in no feed or initial contents, and no other reaction forms it"
                  + lookalike(context, name));
        }
      }
    }
  }

  /** Points out a species that was named as textbooks name this one's concentration. */
  private static String lookalike(ParseContext context, String name) {
    for (String form : List.of("C_%s", "C%s", "C_%s0", "C%s0", "%s0", "[%s]")) {
      String other = form.replace("%s", name);
      if (context.species.indexOf(other) >= 0) {
        return "; if " + Spelling.quote(other) + " means it, write just " + name;
      }
    }
    return "";
  }

  private Set<String> made() {
    Set<String> made = new HashSet<>();
    if (equation != null) {
      for (Map.Entry<String, Double> term : equation.net().entrySet()) {
        if (reversible || term.getValue() > 0) {
          made.add(term.getKey());
        }
      }
    }
    return made;
  }

  private List<String> lacking(Map<String, Double> side, int[] makers) {
    Set<String> own = made();
    List<String> lacking = new ArrayList<>();
    for (String name : side.keySet()) {
      int species = context.species.indexOf(name);
      if (!context.species.isSupplied(species) && makers[species] == (own.contains(name) ? 1 : 0)) {
        lacking.add(name);
      }
    }
    return lacking;
  }
}
