package org.backmix.output.folder;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Tells apart scenario files that have one name, and so one results folder. */
public final class Origin {
  private Origin() {}

  /**
   * One word for the way from an existing folder to a scenario's file. It stays the same when the
   * file is edited or named by another path, and when the two are moved together. A scenario that
   * is not in a file is known by its name alone.
   */
  public static String of(String scenario, Path folder) throws IOException {
    String way = scenario;
    if (Files.isRegularFile(Path.of(scenario))) {
      Path from = folder.toRealPath();
      Path file = Path.of(scenario).toRealPath();
      boolean sameDrive = Objects.equals(from.getRoot(), file.getRoot());
      way = (sameDrive ? from.relativize(file) : file).toString().replace('\\', '/');
    }
    return URLEncoder.encode(way, StandardCharsets.UTF_8);
  }
}
