package org.backmix.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.backmix.published.MatchingRatios.Match;
import org.backmix.published.WorkedProblems.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextbookPageTest {
  @ParameterizedTest
  @CsvSource({"FIRST, false", "SECOND, false", "FIRST, true", "SECOND, true"})
  void theSizeChartsFollowTheClosedForms(Order order, boolean recycle) {
    SizeChart chart = new SizeChart(order, recycle, 3);
    assertThat(chart.points())
        .hasSizeGreaterThan(40)
        .allSatisfy(point -> assertThat(chart.error(point)).as("%s", point).isLessThan(1e-5));
  }

  @Test
  void theMatchingRatiosAreExact() {
    List<Match> all = MatchingRatios.all();
    for (int i = 0; i < all.size(); i += 7) {
      assertThat(all.get(i).simulated()).isCloseTo(all.get(i).exact(), withinPercentage(1e-3));
    }
  }

  /** The charts' readings are an independent, if rough, witness of the closed forms. */
  @Test
  void thePublishedRatiosAreExactAndNearTheReadings() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("results", "textbook.md"));
    for (Match match : MatchingRatios.all()) {
      String start =
          "| %s | %d | %s |".formatted(match.order().word(), match.tanks(), match.conversion());
      String row = lines.stream().filter(line -> line.startsWith(start)).findFirst().orElseThrow();
      assertThat(Double.parseDouble(row.split("\\|", -1)[5]))
          .isCloseTo(match.exact(), withinPercentage(1e-3))
          .isCloseTo(
              Double.parseDouble(match.reading()),
              withinPercentage(match.conversion() > 0.5 ? 5 : 45));
    }
  }

  @Test
  void theWorkedProblemsAreExact() {
    for (Answer answer : WorkedProblems.all()) {
      assertThat(answer.simulated().applyAsDouble(BundledScenarios.run(answer.scenario())))
          .as(answer.asked())
          .isCloseTo(answer.exact(), withinPercentage(1e-3));
    }
  }
}
