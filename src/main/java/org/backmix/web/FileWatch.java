package org.backmix.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Notices that files were saved. It polls: editors save by renaming, a file may be a link or on a
 * network drive, and the JDK's watch service takes seconds on macOS.
 */
final class FileWatch {
  private static final long MAX_HASHED_BYTES = 1 << 20;

  private final Map<Path, String> known = new HashMap<>();
  private final Map<Path, String> lastSeen = new HashMap<>();

  /** Watches a file from its present state on. Call it before reading the file. */
  synchronized void add(Path file) {
    known.computeIfAbsent(file, FileWatch::stamp);
  }

  /** Whether a file has changed and then held still since the last call, as a whole save does. */
  synchronized boolean saved() {
    boolean saved = false;
    for (Map.Entry<Path, String> entry : known.entrySet()) {
      String now = stamp(entry.getKey());
      if (now.equals(lastSeen.put(entry.getKey(), now)) && !now.equals(entry.getValue())) {
        entry.setValue(now);
        saved = true;
      }
    }
    return saved;
  }

  /** With the content, since some file systems count time in whole seconds. */
  private static String stamp(Path file) {
    try {
      long size = Files.size(file);
      boolean small = size <= MAX_HASHED_BYTES && Files.isRegularFile(file);
      int hash = small ? Arrays.hashCode(Files.readAllBytes(file)) : 0;
      return Files.getLastModifiedTime(file).toMillis() + " " + size + " " + hash;
    } catch (IOException e) {
      return "unreadable";
    }
  }
}
