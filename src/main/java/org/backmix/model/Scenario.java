package org.backmix.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.backmix.model.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A scenario file, read and checked, at one set of parameter values.
 *
 * @param file the name that messages use
 * @param text the file's text, decoded
 * @param schedule the plant after each step and ramp at a fixed time, by rising time; unless {@link
 *     Inputs#isStepwise}, a run must follow {@code inputs}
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
    Template template,
    Inputs inputs) {
  /** A scenario whose only changes are the steps of its schedule. */
  public Scenario(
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
    this(
        file,
        text,
        name,
        description,
        parameters,
        plant,
        schedule,
        run,
        expectations,
        study,
        display,
        warnings,
        template,
        Inputs.of(plant, schedule));
  }

  /** Another file that was read, with a digest of its contents. */
  public record Attachment(Path file, String digest) {}

  /** The other files that decide the result: a log of inputs, a mechanism, a fit's data. */
  public List<Attachment> attachments() {
    return template.attachments();
  }

  /** Builds the scenario again with other values. It is safe to call from several threads. */
  public interface Template {
    Scenario with(Map<String, Double> values);

    Scenario withStreams(List<Link> links);

    default List<Attachment> attachments() {
      return List.of();
    }
  }

  /**
   * The scenario with these SI values, on top of any set before. Derived parameters follow.
   *
   * @throws InputException if a value makes the scenario impossible
   */
  public Scenario with(Map<String, Double> values) {
    return template.with(values);
  }

  /**
   * The scenario as if its file had these streams. Whatever a unit takes from upstream follows.
   *
   * @throws InputException if they make the scenario impossible
   */
  public Scenario withStreams(List<Link> links) {
    return template.withStreams(links).withRun(run);
  }

  /**
   * The same scenario on another plant, with no schedule or claims. {@link #with} forgets the
   * change.
   */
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
        List.of(),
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
        template,
        inputs);
  }

  /** The scenario with every plant of its run altered, as by {@link Plant#map}. */
  public Scenario mapPlants(UnaryOperator<Plant> change) {
    List<Change> steps = schedule.stream().map(step -> step.map(change)).toList();
    return new Scenario(
        file,
        text,
        name,
        description,
        parameters,
        plant.map(change),
        steps,
        run,
        expectations,
        study,
        display,
        warnings,
        template,
        inputs.map(change));
  }
}
