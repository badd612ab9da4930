package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Arrhenius;
import org.backmix.model.Fluid;
import org.backmix.model.RateLaw;
import org.backmix.model.RateTable;
import org.backmix.model.Reaction;
import org.backmix.model.Scenario;
import org.backmix.model.Term;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;

/**
 * Spells out each rate law as a textbook would, for the reaction's basis or else its first
 * reactant, so that a factor from the stoichiometry is never hidden.
 */
public final class RateLaws {
  private final Scenario scenario;
  private final Shown shown;
  private final Dimension concentration;

  private RateLaws(Scenario scenario) {
    this.scenario = scenario;
    this.shown = new Shown(scenario.display());
    this.concentration = scenario.plant().fluid().concentration();
  }

  /** One line for each reaction, such as {@code 2 A -> P: -r_A = 2 k C_A^2, k = 1 L/(mol min)}. */
  public static List<String> spell(Scenario scenario) {
    RateLaws laws = new RateLaws(scenario);
    List<String> lines = new ArrayList<>();
    for (Reaction reaction : scenario.plant().reactions()) {
      lines.add(reaction.equation() + ":  " + laws.law(reaction));
    }
    return lines;
  }

  private String law(Reaction reaction) {
    String left = "r";
    double factor = 1;
    if (!reaction.net().isEmpty()) {
      int species = reaction.basis() >= 0 ? reaction.basis() : reaction.net().get(0).species();
      double coefficient = reaction.coefficient(species);
      left = (coefficient < 0 ? "-r_" : "r_") + name(species);
      factor = Math.abs(coefficient);
    }
    String times = factor == 1 ? "" : Numbers.format(factor, Shown.DIGITS) + " ";
    return left + " = " + rightSide(reaction.law(), times);
  }

  private String rightSide(RateLaw law, String times) {
    if (law instanceof RateLaw.MassAction action) {
      String forward = "k" + powers(action.forward());
      String constants = ",  k = " + constant(action.forward());
      RateLaw.PowerLaw reverse = action.reverse();
      return reverse == null
          ? times + forward + constants
          : scaled(times, forward + " - k_reverse" + powers(reverse))
              + constants
              + ",  k_reverse = "
              + constant(reverse);
    }
    if (law instanceof RateTable table) {
      return scaled(
          times,
          "a curve through "
              + table.rates().length
              + " measured rates, for C_"
              + name(table.species())
              + " from "
              + shown.number(table.lowest(), concentration)
              + " to "
              + shown.quantity(table.highest(), concentration));
    }
    return scaled(times, ((RateLaw.Formula) law).text());
  }

  private static String scaled(String times, String rate) {
    return times.isEmpty() ? rate : times + "(" + rate + ")";
  }

  private String powers(RateLaw.PowerLaw law) {
    StringBuilder text = new StringBuilder();
    for (Term order : law.orders()) {
      if (order.value() != 0) {
        text.append(" C_").append(name(order.species()));
        if (order.value() != 1) {
          text.append('^').append(Numbers.format(order.value(), Shown.DIGITS));
        }
      }
    }
    return text.toString();
  }

  private String constant(RateLaw.PowerLaw law) {
    double order = 0;
    for (Term term : law.orders()) {
      order += term.value();
    }
    Arrhenius k = law.k();
    String text = shown.quantity(k.value(), concentration.pow(1 - order).over(Dimension.TIME));
    if (k.b() != 0) {
      text += " * (T/K)^" + Numbers.format(k.b(), Shown.DIGITS);
    }
    if (k.activation() == 0) {
      return text;
    }
    String energy =
        "Ea = "
            + Numbers.format(k.activation() * Fluid.GAS_CONSTANT / 1e3, Shown.DIGITS)
            + " kJ/mol";
    return Double.isInfinite(k.reference())
        ? text + " * exp(-Ea/RT) with " + energy
        : text + " at " + shown.quantity(k.reference(), Dimension.TEMPERATURE) + " with " + energy;
  }

  private String name(int species) {
    return scenario.plant().species().get(species).name();
  }
}
