package org.backmix.input.chemistry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.Fractions;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.jspecify.annotations.Nullable;

/** What a feed or a reactor holds: concentrations, mole fractions or molar flows, by species. */
public final class Composition {
  static final List<String> KEYS = List.of("concentrations", "mole_fractions", "molar_flows");

  /** How far a gas's numbers, rounded by hand, may be from the ideal gas law. */
  public static final double SLACK = 1e-3;

  private final ParseContext context;
  private final FluidReader fluid;
  private final YamlNode at;
  private final String key;
  private final int[] species;
  private final List<Value> amounts = new ArrayList<>();
  private final @Nullable Fractions shares;

  private Composition(
      ParseContext context, FluidReader fluid, YamlNode at, String key, String owner) {
    this.context = context;
    this.fluid = fluid;
    this.at = at;
    this.key = key;
    boolean fractions = key.equals("mole_fractions");
    boolean flows = key.equals("molar_flows");
    List<YamlNode.Entry> entries =
        KeyedBlock.entries(
            context.problems,
            at,
            "'" + key + "'",
            fractions ? "{A: 0.2, N2: 0.8}" : flows ? "{A: 1 mol/min}" : "{A: 1 mol/L}");
    boolean faulty = !(at instanceof YamlNode.Mapping) && !at.isBlank();
    if (entries.isEmpty() && context.gas && !faulty) {
      context.problems.error(
          at, "'" + key + "' of " + owner + " names no species; a gas needs at least one");
    }
    shares =
        fractions && !entries.isEmpty()
            ? new Fractions(context, at, entries, "the mole fractions of " + owner)
            : null;
    species = new int[entries.size()];
    for (int i = 0; i < species.length; i++) {
      YamlNode.Entry entry = entries.get(i);
      species[i] = context.species.add(entry.name(), entry.key());
      if (shares == null) {
        amounts.add(
            context.masses.value(
                entry.value(),
                (flows ? "the molar flow of " : "the concentration of ") + entry.name(),
                flows ? context.amount().over(Dimension.TIME) : context.concentration(),
                Value.Range.NOT_NEGATIVE,
                context.species.names().get(species[i])));
      }
      if (shares == null ? !amounts.get(i).isZero() : !shares.isZero(i)) {
        context.species.markSupplied(species[i]);
      }
    }
  }

  /** The composition in a block; null if it has none. */
  public static @Nullable Composition read(
      ParseContext context, FluidReader fluid, KeyedBlock fields, String owner) {
    Composition found = null;
    for (String key : KEYS) {
      YamlNode node = fields.get(key);
      if (node != null && found != null) {
        fields.refuse(key, "cannot stand beside '" + found.key + "'; keep one");
      } else if (node != null) {
        found = new Composition(context, fluid, node, key, owner);
        if (!context.gas && key.equals("mole_fractions")) {
          fields.refuse(key, "is for a gas; give 'concentrations', or add 'fluid: {phase: gas}'");
        }
      }
    }
    return found;
  }

  public boolean isMolarFlows() {
    return key.equals("molar_flows");
  }

  /** The sum of the molar flows or concentrations. */
  public Expr total(ParameterValues values) {
    Expr sum = Expr.of(0);
    for (Value amount : amounts) {
      sum = sum.plus(amount.formula(values));
    }
    return sum;
  }

  /** No amount of any species. */
  public static Expr[] none(ParseContext context) {
    Expr[] all = new Expr[context.species.size()];
    Arrays.fill(all, Expr.of(0));
    return all;
  }

  /**
   * The concentration of every species, or a liquid's molar flows if those were given; those of a
   * gas sum to P/RT.
   */
  public Expr[] concentrations(ParameterValues values, Expr kelvin) {
    Expr[] given = shares == null ? new Expr[species.length] : shares.formulas(values);
    Expr sum = Expr.of(shares == null ? 0 : 1);
    for (int i = 0; i < amounts.size(); i++) {
      given[i] = amounts.get(i).formula(values);
      sum = sum.plus(given[i]);
    }
    Expr total = context.gas ? fluid.gasConcentration(values, kelvin) : sum;
    if (context.gas && key.equals("concentrations") && given.length > 0) {
      checkPressure(
          values, ParameterValues.number(sum.over(total)), ParameterValues.number(kelvin));
    }
    Expr[] all = none(context);
    for (int i = 0; i < given.length; i++) {
      // A gas feed that is shut still needs a composition, though none of it flows.
      all[species[i]] =
          context.gas
              ? total.times(sum.ifPositive(given[i].over(sum), Expr.of(1.0 / given.length)))
              : given[i];
    }
    return all;
  }

  private void checkPressure(ParameterValues values, double ratio, double kelvin) {
    if (!(Math.abs(ratio - 1) > 1e-6) || !values.isChecked()) {
      return;
    }
    String says =
        "these concentrations of a gas sum to " + Numbers.format(ratio, 6) + " times P/RT";
    if (Math.abs(ratio - 1) <= SLACK) {
      values.problems().warn(at, says + ", and are scaled to match it");
    } else {
      values
          .problems()
          .error(
              at,
              says
                  + " at "
                  + context.units.showTemperature(kelvin)
                  + " and "
                  + fluid.showPressure(values, 1)
                  + "; add any missing gas, or state the temperature and pressure at which they hold; at this temperature that is "
                  + fluid.showPressure(values, ratio));
    }
  }
}
