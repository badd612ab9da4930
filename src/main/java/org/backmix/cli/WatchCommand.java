package org.backmix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.backmix.web.WatchServer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code backmix watch}. */
final class WatchCommand implements Command {
  private static final int HIGHEST_PORT = 65535;

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Show a scenario in a live page, with sliders.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .index("0")
            .arity("1")
            .required(true)
            .type(Path.class)
            .description("A scenario, in YAML. Saving it runs it again.")
            .build());
    spec.addOption(
        Grammar.option("--port", "N", int.class)
            .description("Serve on this port of 127.0.0.1. The default is any free one.")
            .build());
    spec.addOption(Grammar.flag("--no-browser").description("Only print the address.").build());
    spec.addOption(Grammar.set());
  }

  @Override
  public int execute(ParseResult arguments, Terminal terminal) throws IOException {
    int port = arguments.matchedOptionValue("--port", 0);
    if (port < 0 || port > HIGHEST_PORT) {
      throw new ParameterException(
          arguments.commandSpec().commandLine(),
          "--port takes a number up to " + HIGHEST_PORT + ", not " + port);
    }
    WatchServer.serve(
        arguments.matchedPositionalValue(0, Path.of("")),
        arguments.matchedOptionValue("--set", List.<String>of()),
        port,
        !arguments.hasMatchedOption("--no-browser"),
        terminal.out());
    return ExitCode.DONE;
  }
}
