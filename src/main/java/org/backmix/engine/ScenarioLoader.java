package org.backmix.engine;

import java.nio.file.Path;
import java.util.List;
import org.backmix.dynamics.AlgebraicLoops;
import org.backmix.input.Overrides;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Controller;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Problem;
import org.backmix.quantity.Spelling;
import org.backmix.steady.SteadyMeshes;

/** Reads scenarios with some parameters changed. Bad input throws {@code InputException}. */
public final class ScenarioLoader {
  private ScenarioLoader() {}

  /** The scenario in a file, with settings such as {@code R=3} and {@code q=2 L/min}. */
  public static Scenario read(Path file, List<String> settings) {
    return set(withoutAlgebraicLoops(ScenarioReader.read(file)), settings);
  }

  /** The scenario in a text, which can name no other file. */
  public static Scenario parse(String yaml) {
    return withoutAlgebraicLoops(ScenarioReader.read(yaml, "scenario", null));
  }

  public static Scenario set(Scenario scenario, List<String> settings) {
    return settings.isEmpty() ? scenario : scenario.with(Overrides.parse(scenario, settings));
  }

  /** This fault of the file shows only in the plant's equations. */
  private static Scenario withoutAlgebraicLoops(Scenario scenario) {
    Plant plant = scenario.plant();
    if (plant.controllers().isEmpty()) {
      return scenario;
    }
    List<Controller> looped =
        AlgebraicLoops.in(SteadyMeshes.network(plant, scenario.run().tolerance()));
    if (!looped.isEmpty()) {
      throw new InputException(looped.stream().map(ScenarioLoader::noLag).toList());
    }
    return scenario;
  }

  private static Problem noLag(Controller controller) {
    return new Problem(
        controller.measureAt(),
        Spelling.quote(controller.measure().name())
            + " or its set point answers "
            + Spelling.quote(controller.adjust())
            + " with no lag at all, so the controller's output would depend on itself; measure something that takes time to change, such as a concentration in a reactor or the temperature of one with an energy balance");
  }
}
