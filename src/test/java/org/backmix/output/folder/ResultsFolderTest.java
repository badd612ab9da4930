package org.backmix.output.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ResultsFolderTest {
  @TempDir Path out;
  private Path folder;

  @BeforeEach
  void writeFirstResults() throws IOException {
    folder = out.resolve("tank");
    replace(folder, "first", "a.csv", "b.csv");
  }

  @Test
  void staleFilesGoAndTheUsersStay() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Files.writeString(Files.createDirectory(folder.resolve("plots")).resolve("a.csv"), "mine");
    assertThat(replace(folder, "second", "a.csv")).isEmpty();
    assertThat(files())
        .isEqualTo(
            Map.of("tank/a.csv", "second", "tank/notes.txt", "mine", "tank/plots/a.csv", "mine"));
  }

  @Test
  void aFileThatTheUserChangedIsKept() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "edited");
    Files.writeString(folder.resolve("b.csv"), "edited too");
    assertThat(replace(folder, "second", "a.csv"))
        .singleElement()
        .asString()
        .contains("kept-1-a.csv");
    assertThat(files())
        .isEqualTo(
            Map.of(
                "tank/a.csv", "second", "tank/kept-1-a.csv", "edited", "tank/b.csv", "edited too"));
  }

  @Test
  void anotherScenariosResultsMoveAsideAndTheUsersFilesStay() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Files.writeString(out.resolve("tank.kept-1"), "mine too");
    assertThat(ResultsFolder.replace(folder, "other", ResultsFolderTest::writeOne))
        .singleElement()
        .asString()
        .contains("tank.kept-2");
    assertThat(files())
        .containsEntry("tank/notes.txt", "mine")
        .containsEntry("tank/a.csv", "other")
        .containsEntry("tank.kept-1", "mine too")
        .containsEntry("tank.kept-2/a.csv", "first")
        .containsEntry("tank.kept-2/b.csv", "first")
        .doesNotContainKey("tank/b.csv");
  }

  @Test
  void resultsOfUnknownOriginMoveAsideOnce() throws IOException {
    Path manifest = folder.resolve(Manifest.NAME);
    Files.writeString(manifest, Files.readString(manifest).replaceFirst("from .*\n", ""));
    assertThat(replace(folder, "second", "a.csv")).hasSize(1);
    assertThat(replace(folder, "third", "a.csv")).isEmpty();
    assertThat(out.toFile().list()).containsOnly("tank", "tank.kept-1");
    assertThat(out.resolve("tank.kept-1/a.csv")).hasContent("first");
  }

  @Test
  void aKillBeforeAnotherScenariosResultsMoveAsideLosesNothing() throws IOException {
    ResultsFolder.replace(out.resolve("staged"), "other", ResultsFolderTest::writeOne);
    Files.move(folder, out.resolve(".tank.backmix-old"));
    Files.move(out.resolve("staged"), folder);
    ResultsFolder.replace(folder, "other", ResultsFolderTest::writeOne);
    assertThat(out.toFile().list()).containsOnly("tank", "tank.kept-1");
    assertThat(out.resolve("tank.kept-1/a.csv")).hasContent("first");
  }

  @Test
  void aScenarioThatMovesWithItsResultsIsTheSame() throws IOException {
    Path before = Files.createDirectory(out.resolve("before"));
    Path file = Files.writeString(before.resolve("tube.yaml"), "");
    ResultsFolder.replace(before.resolve("tube"), file.toString(), ResultsFolderTest::writeOne);
    Path after = Files.move(before, out.resolve("after"));
    String moved = after.resolve("tube.yaml").toString();
    assertThat(ResultsFolder.replace(after.resolve("tube"), moved, ResultsFolderTest::writeOne))
        .isEmpty();
  }

  @Test
  void aFailedWriteLeavesTheEarlierResults() throws IOException {
    assertThatThrownBy(() -> ResultsFolder.replace(folder, "tank", ResultsFolderTest::fillTheDisk))
        .hasMessageContaining("No space");
    assertThat(files()).isEqualTo(Map.of("tank/a.csv", "first", "tank/b.csv", "first"));
  }

  @Test
  void aKillBetweenTheRenamesIsUndone() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Files.move(folder, out.resolve(".tank.backmix-old"));
    Files.writeString(Files.createDirectory(out.resolve(".tank.backmix-new")).resolve("c.csv"), "");
    Files.createFile(out.resolve(".tank.backmix-lock"));
    assertThatThrownBy(() -> ResultsFolder.replace(folder, "tank", ResultsFolderTest::fillTheDisk))
        .isInstanceOf(IOException.class);
    assertThat(files())
        .isEqualTo(Map.of("tank/a.csv", "first", "tank/b.csv", "first", "tank/notes.txt", "mine"));
  }

  @Test
  void aKillAfterTheRenamesIsFinished() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    replace(out.resolve("staged"), "second", "c.csv");
    Files.move(folder, out.resolve(".tank.backmix-old"));
    Files.move(out.resolve("staged"), folder);
    replace(folder, "third", "d.csv");
    assertThat(files()).isEqualTo(Map.of("tank/d.csv", "third", "tank/notes.txt", "mine"));
  }

  @Test
  void aFileInTheFoldersPlaceIsLeftAlone() throws IOException {
    Path file = Files.writeString(out.resolve("tube"), "mine");
    assertThatThrownBy(() -> replace(file, "first", "a.csv"))
        .isInstanceOf(NotDirectoryException.class);
    assertThat(file).hasContent("mine");
  }

  @Test
  void theWorkingFolderIsRefused() {
    assertThatThrownBy(() -> ResultsFolder.checkWritable(Path.of(".")))
        .hasMessageContaining("working folder");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkedFolderStaysALink() throws IOException {
    Path link = Files.createSymbolicLink(out.resolve("link"), folder);
    replace(link, "second", "a.csv");
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("a.csv")).hasContent("second");
  }

  @Test
  void threadsTakeTurns() throws Exception {
    List<Callable<List<String>>> runs = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      String text = "run " + i;
      runs.add(() -> replace(folder, text, "a.csv", "b.csv", "c.csv"));
    }
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (Future<List<String>> run : pool.invokeAll(runs)) {
      assertThat(run.get()).isEmpty();
    }
    pool.shutdown();
    assertOneWholeRun();
  }

  @Test
  void processesTakeTurns() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    List<Process> processes = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      processes.add(
          new ProcessBuilder(java, "-cp", classPath, Writer.class.getName(), folder.toString())
              .redirectErrorStream(true)
              .start());
    }
    for (Process process : processes) {
      assertThat(process.getInputStream()).hasContent("");
      assertThat(process.waitFor()).isZero();
    }
    assertOneWholeRun();
  }

  /** Another process that writes the same folder again and again. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) throws IOException {
      for (int i = 0; i < 200; i++) {
        String text = ProcessHandle.current().pid() + " " + i;
        replace(Path.of(args[0]), text, "a.csv", "b.csv", "c.csv");
      }
    }
  }

  private void assertOneWholeRun() throws IOException {
    String text = Files.readString(folder.resolve("a.csv"));
    assertThat(files())
        .isEqualTo(Map.of("tank/a.csv", text, "tank/b.csv", text, "tank/c.csv", text));
  }

  private static void writeOne(Path fresh) throws IOException {
    Files.writeString(fresh.resolve("a.csv"), "other");
  }

  private static void fillTheDisk(Path fresh) throws IOException {
    Files.writeString(fresh.resolve("a.csv"), "half");
    throw new IOException("No space left on device");
  }

  private static List<String> replace(Path folder, String text, String... names)
      throws IOException {
    return ResultsFolder.replace(
        folder,
        "tank",
        fresh -> {
          for (String name : names) {
            Files.writeString(fresh.resolve(name), text);
          }
        });
  }

  /** Every file under the output folder, hidden ones too, but for the current manifest. */
  private Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(out)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(out.relativize(file).toString().replace('\\', '/'), Files.readString(file));
      }
    }
    files.remove("tank/" + Manifest.NAME);
    return files;
  }
}
