package org.backmix.model.chemistry;

import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.model.mechanism.GasReaction;
import org.jspecify.annotations.Nullable;

/** How fast a reaction runs, in amount per volume and time. */
public sealed interface RateLaw
    permits RateLaw.MassAction, RateLaw.Formula, RateLaw.FromMechanism, RateTable {
  /** One direction of mass action, k ∏ C^order. Every reactant is listed, even at order zero. */
  record PowerLaw(Arrhenius k, List<Term> orders) {}

  /** Forward less reverse. An equilibrium constant is already folded into the reverse k. */
  record MassAction(PowerLaw forward, @Nullable PowerLaw reverse, @Nullable Equilibrium equilibrium)
      implements RateLaw {
    public MassAction(PowerLaw forward, @Nullable PowerLaw reverse) {
      this(forward, reverse, null);
    }
  }

  /**
   * Where a heat capacity varies, K(T) is no Arrhenius law. The reverse k is then k/K(at), and the
   * reverse rate is to be multiplied by K(at)/K(T).
   *
   * @param multiple the coefficients as written over those of {@link Reaction#net}
   */
  record Equilibrium(double at, double multiple) {}

  /**
   * The user's own law.
   *
   * @param rate with parameters replaced by their values and p_A by C_A·R·T, so that its only
   *     variables are {@code T} and {@code C_} followed by a species name
   * @param text as the user wrote it
   */
  record Formula(Expr rate, String text) implements RateLaw {}

  /** A reaction of a mechanism file, whose heat comes from the thermochemistry of its species. */
  record FromMechanism(GasReaction reaction) implements RateLaw {}
}
