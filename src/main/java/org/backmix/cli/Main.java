package org.backmix.cli;

import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code backmix} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Libraries format their numbers, and the charts their axes, in the default locale.
    Locale.setDefault(Locale.ROOT);
    // picocli would otherwise load java.sql and java.time, to convert types that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    Terminal terminal = Terminal.system();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> ExitCode.report(failure, "backmix", terminal));
    System.exit(run(args, terminal));
  }

  /** Runs one command line, and gives its exit code. */
  static int run(String[] args, Terminal terminal) {
    return ExitCode.guarded("backmix", terminal, () -> dispatch(args, terminal));
  }

  private static int dispatch(String[] args, Terminal terminal) throws Exception {
    CommandLine root = Grammar.build();
    try {
      ParseResult parsed = root.parseArgs(args);
      ParseResult sub = parsed.subcommand();
      if (parsed.isVersionHelpRequested()) {
        terminal.say("Backmix " + version());
        return ExitCode.DONE;
      }
      if (sub == null || parsed.isUsageHelpRequested() || sub.isUsageHelpRequested()) {
        CommandLine asked = sub == null ? root : sub.commandSpec().commandLine();
        terminal.print(asked.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return args.length == 0 ? ExitCode.BAD_INPUT : ExitCode.DONE;
      }
      return Grammar.command(sub.commandSpec()).execute(sub, terminal);
    } catch (ParameterException e) {
      terminal.complain("backmix: " + e.getMessage());
      terminal.complain(mend(e, root));
      return ExitCode.BAD_INPUT;
    }
  }

  private static String mend(ParameterException misuse, CommandLine root) {
    if (misuse instanceof UnmatchedArgumentException e && !e.getUnmatched().isEmpty()) {
      String word = e.getUnmatched().get(0);
      if (root.equals(e.getCommandLine()) && word.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")) {
        return "To run that scenario: backmix run " + word;
      }
      if (!e.getSuggestions().isEmpty()) {
        return "Did you mean " + e.getSuggestions().get(0) + "?";
      }
    }
    return "See: " + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help";
  }

  /** From the jar's manifest, which classes run straight from the compiler do not have. */
  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }
}
