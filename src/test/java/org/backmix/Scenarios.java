package org.backmix;

import org.backmix.input.ScenarioReader;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.simulation.Simulator;

/** Short scenarios for tests of the simulator. */
public final class Scenarios {
  private Scenarios() {}

  public static Scenario read(String yaml) {
    return ScenarioReader.read(yaml, "test.yaml", null);
  }

  public static RunResult run(String yaml) {
    return Simulator.run(read(yaml), Monitor.NONE);
  }

  /** One cubic metre a second of 1 mol/m³ of A, through a reactor named r. */
  public static String through(String reactor, String... reactions) {
    return reactions(reactions)
        + "feeds: {fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}}\n"
        + ("units:\n  r: {" + reactor + "}\n")
        + "streams: [fresh -> r -> product]\n";
  }

  /** The same with a unit named back, whose second outlet returns to the reactor. */
  public static String round(String reactor, String back, String... reactions) {
    String outlet = back.contains("recycler") ? "recycle" : "recovered";
    return through(reactor, reactions)
        .replace(
            "streams: [fresh -> r -> product]",
            "  back: {"
                + back
                + "}\nstreams: [fresh -> r -> back -> product, back."
                + outlet
                + " -> r]");
  }

  /** One cubic metre, named r. */
  public static String batch(String concentrations, String... reactions) {
    return reactions(reactions)
        + "units:\n  r: {type: batch, volume: 1 m^3, initial: {concentrations: {"
        + concentrations
        + "}}}\n";
  }

  private static String reactions(String... reactions) {
    return reactions.length == 0 ? "" : "reactions: [{" + String.join("}, {", reactions) + "}]\n";
  }

  public static double value(Snapshot state, String measure) {
    return state.value(Measure.byName(state.plant()).get(measure));
  }

  public static double value(RunResult run, String measure) {
    return value(run.end(), measure);
  }

  public static double[] column(RunResult run, String measure) {
    return run.rows().column(run.rows().indexOf(measure));
  }
}
