package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.backmix.Result;
import org.backmix.Simulation;

/** Runs four tanks at several sizes, and stops if an answer differs from the textbook's. */
public final class TanksInSeries {
  private static final String SCENARIO =
      """
      parameters: {V: 1 L}
      reactions:
        - {equation: A -> P, k: 1 1/min}
      feeds:
        fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
      units:
        tanks: {type: cascade, tanks: 4, volume: V}
      streams:
        - fresh -> tanks -> product
      """;

  private TanksInSeries() {}

  public static void main(String[] args) throws IOException {
    Simulation tanks = Simulation.parse(SCENARIO);
    for (int litres = 1; litres <= 3; litres++) {
      Result result = tanks.with("V", litres + " L").run();
      double exact = 1 - Math.pow(1 + litres / 4.0, -4);
      if (!result.succeeded() || !(Math.abs(result.value("X_A") - exact) < 1e-6)) {
        throw new IllegalStateException("X_A should be " + exact + ":\n" + result);
      }
      System.out.println(litres + " L: X_A = " + result.value("X_A"));
    }
    Path folder = Path.of(args[0]);
    tanks.run().write(folder);
    System.out.println("report.html has " + Files.size(folder.resolve("report.html")) + " bytes");
  }
}
