package org.backmix.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The page's source files. Its scripts are ordinary ES modules, joined here so that a report is one
 * file and nobody needs Node.js to build it. They keep to the two forms that are joined: {@code
 * import { a, b } from "./c.js";} and {@code export} before a declaration.
 */
final class PageAssets {
  private static final List<String> STYLES =
      List.of("page.css", "checks.css", "stage.css", "plot.css", "live.css", "print.css");

  private static final Map<String, String> JOINED = new ConcurrentHashMap<>();

  private PageAssets() {}

  static String text(String name) {
    try (InputStream in =
        PageAssets.class.getResourceAsStream("/org/backmix/report/page/" + name)) {
      if (in == null) {
        throw new IOException("the installation lacks the page's file " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String style() {
    StringBuilder out = new StringBuilder();
    for (String name : STYLES) {
      out.append(text(name));
    }
    return out.toString();
  }

  /** A module after all those that it imports, each in a scope of its own. */
  static String script(String entry) {
    return JOINED.computeIfAbsent(entry, PageAssets::join);
  }

  private static String join(String entry) {
    StringBuilder out = new StringBuilder("const modules = {};\n");
    append(entry, new HashSet<>(), out);
    return out.toString();
  }

  private static void append(String name, Set<String> done, StringBuilder out) {
    if (!done.add(name)) {
      return;
    }
    String source = "\n" + text(name);
    StringBuilder body = new StringBuilder();
    int copied = 0;
    for (int at = source.indexOf("\nimport "); at >= 0; at = source.indexOf("\nimport ", copied)) {
      int from = source.indexOf(" from \"./", at);
      int end = source.indexOf("\";", from);
      String imported = source.substring(from + " from \"./".length(), end);
      append(imported, done, out);
      body.append(source, copied, at).append("\nconst ");
      body.append(source, at + "\nimport ".length(), from);
      body.append(" = modules[\"").append(imported).append("\"];");
      copied = end + 2;
    }
    body.append(source, copied, source.length());
    out.append("modules[\"").append(name).append("\"] = (() => {");
    out.append(body.toString().replace("\nexport ", "\n"));
    out.append("return { ").append(String.join(", ", exports(source))).append(" };\n})();\n");
  }

  private static List<String> exports(String source) {
    List<String> names = new ArrayList<>();
    for (int at = source.indexOf("\nexport "); at >= 0; at = source.indexOf("\nexport ", at + 1)) {
      int start = source.indexOf(' ', at + "\nexport ".length()) + 1;
      int end = start;
      while (Character.isJavaIdentifierPart(source.charAt(end))) {
        end++;
      }
      names.add(source.substring(start, end));
    }
    return names;
  }
}
