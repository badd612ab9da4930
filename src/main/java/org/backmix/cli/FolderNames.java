package org.backmix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Gives each scenario of one command a results folder of its own. */
final class FolderNames {
  private FolderNames() {}

  /**
   * Each file's name without its extension. A name that is taken gains -2, -3 and so on; case does
   * not tell names apart, since on Windows and macOS it does not tell folders apart.
   */
  static List<String> of(List<Path> files) {
    Set<String> stems = new HashSet<>();
    for (Path file : files) {
      stems.add(key(stem(file)));
    }
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (Path file : files) {
      String name = stem(file);
      if (taken.contains(key(name))) {
        for (int n = 2; taken.contains(key(name)) || stems.contains(key(name)); n++) {
          name = stem(file) + "-" + n;
        }
      }
      taken.add(key(name));
      names.add(name);
    }
    return names;
  }

  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    String stem = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    // A stem of dots alone would name the output folder itself, or its parent.
    return stem.replace(".", "").isEmpty() ? name : stem;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
