package org.backmix.model.chemistry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reaction and its rate law r.
 *
 * @param equation tidied for display, as {@code 2 A + B -> C}
 * @param net each species forms at this times r; zeros are left out, reactants come first, and a
 *     {@code basis} has already been divided out, so that its own entry is ±1
 * @param basis the species whose rate the law gives, or -1 for the reaction as written
 * @param enthalpy J per unit of r (for a gas, at 298.15 K); NaN if not given
 * @param perCatalyst whether r is per kg of catalyst, not per volume of fluid
 * @param written for the checker; null if the law is not from the scenario file
 */
public record Reaction(
    String equation,
    List<Term> net,
    int basis,
    RateLaw law,
    double enthalpy,
    boolean perCatalyst,
    @Nullable WrittenReaction written) {
  public Reaction(String equation, List<Term> net, int basis, RateLaw law, double enthalpy) {
    this(equation, net, basis, law, enthalpy, false, null);
  }

  /** The same reaction with a law that the file does not have. */
  public Reaction withLaw(RateLaw other) {
    return new Reaction(equation, net, basis, other, enthalpy, perCatalyst, null);
  }

  /** The net coefficient of a species; zero if it takes no part. */
  public double coefficient(int species) {
    for (Term term : net) {
      if (term.species() == species) {
        return term.value();
      }
    }
    return 0;
  }
}
