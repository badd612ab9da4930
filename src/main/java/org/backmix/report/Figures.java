package org.backmix.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.backmix.chart.Chart;
import org.backmix.report.charts.DisplayTrace;
import org.backmix.report.charts.PhasePortrait;
import org.backmix.report.charts.ProfileCharts;
import org.backmix.report.charts.TimeCharts;
import org.backmix.report.png.ChartPainter;
import org.backmix.report.png.GraphicsWarmUp;
import org.backmix.report.png.PngEncoder;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.StudyResult;

/** Writes a run's charts as PNG files. */
public final class Figures {
  private static final int MAX_NAME = 80;
  private static final AtomicBoolean WARMED = new AtomicBoolean();

  static {
    // Without this, AWT would look for a display, and fail where DISPLAY names one that is gone.
    if (System.getProperty("java.awt.headless") == null) {
      System.setProperty("java.awt.headless", "true");
    }
  }

  /** This Java cannot draw text. */
  private static final class NoGraphicsException extends IOException {
    private static final long serialVersionUID = 1;

    NoGraphicsException(Throwable cause) {
      super(
          "no PNG figure was drawn, because Java found no fonts or no graphics library. Install"
              + " fontconfig and a font (on Debian: apt install fontconfig fonts-dejavu-core"
              + " libharfbuzz0b), or pass --no-figures. report.html needs neither.",
          cause);
    }
  }

  private Figures() {}

  /** Loads the fonts and JFreeChart on another thread, while the caller reads and simulates. */
  public static void warmUp() {
    if (!WARMED.getAndSet(true)) {
      Thread thread = new Thread(new GraphicsWarmUp(), "figures-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Writes the start-up, the profiles, the design charts and the study's charts.
   *
   * @return a warning if this machine cannot draw them; else nothing
   */
  public static List<String> write(Outcome outcome, Path folder) throws IOException {
    List<Chart> charts = charts(outcome);
    List<byte[]> images;
    try {
      images = encode(charts);
    } catch (NoGraphicsException e) {
      return List.of(String.valueOf(e.getMessage()));
    }
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < charts.size(); i++) {
      Files.write(folder.resolve(fileName(charts.get(i).name(), taken)), images.get(i));
    }
    return List.of();
  }

  /** Writes one chart that belongs to no run. */
  public static void png(Chart chart, Path file) throws IOException {
    Files.write(file, encode(List.of(chart)).get(0));
  }

  private static List<Chart> charts(Outcome outcome) {
    List<Chart> charts = new ArrayList<>();
    RunResult run = outcome.run();
    if (run != null && !run.trace().rows().isEmpty()) {
      DisplayTrace trace = new DisplayTrace(run.scenario(), run.trace());
      charts.addAll(TimeCharts.of(trace, run, outcome.checks()).figures());
      charts.addAll(ProfileCharts.figures(trace, run));
      charts.addAll(PhasePortrait.of(trace, run));
    }
    charts.addAll(outcome.designCharts());
    StudyResult study = outcome.study();
    if (study != null) {
      charts.addAll(study.charts());
    }
    return charts;
  }

  private static List<byte[]> encode(List<Chart> charts) throws NoGraphicsException {
    try {
      GraphicsWarmUp.loadFonts();
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new NoGraphicsException(e);
    }
    return charts.parallelStream()
        .map(chart -> PngEncoder.encode(ChartPainter.paint(chart)))
        .toList();
  }

  /** A name that is safe on any file system, and differs from those taken in more than case. */
  static String fileName(String name, Set<String> taken) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < Math.min(name.length(), MAX_NAME); i++) {
      char c = name.charAt(i);
      safe.append(c < 128 && (Character.isLetterOrDigit(c) || c == '_') ? c : '-');
    }
    String unique = safe.toString();
    for (int copy = 2; !taken.add(unique.toLowerCase(Locale.ROOT)); copy++) {
      unique = safe + "-" + copy;
    }
    return unique + ".png";
  }
}
