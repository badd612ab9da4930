package org.backmix.input;

import java.util.ArrayList;
import java.util.List;
import org.backmix.input.yaml.Node;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** What a feed or a reactor holds: concentrations, mole fractions or molar flows, by species. */
final class Composition {
  static final List<String> KEYS = List.of("concentrations", "mole_fractions", "molar_flows");

  /** How far a gas's concentrations, rounded by hand, may be from P/RT. */
  private static final double SLACK = 1e-3;

  private final Reading reading;
  private final FluidReader fluid;
  private final Node at;
  private final String key;
  private final int[] species;
  private final List<Value> amounts = new ArrayList<>();
  private final @Nullable Shares shares;

  private Composition(Reading reading, FluidReader fluid, Node at, String key, String owner) {
    this.reading = reading;
    this.fluid = fluid;
    this.at = at;
    this.key = key;
    boolean fractions = key.equals("mole_fractions");
    boolean flows = key.equals("molar_flows");
    List<Node.Entry> entries =
        Fields.entries(
            reading.problems,
            at,
            "'" + key + "'",
            fractions ? "{A: 0.2, N2: 0.8}" : flows ? "{A: 1 mol/min}" : "{A: 1 mol/L}");
    boolean faulty = !(at instanceof Node.Mapping) && !at.isBlank();
    if (entries.isEmpty() && reading.gas && !faulty) {
      reading.problems.error(
          at, "'" + key + "' of " + owner + " names no species; a gas needs at least one");
    }
    shares =
        fractions && !entries.isEmpty()
            ? new Shares(reading, at, entries, "the mole fractions of " + owner)
            : null;
    species = new int[entries.size()];
    for (int i = 0; i < species.length; i++) {
      Node.Entry entry = entries.get(i);
      species[i] = reading.species.add(entry.name(), entry.key());
      if (shares == null) {
        amounts.add(
            reading.value(
                entry.value(),
                (flows ? "the molar flow of " : "the concentration of ") + entry.name(),
                flows ? reading.amount().over(Dimension.TIME) : reading.concentration(),
                Value.Range.NOT_NEGATIVE));
      }
      if (shares == null ? !amounts.get(i).isZero() : !shares.isZero(i)) {
        reading.species.markSupplied(species[i]);
      }
    }
  }

  /** The composition in a block; null if it has none. */
  static @Nullable Composition read(
      Reading reading, FluidReader fluid, Fields fields, String owner) {
    Composition found = null;
    for (String key : KEYS) {
      Node node = fields.get(key);
      if (node != null && found != null) {
        fields.refuse(key, "cannot stand beside '" + found.key + "'; keep one");
      } else if (node != null) {
        found = new Composition(reading, fluid, node, key, owner);
        if (!reading.gas && key.equals("mole_fractions")) {
          fields.refuse(key, "is for a gas; give 'concentrations', or add 'fluid: {phase: gas}'");
        }
      }
    }
    return found;
  }

  boolean isMolarFlows() {
    return key.equals("molar_flows");
  }

  /** The sum of the molar flows or concentrations. */
  double total(Values values) {
    double sum = 0;
    for (Value amount : amounts) {
      sum += amount.in(values);
    }
    return sum;
  }

  /**
   * The concentration of every species, or a liquid's molar flows if those were given; those of a
   * gas sum to P/RT.
   */
  double[] concentrations(Values values, double kelvin) {
    double[] all = new double[reading.species.size()];
    double[] given = shares == null ? new double[species.length] : shares.in(values);
    double sum = 0;
    for (int i = 0; i < given.length; i++) {
      given[i] = shares == null ? amounts.get(i).in(values) : given[i];
      sum += given[i];
    }
    double total = reading.gas ? fluid.gasConcentration(values, kelvin) : sum;
    if (reading.gas && key.equals("concentrations") && given.length > 0) {
      checkPressure(values, sum / total);
    }
    for (int i = 0; i < given.length; i++) {
      // A gas feed that is shut still needs a composition, though none of it flows.
      all[species[i]] =
          !reading.gas ? given[i] : total * (sum == 0 ? 1.0 / given.length : given[i] / sum);
    }
    return all;
  }

  private void checkPressure(Values values, double ratio) {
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
                  + "; give 'mole_fractions' instead, add the missing gas, or make the fluid's pressure "
                  + Units.show(
                      ratio * fluid.pressure.in(values),
                      reading.units.suggest(Dimension.PRESSURE)));
    }
  }
}
