package org.backmix.dynamics.unit;

import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.thermo.Thermo;

/** What a sensor reads at one place. */
public record Mixture(Vector concentrations, Scalar temperature, Scalar pressure) {
  /** A gas whose species are in these proportions. A slightly negative one takes no room. */
  public static Mixture ofGas(Vector amounts, Scalar kelvin, Scalar pascals) {
    Scalar present = amounts.each(s -> amounts.get(s).max(0)).sum();
    return new Mixture(
        amounts.times(Thermo.gasConcentration(pascals, kelvin).over(present)), kelvin, pascals);
  }
}
