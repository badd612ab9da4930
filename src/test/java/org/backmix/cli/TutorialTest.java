package org.backmix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TutorialTest {
  private static final Pattern FILE = Pattern.compile("(?s)```yaml\n(# (\\S+)\n.*?)```");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\$ backmix run (\\S+)(.*)\n((?:[^$`].*\n)*)");

  @Test
  void everyFileRunsAndPrintsWhatThePageSays(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of("docs/tutorial.md")).replace("\r\n", "\n");
    Set<String> written = new HashSet<>();
    for (MatchResult file : FILE.matcher(page).results().toList()) {
      Files.writeString(folder.resolve(file.group(2)), file.group(1));
      written.add(file.group(2));
    }
    Set<String> ran = new HashSet<>();
    for (MatchResult command : COMMAND.matcher(page).results().toList()) {
      List<String> words = new ArrayList<>();
      words.addAll(List.of("run", folder.resolve(command.group(1)).toString()));
      words.addAll(List.of("--no-figures", "--out", folder.toString()));
      Pattern.compile("\\S+")
          .matcher(command.group(2))
          .results()
          .forEach(w -> words.add(w.group()));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      PrintStream out = new PrintStream(bytes, true, UTF_8);
      int code = Main.run(words.toArray(String[]::new), new Terminal(out, out, false, false));
      String printed = bytes.toString(UTF_8);
      assertThat(code).as(printed).isZero();
      assertThat(printed.lines()).containsAll(command.group(3).lines().toList());
      ran.add(command.group(1));
    }
    assertThat(ran).isNotEmpty().isEqualTo(written);
  }
}
