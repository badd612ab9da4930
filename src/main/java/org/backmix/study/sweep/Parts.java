package org.backmix.study.sweep;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.jspecify.annotations.Nullable;

/**
 * The folder beside a sweep's results in which its parts are kept, one file to a part. A sweep that
 * is not shared out is part 1 of 1.
 */
public final class Parts {
  private static final Pattern NAME = Pattern.compile("\\d{1,9}-of-(\\d{1,9})\\.part");
  private static final int MOST_NAMED = 8;

  private final Path folder;
  private final Scenario scenario;

  Parts(Path results, Scenario scenario) {
    folder = beside(results);
    this.scenario = scenario;
  }

  private static Path beside(Path results) {
    return results.resolveSibling(results.getFileName() + ".parts");
  }

  /** Once a whole sweep's results are written, there is nothing left to resume. */
  public static void discardWhole(Path results) throws IOException {
    Path file = beside(results).resolve(name(1, 1));
    if (!Files.exists(file)) {
      return;
    }
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      if (!PartFile.lock(channel)) {
        return;
      }
    }
    Files.deleteIfExists(file);
    try {
      Files.deleteIfExists(beside(results));
    } catch (DirectoryNotEmptyException e) {
      // The parts of a shared sweep are the user's to delete.
    }
  }

  private static String name(int part, int parts) {
    return part + "-of-" + parts + ".part";
  }

  PartFile.Writer append(SweepShard share) throws IOException {
    Files.createDirectories(folder);
    return file(share).append();
  }

  /**
   * Its key stands for all that decides a result: the text, the files that it names, every
   * parameter, and the version.
   */
  PartFile file(SweepShard share) {
    String name = name(share.part(), share.parts());
    StringBuilder identity = new StringBuilder(name);
    identity.append('\n').append(Parts.class.getPackage().getImplementationVersion());
    for (Parameter parameter : scenario.parameters()) {
      long bits = Double.doubleToLongBits(parameter.value());
      identity.append('\n').append(parameter.name()).append(parameter.derived()).append(bits);
    }
    identity.append('\n').append(scenario.text().replace("\r\n", "\n"));
    scenario.attachments().forEach(other -> identity.append('\n').append(other.digest()));
    try {
      byte[] bytes = identity.toString().getBytes(StandardCharsets.UTF_8);
      return new PartFile(
          folder.resolve(name), MessageDigest.getInstance("SHA-256").digest(bytes), share.size());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * A set of finished parts that make up the whole sweep.
   *
   * @throws InputException if there is none, with what is wrong with the set that comes nearest
   */
  List<PartFile> complete(List<Study.Axis> axes) throws IOException {
    Map<Integer, Integer> present = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
          if (name.matches() && Integer.parseInt(name.group(1)) > 0) {
            present.merge(Integer.parseInt(name.group(1)), 1, Integer::sum);
          }
        }
      }
    }
    String fault =
        "there are no parts to merge in "
            + folder
            + "; run each with --shard K/N first, and give the same --out here";
    int most = -1;
    for (int parts : present.keySet()) {
      List<PartFile> sound = new ArrayList<>();
      Map<String, List<Integer>> faults = new LinkedHashMap<>();
      // With more parts than points, the last parts hold nothing and need not have been run.
      for (int part = 1; part <= Math.min(parts, new SweepShard(axes, 1, 1).total()); part++) {
        SweepShard share = new SweepShard(axes, part, parts);
        String wrong = fault(share);
        if (wrong == null) {
          sound.add(file(share));
        } else {
          faults.computeIfAbsent(wrong, key -> new ArrayList<>()).add(part);
        }
      }
      if (faults.isEmpty()) {
        return sound;
      }
      if (sound.size() > most) {
        most = sound.size();
        fault = describe(faults, parts);
      }
    }
    throw new InputException(new Location(scenario.file(), 0, 0, ""), fault);
  }

  private @Nullable String fault(SweepShard share) throws IOException {
    PartFile journal = file(share);
    if (!Files.exists(journal.file())) {
      return "missing";
    }
    if (!journal.matches()) {
      return "made from another text of the scenario or its files, other --set values or another version";
    }
    return journal.count() < share.size() ? "unfinished" : null;
  }

  private String describe(Map<String, List<Integer>> faults, int parts) {
    StringJoiner text = new StringJoiner("; ");
    faults.forEach(
        (wrong, numbers) ->
            text.add(
                wrong
                    + ": "
                    + numbers.stream()
                        .limit(MOST_NAMED)
                        .map(String::valueOf)
                        .collect(Collectors.joining(", "))
                    + (numbers.size() > MOST_NAMED
                        ? " and " + (numbers.size() - MOST_NAMED) + " more"
                        : "")));
    return "cannot merge the "
        + parts
        + " parts in "
        + folder
        + " ("
        + text
        + "); run each of those with --shard K/"
        + parts;
  }
}
