package org.backmix.web;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.backmix.engine.Runner;
import org.backmix.engine.ScenarioLoader;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.model.error.Problem;
import org.backmix.output.Json;
import org.backmix.report.html.ReportPage;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.Series;

/**
 * Runs one file again after every change, and tells the pages. Each change starts a revision, and a
 * run is cancelled as soon as its revision is not the newest.
 */
final class LiveSession implements Runnable {
  /** A shorter run is shown only when it is done, since growing curves would just flicker. */
  private static final long QUIET_NANOS = 250_000_000;

  private static final long GROWTH_NANOS = 100_000_000;
  private static final long REHEARSAL_NANOS = 1_500_000_000;
  private static final int MAX_FAULTS = 20;

  private final Path file;
  private final EventStream events;
  private final FileWatch files = new FileWatch();
  private final ConcurrentLinkedQueue<String> settings = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean saved = new AtomicBoolean(true);
  private final AtomicLong revision = new AtomicLong(1);

  // These belong to the thread that runs.
  private final ParameterPanel panel = new ParameterPanel();
  private List<Problem> fileFaults = List.of();
  private boolean rehearsed;

  LiveSession(Path file, List<String> initial, EventStream events) {
    this.file = file;
    this.events = events;
    settings.addAll(initial);
    files.add(file);
  }

  /**
   * Takes settings as {@link ParameterPanel#set} does, and gives the revision that will show them.
   */
  synchronized long change(List<String> changes) {
    settings.addAll(changes);
    notifyAll();
    return revision.incrementAndGet();
  }

  void checkFiles() {
    if (files.saved()) {
      saved.set(true);
      change(List.of());
    }
  }

  @Override
  public void run() {
    try {
      for (long done = 0; ; ) {
        done = awaitChange(done);
        compute(done);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized long awaitChange(long done) throws InterruptedException {
    while (revision.get() == done) {
      wait();
    }
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return revision.get();
  }

  private void compute(long number) {
    List<Problem> faults;
    Scenario shown = null;
    try {
      for (String setting = settings.poll(); setting != null; setting = settings.poll()) {
        panel.set(setting);
      }
      if (saved.getAndSet(false)) {
        read();
      }
      faults = fileFaults;
      if (faults.isEmpty()) {
        Scenario scenario = panel.apply();
        Outcome outcome = Runner.run(scenario, new Follower(scenario, number));
        String page = ReportPage.of(outcome, panel.asWritten()).json();
        events.send("result", "{\"revision\":" + number + ",\"page\":" + page + "}");
        shown = scenario;
      }
    } catch (CancellationException e) {
      return;
    } catch (InputException e) {
      faults = e.problems();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Location whole = new Location(file.toString(), 0, 0, "");
      faults = List.of(new Problem(whole, "the computation failed (" + e + ")"));
    } finally {
      events.withdraw("growing");
    }
    events.send("state", Json.compact(state(number, "", faults)));
    if (shown != null && !rehearsed) {
      rehearsed = true;
      rehearse(shown, number);
    }
  }

  /** A JVM's first runs take three times as long as later ones, so they go before any slider. */
  private void rehearse(Scenario scenario, long number) {
    long end = System.nanoTime() + REHEARSAL_NANOS;
    Monitor untilWanted =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return revision.get() != number || System.nanoTime() - end > 0;
          }
        };
    try {
      while (!untilWanted.cancelled()) {
        ReportPage.of(Runner.run(scenario, untilWanted), true);
      }
    } catch (CancellationException e) {
      // There is real work to do, or this was practice enough.
    }
  }

  private void read() {
    try {
      Scenario scenario = ScenarioLoader.read(file, List.of());
      if (scenario.study() instanceof Study.Fit fit) {
        watchData(fit.data().file());
      }
      for (Scenario.Attachment attachment : scenario.attachments()) {
        files.add(attachment.file());
      }
      panel.read(scenario);
      fileFaults = List.of();
    } catch (InputException e) {
      fileFaults = e.problems();
      fileFaults.forEach(fault -> watchData(fault.at().file()));
    }
  }

  /** Data, a log or a mechanism that is at fault may be fixed without the scenario. */
  private void watchData(String name) {
    try {
      files.add(Files.exists(Path.of(name)) ? Path.of(name) : file.resolveSibling(name));
    } catch (InvalidPathException e) {
      // No file has such a name, so there is none to watch.
    }
  }

  /** As the page's types.d.ts describes it. The activity is empty once the run is over. */
  private Map<String, Object> state(long number, String activity, List<Problem> problems) {
    List<Object> faults = new ArrayList<>();
    for (Problem problem : problems.subList(0, Math.min(MAX_FAULTS, problems.size()))) {
      Location at = problem.at();
      faults.add(
          Map.of(
              "where", at.toString(),
              "message", problem.message(),
              "line", at.lineText(),
              "column", at.column()));
    }
    return Map.of(
        "revision",
        number,
        "busy",
        !activity.isEmpty(),
        "activity",
        activity,
        "controls",
        panel.controls(),
        "command",
        panel.command(file),
        "faults",
        faults);
  }

  /** Passes one run's progress on to the pages. */
  private final class Follower implements Monitor {
    private final Scenario scenario;
    private final long number;
    private final Map<String, Object> state;
    private long nextProgress = System.nanoTime() + QUIET_NANOS;
    private long nextGrowth = nextProgress;

    Follower(Scenario scenario, long number) {
      this.scenario = scenario;
      this.number = number;
      state = new HashMap<>(state(number, "Running", List.of()));
      events.send("state", Json.compact(state));
    }

    @Override
    public boolean cancelled() {
      return revision.get() != number;
    }

    @Override
    public synchronized void progress(String activity, double fraction) {
      if (System.nanoTime() - nextProgress >= 0) {
        nextProgress = System.nanoTime() + QUIET_NANOS;
        String done = Double.isNaN(fraction) ? "" : ", " + (int) (100 * fraction) + "%";
        state.put("activity", activity + done);
        events.send("state", Json.compact(state));
      }
    }

    @Override
    public synchronized void partial(Supplier<Series> trace) {
      long start = System.nanoTime();
      if (start - nextGrowth >= 0 && !cancelled()) {
        Series soFar = trace.get();
        if (soFar.rows().size() > 1) {
          events.send("growing", ReportPage.growing(scenario, soFar));
        }
        // Drawing takes no more than a fifth of the run's time.
        long now = System.nanoTime();
        nextGrowth = now + Math.max(GROWTH_NANOS, 4 * (now - start));
      }
    }
  }
}
