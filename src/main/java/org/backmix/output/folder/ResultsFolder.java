package org.backmix.output.folder;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;

/**
 * One scenario's results, replaced whole or not at all.
 *
 * <p>The new results are written to a hidden folder beside the old, and two renames exchange them.
 * The user's own files are then moved across, and the old results are deleted; but if they came
 * from another scenario file, they get a folder of their own. Whichever step a kill interrupts, the
 * next run can tell from the folders that exist how to finish. Nothing else beside the folder is
 * touched, so work that must outlive a kill can be kept there.
 */
public final class ResultsFolder {
  /** Writes the files of one run into an empty folder. */
  public interface Contents {
    void writeTo(Path folder) throws IOException;
  }

  private static final int MOST_LINKS = 40;

  private final Path folder;
  private final Path fresh;
  private final Path old;
  private final List<String> notes = new ArrayList<>();

  private ResultsFolder(Path folder) {
    this.folder = folder;
    this.fresh = beside(folder, "new");
    this.old = beside(folder, "old");
  }

  /** Refuses a place that plainly cannot take results, before any time is spent on them. */
  public static void checkWritable(Path folder) throws IOException {
    Path place = followLinks(folder);
    if (Files.isRegularFile(place)) {
      throw new NotDirectoryException(place.toString());
    }
    // The folder itself is not asked about: another run may be exchanging it at this instant.
    Path nearest = parent(place);
    while (!Files.exists(nearest)) {
      nearest = parent(nearest);
    }
    if (!Files.isDirectory(nearest)) {
      throw new NotDirectoryException(nearest.toString());
    }
    if (!Files.isWritable(nearest)) {
      throw new AccessDeniedException(nearest.toString());
    }
    if (place.toFile().getCanonicalFile().equals(new File("").getCanonicalFile())) {
      throw new IOException("it is the working folder, which cannot be replaced from inside");
    }
  }

  /**
   * Replaces the results in a folder. If writing fails, the earlier ones stay as they were.
   *
   * @param scenario the file that the results come from
   * @return a sentence for each thing that had to take another name
   */
  public static List<String> replace(Path folder, String scenario, Contents contents)
      throws IOException {
    checkWritable(folder);
    ResultsFolder results = new ResultsFolder(realPath(folder));
    FolderLock lock = FolderLock.take(beside(results.folder, "lock"));
    try (lock) {
      results.recover();
      try {
        results.stage(Origin.of(scenario, parent(results.folder)), contents);
        results.exchange();
      } finally {
        delete(results.fresh);
      }
    }
    return results.notes;
  }

  private static Path realPath(Path folder) throws IOException {
    Path place = followLinks(folder);
    Path parent = parent(place);
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return parent.toRealPath().resolve(place.getFileName()).normalize();
  }

  /** A linked results folder stays a link, even while what it leads to is being exchanged. */
  private static Path followLinks(Path folder) throws IOException {
    Path place = folder.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(place); links++) {
      if (links == MOST_LINKS) {
        throw new IOException(folder + " is a link that leads round in a circle");
      }
      place = place.resolveSibling(Files.readSymbolicLink(place));
    }
    return place;
  }

  private static Path parent(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      throw new IOException(path + " is not a place for a results folder");
    }
    return parent;
  }

  private static Path beside(Path folder, String role) {
    return folder.resolveSibling("." + folder.getFileName() + ".backmix-" + role);
  }

  private void recover() throws IOException {
    if (Files.exists(old)) {
      if (Files.exists(folder)) {
        retire(Manifest.foreign(old));
      } else {
        rename(old, folder);
      }
    }
    delete(fresh);
  }

  private void stage(String origin, Contents contents) throws IOException {
    if (Files.exists(folder) && !Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    Files.createDirectory(fresh);
    PosixFileAttributeView earlier =
        Files.getFileAttributeView(folder, PosixFileAttributeView.class);
    if (earlier != null && Files.exists(folder)) {
      var permissions = earlier.readAttributes().permissions();
      if (!permissions.equals(Files.getPosixFilePermissions(fresh))) {
        Files.setPosixFilePermissions(fresh, permissions);
      }
    }
    contents.writeTo(fresh);
    Manifest.write(fresh, origin);
  }

  private void exchange() throws IOException {
    if (!Files.exists(folder)) {
      rename(fresh, folder);
      return;
    }
    // Told apart beforehand, so that the user's files are out of sight for an instant only.
    List<Path> ours = Manifest.entries(folder);
    ours.removeAll(Manifest.foreign(folder));
    rename(folder, old);
    try {
      rename(fresh, folder);
    } catch (IOException e) {
      rename(old, folder);
      throw e;
    }
    List<Path> foreign = Manifest.entries(old);
    for (Path file : ours) {
      foreign.remove(old.resolve(file.getFileName()));
    }
    retire(foreign);
  }

  /** Moves the user's files from the old folder to the current one, and disposes of the rest. */
  private void retire(List<Path> foreign) throws IOException {
    for (Path entry : foreign) {
      String name = String.valueOf(entry.getFileName());
      Path target = folder.resolve(entry.getFileName());
      for (int copy = 1; Files.exists(target, LinkOption.NOFOLLOW_LINKS); copy++) {
        target = folder.resolve("kept-" + copy + "-" + name);
      }
      rename(entry, target);
      if (!target.endsWith(entry.getFileName())) {
        notes.add(
            "The "
                + name
                + " that was there is not as Backmix wrote it, so it is kept as "
                + target.getFileName()
                + ".");
      }
    }
    String origin = Manifest.origin(old);
    if (origin.equals(Manifest.origin(folder)) || Manifest.entries(old).isEmpty()) {
      delete(old);
      return;
    }
    Path aside = folder;
    for (int copy = 1; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); copy++) {
      aside = folder.resolveSibling(folder.getFileName() + ".kept-" + copy);
    }
    rename(old, aside);
    notes.add(
        "The results that were there "
            + (origin.isEmpty() ? "may have come" : "came")
            + " from another scenario file, so they are kept in "
            + aside
            + ".");
  }

  /** The manifest goes last, so that a half-deleted folder still says whose its files are. */
  private static void delete(Path hidden) throws IOException {
    if (Files.exists(hidden)) {
      for (Path file : Manifest.entries(hidden)) {
        Files.delete(file);
      }
      for (Path manifest : Manifest.records(hidden)) {
        Files.delete(manifest);
      }
      Files.delete(hidden);
    }
  }

  private static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }
}
