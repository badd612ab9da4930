package org.backmix.input.values;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.backmix.expression.Expr;
import org.backmix.expression.Scope;
import org.backmix.expression.Temperatures;
import org.backmix.expression.Typed;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Learns from their uses which parameters are temperatures, and which are differences. In the
 * temperature {@code T0 + rise}, rise is a difference, so there 10 degC is 10 K.
 */
public final class TemperatureRoles {
  private record Use(Expr temperature, YamlNode at) {}

  private record Term(Expr expr, boolean added) {}

  private final ParameterTable parameters;
  private final Problems problems;
  private final List<Use> waiting = new ArrayList<>();

  TemperatureRoles(ParameterTable parameters, Problems problems) {
    this.parameters = parameters;
    this.problems = problems;
  }

  /** Notes a value of the plant that is a temperature. A sum waits until more is known. */
  void note(Expr temperature, YamlNode at) {
    if (temperature instanceof Expr.Variable v && parameters.isNumber(v.name())) {
      takeAsTemperature(v.name(), at);
    } else if (!(temperature instanceof Expr.Constant)) {
      waiting.add(new Use(temperature, at));
    }
  }

  /** Learns what it can from the values noted so far. */
  public void settle() {
    for (Use use : waiting) {
      learn(use.temperature(), use.at(), parameters::peek, true);
    }
    waiting.clear();
    parameters.reread();
  }

  /** Learns from a formula of results that is a temperature; {@code names} gives dimensions. */
  public void learn(Expr temperature, YamlNode at, Function<String, @Nullable Dimension> names) {
    learn(temperature, at, names, false);
    parameters.reread();
  }

  private void learn(
      Expr temperature, YamlNode at, Function<String, @Nullable Dimension> names, boolean ofPlant) {
    Deque<Use> open = new ArrayDeque<>(List.of(new Use(temperature, at)));
    while (!open.isEmpty()) {
      Use use = open.pop();
      if (use.temperature() instanceof Expr.Variable v && parameters.has(v.name())) {
        if (takeAsTemperature(v.name(), use.at()) && !parameters.isNumber(v.name())) {
          open.push(new Use(parameters.definitionOf(v.name()).expr(), parameters.nodeOf(v.name())));
        }
      } else if (use.temperature() instanceof Expr.Binary b) {
        for (Expr part : temperaturesIn(b, use.at(), names, ofPlant)) {
          open.push(new Use(part, use.at()));
        }
      }
    }
  }

  /** Says whether that is news. */
  private boolean takeAsTemperature(String name, YamlNode at) {
    Dimension role = parameters.role(name);
    if (role == null) {
      parameters.assign(name, Dimension.TEMPERATURE);
    } else if (!role.isTemperature() && parameters.lostOffset(name)) {
      problems.error(
          at,
          Spelling.quote(name)
              + " is a temperature here and a difference of temperatures elsewhere; write it in K");
    }
    return role == null;
  }

  /** The parts of a temperature that are temperatures too. The rest of a sum are differences. */
  private List<Expr> temperaturesIn(
      Expr.Binary whole,
      YamlNode at,
      Function<String, @Nullable Dimension> names,
      boolean ofPlant) {
    if (whole.operator() == Expr.Operator.MIN || whole.operator() == Expr.Operator.MAX) {
      return List.of(whole.left(), whole.right());
    }
    if (isChoice(whole)) {
      return List.of(((Expr.Binary) whole.left()).right(), ((Expr.Binary) whole.right()).right());
    }
    List<Term> terms = new ArrayList<>();
    addTerms(whole, true, terms);
    Term base = null;
    for (Term term : terms) {
      if (term.added()
          && rank(term.expr(), names) > (base == null ? 0 : rank(base.expr(), names))) {
        base = term;
      }
    }
    if (base == null) {
      return List.of();
    }
    terms.remove(base);
    // In T1 + x*T2 - x*T1 the other terms are temperatures, which cancel.
    Set<Boolean> signs = new HashSet<>();
    List<String> rises = new ArrayList<>();
    for (Term term : terms) {
      List<String> factors = factors(term.expr());
      rises.addAll(factors);
      if (rank(term.expr(), names) > 0
          || factors.stream().anyMatch(name -> rank(new Expr.Variable(name), names) > 0)) {
        signs.add(term.added());
      }
    }
    for (String rise : signs.size() < 2 ? rises : List.<String>of()) {
      if (parameters.role(rise) == null) {
        parameters.assign(rise, Dimension.TEMPERATURE_DIFFERENCE);
      } else if (ofPlant
          && terms.get(0).expr() instanceof Expr.Variable
          && terms.size() == 1
          && Temperatures.hasOffset(parameters.definitionOf(rise))) {
        problems.error(
            at,
            Spelling.quote(rise)
                + " is a difference of temperatures here and a temperature elsewhere; write it in K");
      }
    }
    return List.of(base.expr());
  }

  private static boolean isChoice(Expr.Binary sum) {
    return sum.left() instanceof Expr.Binary a
        && a.isBranch()
        && sum.right() instanceof Expr.Binary b
        && b.isBranch();
  }

  private static void addTerms(Expr expr, boolean added, List<Term> terms) {
    if (expr instanceof Expr.Binary b
        && (b.operator() == Expr.Operator.ADD || b.operator() == Expr.Operator.SUBTRACT)) {
      addTerms(b.left(), added, terms);
      addTerms(b.right(), added == (b.operator() == Expr.Operator.ADD), terms);
    } else {
      terms.add(new Term(expr, added));
    }
  }

  /** How surely a whole term is a temperature: 2 if it is known to be, 1 if it looks so, else 0. */
  private int rank(Expr term, Function<String, @Nullable Dimension> names) {
    if (!(term instanceof Expr.Variable v)) {
      return Temperatures.ofTerm(
                  new Typed(term, Dimension.TEMPERATURE.withAbsolute(Double.NaN), null))
              == 1
          ? 2
          : 0;
    }
    Dimension dimension = names.apply(v.name());
    if (dimension == null || !dimension.isTemperature()) {
      return 0;
    }
    return parameters.has(v.name()) && parameters.role(v.name()) == null ? 1 : 2;
  }

  /** The parameters in kelvins that multiply a whole term, themselves or through their formulas. */
  private List<String> factors(Expr term) {
    List<String> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(term));
    while (!open.isEmpty()) {
      Expr next = open.pop();
      if (next instanceof Expr.Variable v && parameters.has(v.name()) && seen.add(v.name())) {
        Typed definition = parameters.definitionOf(v.name());
        if (definition.has(Dimension.TEMPERATURE)) {
          open.push(definition.expr());
          found.addAll(parameters.isNumber(v.name()) ? List.of(v.name()) : List.of());
        }
      } else if (next instanceof Expr.Unary u && u.operation() == Expr.Operation.NEGATE) {
        open.push(u.argument());
      } else if (next instanceof Expr.Binary b) {
        if (b.operator() == Expr.Operator.MULTIPLY || isChoice(b)) {
          open.addAll(List.of(b.left(), b.right()));
        } else if (b.operator() == Expr.Operator.DIVIDE && !mentionsKelvins(b.right())) {
          open.push(b.left());
        } else if (b.isBranch()) {
          open.push(b.right());
        }
      }
    }
    return found;
  }

  private boolean mentionsKelvins(Expr expr) {
    return expr.variables().stream()
        .anyMatch(
            name ->
                parameters.has(name) && parameters.definitionOf(name).has(Dimension.TEMPERATURE));
  }

  /** {@link Scope#beside}, in which a parameter written in degC stands for its number. */
  public Typed beside(Typed value, Typed other) {
    Dimension dimension = other.dimension();
    if (dimension == null || !dimension.matches(Dimension.TEMPERATURE) || other.written() != null) {
      return value;
    }
    Typed meant = Temperatures.beside(value, dimension);
    for (String name : dimension.isTemperature() ? List.<String>of() : factors(value.expr())) {
      if (parameters.role(name) == null) {
        Temperatures.beside(parameters.definitionOf(name), dimension);
        if (dimension.isTemperatureDifference()) {
          parameters.assign(name, dimension);
          meant = new Typed(value.expr(), dimension, null);
        }
      }
    }
    parameters.reread();
    return meant;
  }
}
