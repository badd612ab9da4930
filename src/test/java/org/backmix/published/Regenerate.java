package org.backmix.published;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.report.Figures;
import org.backmix.result.Outcome;

/** Writes the pages and figures that are kept in results/. {@code results/regenerate} runs it. */
final class Regenerate {
  private static final Path RESULTS = Path.of("results");

  /** Each is a scenario's name and one of the figures that its run writes. */
  private static final List<String> FIGURES =
      List.of(
          "recycle-first-order/start-up.png",
          "recycle-first-order/profile-tube.png",
          "recycle-first-order/levenspiel.png",
          "two-unequal-tanks/staircase.png",
          "oscillating-tank/phase-portrait.png",
          "states-cooled-tank/branches.png");

  private Regenerate() {}

  public static void main(String[] args) throws IOException {
    Locale.setDefault(Locale.ROOT);
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    for (String name : BundledScenarios.names()) {
      outcomes.put(name, BundledScenarios.run(name));
    }
    StringBuilder page = new StringBuilder(ValidationTable.of(outcomes)).append("\n## Figures\n");
    for (String figure : FIGURES) {
      Path drawn = Path.of("target", "figures", figure);
      Path folder = Files.createDirectories(drawn.getParent());
      Files.deleteIfExists(drawn);
      Figures.write(outcomes.get(folder.getFileName().toString()), folder);
      String kept = figure.replace('/', '-');
      Files.write(RESULTS.resolve(kept), Files.readAllBytes(drawn));
      page.append("\n![" + figure + "](" + kept + ")\n");
    }
    Files.writeString(RESULTS.resolve("validation.md"), page);
    Files.writeString(RESULTS.resolve("textbook.md"), TextbookPage.of(outcomes::get, RESULTS));
  }
}
