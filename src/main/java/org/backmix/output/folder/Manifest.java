package org.backmix.output.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * The record, kept in a results folder, of what Backmix wrote there. It holds checksums, so that a
 * file which the user has since changed or replaced counts as the user's.
 */
final class Manifest {
  static final String NAME = ".backmix-manifest";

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
    Map<String, String> written = read(folder.resolve(NAME));
    List<Path> foreign = new ArrayList<>();
    for (Path entry : entries(folder)) {
      String sum = written.get(String.valueOf(entry.getFileName()));
      boolean ours =
          sum != null
              && Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
              && sum.equals(checksum(entry));
      if (!ours) {
        foreign.add(entry);
      }
    }
    return foreign;
  }

  /** Everything in a folder but the manifest, by name. */
  static List<Path> entries(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        if (!entry.endsWith(NAME)) {
          entries.add(entry);
        }
      }
    }
    entries.sort(null);
    return entries;
  }

  private static Map<String, String> read(Path manifest) throws IOException {
    Map<String, String> sums = new HashMap<>();
    if (Files.isRegularFile(manifest)) {
      // Decoded leniently: a damaged manifest only makes files count as the user's.
      String text = new String(Files.readAllBytes(manifest), StandardCharsets.UTF_8);
      for (String line : text.split("\n", -1)) {
        int space = line.indexOf(' ');
        if (space > 0) {
          sums.put(line.substring(space + 1).strip(), line.substring(0, space));
        }
      }
    }
    return sums;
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
