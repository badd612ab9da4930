package org.backmix.cli;

import java.io.IOException;
import org.backmix.input.Schema;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code backmix schema}. */
final class SchemaCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Print the JSON Schema of a scenario, for an editor.");
  }

  @Override
  public int execute(ParseResult arguments, Terminal terminal) throws IOException {
    terminal.emit(Schema.json());
    return ExitCode.DONE;
  }
}
