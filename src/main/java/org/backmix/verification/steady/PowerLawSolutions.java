package org.backmix.verification.steady;

import java.util.List;
import org.backmix.model.RateLaw;
import org.backmix.model.Reaction;
import org.backmix.model.Term;
import org.backmix.quantity.Numbers;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.jspecify.annotations.Nullable;

/**
 * The closed forms for one reaction at constant temperature and density, whose rate is a power of
 * its one reactant: −r = k C^order.
 */
public record PowerLawSolutions(int reactant, double k, double order, double[] direction) {
  static final String SECOND_ORDER_TANKS = "C_i = (-1 + sqrt(1 + 4 k tau_i C_(i-1)))/(2 k tau_i)";

  /** Null if the kinetics or the fluid are of another kind. */
  static @Nullable PowerLawSolutions of(FluidElement parcel, double[] start) {
    RateLaw.MassAction law = plainLaw(parcel);
    if (law == null || law.reverse() != null) {
      return null;
    }
    double[] direction = parcel.direction(0);
    int reactant = -1;
    for (int s = 0; s < direction.length; s++) {
      if (direction[s] < 0 && reactant >= 0) {
        return null;
      }
      reactant = direction[s] < 0 ? s : reactant;
    }
    for (Term term : law.forward().orders()) {
      if (term.species() != reactant && term.value() != 0) {
        return null;
      }
    }
    if (reactant < 0 || !(start[reactant] > 0)) {
      return null;
    }
    double k = -direction[reactant] * law.forward().k().at(parcel.temperature(start));
    return new PowerLawSolutions(
        reactant, k, ReferenceKinetics.order(law.forward(), reactant), direction);
  }

  /** The law of the only reaction, if it is mass action at constant temperature and density. */
  static RateLaw.@Nullable MassAction plainLaw(FluidElement parcel) {
    List<Reaction> reactions = parcel.context().plant().reactions();
    return reactions.size() == 1
            && !parcel.heated()
            && !(parcel.expands() && parcel.moles(parcel.direction(0)) != 0)
            && reactions.get(0).law() instanceof RateLaw.MassAction law
        ? law
        : null;
  }

  /** Plug flow or a batch; {@code symbol} names the time. Null if the reactant is used up. */
  @Nullable EquationSolution plug(double[] start, double time, String symbol) {
    double c0 = start[reactant];
    if (order == 1) {
      return solution(start, c0 * Math.exp(-k * time), "C0/C = e^(k " + symbol + ")");
    }
    double growth = (order - 1) * k * time * Math.pow(c0, order - 1);
    if (!(growth > -1)) {
      return null;
    }
    String text =
        order == 2
            ? "C0/C = 1 + k C0 "
            : order == 0 ? "C0 - C = k " : "C^(1 - n) - C0^(1 - n) = (n - 1) k ";
    return solution(start, c0 * Math.exp(Math.log1p(growth) / (1 - order)), text + symbol);
  }

  /** Equal tanks that share the space time. Null if this order has no formula. */
  @Nullable EquationSolution tanks(double[] start, double tau, int count) {
    double c = start[reactant];
    double each = k * tau / count;
    if (order == 1) {
      return solution(
          start,
          c * Math.exp(-count * Math.log1p(each)),
          count == 1 ? "C0/C = 1 + k tau" : "C0/C = (1 + k tau/N)^N");
    }
    if (order == 2) {
      for (int i = 0; i < count; i++) {
        c = 2 * c / (1 + Math.sqrt(1 + 4 * each * c));
      }
      return solution(
          start, c, count == 1 ? "C = (-1 + sqrt(1 + 4 k tau C0))/(2 k tau)" : SECOND_ORDER_TANKS);
    }
    return order == 0 && c > k * tau ? solution(start, c - k * tau, "C0 - C = k tau") : null;
  }

  /** A tube with recycle, from the fresh feed. Null if this order has no formula. */
  @Nullable EquationSolution recycle(double[] fresh, double tau, double ratio) {
    double c0 = fresh[reactant];
    double pass = k * tau / (ratio + 1);
    if (order == 1) {
      return solution(
          fresh,
          c0 / (1 + (ratio + 1) * Math.expm1(pass)),
          "k tau/(R + 1) = ln((C0 + R C)/((R + 1) C))");
    }
    if (order == 2) {
      double b = 1 + pass * c0;
      return solution(
          fresh,
          2 * c0 / (b + Math.sqrt(b * b + 4 * pass * ratio * c0)),
          "k tau/(R + 1) = (C0 - C)/(C (C0 + R C))");
    }
    return null;
  }

  /** Wehner and Wilhelm's formula, arranged not to overflow. Null unless first order. */
  @Nullable EquationSolution dispersed(double[] start, double tau, double peclet) {
    if (order != 1) {
      return null;
    }
    double a = Math.sqrt(1 + 4 * k * tau / peclet);
    double left =
        4
            * a
            * Math.exp(-2 * k * tau / (1 + a))
            / (4 * a - (1 - a) * (1 - a) * Math.expm1(-a * peclet));
    return solution(
        start,
        start[reactant] * left,
        "C/C0 = 4 a e^(Pe/2)/((1 + a)^2 e^(a Pe/2) - (1 - a)^2 e^(-a Pe/2)),"
            + " a = sqrt(1 + 4 k tau/Pe)");
  }

  /** The state in which one species has gone from {@code start} to {@code left}. */
  public static double[] leaving(double[] start, double[] direction, int species, double left) {
    double extent = (left - start[species]) / direction[species];
    double[] y = start.clone();
    for (int s = 0; s < y.length; s++) {
      y[s] += direction[s] * extent;
    }
    y[species] = left;
    return y;
  }

  private EquationSolution solution(double[] start, double left, String text) {
    String detail =
        order == 0
            ? "zero order"
            : order == 1
                ? "first order"
                : order == 2 ? "second order" : "order " + Numbers.format(order, 4);
    return new EquationSolution(
        leaving(start, direction, reactant, left), DesignEquation.closedForm(detail, text));
  }
}
