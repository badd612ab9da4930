package org.backmix.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TerminalTextTest {
  private final TerminalText page = new TerminalText(false);

  @Test
  void alignsNamesLeftAndNumbersRight() {
    page.table(List.of("Streams", "C_A"), List.of(List.of("a", "1"), List.of("bb", "0.125")), 1);
    assertThat(page).hasToString("\nStreams    C_A\n  a          1\n  bb     0.125\n");
  }

  @Test
  void aHugeTableFitsTheScreen() {
    List<String> row = IntStream.range(0, 40).mapToObj(i -> "column" + i).toList();
    page.table(row, IntStream.range(0, 1000).mapToObj(i -> row).toList(), 1);
    assertThat(page.toString()).contains("column39", "... 971 more");
    assertThat(page.toString().lines())
        .hasSizeLessThan(200)
        .allMatch(line -> line.length() <= TerminalText.WIDTH);
  }

  @Test
  void wrapsSentencesAndDropsControlCharacters() {
    page.item("word ".repeat(50) + "\033[2J" + "x".repeat(150));
    assertThat(page.toString()).doesNotContain("\033").contains("x".repeat(150));
    assertThat(page.toString().lines().filter(line -> line.contains("word")))
        .hasSize(3)
        .allMatch(line -> line.length() <= TerminalText.WIDTH);
  }
}
