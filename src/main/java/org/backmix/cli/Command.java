package org.backmix.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** One word after {@code backmix}. */
interface Command {
  /** Adds its description, arguments and options. */
  void describe(CommandSpec spec);

  /** Does its work, and gives the exit code. */
  int execute(ParseResult arguments, Terminal terminal) throws IOException, InterruptedException;
}
