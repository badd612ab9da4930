package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.simulation.Simulator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every bundled scenario without a study gives the answer that it states. */
class ScenariosTest {
  static List<Path> scenarios() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
      return files
          .filter(file -> file.toString().endsWith(".yaml"))
          .filter(file -> ScenarioReader.read(file).study() == null)
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void passesItsOwnClaimsAndEveryAutomaticCheck(Path file) {
    Scenario scenario = ScenarioReader.read(file);
    RunResult run = Simulator.run(scenario, Monitor.NONE);
    Verification verification = Runs.verify(run);

    assertThat(scenario.warnings()).isEmpty();
    assertThat(scenario.expectations()).isNotEmpty();
    assertThat(run.reached()).isEqualTo(!file.endsWith("oscillating-tank.yaml"));
    assertThat(verification.unchecked()).isEmpty();
    assertThat(verification.checks()).allMatch(Check::passed);
    assertThat(verification.checks().stream().map(Check::unit))
        .containsAll(scenario.plant().reactors().stream().map(Unit::name).toList());
  }
}
