package org.backmix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.backmix.input.ScenarioReader;

/**
 * Short runs that touch most of the code. The launchers make them once, and archive the classes
 * that they load, so that later runs start sooner.
 */
public final class Training {
  private static final String SCENARIO =
      """
      # Comments, too, have classes.
      name: Training
      parameters: {k: 0.2 1/min, R: ln(3), V: 2 L, half: V/2}
      reactions:
        - {equation: A -> P, k: k}
      feeds:
        fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
      units:
        tube: {type: pfr, volume: V}
        loop: {type: recycler, ratio: R}
        tank: {type: cstr, volume: half}
      streams:
        - fresh -> tube -> loop -> tank -> product
        - loop.recycle -> tube
      run: {max_time: 2 h}
      expect:
        - X_A >= 0.1
        - tank.C_A = tube.C_A/(1 + k*tank.tau) +- 1%
      """;

  /** Quick bundled scenarios that between them use the other kinds of fluid, unit and study. */
  static final List<String> EXAMPLES =
      List.of(
          "recycle-first-order",
          "cooled-tube",
          "packed-bed",
          "controlled-runaway",
          "hydrogen-ignition",
          "sensitivity-series",
          "best-two-tanks-first-order");

  private Training() {}

  /** Only loads the reader's classes. */
  static void read() {
    ScenarioReader.read(SCENARIO, "training.yaml", null);
  }

  /** Works in the folder that the one argument names. */
  public static void main(String[] args) throws IOException {
    Path file = Files.writeString(Path.of(args[0], "training.yaml"), SCENARIO);
    // Replacing results takes more code than writing the first ones.
    Path folder = Files.createDirectories(Path.of(args[0], "training"));
    Files.writeString(folder.resolve("notes.txt"), "");
    Terminal terminal = Terminal.system();
    for (String example : EXAMPLES) {
      Main.run(new String[] {"examples", example, "--out", args[0]}, terminal);
      String copy = Path.of(args[0], example + Examples.EXTENSION).toString();
      Main.run(new String[] {"run", copy, "--out", args[0], "--no-figures"}, terminal);
    }
    Main.main(new String[] {"run", file.toString(), "--set", "R=2", "--out", args[0]});
  }
}
