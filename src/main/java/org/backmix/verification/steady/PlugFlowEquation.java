package org.backmix.verification.steady;

import org.backmix.model.RateLaw;
import org.backmix.model.Term;
import org.backmix.result.Check;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.jspecify.annotations.Nullable;

/** What time does to a parcel that mixes with no other: in a plug flow tube, or in a batch. */
public final class PlugFlowEquation {
  private final FluidElement parcel;
  private final boolean vessel;
  private @Nullable ExtrapolationIntegrator integrator;

  public PlugFlowEquation(FluidElement parcel) {
    this.parcel = parcel;
    vessel = parcel.vessel();
  }

  /** By a closed form if there is one, else by the design integral, else by the balances. */
  public EquationSolution after(double[] start, double time, double accuracy) {
    String symbol = vessel ? "t" : "tau";
    PowerLawSolutions power = PowerLawSolutions.of(parcel, start);
    EquationSolution closed =
        power != null ? power.plug(start, time, symbol) : pair(start, time, symbol);
    if (closed != null) {
      return closed;
    }
    ReactionPath path = ReactionPath.from(parcel, start);
    double[] state = path == null ? null : time == 0 ? start : path.after(time, accuracy);
    if (state != null) {
      String text =
          !vessel
              ? "V/F0 = integral[0, X] dX/(-r)"
              : parcel.expands()
                  ? "t = C0 integral[0, X] dX/((V/V0) (-r))"
                  : "t = C0 integral[0, X] dX/(-r)";
      return new EquationSolution(state, DesignEquation.integral(text).inMedium(parcel));
    }
    return new EquationSolution(integrate(start, time, accuracy), balances());
  }

  /** Completion or equilibrium; where it must be marched to, {@code horizon} stands for ever. */
  public EquationSolution atRest(double[] start, double horizon, double accuracy) {
    ReactionPath path = ReactionPath.from(parcel, start);
    if (path == null) {
      return new EquationSolution(
          integrate(start, horizon, accuracy), balances().and("t -> infinity"));
    }
    return new EquationSolution(
        path.end(),
        path.completes()
            ? DesignEquation.closedForm("completion", "X_limiting = 1")
            : new DesignEquation(Check.Kind.INDEPENDENT_SOLVE, "equilibrium", "r(X) = 0"));
  }

  private double[] integrate(double[] start, double time, double accuracy) {
    if (integrator == null) {
      integrator = new ExtrapolationIntegrator(parcel, parcel.size(), parcel.context().budget());
    }
    return integrator.advance(start, time, accuracy);
  }

  private DesignEquation balances() {
    DesignEquation species =
        DesignEquation.solved(vessel ? "dN_i/dt = V sum nu_ij r_j" : "dF_i/dV = sum nu_ij r_j");
    if (!parcel.heated()) {
      return species;
    }
    String heat = vessel ? "dH/dt = V sum (-DeltaH_j) r_j" : "dH/dV = sum (-DeltaH_j) r_j";
    String wall = vessel ? " + UA (T_c - T)" : " + UA (T_c - T)/V";
    return species.and(parcel.cooled() ? heat + wall : heat);
  }

  /** The closed form for r = k C_A C_B, where B is a second reactant or an autocatalyst. */
  private @Nullable EquationSolution pair(double[] start, double time, String symbol) {
    RateLaw.MassAction law = PowerLawSolutions.plainLaw(parcel);
    if (law == null || law.reverse() != null || law.forward().orders().size() != 2) {
      return null;
    }
    Term first = law.forward().orders().get(0);
    Term second = law.forward().orders().get(1);
    double[] nu = parcel.direction(0);
    // A is the reactant that runs out first.
    boolean swap =
        start[first.species()] * nu[second.species()]
            < start[second.species()] * nu[first.species()];
    int a = (swap ? second : first).species();
    int b = (swap ? first : second).species();
    if (first.value() != 1 || second.value() != 1 || nu[a] >= 0 || !(start[a] * start[b] > 0)) {
      return null;
    }
    double kt = law.forward().k().at(parcel.temperature(start)) * time;
    double excess = start[a] * nu[b] - start[b] * nu[a];
    double growth = excess == 0 ? kt : Math.expm1(kt * excess) / excess;
    double[] state =
        PowerLawSolutions.leaving(start, nu, a, start[a] / (1 - growth * start[b] * nu[a]));
    DesignEquation equation;
    if (nu[a] == -1 && nu[b] == 1) {
      equation =
          DesignEquation.closedForm(
              "autocatalytic", "ln(C_A0 C_R/(C_A C_R0)) = k (C_A0 + C_R0) " + symbol);
    } else {
      String text =
          excess == 0
              ? "C_A0/C_A = 1 - nu_A k C_B0 "
              : "ln(C_A0 C_B/(C_A C_B0)) = k (nu_B C_A0 - nu_A C_B0) ";
      equation = DesignEquation.closedForm("second order", text + symbol);
    }
    return new EquationSolution(state, equation);
  }
}
