package org.backmix.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.backmix.engine.ResultFiles;
import org.backmix.engine.Runner;
import org.backmix.engine.ScenarioLoader;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.output.TerminalSummary;
import org.backmix.output.folder.ResultsFolder;
import org.backmix.result.Outcome;
import org.backmix.study.common.StudyOptions;
import org.backmix.study.sweep.Parts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code backmix run}, and {@code backmix merge}, which takes a sweep's points from its parts. */
final class RunCommand implements Command {
  private final boolean merge;

  RunCommand(boolean merge) {
    this.merge = merge;
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            merge
                ? "Join the parts of a sweep that was run with --shard."
                : "Simulate and check scenarios, and write their results.");
    spec.addPositional(Grammar.files());
    spec.addOption(
        Grammar.option("--out", "DIR", Path.class)
            .description("Write to DIR/<file name>/. The default is results.")
            .build());
    spec.addOption(Grammar.set());
    spec.addOption(Grammar.flag("--si").description("Write the CSV files in SI units.").build());
    spec.addOption(
        Grammar.flag("--no-figures").description("Skip report.html and the PNG figures.").build());
    if (!merge) {
      spec.addOption(
          Grammar.option("--shard", "K/N", Shard.class)
              .converters(new Shard.Converter())
              .description("Run only part K of N of a sweep.")
              .build());
    }
  }

  @Override
  public int execute(ParseResult arguments, Terminal terminal) {
    List<Path> files = arguments.matchedPositionalValue(0, List.<Path>of());
    Path out = arguments.matchedOptionValue("--out", Path.of("results"));
    List<String> settings = arguments.matchedOptionValue("--set", List.<String>of());
    Job job =
        new Job(
            settings,
            arguments.matchedOptionValue("--shard", (Shard) null),
            merge,
            new ResultFiles(
                arguments.hasMatchedOption("--si"),
                !arguments.hasMatchedOption("--no-figures"),
                settings.isEmpty()),
            terminal);
    job.files().prepare();
    List<String> names = FolderNames.of(files);
    int highest = ExitCode.DONE;
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      Path folder = out.resolve(names.get(i));
      if (files.size() > 1) {
        terminal.say((i == 0 ? "" : "\n") + "==== " + file);
      }
      int code = ExitCode.guarded(file.toString(), terminal, () -> job.run(file, folder));
      highest = Math.max(highest, code);
    }
    return highest;
  }

  /** What is done with each file. */
  private record Job(
      List<String> settings,
      @Nullable Shard shard,
      boolean merge,
      ResultFiles files,
      Terminal terminal) {
    int run(Path file, Path folder) {
      Scenario scenario = ScenarioLoader.read(file, settings);
      boolean sweep = scenario.study() instanceof Study.Sweep;
      if ((shard != null || merge) && !sweep) {
        throw new InputException(
            new Location(scenario.file(), 0, 0, ""),
            merge
                ? "merge joins the parts of a sweep, and this scenario has none; use run"
                : "--shard shares out a sweep, and this scenario has none; leave the option out");
      }
      Path own = shard == null ? folder : shard.resultsBeside(folder);
      try {
        ResultsFolder.checkWritable(own);
        Outcome outcome;
        try (ProgressLine progress = ProgressLine.on(terminal)) {
          outcome = Runner.run(scenario, options(folder), progress);
        } catch (UncheckedIOException e) {
          throw e.getCause();
        }
        terminal.print(TerminalSummary.of(outcome, terminal.colour()));
        write(outcome, own);
        if (sweep && shard == null && !merge) {
          Parts.discardWhole(folder);
        }
        return outcome.exitCode();
      } catch (IOException e) {
        terminal.complain(
            file
                + ": cannot write the results to "
                + own
                + ": "
                + ExitCode.reason(e)
                + ". Any earlier results are still there; --out DIR chooses another place.");
        return ExitCode.FAILED;
      }
    }

    private StudyOptions options(Path folder) {
      return shard == null
          ? new StudyOptions(folder, 1, 1, merge)
          : new StudyOptions(folder, shard.part(), shard.parts(), false);
    }

    private void write(Outcome outcome, Path own) throws IOException {
      List<String> notes;
      try (ProgressLine progress = ProgressLine.on(terminal)) {
        progress.progress("Writing the results", Double.NaN);
        notes = files.write(outcome, own);
      }
      for (String note : notes) {
        terminal.say(note);
      }
      terminal.say(
          "Results are in "
              + own
              + (files.figures() ? "; open report.html there in a browser." : ""));
    }
  }
}
