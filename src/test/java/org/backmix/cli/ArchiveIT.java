package org.backmix.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code mvn package} makes, unpacked under a path with spaces and run through a link. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final String VERSION = System.getProperty("backmix.version");
  private static final String NAME = "backmix-" + VERSION;

  @TempDir static Path folder;
  private static Shell shell;

  @BeforeAll
  static void unpack() throws Exception {
    shell = new Shell(folder);
    Shell.Said said =
        shell.run(
            """
            set -e
            mkdir "my programs" bin
            tar -xzf "$CHECKOUT/target/NAME.tar.gz" -C "my programs"
            ln -s "../my programs/NAME/bin/backmix" bin/backmix
            bin/backmix examples recycle-first-order
            """
                .replace("NAME", NAME));
    assertThat(said.code()).as(said.err()).isZero();
  }

  @Test
  void runsTheMainJobInTheCLocale() throws Exception {
    Shell.Said said =
        shell.run(
            """
            set -e
            cp recycle-first-order.yaml "réacteur 1.yaml"
            LC_ALL=C bin/backmix run "réacteur 1.yaml"
            ls "results/réacteur 1"
            rm -r results réacteur*
            """);
    assertThat(said.err()).isEmpty();
    assertThat(said.code()).isZero();
    assertThat(said.out())
        .contains("X_A = 0.7759", "réacteur 1", "summary.json", "profiles.csv", ".png")
        .containsPattern("(?m)^report.html$");
  }

  /** From a plain path: Java 17 archives only its own classes for a jar whose path has a space. */
  @Test
  void startsFromItsClassArchive() throws Exception {
    String script =
        """
        cp -R "my programs"/* plain
        BACKMIX_OPTS=-Xlog:class+load plain/bin/backmix --version | grep -e cli.Main -e ^Backmix
        """;
    assertThat(shell.run(script).out())
        .contains("org.backmix.cli.Main source: shared objects file", "Backmix " + VERSION);
  }

  @Test
  void runningOutOfMemoryIsAPlainMessage() throws Exception {
    Shell.Said said =
        shell.run(
            """
            cat > big.yaml <<END
            reactions: [{equation: A -> P, k: 1 1/min}]
            units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 M}}}}
            run: {until: 900 s, every: 1 ms}
            END
            BACKMIX_OPTS=-Xmx16m bin/backmix run big.yaml --no-figures --out big
            """);
    assertThat(said.code()).isEqualTo(3);
    assertThat(said.err()).contains("out of memory").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "BACKMIX_OPTS, -Xmx8gb",
    "BACKMIX_OPTS, Xmx8g",
    "BACKMIX_OPTS, -Xmx1k",
    "BACKMIX_OPTS, -XX:+NoSuchThing",
    "JAVA_TOOL_OPTIONS, -Xmx8gb"
  })
  void optionsThatJavaRefusesAreCode3(String variable, String value) throws Exception {
    Shell.Said said = shell.run(variable + "=" + value + " bin/backmix --version");
    assertThat(said.code()).isEqualTo(3);
    assertThat(said.out()).isEmpty();
    assertThat(said.err()).startsWith("backmix: Java cannot start").contains(variable, value);
  }

  @Test
  void aWriteThatIsCutShortLeavesTheEarlierResults() throws Exception {
    Shell.Said said =
        shell.run(
            """
            bin/backmix run recycle-first-order.yaml --no-figures --out full
            cp -R full before
            (ulimit -f 8; bin/backmix run recycle-first-order.yaml --set R=5 --out full >/dev/null)
            echo "code $?"
            diff -r before full
            """);
    assertThat(said.out()).endsWith("code 3\n");
    assertThat(said.err()).contains("cannot write the results");
  }

  @Test
  void theJarRunsAlone() throws Exception {
    String script =
        """
        cp "$CHECKOUT/target/backmix.jar" .
        "$JAVA_HOME/bin/java" -jar backmix.jar run recycle-first-order.yaml --no-figures --out jar
        """;
    assertThat(shell.run(script).code()).isZero();
  }

  @Test
  void theZipHoldsTheWindowsLauncher() throws Exception {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
      assertThat(zip.getInputStream(zip.getEntry(NAME + "/bin/backmix.cmd")))
          .asString(US_ASCII)
          .startsWith("@echo off\r\n");
      assertThat(zip.getEntry(NAME + "/LICENSE")).isNotNull();
    }
  }
}
