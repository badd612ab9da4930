package org.backmix.output.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedFolderTest {
  @TempDir Path out;

  private void finish(int part) {
    Path own = out.resolve("grid.parts").resolve(part + "-of-16");
    try {
      ResultsFolder.replace(
          own, fresh -> Files.writeString(fresh.resolve("a.csv"), "part " + part));
      SharedFolder.copy(own, out.resolve("grid"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void partsThatFinishTogetherLeaveWholeFilesWhichTheMergeReplaces() throws IOException {
    Path shared = out.resolve("grid");
    ResultsFolder.replace(shared, fresh -> Files.writeString(fresh.resolve("old.png"), "old"));
    Files.writeString(shared.resolve("notes.txt"), "mine");

    IntStream.rangeClosed(1, 15).parallel().forEach(this::finish);
    finish(16);

    assertThat(shared.resolve("a.csv")).hasContent("part 16");
    assertThat(shared.resolve("old.png")).doesNotExist();
    assertThat(out.resolve("grid.parts/3-of-16/a.csv")).hasContent("part 3");
    assertThat(ResultsFolder.replace(shared, f -> Files.writeString(f.resolve("a.csv"), "all")))
        .isEmpty();
    assertThat(shared.toFile().list())
        .containsExactlyInAnyOrder("a.csv", "notes.txt", Manifest.NAME);
  }

  @Test
  void aFileThatTheUserChangedIsLeftAlone() throws IOException {
    finish(1);
    Files.writeString(out.resolve("grid/a.csv"), "edited");
    finish(2);
    assertThat(out.resolve("grid/a.csv")).hasContent("edited");
  }
}
