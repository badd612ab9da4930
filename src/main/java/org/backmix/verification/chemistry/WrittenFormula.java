package org.backmix.verification.chemistry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.verification.numerics.CannotCheck;

/** The user's own rate law, with its partial pressures and parameters as they were written. */
final class WrittenFormula extends ReferenceRate implements ReferenceFormula.Names {
  private final WrittenReaction.Expression law;
  private final Plant plant;
  private final ReferenceFormula formula;

  /** The species that the formula reads. After T, each has two slots: C, then p. */
  private final List<Integer> read = new ArrayList<>();

  private final double[] values;
  private final int[] inputs;

  /**
   * For each species read, whether the law is infinite without it, and so sees a trace at least.
   */
  private final boolean[] divisors;

  WrittenFormula(
      Reaction reaction,
      WrittenReaction written,
      WrittenReaction.Expression law,
      Plant plant,
      ReferenceThermo thermo,
      ErrorScales scales) {
    super(reaction, written.reactants(), written.products(), thermo, scales);
    this.law = law;
    this.plant = plant;
    formula = new ReferenceFormula(law.rate(), this);
    values = new double[1 + 2 * read.size()];
    inputs = with(read);
    divisors = new boolean[read.size()];
    for (int i = 0; i < divisors.length; i++) {
      double[] c = new double[plant.species().size()];
      Arrays.setAll(c, scales::peak);
      c[read.get(i)] = 0;
      divisors[i] = Double.isInfinite(evaluate(c, plant.fluid().temperature(), false));
    }
  }

  @Override
  public int slot(String name) {
    if (law.symbols().containsKey(name)) {
      return -1;
    }
    if (name.equals("T")) {
      return 0;
    }
    boolean pressure = name.startsWith("p_");
    int s = pressure || name.startsWith("C_") ? plant.speciesIndex(name.substring(2)) : -1;
    if (s < 0) {
      throw new CannotCheck("the checker does not know '" + name + "' in a rate law");
    }
    if (!read.contains(s)) {
      read.add(s);
    }
    return 2 * read.indexOf(s) + (pressure ? 2 : 1);
  }

  @Override
  public double constant(String name) {
    return Objects.requireNonNull(law.symbols().get(name)).value();
  }

  /** A law that is undefined with several species absent sees a trace of each. */
  @Override
  public double rate(double[] c, double kelvin) {
    double rate = evaluate(c, kelvin, false);
    return limited(Double.isFinite(rate) ? rate : evaluate(c, kelvin, true), c);
  }

  private double evaluate(double[] c, double kelvin, boolean traces) {
    values[0] = kelvin;
    for (int i = 0; i < read.size(); i++) {
      int s = read.get(i);
      values[2 * i + 1] = traces || divisors[i] ? Math.max(c[s], scales.trace(s)) : seen(c, s);
      values[2 * i + 2] = values[2 * i + 1] * ReferenceThermo.GAS_CONSTANT * kelvin;
    }
    return formula.value(values);
  }

  @Override
  public int[] inputs() {
    return inputs;
  }

  @Override
  int cost() {
    return 20 + 12 * inputs.length;
  }

  @Override
  public List<Check.Symbol> constants(
      double kelvin, String number, Dimension rate, Dimension concentration) {
    List<Check.Symbol> symbols = new ArrayList<>();
    for (String name : law.rate().variables()) {
      WrittenReaction.Symbol symbol = law.symbols().get(name);
      if (symbol != null) {
        symbols.add(new Check.Symbol(name, symbol.dimension(), symbol.value()));
      }
    }
    return symbols;
  }
}
