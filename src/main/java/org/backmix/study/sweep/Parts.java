package org.backmix.study.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.output.folder.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The folder beside a sweep's results in which its parts are kept, one file to a part. A sweep that
 * is not shared out is part 1 of 1.
 *
 * <p>Scenario files of one name share the folder. A part that another of them needs the place of is
 * set aside under its key, where its own scenario finds it again.
 */
public final class Parts {
  private static final Pattern NAME = Pattern.compile("\\d{1,9}-of-(\\d{1,9})\\.part(\\.kept-.*)?");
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
    if (!Files.exists(file) || PartFile.inUse(file)) {
      return;
    }
    Files.deleteIfExists(file);
    Files.deleteIfExists(originOf(file));
    try {
      Files.deleteIfExists(beside(results));
    } catch (DirectoryNotEmptyException e) {
      // The parts of a shared sweep are the user's to delete.
    }
  }

  private static String name(int part, int parts) {
    return part + "-of-" + parts + ".part";
  }

  /** The file that says which scenario file last wrote a part. */
  private static Path originOf(Path part) {
    return part.resolveSibling("." + part.getFileName() + ".origin");
  }

  private static Path aside(Path part, byte[] key) {
    return part.resolveSibling(part.getFileName() + ".kept-" + HexFormat.of().formatHex(key, 0, 8));
  }

  /** Opens a part to go on with it. Only this same file's earlier points are ever dropped. */
  PartFile.Writer append(SweepShard share, Consumer<String> notes) throws IOException {
    Files.createDirectories(folder);
    PartFile part = inPlace(share);
    Path file = part.file();
    Path record = originOf(file);
    byte[] origin = Origin.of(scenario.file(), folder).getBytes(StandardCharsets.UTF_8);
    if (Files.exists(file) && PartFile.inUse(file)) {
      throw new IOException("another run is working on " + file);
    }
    if (!part.matches()) {
      byte[] other = part.keyFound();
      boolean own = Files.exists(record) && Arrays.equals(Files.readAllBytes(record), origin);
      if (other.length == part.key().length && !own) {
        Path kept = Files.move(file, aside(file, other), StandardCopyOption.REPLACE_EXISTING);
        notes.accept("The points that another scenario had saved are kept in " + kept + ".");
      }
      if (Files.exists(aside(file, part.key()))) {
        Files.move(aside(file, part.key()), file, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Files.write(record, origin);
    return part.append();
  }

  /** This scenario's part, in its place or set aside. */
  PartFile file(SweepShard share) throws IOException {
    PartFile part = inPlace(share);
    Path aside = aside(part.file(), part.key());
    return Files.exists(aside) && !part.matches()
        ? new PartFile(aside, part.key(), part.size())
        : part;
  }

  /**
   * Its key stands for all that decides a result: the text, the files that it names, every
   * parameter, and the version.
   */
  private PartFile inPlace(SweepShard share) {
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
