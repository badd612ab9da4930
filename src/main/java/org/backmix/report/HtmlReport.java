package org.backmix.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.backmix.report.html.ReportPage;
import org.backmix.result.Outcome;

/** Writes report.html: one file that plays the start-up and needs no network. */
public final class HtmlReport {
  private HtmlReport() {}

  /** Writes it; {@code asWritten} says that no parameter was changed from the file's value. */
  public static void write(Outcome outcome, boolean asWritten, Path file) throws IOException {
    Files.write(file, ReportPage.of(outcome, asWritten).report().getBytes(StandardCharsets.UTF_8));
  }
}
