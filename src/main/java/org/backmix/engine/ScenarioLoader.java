package org.backmix.engine;

import java.nio.file.Path;
import java.util.List;
import org.backmix.input.Overrides;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;

/** Reads scenarios with some parameters changed. Bad input throws {@code InputException}. */
public final class ScenarioLoader {
  private ScenarioLoader() {}

  /** The scenario in a file, with settings such as {@code R=3} and {@code q=2 L/min}. */
  public static Scenario read(Path file, List<String> settings) {
    return set(ScenarioReader.read(file), settings);
  }

  public static Scenario set(Scenario scenario, List<String> settings) {
    return settings.isEmpty() ? scenario : scenario.with(Overrides.parse(scenario, settings));
  }
}
