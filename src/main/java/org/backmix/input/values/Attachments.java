package org.backmix.input.values;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.Source;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.jspecify.annotations.Nullable;

/** The other files that a scenario names. Each is read once, however often the scenario is. */
public final class Attachments {
  private final @Nullable Path folder;
  private final Map<Path, String> texts = new LinkedHashMap<>();
  private final Map<Class<?>, Object> parsed = new HashMap<>();

  /** With no folder, no file may be read. */
  public Attachments(@Nullable Path folder) {
    this.folder = folder;
  }

  /** The path that a node names; null after a fault. */
  public @Nullable Path path(YamlNode.Scalar name, String what, Problems problems) {
    if (folder == null) {
      problems.error(
          name,
          what
              + " cannot be found, since the scenario has no folder; load the scenario from a file");
      return null;
    }
    try {
      return folder.resolve(name.text().strip().replace('\\', '/'));
    } catch (InvalidPathException invalid) {
      problems.error(name, what + " has a name that no file can have here");
      return null;
    }
  }

  /** The text of the file that a node names; null after a fault. */
  public @Nullable Source read(YamlNode.Scalar name, String what, Problems problems) {
    Path path = path(name, what, problems);
    if (path == null) {
      return null;
    }
    try {
      Source source = Source.read(path, problems.at(name), what);
      note(Map.of(path, source.text()));
      return source;
    } catch (InputException unreadable) {
      unreadable.problems().forEach(problems::add);
      return null;
    }
  }

  public synchronized void note(Map<Path, String> read) {
    texts.putAll(read);
  }

  /** What a reader makes of a file, kept for when the scenario is read again at other orders. */
  public synchronized <T> @Nullable T once(Class<T> type, Supplier<@Nullable T> reader) {
    return type.cast(parsed.computeIfAbsent(type, key -> reader.get()));
  }

  public synchronized List<Scenario.Attachment> list() {
    List<Scenario.Attachment> list = new ArrayList<>();
    texts.forEach(
        (path, text) -> {
          CRC32 checksum = new CRC32();
          checksum.update(text.getBytes(StandardCharsets.UTF_8));
          list.add(
              new Scenario.Attachment(
                  path, text.length() + "-" + Long.toHexString(checksum.getValue())));
        });
    return list;
  }
}
