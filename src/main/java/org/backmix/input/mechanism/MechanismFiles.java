package org.backmix.input.mechanism;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Source;
import org.backmix.model.error.Location;
import org.backmix.quantity.Spelling;

/** The files that make up one mechanism, each read once, and the likely slips in them. */
final class MechanismFiles {
  /** Real mechanisms draw on two or three. */
  private static final int MOST_FILES = 16;

  private final Map<Path, FileNode> roots = new HashMap<>();
  private final Map<Path, String> texts;
  private final List<String> warnings = new ArrayList<>();

  /** The text of each file that is read goes into the map. */
  MechanismFiles(Map<Path, String> texts) {
    this.texts = texts;
  }

  FileNode open(Path path, Location blame) {
    Path key = path.toAbsolutePath().normalize();
    FileNode root = roots.get(key);
    if (root == null) {
      String what = "the mechanism file " + Spelling.quote(String.valueOf(path.getFileName()));
      Source source = Source.read(path, blame, what);
      texts.put(path, source.text());
      root = FileNode.root(path, source, StrictYaml.parse(source, this::warn));
      roots.put(key, root);
    }
    return root;
  }

  void warn(Location at, String message) {
    if (warnings.size() < InputLimits.MESSAGES) {
      warnings.add(at + ": " + message);
    }
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A section named as {@code species}, or as {@code other.yaml/species}, at some place. */
  FileNode section(String name, FileNode at) {
    int slash = name.lastIndexOf('/');
    if (roots.size() > MOST_FILES) {
      throw at.fault("a mechanism may draw on " + MOST_FILES + " files at most");
    }
    Path path;
    try {
      path = slash < 0 ? at.path() : at.path().resolveSibling(name.substring(0, slash));
    } catch (InvalidPathException invalid) {
      throw at.fault(Spelling.quote(name) + " does not name a file and a section");
    }
    FileNode root = open(path, at.at());
    String key = name.substring(slash + 1);
    FileNode section = root.find(key);
    if (section == null) {
      throw at.fault(
          "there is no section "
              + Spelling.quote(key)
              + " in "
              + path.getFileName()
              + Spelling.hint(key, root.keys(), ""));
    }
    return section;
  }
}
