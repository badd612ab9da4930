package org.backmix.input.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.error.InputException;
import org.backmix.quantity.Spelling;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Builds the tree of nodes from the YAML parser's events, within the stated limits. */
public final class YamlTree {
  private record Anchored(YamlNode node, int size) {}

  private final Problems problems;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int size;

  private YamlTree(String text, Problems problems) {
    this.problems = problems;
    // With one buffer for the whole text, a very long value is scanned in linear time.
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setBufferSize(text.length() + 2)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    parser = new ParserImpl(settings, new StreamReader(settings, text));
  }

  /** The file's one document; a blank scalar if it has none. Bad syntax throws at once. */
  public static YamlNode parse(Source source, Problems problems) {
    String text = YamlSyntax.tidied(source);
    try {
      return new YamlTree(text, problems).document();
    } catch (YamlEngineException | IllegalArgumentException broken) {
      throw new InputException(List.of(YamlSyntax.explain(broken, source)));
    }
  }

  private YamlNode document() {
    YamlNode root = new YamlNode.Scalar("", 1, 1);
    parser.next();
    while (parser.checkEvent(Event.ID.DocumentStart)) {
      parser.next();
      YamlNode node = node(0);
      parser.next();
      if (root.isBlank()) {
        root = node;
      } else if (!node.isBlank()) {
        throw fatal(
            node, "a second scenario starts here; remove the '---', or give it its own file");
      }
    }
    return root;
  }

  private YamlNode node(int depth) {
    Event event = parser.next();
    Mark mark = event.getStartMark().orElseThrow();
    YamlNode.Scalar here = new YamlNode.Scalar("", mark.getLine() + 1, mark.getColumn() + 1);
    if (event instanceof AliasEvent alias) {
      return alias(alias.getAlias().getValue(), here);
    }
    if (depth > InputLimits.NESTING) {
      throw fatal(
          here, "this is nested too deeply; the limit is " + InputLimits.NESTING + " levels");
    }
    int before = size;
    count(1, here);
    YamlNode node;
    if (event instanceof ScalarEvent scalar) {
      node = scalar(scalar, here);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      node = sequence(here, depth);
    } else {
      node = mapping(here, depth);
    }
    var anchor = ((NodeEvent) event).getAnchor();
    if (anchor.isPresent()) {
      anchors.put(anchor.get().getValue(), new Anchored(node, size - before));
    }
    return node;
  }

  private YamlNode alias(String name, YamlNode here) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw fatal(
          here,
          "no anchor "
              + Spelling.quote("&" + name)
              + " is complete before this alias; put text that starts with * in quotes");
    }
    count(anchored.size(), here);
    return anchored.node();
  }

  private void count(int nodes, YamlNode here) {
    size += nodes;
    if (size > InputLimits.NODES) {
      throw fatal(
          here,
          "the file holds too many keys, values and terms; the limit is "
              + InputLimits.NODES
              + ", with each alias counted in full");
    }
  }

  private YamlNode scalar(ScalarEvent event, YamlNode here) {
    String text = event.getValue();
    // A formula or a long text costs as much as many values, and aliases multiply it.
    int weight = text.length() / 100;
    for (int i = 1; i < text.length(); i++) {
      weight += "+-*/^,;×·−→".indexOf(text.charAt(i)) >= 0 ? 1 : 0;
    }
    count(weight, here);
    if (event.isPlain() && (text.equals("~") || text.equals("null"))) {
      return new YamlNode.Scalar("", here.line(), here.column());
    }
    if (event.isPlain() && YamlSyntax.hasCurlyQuotes(text)) {
      return new YamlNode.Scalar(
          text.substring(1, text.length() - 1), here.line(), here.column() + 1);
    }
    for (int i = 0; event.isDQuoted() && i < text.length(); i++) {
      if (!Character.isSurrogate(text.charAt(i)) && !StreamReader.isPrintable(text.charAt(i))) {
        throw fatal(
            here,
            "a backslash in this text makes a control character; put the text in single quotes");
      }
    }
    boolean quoted = event.isSQuoted() || event.isDQuoted();
    return new YamlNode.Scalar(text, here.line(), here.column() + (quoted ? 1 : 0));
  }

  private YamlNode sequence(YamlNode here, int depth) {
    List<YamlNode> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(node(depth + 1));
    }
    parser.next();
    return new YamlNode.Sequence(SplitValues.inList(items, problems), here.line(), here.column());
  }

  private YamlNode mapping(YamlNode here, int depth) {
    List<YamlNode.Entry> written = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      YamlNode key = node(depth + 1);
      if (!(key instanceof YamlNode.Scalar name)) {
        throw fatal(key, "a key must be a name; if this is one, put it in quotes");
      }
      written.add(new YamlNode.Entry(name, node(depth + 1)));
    }
    parser.next();
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>();
    List<YamlNode.Entry> merged = new ArrayList<>();
    for (YamlNode.Entry entry : SplitValues.inMap(written, problems)) {
      YamlNode.Scalar key =
          new YamlNode.Scalar(entry.key().plain(), entry.key().line(), entry.key().column());
      if (key.text().equals("<<")) {
        // Of several maps in a list, the earlier ones win.
        for (YamlNode source :
            entry.value() instanceof YamlNode.Sequence list
                ? list.items()
                : List.of(entry.value())) {
          if (source instanceof YamlNode.Mapping defaults) {
            merged.addAll(defaults.entries());
          } else {
            problems.error(
                key, "'<<' merges a map or a list of maps, as in '<<: *base' or '<<: [*a, *b]'");
          }
        }
        continue;
      }
      YamlNode.Entry first =
          entries.putIfAbsent(key.text(), new YamlNode.Entry(key, entry.value()));
      if (first != null) {
        problems.error(key, first.repeated());
      }
    }
    for (YamlNode.Entry entry : merged) {
      entries.putIfAbsent(entry.name(), entry);
    }
    return new YamlNode.Mapping(List.copyOf(entries.values()), here.line(), here.column());
  }

  private InputException fatal(YamlNode node, String message) {
    return new InputException(problems.at(node), message);
  }
}
