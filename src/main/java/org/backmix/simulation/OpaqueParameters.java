package org.backmix.simulation;

import java.util.Map;
import java.util.Objects;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.jspecify.annotations.Nullable;

/** Tells the parameters that shape a plant's equations, and so have no slope in them. */
public final class OpaqueParameters {
  private static final double NUDGE = 1e-3;

  private OpaqueParameters() {}

  /** Why a parameter has no {@link Slopes}, as a clause; null if it has. */
  public static @Nullable String reason(Scenario scenario, String name) {
    Inputs.Driver driver = scenario.inputs().driven().get(name);
    if (driver == Inputs.Driver.CLOCK || driver == Inputs.Driver.LOG) {
      return "it follows " + (driver == Inputs.Driver.LOG ? "the log" : "the time t");
    }
    double value = Objects.requireNonNull(scenario.plant().parameters().get(name));
    Plant here = plantWith(scenario, name, value);
    double step = NUDGE * (value == 0 ? 1 : value);
    Plant near = plantWith(scenario, name, value + step);
    near = near != null ? near : plantWith(scenario, name, value - step);
    if (here == null || near == null) {
      return "it cannot change by a little, as a count cannot";
    }
    if (near.formulas() != here.formulas() || changesUnits(here, near, name)) {
      return "it changes the form of the equations, as an order or a coefficient does";
    }
    return null;
  }

  /** An order changes the unit of its rate constant, and with that the constant's SI value. */
  private static boolean changesUnits(Plant here, Plant near, String name) {
    return here.parameters().entrySet().stream()
        .anyMatch(
            other ->
                !other.getKey().equals(name)
                    && !here.formulas().parameters().derived().containsKey(other.getKey())
                    && !other.getValue().equals(near.parameters().get(other.getKey())));
  }

  private static @Nullable Plant plantWith(Scenario scenario, String name, double value) {
    try {
      return scenario.with(Map.of(name, value)).plant();
    } catch (InputException impossible) {
      return null;
    }
  }
}
