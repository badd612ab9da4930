package org.backmix.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A scenario file, read and checked, at one set of parameter values.
 *
 * @param file the name that messages use
 * @param text the file's text, decoded
 * @param schedule by rising time
 * @param warnings likely slips that the reader noticed
 */
public record Scenario(
    String file,
    String text,
    String name,
    String description,
    List<Parameter> parameters,
    Plant plant,
    List<Change> schedule,
    RunSettings run,
    List<Condition> expectations,
    @Nullable Study study,
    Display display,
    List<String> warnings,
    Template template) {

  /** Builds the scenario again with other values. It is safe to call from several threads. */
  public interface Template {
    Scenario with(Map<String, Double> values);
  }

  /**
   * The scenario with these SI values, on top of any set before. Derived parameters follow.
   *
   * @throws InputException if a value makes the scenario impossible
   */
  public Scenario with(Map<String, Double> values) {
    return template.with(values);
  }

  /** The same scenario on another plant, with no schedule. {@link #with} forgets the change. */
  public Scenario withPlant(Plant other) {
    return new Scenario(
        file,
        text,
        name,
        description,
        parameters,
        other,
        List.of(),
        run,
        expectations,
        study,
        display,
        warnings,
        template);
  }

  /** The same scenario, run otherwise. {@link #with} forgets the change. */
  public Scenario withRun(RunSettings other) {
    return new Scenario(
        file,
        text,
        name,
        description,
        parameters,
        plant,
        schedule,
        other,
        expectations,
        study,
        display,
        warnings,
        template);
  }
}
