package org.backmix.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code backmix examples}. */
final class ExamplesCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("List the bundled scenarios, or write one to start from.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("NAME")
            .index("0")
            .arity("0..1")
            .type(String.class)
            .completionCandidates(new Names())
            .description("The one to print, and to write as NAME.yaml.")
            .build());
    spec.addOption(Grammar.flag("--all").description("Write every one.").build());
    spec.addOption(
        Grammar.option("--out", "DIR", Path.class)
            .description("Write to DIR. The default is the current folder.")
            .build());
  }

  @Override
  public int execute(ParseResult arguments, Terminal terminal) throws IOException {
    Examples examples = Examples.load();
    Path out = arguments.matchedOptionValue("--out", Path.of(""));
    if (arguments.hasMatchedOption("--all")) {
      int code = write(examples.files(), out, terminal);
      if (code == ExitCode.DONE) {
        terminal.say("Wrote " + examples.names().size() + " scenarios to " + out.toAbsolutePath());
      }
      return code;
    }
    if (!arguments.hasMatchedPositional(0)) {
      list(examples, terminal);
      return ExitCode.DONE;
    }
    String asked = arguments.matchedPositionalValue(0, "");
    String name = asked.toLowerCase(Locale.ROOT).replaceFirst("\\.yaml$", "");
    if (!examples.names().contains(name)) {
      terminal.complain("backmix: no example is called '" + asked + "'. " + fix(name, examples));
      return ExitCode.BAD_INPUT;
    }
    int code = write(examples.needed(name), out, terminal);
    if (code == ExitCode.DONE) {
      // The same bytes as the file, in case the output is being redirected to that very file.
      terminal.emit(examples.text(name));
      Path file = out.resolve(name + Examples.EXTENSION);
      terminal.complain("\nWrote " + file + ". To run it: backmix run " + file);
    }
    return code;
  }

  private static void list(Examples examples, Terminal terminal) {
    int width = examples.names().stream().mapToInt(String::length).max().orElse(0);
    for (String name : examples.names()) {
      terminal.say(name + " ".repeat(width + 2 - name.length()) + examples.title(name));
    }
    terminal.say("\nTo write one to this folder: backmix examples NAME");
  }

  private static String fix(String name, Examples examples) {
    String start = name.substring(0, Math.min(4, name.length()));
    List<String> near = examples.names().stream().filter(each -> each.contains(name)).toList();
    if (near.isEmpty()) {
      near = examples.names().stream().filter(each -> each.startsWith(start)).toList();
    }
    return near.isEmpty()
        ? "To list them: backmix examples"
        : "Did you mean " + String.join(", ", near) + "?";
  }

  /** Writes all of the files or, if one would replace the user's work, none. */
  private static int write(SortedMap<String, String> files, Path out, Terminal terminal)
      throws IOException {
    Map<Path, byte[]> missing = new TreeMap<>();
    for (Map.Entry<String, String> entry : files.entrySet()) {
      Path file = out.resolve(entry.getKey());
      byte[] bytes = entry.getValue().getBytes(StandardCharsets.UTF_8);
      if (!Files.exists(file) || Files.size(file) == 0) {
        missing.put(file, bytes);
      } else if (Files.size(file) != bytes.length
          || !Arrays.equals(bytes, Files.readAllBytes(file))) {
        terminal.complain(
            "backmix: "
                + file
                + " already exists, and differs from the example."
                + " Rename it, or choose another folder with --out DIR.");
        return ExitCode.BAD_INPUT;
      }
    }
    if (!Files.isDirectory(out)) {
      Files.createDirectories(out);
    }
    for (Map.Entry<Path, byte[]> file : missing.entrySet()) {
      Files.write(file.getKey(), file.getValue());
    }
    return ExitCode.DONE;
  }

  /** Read only when the completion script is made. */
  private static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      try {
        return Examples.load().names().iterator();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
