package org.backmix.model.chemistry;

import java.util.List;
import java.util.Map;
import org.backmix.expression.Expr;
import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * A reaction as the user wrote it, in SI units but with nothing combined, so that the checker can
 * do its own chemistry. The basis and the enthalpy, per mole of the basis, are in {@link Reaction}.
 *
 * @param reactants the left side, with positive coefficients and no basis divided out
 */
public record WrittenReaction(List<Term> reactants, List<Term> products, Law law) {
  /** A rate law as written. */
  public sealed interface Law {}

  /** k ∏ C^order, less a reverse rate whose orders are the coefficients of the products. */
  public record MassAction(
      RateConstant k,
      List<Term> orders,
      @Nullable RateConstant reverse,
      @Nullable Equilibrium equilibrium)
      implements Law {}

  /**
   * A formula.
   *
   * @param rate its variables are T, C_ or p_ before a species, and the keys of {@code symbols}
   * @param symbols the parameters that it uses, and {@code t} if it uses the clock
   */
  public record Expression(Expr rate, String text, Map<String, Symbol> symbols) implements Law {}

  /** Measured rates against the concentration of one species, which rises. */
  public record Table(int species, double[] concentrations, double[] rates) implements Law {}

  /** The value of a name in a formula. */
  public record Symbol(double value, Dimension dimension) {}

  /**
   * A T^b exp(−Ea/RT) if {@code at} is infinite, and otherwise value (T/at)^b exp(−Ea/R (1/T −
   * 1/at)). A plain constant has {@code ea} and {@code b} of zero.
   *
   * @param ea J/mol, or Ea/R in kelvin if {@code eaInKelvin}
   */
  public record RateConstant(double value, double at, double ea, boolean eaInKelvin, double b) {}

  /**
   * K in concentrations, for the equation as written.
   *
   * @param at where it holds, from which it follows van 't Hoff; NaN if it is the same everywhere
   * @param withCp whether the enthalpy in van 't Hoff's equation follows the species' cp
   */
  public record Equilibrium(double value, double at, boolean withCp) {}
}
