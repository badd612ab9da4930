package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.backmix.expression.Expr;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Formulas;
import org.backmix.model.chemistry.Arrhenius;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.symbolic.Translator;
import org.backmix.thermo.Stoichiometry;

/**
 * The rate laws, at one composition and temperature.
 *
 * <p>A step of the solver may leave a concentration slightly negative. If the species is consumed,
 * the reaction then runs backwards and restores it; if not, it counts as zero. A rate that does not
 * slow enough as a reactant runs out turns linear in it once it is used up, which stops the
 * reaction without losing mass.
 */
record RateEquation(
    Kinetics kinetics,
    PlantNumbers numbers,
    Vector c,
    Scalar kelvin,
    Translator.Tests tests,
    Scalar rounding) {

  /** Whether a law needs to know when a species is used up. */
  static boolean mayRunOut(RateLaw law) {
    if (!(law instanceof RateLaw.MassAction both)) {
      return true;
    }
    List<Term> orders = new ArrayList<>(both.forward().orders());
    orders.addAll(both.reverse() == null ? List.of() : both.reverse().orders());
    for (Term order : orders) {
      if (order.value() < 1) {
        return true;
      }
    }
    return false;
  }

  Scalar rate(int index) {
    Reaction reaction = numbers.plant.reactions().get(index);
    String path = "reaction/" + index + "/";
    if (!(reaction.law() instanceof RateLaw.MassAction law)) {
      return gated(reaction, ungated(reaction, path));
    }
    Scalar forward = powerLaw(reaction, law.forward(), path + "forward/", 1);
    if (law.reverse() == null) {
      return forward;
    }
    Scalar reverse = powerLaw(reaction, law.reverse(), path + "reverse/", -1);
    RateLaw.Equilibrium equilibrium = law.equilibrium();
    if (equilibrium != null) {
      // The reverse k is k/K(at), and K follows van 't Hoff from there.
      Stoichiometry equation = kinetics.reactions.get(index);
      Scalar at = numbers.of(path + "equilibrium/at", equilibrium.at());
      Scalar fall =
          kinetics
              .thermo
              .logEquilibriumConstant(equation, at)
              .minus(kinetics.thermo.logEquilibriumConstant(equation, kelvin));
      Scalar multiple = numbers.of(path + "equilibrium/multiple", equilibrium.multiple());
      reverse = reverse.times(fall.times(multiple).exp());
    }
    // The difference comes before any coefficient, so a fast equilibrium loses no mass to rounding.
    return forward.minus(reverse);
  }

  /** k ∏ C^order, where the direction is 1 for forward and −1 for reverse. */
  private Scalar powerLaw(Reaction reaction, RateLaw.PowerLaw law, String path, int direction) {
    Arrhenius k = law.k();
    Scalar warmth = numbers.of(path + "reference", k.reference()).inverse().minus(kelvin.inverse());
    Scalar constant =
        numbers
            .of(path + "value", k.value())
            .times(numbers.of(path + "activation", k.activation()).times(warmth).exp())
            .times(kelvin.pow(numbers.of(path + "b", k.b())));
    Function<Term, Scalar> order =
        term -> numbers.of(path + "order/" + term.species(), term.value());
    return constant.times(product(reaction, law.orders(), order, direction));
  }

  /** The product over one side of a mechanism's reaction. */
  Scalar product(Reaction reaction, List<GasReaction.Participant> side, int direction) {
    List<Term> orders = side.stream().map(one -> new Term(one.species(), one.value())).toList();
    return product(reaction, orders, term -> numbers.graph.constant(term.value()), direction);
  }

  private Scalar product(
      Reaction reaction, List<Term> terms, Function<Term, Scalar> orders, int direction) {
    Scalar consumed = numbers.graph.constant(1);
    Scalar others = consumed;
    for (Term term : terms) {
      Scalar order = orders.apply(term);
      Scalar x = c.get(term.species());
      if (direction * reaction.coefficient(term.species()) < 0) {
        consumed = consumed.meet(power(x, order, term));
      } else if (term.value() <= 0) {
        others = others.times(x.max(depleted(term.species())).pow(order));
      } else {
        others = others.times(power(x.max(0), order, term));
      }
    }
    return consumed.times(others);
  }

  /** x^order with the sign of x. Below order one, it is linear once the species is used up. */
  private Scalar power(Scalar x, Scalar order, Term term) {
    if (term.value() >= 1) {
      return order.is(2) ? x.meet(x) : x.times(x.abs().pow(order.minus(1)));
    }
    Scalar edge = depleted(term.species());
    return x.minus(edge).select(x.pow(order), x.times(edge.pow(order.minus(1))));
  }

  private Scalar depleted(int species) {
    return kinetics.depleted.get(species).times(rounding);
  }

  /**
   * The user's own law. A product counts from zero, so that an absent autocatalyst stays absent.
   */
  private Scalar ungated(Reaction reaction, String path) {
    IntFunction<Scalar> floored = s -> c.get(s).max(depleted(s));
    IntFunction<Scalar> seen =
        s ->
            reaction.coefficient(s) < 0 || Mechanism.dividesBy(numbers.plant, reaction, s)
                ? floored.apply(s)
                : c.get(s).max(0);
    if (reaction.law() instanceof RateTable table) {
      return TableRate.of(table, seen.apply(table.species()), numbers, path + "table/");
    }
    Expr formula = Objects.requireNonNull(numbers.plant.formulas().of(path + "rate"));
    Scalar rate = translate(formula, seen, tests);
    // 0/0, where several species are absent, is taken at a trace of each.
    return mayBeUndefined(formula, reaction)
        ? rate.orElse(translate(formula, floored, Scalar::step))
        : rate;
  }

  private Scalar translate(Expr formula, IntFunction<Scalar> concentration, Translator.Tests test) {
    Function<String, Scalar> names =
        name ->
            species(name) >= 0
                ? concentration.apply(species(name))
                : name.equals(Formulas.TEMPERATURE) ? kelvin : numbers.parameter(name);
    return new Translator(numbers.graph, names, test).of(formula);
  }

  private static int species(String name) {
    return name.startsWith(Formulas.CONCENTRATION)
        ? Integer.parseInt(name.substring(Formulas.CONCENTRATION.length()))
        : -1;
  }

  /** Whether a species that may be exactly absent is divided by, raised, or under a logarithm. */
  private static boolean mayBeUndefined(Expr formula, Reaction reaction) {
    Predicate<Expr> absent =
        part ->
            part.variables().stream()
                .anyMatch(name -> species(name) >= 0 && reaction.coefficient(species(name)) >= 0);
    if (formula instanceof Expr.Unary function) {
      boolean logarithm =
          function.operation() == Expr.Operation.LN || function.operation() == Expr.Operation.LOG10;
      return logarithm ? absent.test(function) : mayBeUndefined(function.argument(), reaction);
    }
    return formula instanceof Expr.Binary both
        && ((both.operator() == Expr.Operator.DIVIDE && absent.test(both.right()))
            || (both.operator() == Expr.Operator.POWER
                && !(both.right() instanceof Expr.Constant exponent && exponent.value() >= 0)
                && absent.test(both.left()))
            || mayBeUndefined(both.left(), reaction)
            || mayBeUndefined(both.right(), reaction));
  }

  /** Whichever way it runs, it falls linearly to zero with each species that it has used up. */
  private Scalar gated(Reaction reaction, Scalar rate) {
    Scalar forward = numbers.graph.constant(1);
    Scalar reverse = forward;
    for (Term term : reaction.net()) {
      Scalar left = c.get(term.species()).over(depleted(term.species())).min(1);
      forward = term.value() < 0 ? forward.meet(left) : forward;
      reverse = term.value() > 0 ? reverse.meet(left) : reverse;
    }
    return rate.negated().select(reverse, forward).gate(rate);
  }
}
