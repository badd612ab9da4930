package org.backmix.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The bundled scenarios, with their data (.csv) and mechanisms (.yml).
 *
 * @param files the text of each, by file name
 */
record Examples(SortedMap<String, String> files) {
  static final String EXTENSION = ".yaml";

  private static final String BUNDLED = "org/backmix/examples";

  /** From the jar. A checkout's launcher names its own folder, so that an edit needs no build. */
  static Examples load() throws IOException {
    String folder = System.getProperty("backmix.examples");
    if (folder != null) {
      return in(Path.of(folder));
    }
    Path classes;
    try {
      classes = Path.of(Examples.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find the bundled examples", e);
    }
    if (Files.isDirectory(classes)) {
      return in(classes.resolve(BUNDLED));
    }
    try (FileSystem jar = FileSystems.newFileSystem(classes)) {
      return in(jar.getPath(BUNDLED));
    }
  }

  private static Examples in(Path folder) throws IOException {
    SortedMap<String, String> files = new TreeMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path file : entries.toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(EXTENSION) || name.endsWith(".csv") || name.endsWith(".yml")) {
          files.put(name, new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        }
      }
    }
    return new Examples(files);
  }

  /** The scenarios' file names, without the extension. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (String file : files.keySet()) {
      if (file.endsWith(EXTENSION)) {
        names.add(file.substring(0, file.length() - EXTENSION.length()));
      }
    }
    names.sort(null);
    return names;
  }

  String text(String name) {
    return files.getOrDefault(name + EXTENSION, "");
  }

  String title(String name) {
    Matcher title = Pattern.compile("(?m)^name: *([\"']?)(.*)\\1$").matcher(text(name));
    return title.find() ? title.group(2) : "";
  }

  /** A scenario's own file and the data files that it names, with their text. */
  SortedMap<String, String> needed(String name) {
    SortedMap<String, String> needed = new TreeMap<>(files);
    needed.keySet().removeIf(file -> file.endsWith(EXTENSION) || !text(name).contains(file));
    needed.put(name + EXTENSION, text(name));
    return needed;
  }
}
