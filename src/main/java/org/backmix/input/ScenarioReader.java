package org.backmix.input;

import java.nio.file.Path;
import org.backmix.input.values.Attachments;
import org.backmix.input.values.OrderChange;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.Source;
import org.backmix.input.yaml.YamlNode;
import org.backmix.input.yaml.YamlTree;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file. Every method throws {@link InputException}, with all faults found. */
public final class ScenarioReader {
  private ScenarioReader() {}

  public static Scenario read(Path file) {
    Source source = Source.read(file, new Location(file.toString(), 0, 0, ""), "this file");
    Path folder = file.getParent();
    return read(source, folder == null ? Path.of("") : folder);
  }

  /**
   * Reads a scenario from its text.
   *
   * @param file the name that messages use
   * @param folder where the files that it names are; null if no file may be read
   */
  public static Scenario read(String text, String file, @Nullable Path folder) {
    return read(new Source(file, text), folder);
  }

  private static Scenario read(Source source, @Nullable Path folder) {
    Problems problems = new Problems(source);
    YamlNode root = YamlTree.parse(source, problems);
    if (!(root instanceof YamlNode.Mapping)) {
      throw new InputException(
          problems.at(root),
          (root.isBlank() ? "the file is empty" : "this is not a scenario")
              + "; a scenario is a map of 'key: value' that has at least 'units'. 'backmix examples' lists some to start from");
    }
    ScenarioTemplate blueprint =
        new ScenarioTemplate(
            source,
            root,
            new ParseContext(root, problems, OrderChange.none(), new Attachments(folder)));
    return blueprint.first(blueprint);
  }
}
