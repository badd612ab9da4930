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

  public static void write(Outcome outcome, Path file) throws IOException {
    Files.write(file, ReportPage.of(outcome).report().getBytes(StandardCharsets.UTF_8));
  }
}
