package org.backmix.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.backmix.study.sweep.Sweeps.result;
import static org.backmix.study.sweep.Sweeps.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.backmix.Scenarios;
import org.backmix.engine.ResultFiles;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.study.common.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resuming, sharing out and merging. */
class PartsTest {
  private final Scenario scenario = Scenarios.read(Sweeps.TANKS);
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 15, 20})
  void theMergedFileEqualsTheWholeByteForByte(int parts) throws IOException {
    for (int part = parts; part >= 1; part--) {
      run(scenario, part, parts);
    }
    assertThat(csv(merge(scenario), "merged"))
        .hasSameBinaryContentAs(csv(Sweeps.run(Sweeps.TANKS), "whole"))
        .content()
        .hasLineCount(16);
  }

  @Test
  void aPartTakesEveryNthPoint() {
    List<List<Object>> whole = rows(Sweeps.run(Sweeps.TANKS));
    assertThat(rows(run(scenario, 3, 6)))
        .isEqualTo(List.of(whole.get(2), whole.get(8), whole.get(14)));
  }

  @Test
  void mergingNamesThePartsThatAreMissingOrUnfinished() throws IOException {
    assertThatThrownBy(() -> merge(scenario)).hasMessageContaining("no parts to merge");
    run(scenario, 1, 4);
    run(scenario, 3, 4);
    cut(journal(3, 4), 1);
    assertThatThrownBy(() -> merge(scenario))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("missing: 2, 4; unfinished: 3");
  }

  @Test
  void thePartsOfAnotherScenarioAreNeitherMergedNorResumed() {
    Scenario edited = Scenarios.read(Sweeps.TANKS.replace("volume: 1", "volume: 2"));
    run(scenario, 1, 1);
    assertThatThrownBy(() -> merge(edited)).hasMessageContaining("another text of the scenario");
    assertThatThrownBy(() -> merge(scenario.with(Map.of("k", 2.0))))
        .hasMessageContaining("other --set values");
    Outcome again = run(edited, 1, 1);
    assertThat(result(again).lines()).anyMatch(line -> line.contains("none of its points"));
    assertThat(rows(again)).isEqualTo(rows(Runner.run(edited, Monitor.NONE)));
  }

  @Test
  void thePartsOfAnotherFileOfTheSameNameStillMergeAndResume() {
    Scenario other =
        ScenarioReader.read(Sweeps.TANKS.replace("volume: 1", "volume: 2"), "b/tanks.yaml", null);
    for (Scenario each : List.of(scenario, other)) {
      run(each, 1, 2);
      run(each, 2, 2);
    }
    assertThat(rows(merge(scenario))).isEqualTo(rows(Sweeps.run(Sweeps.TANKS)));
    assertThat(result(run(scenario, 1, 2)).lines())
        .anyMatch(line -> line.contains("had finished 8 of them"));
    assertThat(rows(merge(other))).isEqualTo(rows(Runner.run(other, Monitor.NONE)));
  }

  @Test
  void aPartOfUnknownOriginResumes() throws IOException {
    run(scenario, 1, 1);
    Files.delete(out.resolve("tanks.parts/.1-of-1.part.origin"));
    assertThat(result(run(scenario, 1, 1)).lines())
        .anyMatch(line -> line.contains("had finished 15 of them"));
    Parts.discardWhole(out.resolve("tanks"));
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void anInterruptedSweepResumes() {
    Scenario longer = Scenarios.read(Sweeps.TANKS.replace("points: 5", "points: 40"));
    Thread caller = Thread.currentThread();
    // The caller's thread asks once before it takes each point.
    Monitor impatient =
        new Monitor() {
          private int asked;

          @Override
          public boolean cancelled() {
            return Thread.currentThread().equals(caller) && ++asked > 100;
          }
        };
    assertThatThrownBy(() -> Runner.run(longer, options(1, 1), impatient))
        .isInstanceOf(CancellationException.class);
    Outcome resumed = run(longer, 1, 1);
    assertThat(result(resumed).lines()).anyMatch(line -> line.startsWith("An earlier run had"));
    assertThat(rows(resumed)).hasSize(120).isEqualTo(rows(Runner.run(longer, Monitor.NONE)));
  }

  @Test
  void aPointTornByAKillOrDamagedIsRunAgain() throws IOException {
    List<List<Object>> whole = rows(run(scenario, 1, 1));
    cut(journal(1, 1), 3);
    Outcome torn = run(scenario, 1, 1);
    assertThat(result(torn).lines()).anyMatch(line -> line.contains("had finished 14 of them"));
    assertThat(rows(torn)).isEqualTo(whole);

    byte[] bytes = Files.readAllBytes(journal(1, 1));
    bytes[bytes.length - 10] ^= 1;
    Files.write(journal(1, 1), bytes);
    assertThat(rows(run(scenario, 1, 1))).isEqualTo(whole);
  }

  @Test
  void onlyAWholeSweepsJournalIsDiscarded() throws IOException {
    run(scenario, 1, 1);
    run(scenario, 1, 2);
    Parts.discardWhole(out.resolve("tanks"));
    assertThat(journal(1, 1)).doesNotExist();
    assertThat(journal(1, 2)).exists();
  }

  private Outcome run(Scenario sweep, int part, int parts) {
    return Runner.run(sweep, options(part, parts), Monitor.NONE);
  }

  private Outcome merge(Scenario sweep) {
    return Runner.run(sweep, new StudyOptions(out.resolve("tanks"), 1, 1, true), Monitor.NONE);
  }

  private StudyOptions options(int part, int parts) {
    return new StudyOptions(out.resolve("tanks"), part, parts, false);
  }

  private Path journal(int part, int parts) {
    return out.resolve("tanks.parts").resolve(part + "-of-" + parts + ".part");
  }

  private static void cut(Path file, int bytes) throws IOException {
    byte[] all = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(all, all.length - bytes));
  }

  private Path csv(Outcome outcome, String name) throws IOException {
    new ResultFiles(false, false).write(outcome, out.resolve(name));
    return out.resolve(name).resolve("sweep.csv");
  }
}
