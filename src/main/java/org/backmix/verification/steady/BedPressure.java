package org.backmix.verification.steady;

import java.util.Objects;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Packing;
import org.backmix.model.reactor.TubeGeometry;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.numerics.CannotCheck;

/** The fall of pressure along a packed bed, by α or by Ergun's equation. */
final class BedPressure {
  private final CheckContext context;
  private final Unit.Pfr bed;
  private final Packing.PressureDrop law;
  private final double flow;
  private final double inletPressure;

  BedPressure(
      CheckContext context,
      Unit.Pfr bed,
      Packing.PressureDrop law,
      double flow,
      double inletPressure) {
    this.context = context;
    this.bed = bed;
    this.law = law;
    this.flow = flow;
    this.inletPressure = inletPressure;
  }

  /**
   * αW: what (P/P0)² would lose over the bed, if a gas with this mass flow stayed as it entered.
   */
  double alphaW(double[] y) {
    return law instanceof Packing.Alpha given
        ? given.present() * bed.catalyst()
        : 2 * gradient(y) * geometry().length() / inletPressure;
  }

  /** The outlet's pressure, where moles, mass and temperature do not change along the bed. */
  double closedForm(double[] y) {
    return inletPressure
        * (context.plant().fluid().gas() ? Math.sqrt(1 - alphaW(y)) : 1 - alphaW(y) / 2);
  }

  /** The equation for the outlet's pressure; a closed form if {@code uniform}. */
  DesignEquation equation(double[] y, boolean uniform) {
    SymbolTable table = new SymbolTable(context).add("P0", Dimension.PRESSURE, inletPressure);
    boolean gas = context.plant().fluid().gas();
    if (gas) {
      table
          .add("alpha", Dimension.NONE.over(Dimension.MASS), alphaW(y) / bed.catalyst())
          .add("W", Dimension.MASS, bed.catalyst());
    }
    if (law instanceof Packing.Ergun ergun) {
      Dimension speed = Dimension.LENGTH.over(Dimension.TIME);
      table
          .add("L", Dimension.LENGTH, geometry().length())
          .add("beta", Dimension.PRESSURE.over(Dimension.LENGTH), gradient(y))
          .add("u", speed, flow / geometry().area())
          .number("phi", bed.voidFraction())
          .add("D_p", Dimension.LENGTH, ergun.particleDiameter())
          .add("mu", Dimension.PRESSURE.times(Dimension.TIME), context.plant().fluid().viscosity())
          .add("rho", Dimension.MASS.over(Dimension.VOLUME), density(y));
      if (gas) {
        table.where("alpha = 2 beta L/(P0 W)");
      }
      table.where("beta = u (1 - phi) (150 (1 - phi) mu/D_p + 1.75 rho u)/(D_p phi^3)");
    }
    String detail = law instanceof Packing.Ergun ? "Ergun" : "";
    if (!uniform) {
      return table.equation(
          Check.Kind.INDEPENDENT_SOLVE, detail, "dp/dW = -alpha F T/(2 p F0 T0), p = P/P0");
    }
    return table
        .add("P", Dimension.PRESSURE, closedForm(y))
        .closedForm(detail, gas ? "P/P0 = sqrt(1 - alpha W)" : "P = P0 - beta L");
  }

  /** −dP/dz by Ergun, at the inlet's velocity. */
  private double gradient(double[] y) {
    if (!(law instanceof Packing.Ergun ergun)) {
      throw new CannotCheck("the checker does not know its law of pressure drop");
    }
    double voids = bed.voidFraction();
    double size = ergun.particleDiameter();
    double speed = flow / geometry().area();
    double friction =
        150 * (1 - voids) * context.plant().fluid().viscosity() / size + 1.75 * density(y) * speed;
    return speed * (1 - voids) * friction / (size * voids * voids * voids);
  }

  /** The mass that flows, for each unit of the inlet's flow. */
  private double density(double[] y) {
    if (!context.plant().fluid().gas()) {
      return context.plant().fluid().density();
    }
    double mass = 0;
    for (int s = 0; s < context.species(); s++) {
      mass += y[s] == 0 ? 0 : y[s] * context.plant().species().get(s).molarMass();
    }
    return mass;
  }

  private TubeGeometry geometry() {
    return Objects.requireNonNull(bed.geometry());
  }
}
