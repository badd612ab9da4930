package org.backmix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FolderNamesTest {
  @Test
  void namesakesGetFoldersThatNoOtherFileHas() {
    assertThat(names("a/tank.yaml", "b/Tank.yml", "tank-2.yaml", "c/tank.yaml"))
        .containsExactly("tank", "Tank-3", "tank-2", "tank-4");
  }

  @Test
  void noNameLeadsOutOfTheOutputFolder() {
    assertThat(names("...yaml", ".yaml", "v1.2.yaml", "plain"))
        .containsExactly("...yaml", ".yaml", "v1.2", "plain");
  }

  private static List<String> names(String... files) {
    return FolderNames.of(Stream.of(files).map(Path::of).toList());
  }
}
