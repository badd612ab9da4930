package org.backmix.input.mechanism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Source;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.quantity.Spelling;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * A file's first YAML document as a tree, within the stated limits. A scenario's reader forgives
 * slips of typing; this one must not, since another program defines what the file means.
 */
final class StrictYaml {
  private record Anchored(YamlNode node, int size) {}

  /** Keys that hold only prose, so that nothing is lost if one is repeated. */
  private static final Set<String> PROSE = Set.of("note", "description");

  private final Source source;
  private final BiConsumer<Location, String> warn;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int size;

  private StrictYaml(Source source, BiConsumer<Location, String> warn) {
    this.warn = warn;
    this.source = source;
    char[] text = source.text().toCharArray();
    for (int i = 0; i < text.length; i++) {
      // Notes copied from old Chemkin files hold stray bytes, which Cantera lets pass.
      boolean plain = text[i] >= ' ' && text[i] <= '~';
      text[i] = plain || StreamReader.isPrintable(text[i]) ? text[i] : ' ';
    }
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setBufferSize(text.length + 2)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    parser = new ParserImpl(settings, new StreamReader(settings, new String(text)));
  }

  static YamlNode parse(Source source, BiConsumer<Location, String> warn) {
    try {
      return new StrictYaml(source, warn).document();
    } catch (MarkedYamlEngineException broken) {
      throw new InputException(
          broken
              .getProblemMark()
              .map(mark -> source.at(mark.getLine() + 1, mark.getColumn() + 1))
              .orElse(source.at(1, 1)),
          "this is not valid YAML: " + broken.getProblem());
    } catch (YamlEngineException | IllegalArgumentException broken) {
      throw new InputException(source.at(1, 1), "this is not valid YAML: " + broken.getMessage());
    }
  }

  private YamlNode document() {
    parser.next();
    return parser.next().getEventId() == Event.ID.DocumentStart
        ? node(parser.next(), 0)
        : new YamlNode.Scalar("", 1, 1);
  }

  private YamlNode node(Event event, int depth) {
    Mark mark = event.getStartMark().orElseThrow();
    int line = mark.getLine() + 1;
    int column = mark.getColumn() + 1;
    if (depth > InputLimits.NESTING) {
      throw fault(
          line,
          column,
          "this is nested too deeply; the limit is " + InputLimits.NESTING + " levels");
    }
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw fault(line, column, "no anchor of this name is complete before this alias");
      }
      count(anchored.size(), line, column);
      return anchored.node();
    }
    int before = size;
    YamlNode node;
    if (event instanceof ScalarEvent scalar) {
      // A long text costs as much as many values, and aliases multiply it.
      count(1 + scalar.getValue().length() / 100, line, column);
      node = new YamlNode.Scalar(scalar.getValue(), line, column);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      count(1, line, column);
      node = new YamlNode.Sequence(items(depth + 1), line, column);
    } else {
      count(1, line, column);
      node = new YamlNode.Mapping(entries(depth + 1), line, column);
    }
    var anchor = ((NodeEvent) event).getAnchor();
    if (anchor.isPresent()) {
      anchors.put(anchor.get().getValue(), new Anchored(node, size - before));
    }
    return node;
  }

  private List<YamlNode> items(int depth) {
    List<YamlNode> items = new ArrayList<>();
    for (Event e = parser.next(); e.getEventId() != Event.ID.SequenceEnd; e = parser.next()) {
      items.add(node(e, depth));
    }
    return items;
  }

  private List<YamlNode.Entry> entries(int depth) {
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>();
    for (Event e = parser.next(); e.getEventId() != Event.ID.MappingEnd; e = parser.next()) {
      YamlNode key = node(e, depth);
      if (!(key instanceof YamlNode.Scalar name)) {
        throw fault(key.line(), key.column(), "a key must be a name");
      }
      YamlNode.Entry entry = new YamlNode.Entry(name, node(parser.next(), depth));
      if (entries.put(name.text(), entry) != null && !PROSE.contains(name.text())) {
        warn.accept(
            source.at(key.line(), key.column()),
            Spelling.quote(name.text()) + " is given twice; as in Cantera, only the last counts");
      }
    }
    return new ArrayList<>(entries.values());
  }

  private void count(int nodes, int line, int column) {
    size += nodes;
    if (size > InputLimits.NODES) {
      throw fault(
          line,
          column,
          "the file holds too many keys and values; the limit is "
              + InputLimits.NODES
              + ", with each alias counted in full");
    }
  }

  private InputException fault(int line, int column, String message) {
    return new InputException(source.at(line, column), message);
  }
}
