package org.backmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileWatchTest {
  @TempDir Path folder;

  @Test
  void aSaveCountsOnceAndOnlyWhenItIsWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("a.yaml"), "R: 2");
    FileTime time = Files.getLastModifiedTime(file);
    FileWatch watch = new FileWatch();
    watch.add(file);
    assertThat(watch.saved()).isFalse();

    Files.delete(file);
    assertThat(watch.saved()).isFalse();
    // The size and the time are as before.
    Files.setLastModifiedTime(Files.writeString(file, "R: 3"), time);

    assertThat(List.of(watch.saved(), watch.saved(), watch.saved()))
        .containsExactly(false, true, false);
  }
}
