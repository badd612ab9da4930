package org.backmix.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.simulation.Simulator;
import org.backmix.simulation.stepping.Step;

/**
 * Measures one piece of work for {@code benchmarks/run}, which compares two sizes of it.
 *
 * <p>Each line of input is "WORK SCENARIO". The reply is its CPU seconds and its bytes of memory.
 */
public final class Growth {
  /** Quick work is repeated for this long. */
  private static final double LEAST_SECONDS = 0.1;

  private record Cost(double seconds, double bytes) {}

  private Growth() {}

  public static void main(String[] args) throws IOException {
    Map<String, Supplier<Cost>> prepared = new HashMap<>();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Cost cost = prepared.computeIfAbsent(line, Growth::prepare).get();
      System.out.println(cost.seconds + " " + cost.bytes);
    }
  }

  private static Supplier<Cost> prepare(String request) {
    String[] words = request.split(" ", 2);
    Scenario scenario = ScenarioReader.read(Path.of(words[1]));
    return switch (words[0]) {
      case "step" -> () -> step(scenario);
      case "run" -> () -> scenario.study() == null ? run(scenario) : study(scenario);
      default -> throw new IllegalArgumentException(request);
    };
  }

  private static Cost step(Scenario scenario) {
    StepTimer timer = new StepTimer(scenario);
    double before = Clock.liveBytes();
    try {
      Simulator.follow(scenario, Monitor.NONE, network -> timer);
    } catch (CancellationException e) {
      return new Cost(timer.seconds / StepTimer.TIMED, timer.bytes - before);
    }
    throw new IllegalStateException(scenario.file() + " ended before its steps were timed");
  }

  private static Cost study(Scenario scenario) {
    double before = Clock.liveBytes();
    double start = Clock.cpu(scenario);
    Outcome outcome = Runner.run(scenario, Monitor.NONE);
    try {
      return new Cost(Clock.cpu(scenario) - start, Clock.liveBytes() - before);
    } finally {
      Reference.reachabilityFence(outcome);
    }
  }

  /** The memory is all that one run allocates, which bounds what it holds at once. */
  private static Cost run(Scenario scenario) {
    double bytes = Clock.allocatedBytes();
    double start = Clock.cpu(scenario);
    int calls = 0;
    do {
      Runner.run(scenario, Monitor.NONE);
      calls++;
    } while (Clock.cpu(scenario) - start < LEAST_SECONDS);
    return new Cost(
        (Clock.cpu(scenario) - start) / calls, (Clock.allocatedBytes() - bytes) / calls);
  }

  /** Times a stretch of steps, weighs the heap, and cancels the run. */
  private static final class StepTimer implements Step.Observer {
    static final int SKIPPED = 100;
    static final int TIMED = 50;

    private final Scenario scenario;
    private int steps;
    double seconds;
    double bytes;

    StepTimer(Scenario scenario) {
      this.scenario = scenario;
    }

    @Override
    public void step(Step step) {
      steps++;
      if (steps == SKIPPED) {
        seconds = -Clock.cpu(scenario);
      } else if (steps == SKIPPED + TIMED) {
        seconds += Clock.cpu(scenario);
        bytes = Clock.liveBytes();
        throw new CancellationException();
      }
    }
  }
}
