package org.backmix.output.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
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

  /** Begins the line that holds the results' {@link Origin}. */
  private static final String FROM = "from ";

  private Manifest() {}

  /** Records everything now in the folder. */
  static void write(Path folder, String origin) throws IOException {
    StringBuilder text = new StringBuilder(FROM).append(origin).append('\n');
    for (Path file : entries(folder)) {
      text.append(checksum(file)).append(' ').append(file.getFileName()).append('\n');
    }
    Files.writeString(folder.resolve(NAME), text);
  }

  /** The origin of a folder's results; empty if it is not recorded. */
  static String origin(Path folder) throws IOException {
    for (String line : written(folder)) {
      if (line.startsWith(FROM)) {
        return line.substring(FROM.length());
      }
    }
    return "";
  }

  /** The entries of a folder that Backmix did not write. */
  static List<Path> foreign(Path folder) throws IOException {
    Map<Path, String> lines = new LinkedHashMap<>();
    for (Path entry : entries(folder)) {
      try {
        boolean file = Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS);
        lines.put(entry, file ? checksum(entry) + " " + entry.getFileName() : "not a file");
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

  /** The manifests. A folder that a sweep's parts wrote in version 1.0.0 has several. */
  static List<Path> records(Path folder) throws IOException {
    return list(folder, true);
  }

  private static List<Path> list(Path folder, boolean records) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        String name = String.valueOf(entry.getFileName());
        if (records == name.startsWith(NAME)) {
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
      if (Files.isRegularFile(manifest)) {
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
