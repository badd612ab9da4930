package org.backmix.input.mechanism;

import static org.backmix.input.mechanism.CanteraUnit.JOULE;
import static org.backmix.input.mechanism.CanteraUnit.JOULE_PER_MOLE;
import static org.backmix.input.mechanism.CanteraUnit.KELVIN;
import static org.backmix.input.mechanism.CanteraUnit.KILOGRAM;
import static org.backmix.input.mechanism.CanteraUnit.METRE;
import static org.backmix.input.mechanism.CanteraUnit.MOLE;
import static org.backmix.input.mechanism.CanteraUnit.PASCAL;
import static org.backmix.input.mechanism.CanteraUnit.SECOND;

import java.util.List;
import org.backmix.model.chemistry.Fluid;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The units that bare numbers have, and the reading of values in SI units with the mole.
 *
 * @param activation null while it follows the energy and the quantity
 */
record DefaultUnits(
    CanteraUnit length,
    CanteraUnit time,
    CanteraUnit quantity,
    CanteraUnit pressure,
    CanteraUnit energy,
    @Nullable CanteraUnit activation) {
  static final DefaultUnits CANTERA =
      new DefaultUnits(METRE, SECOND, MOLE.scaled(1e3), PASCAL, JOULE, null);

  private static final List<String> KEYS =
      List.of(
          "length",
          "time",
          "quantity",
          "pressure",
          "energy",
          "activation-energy",
          "mass",
          "temperature",
          "current");

  /** These, with what a {@code units} map changes. */
  DefaultUnits with(FileNode units) {
    for (String key : units.keys()) {
      if (!KEYS.contains(key)) {
        throw units
            .get(key)
            .fault(
                "'units' has no key "
                    + Spelling.quote(key)
                    + Spelling.hintOrList(key, KEYS, "keys"));
      }
    }
    replaced(units, "mass", KILOGRAM);
    if (replaced(units, "temperature", KELVIN).size() != 1) {
      throw units.get("temperature").fault("temperatures must be in K");
    }
    FileNode given = units.find("activation-energy");
    CanteraUnit newActivation = activation;
    if (given != null) {
      newActivation = CanteraUnit.parse(given.text(), given);
      inKelvin(newActivation, given);
    }
    return new DefaultUnits(
        replaced(units, "length", length),
        replaced(units, "time", time),
        replaced(units, "quantity", quantity),
        replaced(units, "pressure", pressure),
        replaced(units, "energy", energy),
        newActivation);
  }

  private static CanteraUnit replaced(FileNode units, String key, CanteraUnit before) {
    FileNode given = units.find(key);
    if (given == null) {
      return before;
    }
    CanteraUnit unit = CanteraUnit.parse(given.text(), given);
    if (!unit.measuresSameAs(before)) {
      throw given.fault(Spelling.quote(given.text()) + " is not a unit of " + key);
    }
    return unit;
  }

  static double temperature(FileNode value) {
    return read(value, KELVIN, "a temperature, in K");
  }

  static double pressure(FileNode value) {
    double pascals = read(value, value.units().pressure, "a pressure");
    if (!(pascals > 0)) {
      throw value.fault("a pressure must be above zero");
    }
    return pascals;
  }

  static double molarEnergy(FileNode value) {
    return read(value, value.units().molarEnergy(), "an energy per quantity, such as kJ/mol");
  }

  static double molarEntropy(FileNode value) {
    CanteraUnit unit = value.units().molarEnergy().times(KELVIN, -1);
    return read(value, unit, "an energy per quantity and kelvin, such as J/mol/K");
  }

  private CanteraUnit molarEnergy() {
    return energy.times(quantity, -1);
  }

  /** The unit of the rate coefficient of a reaction of this overall order. */
  CanteraUnit ofCoefficient(double order) {
    return CanteraUnit.ONE.times(time, -1).times(quantity, 1 - order).times(length, 3 * order - 3);
  }

  static double coefficient(FileNode value, double order) {
    CanteraUnit unit = value.units().ofCoefficient(order);
    if (!written(value, unit).measuresSameAs(unit)) {
      throw value.fault(
          "this unit does not suit a reaction of order "
              + (order == Math.rint(order) ? String.valueOf((long) order) : String.valueOf(order))
              + ", counting any third body; it must be (volume/quantity)^(order - 1)/time");
    }
    return read(value, unit, "a rate coefficient");
  }

  /** Ea/R, K. */
  static double activation(FileNode value) {
    DefaultUnits units = value.units();
    CanteraUnit bare = units.activation != null ? units.activation : units.molarEnergy();
    return finite(magnitude(value) * inKelvin(written(value, bare), value), value);
  }

  private static double inKelvin(CanteraUnit unit, FileNode at) {
    if (unit.measuresSameAs(JOULE_PER_MOLE)) {
      return unit.size() / Fluid.GAS_CONSTANT;
    } else if (unit.measuresSameAs(JOULE)) {
      return unit.size() * CanteraUnit.AVOGADRO / Fluid.GAS_CONSTANT;
    } else if (unit.measuresSameAs(KELVIN)) {
      return unit.size();
    }
    throw at.fault("an activation energy is an energy per quantity, as kcal/mol, or in K or eV");
  }

  private static double read(FileNode value, CanteraUnit bare, String kind) {
    CanteraUnit unit = written(value, bare);
    if (!unit.measuresSameAs(bare)) {
      throw value.fault(Spelling.quote(value.text()) + " is not " + kind);
    }
    return finite(magnitude(value) * unit.size(), value);
  }

  private static double finite(double number, FileNode at) {
    if (!Double.isFinite(number)) {
      throw at.fault("this value is too large");
    }
    return number;
  }

  private static double magnitude(FileNode value) {
    String text = value.text().strip();
    int space = text.indexOf(' ');
    return value.number(space < 0 ? text : text.substring(0, space));
  }

  private static CanteraUnit written(FileNode value, CanteraUnit bare) {
    String text = value.text().strip();
    int space = text.indexOf(' ');
    return space < 0 ? bare : CanteraUnit.parse(text.substring(space + 1), value);
  }
}
