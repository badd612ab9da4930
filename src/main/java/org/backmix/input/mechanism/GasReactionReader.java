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

  /** If it skips third bodies, efficiencies of species that the phase lacks are left out. */
  GasReactionReader(FileNode entry, PhaseSpecies species, boolean skipsThirdBodies) {
    this.entry = entry;
    this.species = species;
    this.skipsThirdBodies = skipsThirdBodies;
    written = entry.get("equation");
    equation = CanteraEquation.parse(written);
  }

  /** A species of the reaction that the phase lacks, if there is one. */
  @Nullable String undeclared() {
    List<String> names = new ArrayList<>(equation.reactants().keySet());
    names.addAll(equation.products().keySet());
    String partner = equation.falloffPartner();
    if (partner != null && !partner.equals(ANY)) {
      names.add(partner);
    }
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

  GasReaction read() {
    String type = entry.text("type", "");
    boolean threeBody = type.equals("three-body") || type.equals("three-body-Arrhenius");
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
    ThirdBody body = null;
    if (falloff) {
      body = falloffPartner(type);
    } else if (arrhenius) {
      body = thirdBody(threeBody, type.equals("elementary"));
    } else if (equation.thirdBody() || !ANY.equals(partnerOr(ANY))) {
      throw written.fault("a " + type + " rate has no third body; remove it from the equation");
    }
    List<Participant> reactants = participants(equation.reactants());
    List<Participant> products = participants(equation.products());
    checkBalance(reactants, products);
    List<Participant> orders = orders(reactants);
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
    return new GasReaction(
        written.text().strip(), reactants, products, orders, equation.reversible(), k);
  }

  private String partnerOr(String otherwise) {
    String partner = equation.falloffPartner();
    return partner == null ? otherwise : partner;
  }

  private ThirdBody falloffPartner(String type) {
    String partner = equation.falloffPartner();
    if (partner == null) {
      throw written.fault("a " + type + " reaction needs '(+M)' on both sides of its equation");
    }
    return partner.equals(ANY) ? anySpecies() : oneSpecies(partner);
  }

  /** A named partner with no efficiency of its own is left as a reactant, which is the same. */
  private @Nullable ThirdBody thirdBody(boolean required, boolean forbidden) {
    if (equation.falloffPartner() != null) {
      throw written.fault(
          "an equation with '(+M)' needs 'type: falloff' or 'chemically-activated'");
    }
    if (equation.thirdBody()) {
      if (forbidden) {
        throw written.fault("an elementary reaction has no M; write 'type: three-body'");
      }
      return anySpecies();
    }
    List<String> shared = new ArrayList<>(equation.reactants().keySet());
    shared.retainAll(equation.products().keySet());
    FileNode given = entry.find(EFFICIENCIES);
    if (given == null || forbidden) {
      if (required && shared.isEmpty()) {
        throw written.fault("a three-body reaction needs '+ M' on both sides of its equation");
      }
      return null;
    }
    if (given.keys().size() != 1 || !shared.contains(given.keys().get(0))) {
      throw given.fault("these efficiencies need '+ M' on both sides of the equation");
    }
    String partner = given.keys().get(0);
    for (Map<String, Double> side : List.of(equation.reactants(), equation.products())) {
      double left = side.getOrDefault(partner, 0.0) - 1;
      if (left < 0) {
        throw written.fault("the third body needs a coefficient of 1 or more on both sides");
      }
      side.put(partner, left);
    }
    return oneSpecies(partner);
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
        throw value.fault(species.undeclared(value.what()));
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
  private List<Participant> participants(Map<String, Double> side) {
    Map<Integer, Double> byIndex = new LinkedHashMap<>();
    for (Map.Entry<String, Double> term : side.entrySet()) {
      if (term.getValue() != 0) {
        int index = species.index(term.getKey());
        byIndex.put(index, byIndex.getOrDefault(index, 0.0) + term.getValue());
      }
    }
    return listed(byIndex);
  }

  private static List<Participant> listed(Map<Integer, Double> byIndex) {
    List<Participant> all = new ArrayList<>();
    for (Map.Entry<Integer, Double> term : byIndex.entrySet()) {
      all.add(new Participant(term.getKey(), term.getValue()));
    }
    return List.copyOf(all);
  }

  private List<Participant> orders(List<Participant> reactants) {
    FileNode given = entry.find("orders");
    if (given == null || given.keys().isEmpty()) {
      return reactants;
    }
    if (equation.reversible()) {
      throw given.fault("only an irreversible reaction, with '=>', may have 'orders'");
    }
    Map<Integer, Double> orders = new LinkedHashMap<>();
    for (Participant reactant : reactants) {
      orders.put(reactant.species(), reactant.value());
    }
    for (FileNode order : given.entries().values()) {
      if (order.number() < 0 && !entry.flag("negative-orders")) {
        throw order.fault("a negative order needs 'negative-orders: true'");
      }
      if (orders.put(species.index(order.what()), order.number()) == null
          && !entry.flag("nonreactant-orders")) {
        throw order.fault(
            "an order in a species that is no reactant needs 'nonreactant-orders: true'");
      }
    }
    return listed(orders);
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
