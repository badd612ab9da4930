package org.backmix.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code backmix completion}. */
final class CompletionCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Print the tab completion script for bash and zsh.",
            "To load it: eval \"$(backmix completion)\"");
  }

  @Override
  public int execute(ParseResult arguments, Terminal terminal) throws IOException {
    terminal.emit(AutoComplete.bash("backmix", Grammar.build("")));
    return ExitCode.DONE;
  }
}
