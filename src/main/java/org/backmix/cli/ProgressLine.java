package org.backmix.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.backmix.result.Monitor;
import org.jspecify.annotations.Nullable;

/** One line on a terminal, redrawn while a long run goes on and wiped when it ends. */
final class ProgressLine implements Monitor, AutoCloseable {
  private static final Duration QUIET_AT_FIRST = Duration.ofSeconds(2);
  private static final long REDRAW_MILLIS = 200;
  private static final int BAR = 20;

  /** A line that wrapped could not be redrawn. */
  private static final int WIDTH = 79;

  private final PrintStream screen;
  private final long start = System.nanoTime();
  private @Nullable Timer timer;
  private String activity = "Working";
  private double fraction = Double.NaN;
  private int drawn;
  private boolean closed;

  ProgressLine(PrintStream screen) {
    this.screen = screen;
  }

  /** Starts the clock. Nothing is ever drawn unless the terminal is live. */
  static ProgressLine on(Terminal terminal) {
    ProgressLine line = new ProgressLine(terminal.err());
    if (terminal.live()) {
      line.timer = new Timer("progress", true);
      TimerTask redraw =
          new TimerTask() {
            private boolean hooked;

            @Override
            public void run() {
              if (!hooked) {
                hooked = true;
                line.wipeOnInterrupt();
              }
              line.draw(Duration.ofNanos(System.nanoTime() - line.start));
            }
          };
      line.timer.schedule(redraw, QUIET_AT_FIRST.toMillis(), REDRAW_MILLIS);
    }
    return line;
  }

  @Override
  public synchronized void progress(String activity, double fraction) {
    this.activity = activity;
    this.fraction = fraction;
  }

  synchronized void draw(Duration elapsed) {
    if (closed) {
      return;
    }
    String bar = "";
    if (fraction >= 0) {
      int done = (int) (BAR * Math.min(1, fraction));
      int percent = (int) (100 * Math.min(1, fraction));
      bar = "[" + "#".repeat(done) + "-".repeat(BAR - done) + "] " + percent + "%  ";
    }
    String text = bar + activity + "  (running for " + elapsed.toSeconds() + " s)";
    show(text.substring(0, Math.min(WIDTH, text.length())));
  }

  @Override
  public void close() {
    if (timer != null) {
      timer.cancel();
    }
    wipe(false);
  }

  private void wipeOnInterrupt() {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> wipe(true)));
    } catch (IllegalStateException alreadyStopping) {
      close();
    }
  }

  /** After Ctrl-C, the terminal's echo of it has moved the cursor from the start of the line. */
  private synchronized void wipe(boolean interrupted) {
    if (!closed && drawn > 0) {
      screen.print(interrupted ? "\r" : "");
      show("");
    }
    closed = true;
  }

  private void show(String text) {
    screen.print(text + " ".repeat(Math.max(0, drawn - text.length())) + "\r");
    screen.flush();
    drawn = text.length();
  }
}
