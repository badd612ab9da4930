package org.backmix.study.common;

import java.util.List;
import java.util.Map;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.simulation.Simulator;

/** Runs short studies, and reads what they found. */
public final class Answers {
  public static final String FIRST_ORDER = "equation: A -> P, k: 1 1/s";
  public static final String AUTOCATALYTIC = "equation: A + R -> 2 R, k: 1 m^3/mol/s";
  public static final String SEEDED = "initial: {concentrations: {R: 1 mol/m^3}}";

  private Answers() {}

  public static String text(String parameters, String plant, String study) {
    return "parameters: {" + parameters + "}\n" + plant + "study: {" + study + "}\n";
  }

  public static Outcome ask(String parameters, String plant, String study) {
    return Runner.run(Scenarios.read(text(parameters, plant, study)), Monitor.NONE);
  }

  /** A start-up with no checks. */
  public static Outcome unchecked(Scenario design) {
    return new Outcome(
        design,
        Simulator.run(design, Monitor.NONE),
        List.of(),
        List.of(),
        null,
        List.of(),
        List.of());
  }

  /** In SI units. */
  public static double parameter(Outcome outcome, String name) {
    return outcome.scenario().plant().parameters().get(name);
  }

  /** An entry of the study's part of summary.json. */
  public static Object json(Outcome outcome, String... path) {
    Object entry = outcome.study().json();
    for (String key : path) {
      entry = ((Map<?, ?>) entry).get(key);
    }
    return entry;
  }

  public static double number(Outcome outcome, String... path) {
    return ((Number) json(outcome, path)).doubleValue();
  }

  public static String said(Outcome outcome) {
    return String.join(" ", outcome.study().lines());
  }

  public static String warned(Outcome outcome) {
    return String.join(" ", outcome.warnings());
  }
}
