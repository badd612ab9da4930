package org.backmix.verification.balance;

import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.chemistry.ReferenceRate;
import org.backmix.verification.chemistry.ReferenceThermo;

/**
 * Writes out the equations that hold for any rate law, with their symbols, for fluid that went from
 * one state to another in a reactor.
 */
public final class GeneralEquations {
  private final FluidElement element;
  private final CheckContext context;
  private final Unit.Reactor unit;
  private final double[] start;
  private final double[] end;
  private final double time;
  private final StreamState out;
  private final SymbolTable table;

  /** {@code time} is the space time of the whole unit, or the time in a vessel. */
  public GeneralEquations(FluidElement element, double[] start, double[] end, double time) {
    this.element = element;
    this.start = start;
    this.end = end;
    this.time = time;
    context = element.context();
    unit = element.unit();
    out = element.stream(end, 1);
    table = new SymbolTable(context);
  }

  /** For more symbols or relations, before the equation is written. */
  public SymbolTable table() {
    return table;
  }

  /**
   * For the one reaction, in a text whose size is written {@code V}: it becomes W for a catalyst.
   */
  public DesignEquation designIntegral(String text) {
    int key = Comparison.key(context, start);
    ReferenceRate law = element.kinetics().reaction(0);
    if (key < 0) {
      return table.rates(element, out).equation(Check.Kind.DESIGN_INTEGRAL, "", text);
    }
    boolean byMass = law.perCatalyst() && !element.timed();
    if (element.timed()) {
      table.time("t", time).concentration("C0", start[key]);
    } else {
      table
          .add(
              byMass ? "W" : "V",
              byMass ? Dimension.MASS : Dimension.VOLUME,
              byMass ? unit.catalyst() : unit.volume())
          .add("F0", Measure.Kind.MOLAR_FLOW, start[key] * flow())
          .concentration("C0", start[key] / element.volume(start));
    }
    double converted = 1 - end[key] / start[key];
    double rate = -law.coefficient(key) * law.rate(out.concentrations(), out.temperature());
    table.constants(element, out.temperature()).number("X", converted);
    table.add("-r", table.rateDimension(byMass), byMass ? rate : rate * element.loading(0));
    double[] direction = element.direction(0);
    double expansion =
        -start[key] * element.moles(direction) / (direction[key] * element.moles(start));
    if (element.expands() && (expansion != 0 || element.heated())) {
      table.number("eps", expansion);
      table.where(
          element.heated() ? "C = C0 (1 - X) T0/((1 + eps X) T)" : "C = C0 (1 - X)/(1 + eps X)");
    }
    if (element.heated()) {
      energyLine(key, direction);
    }
    return table.equation(Check.Kind.DESIGN_INTEGRAL, "", byMass ? text.replace("V", "W") : text);
  }

  /** The feed is warmed to the outlet's temperature, and reacts there. */
  private void energyLine(int key, double[] direction) {
    ReferenceThermo thermo = context.thermo();
    double from = element.temperature(start);
    double to = out.temperature();
    double work = element.rigid() ? ReferenceThermo.GAS_CONSTANT : 0;
    double capacity =
        Math.abs(to - from) < 1e-3
            ? thermo.capacity(start, 1, from)
            : (thermo.enthalpy(start, 1, to) - thermo.enthalpy(start, 1, from)) / (to - from);
    double released =
        direction[context.species()]
            - thermo.enthalpy(direction, 0, to)
            + work * element.moles(direction) * to;
    String held = element.rigid() ? "C_v" : "C_p";
    String heat = element.rigid() ? "DeltaU" : "DeltaH";
    table
        .temperature("T0", from)
        .temperature("T", to)
        .add(
            held,
            Dimension.ENERGY.over(Dimension.VOLUME).over(Dimension.TEMPERATURE),
            capacity - work * element.moles(start))
        .add(
            heat,
            Dimension.ENERGY.over(context.plant().fluid().amount()),
            released / direction[key])
        .where(held + " (T - T0) = C0 X (-" + heat + ")" + (element.cooled() ? " + Q/v0" : ""));
    if (element.cooled()) {
      table.add("v0", Measure.Kind.FLOW, flow());
    }
  }

  /** The balance of each species, and of energy, along a tube or in a batch. */
  public DesignEquation inPlugFlow() {
    if (element.timed()) {
      table
          .time("t", time)
          .volume("V", unit.volume())
          .each(Measure.Kind.CONCENTRATION, "0", start, 1);
      return balances(
          "dN_i/dt = V r_i",
          (element.rigid() ? "dU" : "dH") + "/dt = V sum (-DeltaH_j) r_j",
          " + Q");
    }
    return fed().balances("dF_i/dV = r_i", "dH/dV = sum (-DeltaH_j) r_j", " + Q/V");
  }

  /** The same for each steady tank. */
  public DesignEquation inMixedFlow() {
    int tanks = CoolantBalance.tanks(unit);
    String volume = tanks == 1 ? "V" : "(V/N)";
    if (tanks > 1) {
      table.number("N", tanks);
    }
    fed().table.each(Measure.Kind.MOLAR_FLOW, "", end, flow());
    return balances(
        "F_i - F_i0 = " + volume + " r_i",
        "H - H0 = " + volume + " sum (-DeltaH_j) r_j",
        tanks == 1 ? " + Q" : " + Q/N");
  }

  public DesignEquation withDispersion(double peclet) {
    fed().table.number("Pe", peclet);
    String flux =
        element.expands() ? "F_i = F y_i - (F0 V/Pe) dy_i/dV" : "F_i = v0 C_i - (v0 V/Pe) dC_i/dV";
    return balances("dF_i/dV = r_i, " + flux, "dH/dV = sum (-DeltaH_j) r_j", " + Q/V");
  }

  /** Any balances of species, with that of energy if the unit has one. */
  public DesignEquation balances(String ofSpecies, String ofEnergy, String wallTerm) {
    ReferenceKinetics kinetics = element.kinetics();
    table.rates(element, out);
    String text =
        kinetics.size() == 0 ? ofSpecies + ", r_i = 0" : ofSpecies + ", r_i = sum nu_ij r_j";
    if (element.heated()) {
      table.temperature("T0", element.temperature(start)).heats(kinetics);
      text += ", " + ofEnergy + (element.cooled() ? wallTerm : "");
    }
    return table.solved(text);
  }

  /** The relation for the heat Q through the wall, where the coolant leaves at this temperature. */
  public static DesignEquation withWall(
      DesignEquation equation, FluidElement element, double leaving) {
    if (!element.cooled() || !(element.unit().heat() instanceof Heat.Exchange wall)) {
      return equation;
    }
    SymbolTable table = new SymbolTable(element.context()).conductance("UA", wall.ua());
    String text = "Q = UA (T_c - T)";
    if (wall.cooling() instanceof Heat.Jacket jacket) {
      table
          .conductance("C_c", jacket.flow() * jacket.cp())
          .add("P_j", Dimension.POWER, jacket.power())
          .temperature("T_j", leaving);
      boolean stores = element.timed() && jacket.mass() > 0;
      if (stores) {
        table.add("C_j", Dimension.ENERGY.over(Dimension.TEMPERATURE), jacket.mass() * jacket.cp());
      }
      text = "Q = UA (T_j - T), " + (stores ? "C_j dT_j/dt" : "0") + " = C_c (T_c - T_j) - Q + P_j";
    } else if (wall.cooling() instanceof Heat.Coil coil) {
      table.conductance("C_c", coil.flow() * coil.cp());
      text = "Q = C_c (T_c - T) (1 - e^(-UA/C_c))";
    } else if (wall.cooling() instanceof Heat.TubeJacket jacket) {
      table.conductance("C_c", jacket.flow() * jacket.cp()).temperature("T_c0", wall.coolant());
      return equation.and(
          text + ", C_c dT_c/dV = " + (jacket.countercurrent() ? "Q/V" : "-Q/V"),
          table.temperature("T_c", leaving));
    }
    return equation.and(text, table.temperature("T_c", wall.coolant()));
  }

  private GeneralEquations fed() {
    table
        .volume("V", unit.volume())
        .add("v0", Measure.Kind.FLOW, flow())
        .each(Measure.Kind.MOLAR_FLOW, "0", start, flow());
    return this;
  }

  private double flow() {
    return unit.volume() / time;
  }
}
