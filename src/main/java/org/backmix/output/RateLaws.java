package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backmix.model.Parameter;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Arrhenius;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;

/**
 * Spells out the rate laws as a textbook would. One reaction's is for its basis or else its first
 * reactant, so that a factor from the stoichiometry is never hidden. Several are numbered, and each
 * species' net rate shows those factors. A prime marks a rate per mass of catalyst.
 */
public final class RateLaws {
  private final Plant plant;
  private final Shown shown;
  private final Dimension concentration;

  private RateLaws(Scenario scenario) {
    this.plant = scenario.plant();
    this.shown = new Shown(scenario.display());
    this.concentration = plant.fluid().concentration();
  }

  /**
   * One line for each reaction, such as {@code 2 A -> P: -r_A = 2 k C_A^2, k = 1 L/(mol min)}, and
   * more where a unit has its own constants. A mechanism's reactions are only counted.
   */
  public static List<String> spell(Scenario scenario) {
    RateLaws laws = new RateLaws(scenario);
    Plant plant = scenario.plant();
    if (SpeciesRanking.isMechanism(plant)) {
      return List.of(
          plant.reactions().size()
              + " reactions of "
              + plant.species().size()
              + " species, as the mechanism file has them");
    }
    List<String> lines = laws.lines(plant.reactions());
    List<String> local = new ArrayList<>();
    for (Unit.Reactor reactor : plant.reactors()) {
      if (reactor.kinetics().reactions() != null) {
        local.add("In " + reactor.name() + ", " + laws.ownValues(reactor, scenario));
        List<String> own = laws.lines(plant.reactionsIn(reactor));
        own.removeAll(lines);
        for (String line : own) {
          local.add("  " + line);
        }
      }
    }
    lines.addAll(local);
    return lines;
  }

  /** With several reactions, a line for each species, such as {@code r_B = r_1 - 2 r_2}. */
  public static List<String> netRates(Scenario scenario) {
    Plant plant = scenario.plant();
    if (plant.reactions().size() < 2 || SpeciesRanking.isMechanism(plant)) {
      return List.of();
    }
    boolean mixed = false;
    boolean first = plant.reactions().get(0).perCatalyst();
    for (Reaction reaction : plant.reactions()) {
      mixed |= reaction.perCatalyst() != first;
    }
    Map<Integer, StringBuilder> sums = new TreeMap<>();
    for (int j = 0; j < plant.reactions().size(); j++) {
      Reaction reaction = plant.reactions().get(j);
      for (Term term : reaction.net()) {
        StringBuilder sum = sums.computeIfAbsent(term.species(), s -> new StringBuilder());
        String sign = term.value() < 0 ? "-" : "+";
        sum.append(sum.length() > 0 ? " " + sign + " " : sign.replace("+", ""));
        sum.append(times(Math.abs(term.value())));
        sum.append(mixed && reaction.perCatalyst() ? "(W/V) " : "");
        sum.append(rate(reaction.perCatalyst())).append('_').append(j + 1);
      }
    }
    List<String> lines = new ArrayList<>();
    for (Map.Entry<Integer, StringBuilder> sum : sums.entrySet()) {
      String name = plant.species().get(sum.getKey()).name();
      lines.add(rate(first && !mixed) + "_" + name + " = " + sum.getValue());
    }
    if (mixed) {
      lines.add("W/V is a unit's mass of catalyst over its volume of fluid.");
    }
    return lines;
  }

  private static String rate(boolean perCatalyst) {
    return perCatalyst ? "r'" : "r";
  }

  private static String times(double factor) {
    return factor == 1 ? "" : Numbers.format(factor, Shown.DIGITS) + " ";
  }

  private String ownValues(Unit.Reactor reactor, Scenario scenario) {
    List<String> values = new ArrayList<>();
    for (Map.Entry<String, Double> own : reactor.kinetics().parameters().entrySet()) {
      String text = "its own " + own.getKey();
      for (Parameter parameter : scenario.parameters()) {
        if (parameter.name().equals(own.getKey())) {
          text += " = " + Shown.quantity(own.getValue(), parameter.unit(), Shown.DIGITS);
        }
      }
      values.add(text);
    }
    return "with " + String.join(" and ", values);
  }

  private List<String> lines(List<Reaction> reactions) {
    List<String> lines = new ArrayList<>();
    for (Reaction reaction : reactions) {
      int number = lines.size() + 1;
      String law =
          reactions.size() == 1
              ? onlyLaw(reaction)
              : rate(reaction.perCatalyst())
                  + ("_" + number + " = ")
                  + rightSide(reaction, "", "k_" + number, "k_-" + number);
      lines.add(reaction.equation() + ":  " + law);
    }
    return lines;
  }

  private String onlyLaw(Reaction reaction) {
    String left = rate(reaction.perCatalyst());
    double factor = 1;
    if (!reaction.net().isEmpty()) {
      int species = reaction.basis() >= 0 ? reaction.basis() : reaction.net().get(0).species();
      double coefficient = reaction.coefficient(species);
      left = (coefficient < 0 ? "-" : "") + left + "_" + name(species);
      factor = Math.abs(coefficient);
    }
    return left + " = " + rightSide(reaction, times(factor), "k", "k_reverse");
  }

  private String rightSide(Reaction reaction, String times, String k, String reverseK) {
    RateLaw law = reaction.law();
    if (law instanceof RateLaw.MassAction action) {
      String forward = k + powers(action.forward());
      String constants = ",  " + k + " = " + constant(action.forward(), reaction);
      RateLaw.PowerLaw reverse = action.reverse();
      if (reverse == null) {
        return times + forward + constants;
      }
      String back =
          action.equilibrium() == null ? constant(reverse, reaction) : k + "/K(T), by van 't Hoff";
      return scaled(times, forward + " - " + reverseK + powers(reverse))
          + constants
          + (",  " + reverseK + " = " + back);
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
    return scaled(
        times, law instanceof RateLaw.Formula formula ? formula.text() : "the mechanism's");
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

  private String constant(RateLaw.PowerLaw law, Reaction reaction) {
    double order = 0;
    for (Term term : law.orders()) {
      order += term.value();
    }
    Arrhenius k = law.k();
    Dimension per = reaction.perCatalyst() ? Dimension.MASS : Dimension.VOLUME;
    Dimension rate = plant.fluid().amount().over(per).over(Dimension.TIME);
    String text = shown.quantity(k.value(), rate.over(concentration.pow(order)));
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
    return plant.species().get(species).name();
  }
}
