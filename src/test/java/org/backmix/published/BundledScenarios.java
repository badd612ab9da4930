package org.backmix.published;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;

/** The files in scenarios/, by name without the extension. */
final class BundledScenarios {
  private static final Path FOLDER = Path.of("scenarios");
  private static final String EXTENSION = ".yaml";

  private BundledScenarios() {}

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(EXTENSION))
          .map(name -> name.substring(0, name.length() - EXTENSION.length()))
          .sorted(Comparator.naturalOrder())
          .toList();
    }
  }

  static Outcome run(String name) {
    return Runner.run(ScenarioReader.read(FOLDER.resolve(name + EXTENSION)), Monitor.NONE);
  }
}
