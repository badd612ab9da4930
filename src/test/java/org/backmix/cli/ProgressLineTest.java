package org.backmix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final ProgressLine line = new ProgressLine(new PrintStream(screen, false, UTF_8));

  @Test
  void drawsABarAndWipesIt() {
    line.progress("Sweeping", 0.25);
    line.draw(Duration.ofSeconds(3));
    line.close();
    line.draw(Duration.ofSeconds(4));
    String bar = "[#####---------------] 25%  Sweeping  (running for 3 s)";
    assertThat(screen.toString(UTF_8)).isEqualTo(bar + "\r" + " ".repeat(bar.length()) + "\r");
  }

  @Test
  void aShortRunShowsNothing() {
    line.progress("Simulating", Double.NaN);
    line.close();
    assertThat(screen.size()).isZero();
  }
}
