package org.backmix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  private static final String TANK =
      """
      parameters: {k: 3 1/min}
      reactions:
        - {equation: A -> P, k: k}
      feeds:
        fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
      units:
        tank: {type: cstr, volume: 1 L}
      streams:
        - fresh -> tank -> product
      """;

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(
          new PrintStream(out, false, UTF_8), new PrintStream(err, false, UTF_8), false, false);

  @Test
  void runPrintsTheAnswerAndWritesTheFiles() throws IOException {
    assertThat(run(file("tank.yaml", TANK), "--set", "k=1 1/min")).isZero();
    assertThat(out.toString(UTF_8))
        .contains("Steady state (stable): X_A = 0.5", "-r_A = k C_A,  k = 1 1/min", "pass ");
    assertThat(result("tank/summary.json"))
        .contains("\"format\": 1", "\"status\": \"steady\"", "\"stable\": true", "\"study\": {}");
    assertThat(result("tank/transient.csv")).startsWith("t [min],X_A,").contains("C_A [mol/L]");
    assertThat(err.size()).isZero();
  }

  @Test
  void profilesFollowEachTankOfACascadeInSiUnits() throws IOException {
    String cascade = TANK.replace("cstr", "cascade, tanks: 3");
    assertThat(run(file("three.yaml", cascade), "--si")).isZero();
    List<String> lines = result("three/profiles.csv").lines().toList();
    assertThat(lines.get(0))
        .isEqualTo("t [s],unit,position,C_A [mol/m3],C_P [mol/m3],T [K],flow [m3/s]");
    // With k tau = 1 in each tank, each halves the concentration.
    for (int tank = 0; tank <= 3; tank++) {
      String[] cells = lines.get(lines.size() - 4 + tank).split(",", -1);
      assertThat(Math.round(100 * Double.parseDouble(cells[3]))).isEqualTo(100_000 >> tank);
    }
  }

  @Test
  void severalFilesAllRunAndGiveTheHighestCode() throws IOException {
    String wrong = file("a/tank.yaml", TANK + "expect: [X_A = 0.1]\n");
    String bad = file("bad.yaml", TANK.replace("volume", "volumn"));
    assertThat(run(wrong)).isEqualTo(1);
    assertThat(run(bad, wrong, file("b/tank.yaml", TANK))).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("bad.yaml:7:");
    assertThat(out.toString(UTF_8)).contains("FAIL", "checks FAILED");
    assertThat(result("tank/summary.json")).contains("\"passed\": false");
    assertThat(result("tank-2/summary.json")).doesNotContain("\"passed\": false");
    assertThat(folder.resolve("results/bad")).doesNotExist();
  }

  @Test
  void theLocaleChangesNoOutput() throws IOException {
    String tank = file("tank.yaml", TANK.replace("cstr", "pfr"));
    Locale before = Locale.getDefault();
    run(tank);
    String files = result("tank/summary.json") + result("tank/transient.csv");
    String printed = out.toString(UTF_8);
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        out.reset();
        run(tank);
        assertThat(result("tank/summary.json") + result("tank/transient.csv")).isEqualTo(files);
        assertThat(out.toString(UTF_8)).isEqualTo(printed);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  /** dC/dt = C^2 from C = 1 is infinite at t = 1. */
  @Test
  void aSolverFailureIsCode3AndKeepsTheTransient() throws IOException {
    String runaway =
        """
        reactions: [{equation: 2 A -> 3 A, k: 1 L/mol/min}]
        units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}}
        run: {until: 2 min}
        """;
    assertThat(run(file("runaway.yaml", runaway))).isEqualTo(3);
    assertThat(out.toString(UTF_8)).contains("The computation failed", "A in pot", "t = 1 min");
    assertThat(result("runaway/summary.json")).contains("\"status\": \"failed\"");
    assertThat(result("runaway/transient.csv").lines()).hasSizeGreaterThan(10);
  }

  @Test
  void aPlaceThatCannotBeWrittenIsCode3() throws IOException {
    file("results", "a file");
    assertThat(run(file("tank.yaml", TANK))).isEqualTo(3);
    assertThat(err.toString(UTF_8)).contains("is a file, where a folder is needed");
  }

  @Test
  void misuseIsCode2WithTheMend() throws IOException {
    String tank = file("tank.yaml", TANK);
    assertThat(backmix("tank.yaml")).isEqualTo(2);
    assertThat(backmix("run")).isEqualTo(2);
    assertThat(backmix("watch", tank, "--port", "70000")).isEqualTo(2);
    assertThat(backmix("watch", "absent.yaml", "--no-browser")).isEqualTo(2);
    assertThat(backmix("run", tank, "--no-figure")).isEqualTo(2);
    assertThat(run(tank, "--shard", "3/2")).isEqualTo(2);
    assertThat(run(tank, "--shard", "1/2")).isEqualTo(2);
    assertThat(run(tank, "--set", "R=2")).isEqualTo(2);
    assertThat(err.toString(UTF_8))
        .contains("backmix run tank.yaml", "Did you mean --no-figures?", "2/8", "has none");
    assertThat(folder.resolve("results")).doesNotExist();
  }

  @Test
  void aShardWritesOnlyItsOwnResults() throws IOException {
    String sweep =
        file(
            "grid.yaml",
            TANK + "study: {type: sweep, vary: {k: [1 1/min, 3 1/min]}, record: [X_A]}");
    assertThat(run(sweep, "--shard", "1/2")).isZero();
    assertThat(run(sweep, "--shard", "2/2")).isZero();
    assertThat(result("grid.parts/1-of-2/sweep.csv")).contains("1,0.5").doesNotContain("0.75");
    assertThat(folder.resolve("results/grid")).doesNotExist();
    assertThat(run(sweep)).isZero();
    assertThat(run(sweep, "--shard", "2/2")).isZero();
    assertThat(result("grid/sweep.csv")).contains("1,0.5", "3,0.75");
  }

  @Test
  void theResultsOfAnotherFileOfTheSameNameAreMovedAside() throws IOException {
    assertThat(run(file("a/tank.yaml", "name: First\n" + TANK))).isZero();
    assertThat(run(file("b/tank.yaml", "name: Second\n" + TANK))).isZero();
    assertThat(out.toString(UTF_8)).contains("came from another scenario file", "tank.kept-1");
    assertThat(run(file("a/../b/tank.yaml", "name: Edited\n" + TANK))).isZero();
    assertThat(folder.resolve("results").toFile().list()).containsOnly("tank", "tank.kept-1");
    assertThat(result("tank.kept-1/summary.json")).contains("First");
    assertThat(result("tank/summary.json")).contains("Edited");
  }

  @Test
  void theLaunchersTrainOnExamplesThatExist() throws IOException {
    assertThat(Examples.load().names()).containsAll(Training.EXAMPLES);
  }

  @Test
  void anyFailureBecomesOnePlainLine() {
    Throwable wrapped = new CompletionException(new OutOfMemoryError());
    assertThat(ExitCode.report(wrapped, "a.yaml", terminal)).isEqualTo(3);
    assertThat(ExitCode.guarded("b.yaml", terminal, () -> Integer.parseInt("x"))).isEqualTo(3);
    assertThat(err.toString(UTF_8))
        .contains("a.yaml: out of memory", "b.yaml: Backmix met a fault")
        .hasLineCount(2);
  }

  @Test
  void validateWarnsWithoutWriting() throws IOException {
    String tank = file("tank.yaml", TANK.replace("{k:", "{spare: 1, k:"));
    assertThat(backmix("validate", tank)).isZero();
    assertThat(out.toString(UTF_8)).contains("valid", "warning", "spare");
    assertThat(backmix("validate", file("empty.yaml", ""), tank)).isEqualTo(2);
  }

  @Test
  void everyExampleIsListedAndValidOnItsOwn() throws IOException {
    assertThat(backmix("examples")).isZero();
    List<String> names = Examples.load().names();
    assertThat(out.toString(UTF_8)).contains(names).contains("recycle-first-order");
    for (String name : names) {
      Path place = folder.resolve(name);
      assertThat(backmix("examples", name, "--out", place.toString())).isZero();
      assertThat(backmix("validate", place.resolve(name + ".yaml").toString())).as(name).isZero();
    }
  }

  @Test
  void anExampleNeverReplacesTheUsersFile() throws IOException {
    Path mine = Path.of(file("recycle-first-order.yaml", "mine"));
    assertThat(backmix("examples", "recycle-first-order", "--out", folder.toString())).isEqualTo(2);
    assertThat(backmix("examples", "--all", "--out", folder.toString())).isEqualTo(2);
    assertThat(mine).hasContent("mine");
    assertThat(backmix("examples", "recycel")).isEqualTo(2);
    assertThat(err.toString(UTF_8)).containsPattern("Did you mean .*recycle-first-order");
  }

  @Test
  void printsHelpSchemaAndCompletion() {
    assertThat(backmix("run", "--help")).isZero();
    assertThat(backmix("help", "watch")).isZero();
    assertThat(backmix("schema")).isZero();
    assertThat(backmix("completion")).isZero();
    assertThat(out.toString(UTF_8))
        .contains("Usage: backmix run", "Usage: backmix watch")
        .contains("\"$schema\"", "complete -F", "recycle-first-order");
  }

  private int run(String... words) {
    String[] common = {"run", "--no-figures", "--out", folder.resolve("results").toString()};
    String[] all = Arrays.copyOf(common, common.length + words.length);
    System.arraycopy(words, 0, all, common.length, words.length);
    return backmix(all);
  }

  private int backmix(String... words) {
    return Main.run(words, terminal);
  }

  private String file(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text).toString();
  }

  private String result(String name) throws IOException {
    return Files.readString(folder.resolve("results").resolve(name));
  }
}
