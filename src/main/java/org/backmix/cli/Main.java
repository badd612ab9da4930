package org.backmix.cli;

import java.util.List;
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
    if (args.length > 0 && args[0].equals("help")) {
      return dispatch(
          args.length > 1 ? new String[] {args[1], "-h"} : new String[] {"-h"}, terminal);
    }
    // Loading the reader takes as long as parsing the arguments, so it goes on another core.
    Thread preloading = new Thread(Training::read, "preloading");
    if (args.length > 1 && Runtime.getRuntime().availableProcessors() > 1) {
      preloading.start();
    }
    CommandLine root = Grammar.build(args.length == 0 ? "" : args[0]);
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
      // Two threads that initialise the same classes could deadlock.
      preloading.join();
      return Grammar.command(sub.commandSpec()).execute(sub, terminal);
    } catch (ParameterException e) {
      terminal.complain("backmix: " + explain(e, root));
      return ExitCode.BAD_INPUT;
    }
  }

  /** What is wrong, and on a second line the fix. */
  private static String explain(ParameterException misuse, CommandLine root) {
    String help = "\nSee: " + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    if (!(misuse instanceof UnmatchedArgumentException e) || e.getUnmatched().isEmpty()) {
      return misuse.getMessage() + help;
    }
    String word = e.getUnmatched().get(0);
    if (e.isUnknownOption()) {
      List<String> near = e.getSuggestions();
      String fix = near.isEmpty() ? help : "\nDid you mean " + String.join(" or ", near) + "?";
      return "there is no option " + word + fix;
    }
    if (!root.equals(e.getCommandLine())) {
      return "'" + word + "' is one word too many" + help;
    }
    String fix =
        word.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")
            ? "To run that scenario: backmix run " + word
            : "The commands are " + String.join(", ", root.getSubcommands().keySet()) + ".";
    return "there is no command '" + word + "'\n" + fix;
  }

  /** From the jar's manifest, which classes run straight from the compiler do not have. */
  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }
}
