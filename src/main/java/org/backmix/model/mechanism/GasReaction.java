package org.backmix.model.mechanism;

import java.util.List;

/**
 * A reaction of a mechanism. Its rate is k ∏ C^order, less, if it is reversible, (k/Kc) ∏ C^ν over
 * the products. Kc = ∏ (P°/RT)^ν exp(−Σ ν g°/RT), over the net coefficients, where P° is each
 * species' reference pressure. A third body is part of k, and is in neither list.
 *
 * @param equation as the file has it
 * @param orders of the forward rate: the reactants' coefficients, unless the file gives others
 */
public record GasReaction(
    String equation,
    List<Participant> reactants,
    List<Participant> products,
    List<Participant> orders,
    boolean reversible,
    RateCoefficient k) {

  /** A coefficient or an order, for the species at this index of the mechanism. */
  public record Participant(int species, double value) {}

  /** The same reaction, this many times as fast both ways. */
  public GasReaction times(double factor) {
    return new GasReaction(equation, reactants, products, orders, reversible, k.times(factor));
  }
}
