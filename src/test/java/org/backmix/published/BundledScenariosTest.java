package org.backmix.published;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.backmix.engine.ResultFiles;
import org.backmix.output.TerminalSummary;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.Status;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BundledScenariosTest {
  @ParameterizedTest(name = "{0}")
  @MethodSource("org.backmix.published.BundledScenarios#names")
  void givesTheAnswerThatItStates(String name, @TempDir Path out) throws IOException {
    Outcome outcome = BundledScenarios.run(name);
    String summary = TerminalSummary.of(outcome, false);
    assertThat(outcome.checks()).as(summary).allMatch(Check::passed);
    if (name.startsWith("oscillating")) {
      assertThat(outcome.run().status()).as(summary).isEqualTo(Status.OSCILLATING);
    } else {
      assertThat(outcome.exitCode()).as(summary).isZero();
    }
    if (outcome.run() != null) {
      assertThat(outcome.checks()).as(summary).anyMatch(check -> check.kind() == Check.Kind.EXPECT);
    }
    assertThat(summary).doesNotContain("NaN", "Infinity");

    Path folder = out.resolve(name);
    new ResultFiles(false, false).write(outcome, folder);
    assertThat(folder.resolve("summary.json")).isNotEmptyFile();
  }
}
