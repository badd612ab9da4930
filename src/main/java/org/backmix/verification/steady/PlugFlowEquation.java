package org.backmix.verification.steady;

import org.backmix.model.Measure;
import org.backmix.model.chemistry.Term;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.GeneralEquations;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.chemistry.WrittenMassAction;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.jspecify.annotations.Nullable;

/** What time does to fluid that mixes with no other: in a plug flow tube, or in a batch. */
public final class PlugFlowEquation {
  private final FluidElement element;
  private @Nullable ExtrapolationIntegrator integrator;

  public PlugFlowEquation(FluidElement element) {
    this.element = element;
  }

  /** By a closed form if there is one, else by the design integral, else by the balances. */
  public EquationSolution after(double[] start, double time, double accuracy) {
    EquationSolution direct = withoutSteps(start, time, accuracy);
    return direct != null
        ? direct
        : fromBalances(start, integrator().advance(start, time, accuracy), time);
  }

  /** By a closed form or the design integral; null if there is neither. */
  public @Nullable EquationSolution withoutSteps(double[] start, double time, double accuracy) {
    EquationSolution closed = closedForm(start, time, element.timed() ? "t" : "tau");
    if (closed != null) {
      return closed;
    }
    ReactionPath path = ReactionPath.from(element, start);
    double[] state = path == null ? null : time == 0 ? start : path.after(time, accuracy);
    if (state == null) {
      return null;
    }
    GeneralEquations equations = new GeneralEquations(element, start, state, time);
    String text =
        !element.timed() ? "V/F0 = integral[0, X] dX/(-r)" : "t = C0 integral[0, X] dX/(-r)";
    if (element.timed() && element.expands()) {
      text = "t = C0 integral[0, X] dX/((V/V0) (-r))";
      equations
          .table()
          .volume("V0", element.unit().volume())
          .volume("V", element.unit().volume() * element.volume(state));
    }
    return new EquationSolution(state, equations.designIntegral(text));
  }

  /** Null if there is none; {@code symbol} names the time. */
  public @Nullable EquationSolution closedForm(double[] start, double time, String symbol) {
    // A gas that was warmed to the unit's temperature no longer fills a unit volume.
    if (Math.abs(element.volume(start) - 1) > element.context().accuracy().tolerance()) {
      return null;
    }
    PowerLawSolutions power = PowerLawSolutions.of(element, start);
    return power != null ? power.plug(start, time, symbol) : pair(start, time, symbol);
  }

  /** Completion or equilibrium; null where that takes an integration. */
  public @Nullable EquationSolution atRest(double[] start) {
    ReactionPath path = ReactionPath.from(element, start);
    if (path == null) {
      return null;
    }
    double[] end = path.end();
    SymbolTable table =
        new SymbolTable(element.context()).each(Measure.Kind.CONCENTRATION, "0", start, 1);
    StreamState held = element.stream(end, 1);
    return new EquationSolution(
        end,
        path.completes()
            ? table.closedForm("completion", "X_limiting = 1")
            : table
                .each(Measure.Kind.CONCENTRATION, "", held.concentrations(), 1)
                .temperature("T", held.temperature())
                .constants(element, held.temperature())
                .equation(Check.Kind.INDEPENDENT_SOLVE, "equilibrium", "r(X) = 0"));
  }

  public EquationSolution fromBalances(double[] start, double[] end, double time) {
    return new EquationSolution(end, new GeneralEquations(element, start, end, time).inPlugFlow());
  }

  public ExtrapolationIntegrator integrator() {
    if (integrator == null) {
      integrator = new ExtrapolationIntegrator(element, element.size(), element.context().budget());
    }
    return integrator;
  }

  /** The closed form for r = k C_A C_B, where B is a second reactant or an autocatalyst. */
  private @Nullable EquationSolution pair(double[] start, double time, String symbol) {
    WrittenMassAction law = PowerLawSolutions.plainLaw(element);
    if (law == null || law.orders().size() != 2) {
      return null;
    }
    Term first = law.orders().get(0);
    Term second = law.orders().get(1);
    double[] nu = element.direction(0);
    // A is the reactant that runs out first.
    boolean swap =
        start[first.species()] * nu[second.species()]
            < start[second.species()] * nu[first.species()];
    int a = (swap ? second : first).species();
    int b = (swap ? first : second).species();
    if (first.value() != 1 || second.value() != 1 || nu[a] >= 0 || !(start[a] * start[b] > 0)) {
      return null;
    }
    double kt = element.loading(0) * law.k(element.coolant()) * time;
    double excess = start[a] * nu[b] - start[b] * nu[a];
    double growth = excess == 0 ? kt : Math.expm1(kt * excess) / excess;
    double[] state =
        PowerLawSolutions.leaving(start, nu, a, start[a] / (1 - growth * start[b] * nu[a]));

    SymbolTable table = new SymbolTable(element.context()).time(symbol, time);
    String k = PowerLawSolutions.constant(element, law, 1, table);
    boolean autocatalytic = nu[a] == -1 && nu[b] == 1;
    // The textbook's letters, unless the species are letters themselves.
    boolean letters = isLetter(a) && isLetter(b);
    String ofA = letters ? element.context().speciesName(a) : "A";
    String ofB = letters ? element.context().speciesName(b) : "B";
    table
        .concentration("C_" + ofA + "0", start[a])
        .concentration("C_" + ofB + "0", start[b])
        .concentration("C_" + ofA, state[a]);
    String text;
    if (excess == 0) {
      table.number("nu_" + ofA, nu[a]);
      text = "C_@0/C_@ = 1 - nu_@ k C_#0 ";
    } else if (autocatalytic) {
      table.concentration("C_" + ofB, state[b]);
      text = "ln(C_@0 C_#/(C_@ C_#0)) = k (C_@0 + C_#0) ";
    } else {
      table
          .concentration("C_" + ofB, state[b])
          .number("nu_" + ofA, nu[a])
          .number("nu_" + ofB, nu[b]);
      text = "ln(C_@0 C_#/(C_@ C_#0)) = k (nu_# C_@0 - nu_@ C_#0) ";
    }
    table.number("X_" + ofA, 1 - state[a] / start[a]).where("X_@ = 1 - C_@/C_@0".replace("@", ofA));
    text = text.replace("k ", k + " ").replace("@", ofA).replace("#", ofB) + symbol;
    return new EquationSolution(
        state, table.closedForm(autocatalytic ? "autocatalytic" : "second order", text));
  }

  private boolean isLetter(int species) {
    return element.context().speciesName(species).length() == 1;
  }
}
