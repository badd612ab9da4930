package org.backmix.thermo;

import java.util.List;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.symbolic.PlantNumbers;

/** The species that a reaction changes, their net coefficients, and its enthalpy at 298.15 K. */
public record Stoichiometry(List<Term> net, Vector coefficients, Scalar enthalpy) {
  public static Stoichiometry of(PlantNumbers numbers, int index) {
    Reaction reaction = numbers.plant.reactions().get(index);
    List<Term> net = reaction.net();
    if (reaction.law() instanceof RateLaw.FromMechanism) {
      Vector given =
          numbers.graph.vector(net.size(), i -> numbers.graph.constant(net.get(i).value()));
      return new Stoichiometry(net, given, numbers.graph.constant(Double.NaN));
    }
    String path = "reaction/" + index;
    return new Stoichiometry(
        net,
        numbers.graph.vector(
            net.size(),
            i -> numbers.of(path + "/coefficient/" + net.get(i).species(), net.get(i).value())),
        numbers.of(path + "/enthalpy", reaction.enthalpy()));
  }

  /** Σ ν x, of a property of the species. */
  public Scalar change(List<Scalar> property) {
    return coefficients.dot(coefficients.each(i -> property.get(net.get(i).species())));
  }
}
