package org.backmix.model.chemistry;

import org.backmix.expression.Expr;
import org.backmix.model.mechanism.GasSpecies;
import org.jspecify.annotations.Nullable;

/**
 * A chemical species.
 *
 * @param cp molar heat capacity, J/(mol K), at 298.15 K if it varies; NaN if not given or not used
 * @param cpFormula a gas's cp where it varies, with {@code T} as the only variable
 * @param molarMass kg/mol; NaN if not given
 * @param data from a mechanism file, whose thermochemistry stands in for {@code cp}
 */
public record Species(
    String name, double cp, @Nullable Expr cpFormula, double molarMass, @Nullable GasSpecies data) {
  /** The gas that fills a reactor whose initial contents are not given. */
  public static final Species INERT = new Species("inert", 29.1, null, 0.028, null);

  public Species(String name, double cp) {
    this(name, cp, null, Double.NaN, null);
  }

  public boolean hasHeatCapacity() {
    return data != null || cpFormula != null || !Double.isNaN(cp);
  }
}
