package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.dynamics.PastValues;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.ScenarioFormulas;

/**
 * Follows the argument of each measure over time through a run. It sees a step before anything else
 * reads it, so that events and rows have these measures at any time within the step.
 */
public final class MeasureHistory implements PastValues {
  /** The state is moved by this share to see what rounding does to a formula. */
  private static final double ROUNDING = 1e-13;

  /** So that following a formula adds little to the error of the run. */
  private static final double SHARE_OF_TOLERANCE = 0.1;

  private record Followed(Formula argument, Course course) {}

  /** By the argument's text, each after those that it rests on. */
  private final Map<String, Followed> followed = new LinkedHashMap<>();

  private final List<Measure> measures = new ArrayList<>();

  private double end;

  /** Follows nothing. */
  public MeasureHistory() {}

  /** Follows whatever the scenario asks for anywhere. */
  public MeasureHistory(Scenario scenario) {
    for (Formula formula : ScenarioFormulas.of(scenario)) {
      for (Measure part : formula.parts(scenario.plant().measures())) {
        Formula argument = part.argument();
        if (argument != null
            && Measure.Kind.SO_FAR.contains(part.kind())
            && !followed.containsKey(argument.text())) {
          Course course = new Course(SHARE_OF_TOLERANCE * scenario.run().tolerance());
          followed.put(argument.text(), new Followed(argument, course));
          Measure.Kind.SO_FAR.forEach(kind -> measures.add(Measure.of(kind, argument)));
        }
      }
    }
  }

  /** Forgets what the last step held beyond this first part of it. */
  void cutShort(StateReader reader, Step part) {
    if (part.to() < end) {
      follow(reader, part);
    }
  }

  void follow(StateReader reader, Step step) {
    end = step.to();
    for (Followed one : followed.values()) {
      Formula argument = one.argument();
      one.course()
          .follow(
              step.from(),
              step.to(),
              time -> reader.value(argument, time, step.at(time)),
              noise(reader, argument, step));
    }
  }

  private static double noise(StateReader reader, Formula formula, Step step) {
    double time = (step.from() + step.to()) / 2;
    double[] y = step.at(time).clone();
    double value = reader.value(formula, time, y);
    // Unequal shares, which do not cancel in a difference.
    Arrays.setAll(y, i -> y[i] * (1 - ROUNDING * (1 + i % 7)));
    return Math.abs(reader.value(formula, time, y) - value);
  }

  @Override
  public List<Measure> measures() {
    return measures;
  }

  @Override
  public double value(Measure measure, double time, double now) {
    String argument = Objects.requireNonNull(measure.argument()).text();
    Course course = Objects.requireNonNull(followed.get(argument), argument).course();
    double defined = Double.isFinite(now) ? now : Double.NaN;
    return switch (measure.kind()) {
      case PEAK -> course.peak(time, defined);
      case LOWEST -> course.lowest(time, defined);
      case TIME_OF_PEAK -> course.timeOfPeak(time, defined);
      case INTEGRAL -> course.integral(time, defined);
      default -> throw new IllegalArgumentException(measure.name());
    };
  }
}
