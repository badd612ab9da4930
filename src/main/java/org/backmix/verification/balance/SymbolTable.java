package org.backmix.verification.balance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Measure;
import org.backmix.model.chemistry.Fluid;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.chemistry.ReferenceRate;

/** Gathers the values of an equation's symbols, so that a reader can work it through by hand. */
public final class SymbolTable {
  /** With more reactions or species than this, nobody would. */
  private static final int MOST_LISTED = 12;

  private final CheckContext context;
  private final Fluid fluid;
  private final Map<String, Check.Symbol> symbols = new LinkedHashMap<>();
  private final StringBuilder definitions = new StringBuilder();

  public SymbolTable(CheckContext context) {
    this.context = context;
    fluid = context.plant().fluid();
  }

  /** A value that is not finite, or whose name is taken, is left out. */
  public SymbolTable add(String name, Dimension dimension, double value) {
    if (Double.isFinite(value)) {
      symbols.putIfAbsent(name, new Check.Symbol(name, dimension, value));
    }
    return this;
  }

  public SymbolTable add(String name, Measure.Kind like, double value) {
    return add(name, like.dimension(fluid), value);
  }

  public SymbolTable number(String name, double value) {
    return add(name, Dimension.NONE, value);
  }

  public SymbolTable time(String name, double value) {
    return add(name, Dimension.TIME, value);
  }

  public SymbolTable volume(String name, double value) {
    return add(name, Dimension.VOLUME, value);
  }

  public SymbolTable temperature(String name, double value) {
    return add(name, Dimension.TEMPERATURE, value);
  }

  public SymbolTable concentration(String name, double value) {
    return add(name, fluid.concentration(), value);
  }

  public SymbolTable conductance(String name, double value) {
    return add(name, Dimension.POWER.over(Dimension.TEMPERATURE), value);
  }

  /** The dimension of a reaction's rate, per volume or per mass of catalyst. */
  public Dimension rateDimension(boolean perCatalyst) {
    return fluid
        .amount()
        .over(Dimension.TIME)
        .over(perCatalyst ? Dimension.MASS : Dimension.VOLUME);
  }

  /** One value for each species that has any, named as in F_A0. */
  public SymbolTable each(Measure.Kind like, String suffix, double[] values, double factor) {
    for (int s = 0; context.species() <= MOST_LISTED && s < context.species(); s++) {
      if (values[s] != 0) {
        String name = context.speciesName(s);
        // C_H20 would read as water, so after a digit the suffix moves forward: C0_H2.
        boolean digit = Character.isDigit(name.charAt(name.length() - 1));
        add(
            digit ? like.symbol().replace("_", suffix + "_") + name : like.symbol() + name + suffix,
            like,
            factor * values[s]);
      }
    }
    return this;
  }

  /** The constants of each rate law at this temperature, numbered if there are several. */
  public SymbolTable constants(FluidElement element, double kelvin) {
    ReferenceKinetics kinetics = element.kinetics();
    for (int j = 0; kinetics.size() <= MOST_LISTED && j < kinetics.size(); j++) {
      ReferenceRate law = kinetics.reaction(j);
      String number = kinetics.size() == 1 ? "" : Integer.toString(j + 1);
      for (Check.Symbol one :
          law.constants(kelvin, number, rateDimension(law.perCatalyst()), fluid.concentration())) {
        add(one.name(), one.dimension(), one.value());
      }
      if (law.perCatalyst()) {
        add("W", Dimension.MASS, element.unit().catalyst());
      }
    }
    return this;
  }

  /** The constants, each reaction's rate, and each species' net rate per volume, in this fluid. */
  public SymbolTable rates(FluidElement element, StreamState held) {
    ReferenceKinetics kinetics = element.kinetics();
    if (element.heated()) {
      temperature("T", held.temperature());
    }
    constants(element, held.temperature());
    double[] net = new double[context.species()];
    for (int j = 0; kinetics.size() <= MOST_LISTED && j < kinetics.size(); j++) {
      ReferenceRate law = kinetics.reaction(j);
      double rate = law.rate(held.concentrations(), held.temperature());
      add(kinetics.size() == 1 ? "r" : "r_" + (j + 1), rateDimension(law.perCatalyst()), rate);
      for (int i = 0; i < law.species.length; i++) {
        net[law.species[i]] += law.coefficients[i] * element.loading(j) * rate;
      }
    }
    for (int s = 0; net.length <= MOST_LISTED && s < net.length; s++) {
      if (net[s] != 0) {
        add("r_" + context.speciesName(s), rateDimension(false), net[s]);
      }
    }
    return this;
  }

  /** Each reaction's enthalpy, and a liquid's heat capacity per volume. */
  SymbolTable heats(ReferenceKinetics kinetics) {
    for (int j = 0; kinetics.size() <= MOST_LISTED && j < kinetics.size(); j++) {
      String name = kinetics.size() == 1 ? "DeltaH" : "DeltaH_" + (j + 1);
      add(name, Dimension.ENERGY.over(fluid.amount()), kinetics.reaction(j).enthalpy());
    }
    return fluid.gas()
        ? this
        : add(
            "C_p",
            Dimension.ENERGY.over(Dimension.VOLUME).over(Dimension.TEMPERATURE),
            fluid.heatCapacity());
  }

  /** A relation to be written after the equation. */
  public SymbolTable where(String definition) {
    definitions.append(", ").append(definition);
    return this;
  }

  public DesignEquation equation(Check.Kind kind, String detail, String text) {
    return new DesignEquation(kind, detail, text + definitions, List.copyOf(symbols.values()));
  }

  public DesignEquation closedForm(String detail, String text) {
    return equation(Check.Kind.CLOSED_FORM, detail, text);
  }

  public DesignEquation solved(String text) {
    return equation(Check.Kind.INDEPENDENT_SOLVE, "", text);
  }

  /** Those symbols, then the new ones among these. */
  List<Check.Symbol> after(List<Check.Symbol> earlier) {
    Map<String, Check.Symbol> all = new LinkedHashMap<>();
    for (Check.Symbol symbol : earlier) {
      all.put(symbol.name(), symbol);
    }
    for (Check.Symbol symbol : symbols.values()) {
      all.putIfAbsent(symbol.name(), symbol);
    }
    return List.copyOf(all.values());
  }
}
