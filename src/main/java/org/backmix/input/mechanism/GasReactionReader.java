package org.backmix.input.mechanism;

import static org.backmix.input.mechanism.CanteraEquation.ANY;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.model.mechanism.GasReaction.Participant;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.model.mechanism.ThirdBody;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads one reaction: its species, orders and third body, and which kind of rate it has. */
final class GasReactionReader {
  /** Cantera's limit on an element's imbalance, as a share of its atoms on both sides. */
  private static final double BALANCED = 1e-4;

  private static final String EFFICIENCIES = "efficiencies";
  private static final String DEFAULT_EFFICIENCY = "default-efficiency";

  private final FileNode entry;
  private final FileNode written;
  private final CanteraEquation equation;
  private final PhaseSpecies species;
  private final boolean skipsThirdBodies;
  private final String type;
  private final boolean threeBody;

  /** The one species that is the third body. The sides of the equation no longer count it. */
  private final @Nullable String named;

  /** If it skips third bodies, efficiencies of species that the phase lacks are left out. */
  GasReactionReader(FileNode entry, PhaseSpecies species, boolean skipsThirdBodies) {
    this.entry = entry;
    this.species = species;
    this.skipsThirdBodies = skipsThirdBodies;
    written = entry.get("equation");
    equation = CanteraEquation.parse(written);
    type = entry.text("type", "");
    threeBody = type.equals("three-body") || type.equals("three-body-Arrhenius");
    String bracketed = equation.falloffPartner();
    if (bracketed != null) {
      named = bracketed.equals(ANY) ? null : bracketed;
    } else {
      named = equation.thirdBody() || type.equals("elementary") ? null : takePartner();
    }
  }

  /** Takes a third body that is written as any other species out of the equation. */
  private @Nullable String takePartner() {
    List<String> shared = new ArrayList<>(equation.reactants().keySet());
    shared.retainAll(equation.products().keySet());
    FileNode given = entry.find(EFFICIENCIES);
    if (given != null) {
      if (given.keys().size() != 1 || !shared.contains(given.keys().get(0))) {
        throw given.fault("these efficiencies need '+ M' on both sides of the equation");
      }
      shared = given.keys();
    } else if (shared.size() != 1
        || fewest(shared.get(0)) > 1
        || !(threeBody || isCollisionOfThree())) {
      return null;
    }
    String partner = shared.get(0);
    if (fewest(partner) < 1) {
      throw written.fault("the third body needs a coefficient of 1 or more on both sides");
    }
    for (Map<String, Double> side : List.of(equation.reactants(), equation.products())) {
      side.merge(partner, -1.0, Double::sum);
      side.remove(partner, 0.0);
    }
    return partner;
  }

  private double fewest(String name) {
    return Math.min(
        equation.reactants().getOrDefault(name, 0.0), equation.products().getOrDefault(name, 0.0));
  }

  /** Cantera's sign of a third body that is not declared: whole molecules, three on a side. */
  private boolean isCollisionOfThree() {
    boolean three = false;
    for (Map<String, Double> side : List.of(equation.reactants(), equation.products())) {
      double molecules = 0;
      for (double coefficient : side.values()) {
        if (coefficient != Math.rint(coefficient)) {
          return false;
        }
        molecules += coefficient;
      }
      three |= molecules == 3;
    }
    return three;
  }

  /** A species of the reaction that the phase lacks, if there is one; not its third body. */
  @Nullable String undeclared() {
    List<String> names = new ArrayList<>(equation.reactants().keySet());
    names.addAll(equation.products().keySet());
    if (entry.has("orders")) {
      names.addAll(entry.get("orders").keys());
    }
    for (String name : names) {
      if (species.index(name) < 0) {
        return name;
      }
    }
    return null;
  }

  /** Null if the phase lacks its one third body, and skips such reactions. */
  @Nullable CanteraReaction read() {
    boolean arrhenius = threeBody || List.of("", "elementary", "Arrhenius").contains(type);
    boolean activated = type.equals("chemically-activated");
    boolean falloff = activated || type.equals("falloff");
    boolean plog = type.equals("pressure-dependent-Arrhenius");
    if (!arrhenius && !falloff && !plog && !type.equals("Chebyshev")) {
      throw entry
          .get("type")
          .fault(
              "the reaction type "
                  + Spelling.quote(type)
                  + " is not supported; those that are: elementary, three-body, falloff,"
                  + " chemically-activated, pressure-dependent-Arrhenius and Chebyshev");
    }
    String undeclared = undeclared();
    if (undeclared != null) {
      throw written.fault(species.undeclared(undeclared));
    }
    int partner = named == null ? -1 : species.index(named);
    if (named != null && partner < 0) {
      if (skipsThirdBodies) {
        return null;
      }
      throw written.fault(undeclaredThirdBody(named));
    }
    ThirdBody body = falloff ? falloffPartner() : thirdBody(arrhenius);
    Map<Integer, Double> left = byIndex(equation.reactants());
    Map<Integer, Double> right = byIndex(equation.products());
    // A named partner with no efficiency of its own is one more reactant, which is the same.
    int spectator = body == null ? partner : -1;
    List<Participant> reactants = listed(left, spectator);
    List<Participant> products = listed(right, spectator);
    checkBalance(reactants, products);
    List<Participant> orders = listed(orders(left), spectator);
    double order = 0;
    for (Participant one : orders) {
      order += one.value();
    }
    RateCoefficientReader rates = new RateCoefficientReader(entry, order);
    RateCoefficient k;
    if (body != null) {
      k = falloff ? rates.falloff(body, activated) : rates.threeBody(body);
    } else {
      k = arrhenius ? rates.elementary() : plog ? rates.plog() : rates.chebyshev();
    }
    GasReaction reaction =
        new GasReaction(
            written.text().strip(), reactants, products, orders, equation.reversible(), k);
    return new CanteraReaction(reaction, left, right, partner);
  }

  private String undeclaredThirdBody(String name) {
    return species.undeclared(name)
        + "; to leave out such third bodies, give the phase 'skip-undeclared-third-bodies: true'";
  }

  private ThirdBody falloffPartner() {
    String partner = equation.falloffPartner();
    if (partner == null) {
      throw written.fault("a " + type + " reaction needs '(+M)' on both sides of its equation");
    }
    return partner.equals(ANY) ? anySpecies() : oneSpecies(partner);
  }

  private @Nullable ThirdBody thirdBody(boolean arrhenius) {
    String bracketed = equation.falloffPartner();
    // Older files write a Chebyshev rate with (+M), which means nothing.
    if (bracketed != null && !(bracketed.equals(ANY) && type.equals("Chebyshev"))) {
      throw written.fault(
          arrhenius
              ? "an equation with '(+M)' needs 'type: falloff' or 'chemically-activated'"
              : "a " + type + " rate has no third body; remove it from the equation");
    }
    if (!arrhenius && equation.thirdBody()) {
      throw written.fault("a " + type + " rate has no third body; remove it from the equation");
    }
    if (equation.thirdBody()) {
      if (type.equals("elementary")) {
        throw written.fault("an elementary reaction has no M; write 'type: three-body'");
      }
      return anySpecies();
    }
    if (named != null) {
      ThirdBody body = oneSpecies(named);
      if (!arrhenius && body.efficiencies().get(0).value() != 1) {
        throw entry.get(EFFICIENCIES).fault("with a " + type + " rate, an efficiency must be 1");
      }
      return arrhenius && entry.has(EFFICIENCIES) ? body : null;
    }
    if (threeBody) {
      throw written.fault(
          "a three-body reaction needs '+ M' on both sides of its equation, or one species that is"
              + " plainly the third body");
    }
    if (entry.has(EFFICIENCIES) || entry.has(DEFAULT_EFFICIENCY)) {
      throw written.fault("this reaction has no third body, so it can have no efficiencies");
    }
    return null;
  }

  private ThirdBody oneSpecies(String partner) {
    FileNode given = entry.find(EFFICIENCIES);
    if (given != null && !given.keys().equals(List.of(partner))) {
      throw given.fault("with " + partner + " as the third body, no other has an efficiency");
    }
    if (entry.number(DEFAULT_EFFICIENCY, 0) != 0) {
      throw entry.get(DEFAULT_EFFICIENCY).fault("with a named third body, this must be 0");
    }
    double efficiency = given == null ? 1 : efficiency(given.get(partner));
    return new ThirdBody(0, List.of(new Participant(species.index(partner), efficiency)));
  }

  private ThirdBody anySpecies() {
    double usual = entry.has(DEFAULT_EFFICIENCY) ? efficiency(entry.get(DEFAULT_EFFICIENCY)) : 1;
    List<Participant> efficiencies = new ArrayList<>();
    FileNode given = entry.find(EFFICIENCIES);
    for (FileNode value : given == null ? List.<FileNode>of() : given.entries().values()) {
      int index = species.index(value.what());
      if (index < 0 && !skipsThirdBodies) {
        throw value.fault(undeclaredThirdBody(value.what()));
      } else if (index >= 0 && efficiency(value) != usual) {
        efficiencies.add(new Participant(index, efficiency(value)));
      }
    }
    return new ThirdBody(usual, List.copyOf(efficiencies));
  }

  private static double efficiency(FileNode value) {
    double efficiency = value.number();
    if (efficiency < 0) {
      throw value.fault("an efficiency cannot be negative");
    }
    return efficiency;
  }

  /** Two spellings of one species are added up. */
  private Map<Integer, Double> byIndex(Map<String, Double> side) {
    Map<Integer, Double> byIndex = new LinkedHashMap<>();
    for (Map.Entry<String, Double> term : side.entrySet()) {
      int index = species.index(term.getKey());
      byIndex.put(index, byIndex.getOrDefault(index, 0.0) + term.getValue());
    }
    return byIndex;
  }

  /** The terms, with one more of the spectator unless that is -1. */
  private static List<Participant> listed(Map<Integer, Double> terms, int spectator) {
    List<Participant> all = new ArrayList<>();
    for (Map.Entry<Integer, Double> term : terms.entrySet()) {
      int index = term.getKey();
      all.add(new Participant(index, term.getValue() + (index == spectator ? 1 : 0)));
    }
    if (spectator >= 0 && !terms.containsKey(spectator)) {
      all.add(new Participant(spectator, 1));
    }
    return List.copyOf(all);
  }

  private Map<Integer, Double> orders(Map<Integer, Double> reactants) {
    boolean negative = entry.flag("negative-orders");
    boolean nonreactant = entry.flag("nonreactant-orders");
    FileNode given = entry.find("orders");
    if (given == null || given.keys().isEmpty()) {
      return reactants;
    }
    if (equation.reversible()) {
      throw given.fault("only an irreversible reaction, with '=>', may have 'orders'");
    }
    Map<Integer, Double> orders = new LinkedHashMap<>(reactants);
    for (FileNode order : given.entries().values()) {
      if (order.number() < 0 && !negative) {
        throw order.fault("a negative order needs 'negative-orders: true'");
      }
      if (orders.put(species.index(order.what()), order.number()) == null && !nonreactant) {
        throw order.fault(
            "an order in a species that is no reactant needs 'nonreactant-orders: true'");
      }
    }
    return orders;
  }

  private void checkBalance(List<Participant> reactants, List<Participant> products) {
    Map<String, double[]> atoms = new LinkedHashMap<>();
    count(reactants, 0, atoms);
    count(products, 1, atoms);
    for (Map.Entry<String, double[]> element : atoms.entrySet()) {
      double left = element.getValue()[0];
      double right = element.getValue()[1];
      if (Math.abs(left - right) > BALANCED * (Math.abs(left) + Math.abs(right) + BALANCED)) {
        throw written.fault(
            "the element "
                + element.getKey()
                + " does not balance: the left side has "
                + (float) left
                + " atoms and the right "
                + (float) right);
      }
    }
  }

  private void count(List<Participant> side, int which, Map<String, double[]> atoms) {
    for (Participant one : side) {
      for (Map.Entry<String, Double> element :
          species.all().get(one.species()).elements().entrySet()) {
        double[] counts = atoms.getOrDefault(element.getKey(), new double[2]);
        counts[which] += one.value() * element.getValue();
        atoms.put(element.getKey(), counts);
      }
    }
  }
}
