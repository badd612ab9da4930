package org.backmix.cli;

import java.nio.file.Path;
import java.util.List;
import org.backmix.engine.ScenarioLoader;
import org.backmix.model.Scenario;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code backmix validate}. */
final class ValidateCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Report every error and likely slip, without simulating.");
    spec.addPositional(Grammar.files()).addOption(Grammar.set());
  }

  @Override
  public int execute(ParseResult arguments, Terminal terminal) {
    List<String> settings = arguments.matchedOptionValue("--set", List.<String>of());
    int highest = ExitCode.DONE;
    for (Path file : arguments.matchedPositionalValue(0, List.<Path>of())) {
      int code =
          ExitCode.guarded(file.toString(), terminal, () -> validate(file, settings, terminal));
      highest = Math.max(highest, code);
    }
    return highest;
  }

  private static int validate(Path file, List<String> settings, Terminal terminal) {
    Scenario scenario = ScenarioLoader.read(file, settings);
    terminal.say(file + ": valid");
    for (String warning : scenario.warnings()) {
      terminal.say("  warning: " + warning);
    }
    return ExitCode.DONE;
  }
}
