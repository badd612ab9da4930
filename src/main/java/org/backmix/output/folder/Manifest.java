package org.backmix.output.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * The record, kept in a results folder, of what Backmix wrote there. It holds checksums, so that a
 * file which the user has since changed or replaced counts as the user's.
 */
final class Manifest {
  static final String NAME = ".backmix-manifest";

  /** Begins the name of a file that a part of a sweep is still copying. */
  static final String ARRIVING = ".backmix-arriving-";

  private Manifest() {}

  /** Records everything now in the folder. */
  static void write(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : entries(folder)) {
      text.append(checksum(file)).append(' ').append(file.getFileName()).append('\n');
    }
    Files.writeString(folder.resolve(NAME), text);
  }

  /** The entries of a folder that Backmix did not write. */
  static List<Path> foreign(Path folder) throws IOException {
    // Summed before the records are read: a part of a sweep records a file before it sends it.
    Map<Path, String> lines = new LinkedHashMap<>();
    for (Path entry : entries(folder)) {
      try {
        boolean file = Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS);
        lines.put(entry, file ? checksum(entry) + " " + entry.getFileName() : "not a file");
      } catch (NoSuchFileException e) {
        // Another part of a sweep has just removed it.
      } catch (AccessDeniedException e) {
        lines.put(entry, "not readable");
      }
    }
    lines.values().removeAll(written(folder));
    return new ArrayList<>(lines.keySet());
  }

  /** Everything in a folder but Backmix's own records, by name. */
  static List<Path> entries(Path folder) throws IOException {
    return list(folder, false);
  }

  /** The manifest, and what the parts of a sweep have left beside it. */
  static List<Path> records(Path folder) throws IOException {
    return list(folder, true);
  }

  private static List<Path> list(Path folder, boolean records) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        String name = String.valueOf(entry.getFileName());
        if (records == (name.startsWith(NAME) || name.startsWith(ARRIVING))) {
          entries.add(entry);
        }
      }
    }
    entries.sort(null);
    return entries;
  }

  private static Set<String> written(Path folder) throws IOException {
    Set<String> lines = new HashSet<>();
    for (Path manifest : records(folder)) {
      if (String.valueOf(manifest.getFileName()).startsWith(NAME)
          && Files.isRegularFile(manifest)) {
        // Decoded leniently: a damaged manifest only makes files count as the user's.
        String text = new String(Files.readAllBytes(manifest), StandardCharsets.UTF_8);
        for (String line : text.split("\n", -1)) {
          lines.add(line.strip());
        }
      }
    }
    return lines;
  }

  private static String checksum(Path file) throws IOException {
    CRC32 crc = new CRC32();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        crc.update(buffer, 0, read);
      }
    }
    return Long.toHexString(crc.getValue());
  }
}
