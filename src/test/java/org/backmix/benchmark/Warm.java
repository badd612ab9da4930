package org.backmix.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.result.Table;
import org.backmix.simulation.Simulator;

/**
 * Times Backmix for {@code benchmarks/run}. The arguments are a scenario and, unless it is a sweep,
 * a stream, its species (or T) and the times in seconds, the last two as lists with commas.
 *
 * <p>Each line of input is "REPEATS TOLERANCE". The reply is the wall and CPU seconds of one solve,
 * then its results in SI units.
 */
public final class Warm {
  private static final int TEMPERATURE = Integer.MIN_VALUE;

  private Warm() {}

  public static void main(String[] args) throws IOException {
    Scenario file = ScenarioReader.read(Path.of(args[0]));
    Function<Scenario, double[]> work =
        file.study() == null ? sampler(file, args[1], args[2], args[3]) : Warm::sweep;
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", -1);
      int repeats = Integer.parseInt(words[0]);
      Scenario scenario = file.with(Map.of("tol", Double.parseDouble(words[1])));
      double[] results = {};
      double cpu = Clock.cpu(scenario);
      double wall = Clock.wall();
      for (int i = 0; i < repeats; i++) {
        results = work.apply(scenario);
      }
      wall = Clock.wall() - wall;
      cpu = Clock.cpu(scenario) - cpu;
      StringBuilder reply = new StringBuilder(wall / repeats + " " + cpu / repeats);
      for (double result : results) {
        reply.append(' ').append(result);
      }
      System.out.println(reply);
    }
  }

  private static Function<Scenario, double[]> sampler(
      Scenario file, String stream, String names, String seconds) {
    int[] species =
        Stream.of(names.split(","))
            .mapToInt(name -> name.equals("T") ? TEMPERATURE : file.plant().speciesIndex(name))
            .toArray();
    double[] times = Stream.of(seconds.split(",")).mapToDouble(Double::parseDouble).toArray();
    return scenario -> {
      double[] results = new double[times.length * species.length];
      Arrays.fill(results, Double.NaN);
      int at = 0;
      for (Snapshot snapshot : Simulator.sample(scenario, times, Monitor.NONE)) {
        StreamState state = snapshot.stream(stream);
        for (int s : species) {
          results[at++] = s == TEMPERATURE ? state.temperature() : state.concentrations()[s];
        }
      }
      return results;
    };
  }

  /** The conversion at each point. */
  private static double[] sweep(Scenario scenario) {
    Table table = Objects.requireNonNull(Runner.run(scenario, Monitor.NONE).study()).files().get(0);
    int column = table.columns().stream().map(Table.Column::name).toList().indexOf("X_A");
    DoubleStream.Builder conversions = DoubleStream.builder();
    for (List<Object> row : table.rows()) {
      conversions.add((Double) row.get(column));
    }
    return conversions.build().toArray();
  }
}
