package org.backmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  private static final String TANK =
      """
      parameters: {k: 3 1/min, q: 1 L/min}
      reactions:
        - {equation: A -> P, k: k}
      feeds:
        fresh: {flow: q, concentrations: {A: 1 mol/L}}
      units:
        tank: {type: cstr, volume: 1 L}
      streams:
        - fresh -> tank -> product
      """;

  private final Simulation tank = Simulation.parse(TANK);

  @Test
  void givesMeasuresSeriesAndChecksInSiUnits() {
    Result result = tank.run();
    assertThat(result.succeeded()).isTrue();
    assertThat(result.status()).isEqualTo(Result.Status.STEADY);
    assertThat(result.stable()).contains(true);
    assertThat(result.value("product.C_A")).isCloseTo(250, within(1e-3));
    assertThat(result.checks()).isNotEmpty().allMatch(CheckResult::passed);
    double[] times = result.series("t");
    double[] outlet = result.series("product.C_A");
    for (int i = 0; i < times.length; i++) {
      assertThat(outlet[i]).isCloseTo(250 * -Math.expm1(-times[i] / 15), within(5e-3));
    }
    assertThatThrownBy(() -> result.value("X_B")).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void settingsAddUpAndLeaveTheOriginalAlone() {
    Simulation changed = tank.with("q", "2 L/min").with("k", 2 / 60.0);
    assertThat(changed.run().value("X_A")).isCloseTo(0.5, within(1e-6));
    assertThat(tank.parameters().get("k")).isCloseTo(0.05, within(1e-15));
  }

  @Test
  void writesTheFilesOfTheCommandLine(@TempDir Path folder) throws IOException {
    Result result = tank.run();
    result.write(folder);
    assertThat(folder.resolve("summary.json")).hasContent(result.toJson());
    assertThat(folder.toFile().list()).contains("transient.csv", "report.html", "start-up.png");
  }

  @Test
  void badInputIsAScenarioException() {
    assertThatThrownBy(() -> Simulation.parse(TANK.replace("volume", "volumn")))
        .isInstanceOfSatisfying(
            ScenarioException.class,
            e -> assertThat(e.problems()).anyMatch(problem -> problem.startsWith("scenario:7:")));
    assertThatThrownBy(() -> tank.with("V", 1)).isInstanceOf(ScenarioException.class);
    assertThatThrownBy(() -> tank.with("q", Double.NaN)).isInstanceOf(ScenarioException.class);
    assertThatThrownBy(() -> tank.with("q", -1)).isInstanceOf(ScenarioException.class);
    assertThatThrownBy(() -> tank.with("q", "2 kg")).isInstanceOf(ScenarioException.class);
    assertThatThrownBy(() -> Simulation.load(Path.of("absent.yaml")))
        .isInstanceOf(ScenarioException.class);
  }

  @Test
  void aListenerOrAnInterruptCancels() {
    RunListener impatient =
        new RunListener() {
          @Override
          public void progress(String activity, double fraction) {}

          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> tank.run(impatient)).isInstanceOf(CancellationException.class);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(tank::run).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void everyStatusHasAPublicName() {
    assertThat(Result.Status.values())
        .extracting(Enum::name)
        .containsExactly(
            Arrays.stream(org.backmix.result.Status.values())
                .map(Enum::name)
                .toArray(String[]::new));
  }
}
