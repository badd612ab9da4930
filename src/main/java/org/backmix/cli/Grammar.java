package org.backmix.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The commands, and the arguments that they share. They are built by hand, because reading
 * picocli's annotations takes longer than a small simulation.
 */
final class Grammar {
  private static final Map<String, Command> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("run", new RunCommand(false));
    COMMANDS.put("watch", new WatchCommand());
    COMMANDS.put("merge", new RunCommand(true));
    COMMANDS.put("validate", new ValidateCommand());
    COMMANDS.put("examples", new ExamplesCommand());
    COMMANDS.put("schema", new SchemaCommand());
    COMMANDS.put("completion", new CompletionCommand());
  }

  private Grammar() {}

  /** The one command of that name, since each takes time to set up; if there is none, all. */
  static CommandLine build(String only) {
    CommandSpec root = spec("backmix");
    root.addOption(
        flag("-V", "--version").versionHelp(true).description("Print the version.").build());
    root.usageMessage()
        .description("Simulates networks of chemical reactors, and checks its own answers.")
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "",
            "To start:",
            "  backmix examples recycle-first-order",
            "  backmix run recycle-first-order.yaml",
            "",
            "Exit code: 0 done, and no check failed; 1 a check failed, or what was asked",
            "for was not reached; 2 bad input; 3 the computation or the writing failed.");
    for (Map.Entry<String, Command> command : COMMANDS.entrySet()) {
      if (command.getKey().equals(only) || !COMMANDS.containsKey(only)) {
        CommandSpec spec = spec(command.getKey());
        command.getValue().describe(spec);
        root.addSubcommand(command.getKey(), spec);
      }
    }
    return new CommandLine(root).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  static Command command(CommandSpec spec) {
    return Objects.requireNonNull(COMMANDS.get(spec.name()));
  }

  static OptionSpec.Builder flag(String name, String... otherNames) {
    return OptionSpec.builder(name, otherNames).type(boolean.class).arity("0");
  }

  static OptionSpec.Builder option(String name, String label, Class<?> type) {
    return OptionSpec.builder(name).paramLabel(label).type(type).arity("1");
  }

  /** One scenario file or more. */
  static PositionalParamSpec files() {
    return PositionalParamSpec.builder()
        .paramLabel("FILE")
        .arity("1..*")
        .required(true)
        .type(List.class)
        .auxiliaryTypes(Path.class)
        .description("A scenario, in YAML.")
        .build();
  }

  static OptionSpec set() {
    return option("--set", "NAME=VALUE", List.class)
        .auxiliaryTypes(String.class)
        .description("Change a parameter, as in --set R=3 or --set \"q=2 L/min\".")
        .build();
  }

  private static CommandSpec spec(String name) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().sortOptions(false).sortSynopsis(false);
    return spec.addOption(
        flag("-h", "--help").usageHelp(true).description("Show this help.").build());
  }
}
