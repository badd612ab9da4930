package org.backmix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher in a toy checkout, where a "jar" is a copy of the one source file. */
@DisabledOnOs(OS.WINDOWS)
class CheckoutLauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      for word; do case $word in -Dbackmix.build=*) work=${word#*=} ;; esac; done
      echo built >> ../builds
      echo chatter
      if grep -q broken src/main/Source; then echo '[ERROR] Source does not compile'; exit 1; fi
      mkdir -p "$work" && cp src/main/Source "$work/backmix.jar"
      """;

  private static final String JAVA =
      """
      #!/bin/sh
      [ "$1" != -version ] || { echo "openjdk version \\"${VERSION:-17.0.1}\\"" >&2; exit; }
      [ "$1" != -Xinternalversion ] || { echo "${VERSION:-17.0.1}"; exit; }
      for word; do case $word in -XX:SharedArchiveFile=*/archive) : > "${word#*=}" ;; esac; done
      while [ "$1" != -cp ]; do shift; done
      cat "$2"
      """;

  @TempDir Path folder;

  @BeforeEach
  void layOutACheckout() throws Exception {
    Path tools = Files.createDirectories(folder.resolve("tools/bin"));
    Files.writeString(tools.resolve("mvn"), MAVEN);
    Files.writeString(tools.resolve("java"), JAVA);
    run(
        """
        chmod +x tools/bin/*
        mkdir -p "my checkout/src/main" && cd "my checkout"
        cp "$CHECKOUT/backmix" . && cp -R "$CHECKOUT/src/dist" src/
        : > pom.xml && echo one > src/main/Source
        cd .. && ln -s "my checkout/backmix" link
        """);
  }

  @Test
  void buildsOnlyWhenTheSourceHasChanged() throws Exception {
    assertThat(run("./link; ./link").out()).isEqualTo("one\none\n");
    assertThat(folder.resolve("builds")).hasContent("built");
    run("cd my*/src/main; echo two > Source; touch -t 200001010000 Source");
    assertThat(run("./link").out()).isEqualTo("two\n");
    assertThat(run("touch my*/src/main/Source; ./link").err()).isEmpty();
    assertThat(folder.resolve("builds")).hasContent("built\nbuilt");
  }

  /** The stand-in for Java is a script that stays the same, as a shim does. */
  @Test
  void anotherJavaBehindAShimGetsItsOwnClassData() throws Exception {
    String archives = "./link > /dev/null; ls 'my checkout/.build' | grep -c jsa";
    assertThat(run(archives + ";" + archives).out()).isEqualTo("1\n1\n");
    String before = run("ls my*/.build/*.jsa").out();
    run("VERSION=21.0.2 ./link");
    assertThat(run("ls my*/.build/*.jsa").out()).isNotEqualTo(before);
  }

  @Test
  void firstRunsAtOnceShareOneBuild() throws Exception {
    assertThat(run("./link & ./link & ./link; wait").out()).isEqualTo("one\n".repeat(3));
    assertThat(folder.resolve("builds")).hasContent("built");
  }

  @Test
  void aKilledBuildDoesNotBlockTheNext() throws Exception {
    run("mkdir 'my checkout/.build'; sh -c 'echo $$' > 'my checkout/.build/lock'");
    assertThat(run("./link").out()).isEqualTo("one\n");
  }

  @Test
  void aFailedBuildNeverRunsTheOldJar() throws Exception {
    Shell.Said said =
        run("./link > /dev/null; echo broken > 'my checkout/src/main/Source'; ./link");
    assertThat(said.code()).isEqualTo(3);
    assertThat(said.out()).isEmpty();
    assertThat(said.err()).contains("does not compile", "build.log");
  }

  @Test
  void saysWhichToolIsMissing() throws Exception {
    run(
        """
        mkdir bare
        for tool in cksum dirname find head mkdir readlink rm sed; do ln -s "$(command -v $tool)" bare/; done
        """);
    assertThat(run("PATH=$PWD/bare ./link").err()).contains("Maven is missing");
    assertThat(run("JAVA_HOME= PATH=$PWD/bare ./link").err()).contains("Java is missing");
    assertThat(run("VERSION=1.8.0 ./link").err()).contains("not Java 17 or newer");
    run("rm -r bare");
  }

  private Shell.Said run(String script) throws Exception {
    return new Shell(folder).run("JAVA_HOME=$PWD/tools PATH=$PWD/tools/bin:$PATH\n" + script);
  }
}
