package org.backmix.study.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.output.TerminalSummary;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file is hard on the search in one way, which its comment gives with the exact answer. */
class KnownAnswersTest {
  static List<Path> problems() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/org/backmix/study"))) {
      return files
          .filter(file -> file.getFileName().toString().matches("(solve|optimize)-.*\\.yaml"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void findsTheAnswerThatTheFileStates(Path file) {
    Outcome outcome = Runner.run(ScenarioReader.read(file), Monitor.NONE);
    String summary = TerminalSummary.of(outcome, false);
    assertThat(outcome.exitCode()).as(summary).isZero();
    assertThat(outcome.checks()).anyMatch(check -> check.kind() == Check.Kind.EXPECT);
    assertThat(outcome.study().charts()).isNotEmpty();
    assertThat(summary).doesNotContain("somewhere else", "NaN");
  }
}
