package org.backmix.input.chemistry;

import java.util.Collection;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * The species whose mass is meant where a reaction's rate or enthalpy is given by mass: its {@code
 * basis}, or else its only reactant, if the value involves no other species.
 */
record MassBasis(ParseContext context, @Nullable String basis, Set<String> reactants) {
  /** A formula times a power of that species' molar mass; NaN, after a report, if there is none. */
  Expr times(Expr expr, double power, Collection<String> involved, YamlNode at) {
    if (basis == null && (reactants.size() != 1 || !reactants.containsAll(involved))) {
      context.problems.error(
          at,
          "this is by mass, but does not say of which species; name that as the reaction's 'basis', or give it in moles. With molar masses in the file, coefficients count moles; for mass yields, leave every 'molar_mass' out");
      return new Expr.Constant(Double.NaN);
    }
    return context.masses.times(
        expr, basis != null ? basis : reactants.iterator().next(), power, at);
  }
}
