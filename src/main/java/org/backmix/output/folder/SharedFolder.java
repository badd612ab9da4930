package org.backmix.output.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;

/**
 * The results folder that all the parts of a sweep share until they are merged. They may finish
 * together on a file system that has no locks, so none of them exchanges the folder. Each file
 * arrives whole, by one rename, and the user's own files are left alone.
 */
public final class SharedFolder {
  private SharedFolder() {}

  /** Copies the results that Backmix wrote in {@code own}, and removes older ones. */
  public static void copy(Path own, Path shared) throws IOException {
    Path folder = Files.isDirectory(shared) ? shared : Files.createDirectories(shared);
    List<Path> fresh = Manifest.entries(own);
    fresh.removeAll(Manifest.foreign(own));
    List<Path> stale = Manifest.entries(folder);
    List<Path> users = Manifest.foreign(folder);
    stale.removeAll(users);
    // The record goes first, so that no other part takes these files for the user's.
    place(own.resolve(Manifest.NAME), folder.resolve(Manifest.NAME + "-" + UUID.randomUUID()), own);
    for (Path file : fresh) {
      Path target = folder.resolve(file.getFileName());
      stale.remove(target);
      if (!users.contains(target)) {
        place(file, target, own);
      }
    }
    for (Path file : stale) {
      Files.deleteIfExists(file);
    }
  }

  /** The copy is made under a name that is this part's alone, and that no listing counts. */
  private static void place(Path file, Path target, Path own) throws IOException {
    Path copy = target.resolveSibling(Manifest.ARRIVING + own.getFileName());
    Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
  }
}
