package org.backmix.verification.steady;

import org.backmix.model.chemistry.Term;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.chemistry.WrittenMassAction;
import org.jspecify.annotations.Nullable;

/**
 * The closed forms for one reaction at constant temperature and density, whose rate is a power of
 * its one reactant: −r = k C^order.
 */
public record PowerLawSolutions(
    FluidElement element, WrittenMassAction law, int reactant, double k, double order) {
  /** Null if the kinetics or the fluid are of another kind. */
  public static @Nullable PowerLawSolutions of(FluidElement element) {
    WrittenMassAction law = plainLaw(element);
    if (law == null) {
      return null;
    }
    int reactant = -1;
    for (int s : law.species) {
      if (law.coefficient(s) < 0 && reactant >= 0) {
        return null;
      }
      reactant = law.coefficient(s) < 0 ? s : reactant;
    }
    for (Term term : law.orders()) {
      if (term.species() != reactant && term.value() != 0) {
        return null;
      }
    }
    double k = -law.coefficient(reactant) * element.loading(0) * law.k(element.coolant());
    return reactant < 0
        ? null
        : new PowerLawSolutions(element, law, reactant, k, law.order(reactant));
  }

  /** The same, or null if there is no reactant to start with. */
  public static @Nullable PowerLawSolutions of(FluidElement element, double[] start) {
    PowerLawSolutions found = of(element);
    return found != null && start[found.reactant] > 0 ? found : null;
  }

  /** The only reaction's law, if it is one-way mass action at constant temperature and density. */
  static @Nullable WrittenMassAction plainLaw(FluidElement element) {
    return element.kinetics().size() == 1
            && !element.heated()
            && !(element.expands() && element.moles(element.direction(0)) != 0)
            && element.kinetics().reaction(0) instanceof WrittenMassAction law
            && !law.reversible()
        ? law
        : null;
  }

  /**
   * Lists the rate constant as the file has it, and returns its symbol: k, or k_A where the
   * reactant's own constant is a multiple of that.
   */
  static String constant(
      FluidElement element, WrittenMassAction law, double multiple, SymbolTable table) {
    table.constants(element, element.coolant());
    if (law.activated()) {
      table.temperature("T", element.coolant());
    }
    if (multiple == 1 && !law.perCatalyst()) {
      return "k";
    }
    double order = 0;
    for (Term term : law.orders()) {
      order += term.value();
    }
    Dimension dimension =
        element.context().plant().fluid().concentration().pow(1 - order).over(Dimension.TIME);
    if (law.perCatalyst()) {
      table.volume("V", element.unit().volume());
    }
    table.add("k_A", dimension, multiple * element.loading(0) * law.k(element.coolant()));
    table.where(
        "k_A = "
            + (multiple == 1 ? "" : Numbers.format(multiple, 8) + " ")
            + (law.perCatalyst() ? "k W/V" : "k"));
    return "k_A";
  }

  /** What plug flow or a batch leaves of the reactant; NaN if it is used up. */
  public double left(double c0, double time) {
    if (order == 1) {
      return c0 * Math.exp(-k * time);
    }
    double growth = (order - 1) * k * time * Math.pow(c0, order - 1);
    return growth > -1 ? c0 * Math.exp(Math.log1p(growth) / (1 - order)) : Double.NaN;
  }

  /** Plug flow or a batch; {@code symbol} names the time. Null if the reactant is used up. */
  @Nullable EquationSolution plug(double[] start, double time, String symbol) {
    double left = left(start[reactant], time);
    SymbolTable table = table().time(symbol, time);
    String text =
        order == 1
            ? "C0/C = e^(k # )"
            : order == 2
                ? "C0/C = 1 + k C0 # "
                : order == 0 ? "C0 - C = k # " : "C^(1 - n) - C0^(1 - n) = (n - 1) k # ";
    if (text.contains("n")) {
      table.number("n", order);
    }
    return Double.isNaN(left) ? null : solution(start, left, table, text.replace("# ", symbol));
  }

  /** Equal tanks that share the space time. Null if this order has no formula. */
  @Nullable EquationSolution tanks(double[] start, double tau, int count) {
    double c = start[reactant];
    double each = k * tau / count;
    SymbolTable table = table().time("tau", tau);
    if (count > 1 && order != 0) {
      table.number("N", count);
    }
    if (order == 1) {
      return solution(
          start,
          c * Math.exp(-count * Math.log1p(each)),
          table,
          count == 1 ? "C0/C = 1 + k tau" : "C0/C = (1 + k tau/N)^N");
    }
    if (order == 2) {
      for (int i = 0; i < count; i++) {
        c = 2 * c / (1 + Math.sqrt(1 + 4 * each * c));
      }
      return solution(
          start,
          c,
          table,
          count == 1
              ? "C = (-1 + sqrt(1 + 4 k tau C0))/(2 k tau)"
              : "C_i = (-1 + sqrt(1 + 4 k C_(i-1) tau/N))/(2 k tau/N), C = C_N");
    }
    return order == 0 && c > k * tau ? solution(start, c - k * tau, table, "C0 - C = k tau") : null;
  }

  /** A tube with recycle, from the fresh feed. Null if this order has no formula. */
  @Nullable EquationSolution recycle(double[] fresh, double tau, double ratio) {
    double c0 = fresh[reactant];
    double pass = k * tau / (ratio + 1);
    SymbolTable table = table().time("tau", tau).number("R", ratio);
    if (order == 1) {
      return solution(
          fresh,
          c0 / (1 + (ratio + 1) * Math.expm1(pass)),
          table,
          "k tau/(R + 1) = ln((C0 + R C)/((R + 1) C))");
    }
    if (order == 2) {
      double b = 1 + pass * c0;
      return solution(
          fresh,
          2 * c0 / (b + Math.sqrt(b * b + 4 * pass * ratio * c0)),
          table,
          "k tau/(R + 1) = (C0 - C)/(C (C0 + R C))");
    }
    return null;
  }

  /**
   * The same tube, first empty, once its feed has made this many passes. Null unless first order.
   */
  public @Nullable EquationSolution staircase(
      double[] fresh, double tau, double ratio, long passes) {
    if (order != 1) {
      return null;
    }
    double a = Math.exp(-k * tau / (ratio + 1)) / (ratio + 1);
    return solution(
        fresh,
        fresh[reactant] * a * (1 - Math.pow(ratio * a, (double) passes)) / (1 - ratio * a),
        table().time("tau", tau).number("R", ratio).number("n", (double) passes).number("a", a),
        "C/C0 = a (1 - (R a)^n)/(1 - R a), a = e^(-k tau/(R + 1))/(R + 1)");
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
        table().time("tau", tau).number("Pe", peclet).number("a", a),
        "C/C0 = 4 a e^(Pe/2)/((1 + a)^2 e^(a Pe/2) - (1 - a)^2 e^(-a Pe/2)), a = sqrt(1 + 4 k tau/Pe)");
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

  private SymbolTable table() {
    return new SymbolTable(element.context());
  }

  private EquationSolution solution(double[] start, double left, SymbolTable table, String text) {
    String detail =
        order == 0
            ? "zero order"
            : order == 1
                ? "first order"
                : order == 2 ? "second order" : "order " + Numbers.format(order, 4);
    String symbol = constant(element, law, -law.coefficient(reactant), table);
    table.concentration("C0", start[reactant]).concentration("C", left);
    table.number("X", 1 - left / start[reactant]).where("X = 1 - C/C0");
    return new EquationSolution(
        leaving(start, element.direction(0), reactant, left),
        table.closedForm(detail, text.replace("k ", symbol + " ")));
  }
}
