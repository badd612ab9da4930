package org.backmix.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Node;
import org.backmix.model.Change;
import org.backmix.model.Plant;
import org.backmix.model.Problem;
import org.backmix.model.RunSettings;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The {@code schedule}: steps in parameters, each on top of those before it. */
final class ScheduleReader {
  private record Step(Node node, Value at, Map<String, Value> settings) {}

  private record Timed(double time, Step step) {}

  private final Reading reading;
  private final PlantReader plant;
  private final List<Step> steps = new ArrayList<>();

  ScheduleReader(Reading reading, PlantReader plant, @Nullable Node block) {
    this.reading = reading;
    this.plant = plant;
    for (Node item : Fields.items(block)) {
      Fields fields = reading.fields(item, "a step of the schedule", Keys.STEP);
      Value at =
          reading.value(
              fields.require("at", "30 min"),
              "the time of a step",
              Dimension.TIME,
              Value.Range.NOT_NEGATIVE);
      Map<String, Value> settings = new LinkedHashMap<>();
      for (Node.Entry entry :
          Fields.entries(
              reading.problems, fields.require("set", "{q: 2 L/min}"), "'set'", "{q: 2 L/min}")) {
        Dimension dimension = reading.parameters.dimensionOf(entry.key());
        if (dimension != null) {
          settings.put(
              entry.name(), reading.setting(entry.value(), entry.name(), "the new value of "));
        }
      }
      steps.add(new Step(item, at, settings));
    }
    long size = steps.size() * (plant.streamValues() + 5L * reading.parameters.names().size());
    if (block != null && size > InputLimits.STREAM_VALUES) {
      reading.problems.error(
          block,
          "the schedule is too long for this network: its steps hold "
              + size
              + " numbers, and the limit is "
              + InputLimits.STREAM_VALUES);
      steps.clear();
    }
  }

  /** The changes, for a run that starts with these values, of which {@code set} were given. */
  List<Change> make(Values start, Map<String, Double> set, Plant first, RunSettings run) {
    if (steps.isEmpty()) {
      return List.of();
    }
    List<Timed> timed = new ArrayList<>();
    for (Step step : steps) {
      timed.add(new Timed(step.at().in(start), step));
    }
    timed.sort(Comparator.comparingDouble(Timed::time));
    double end =
        Math.min(
            run.maxTime(),
            run.until() instanceof RunSettings.AtTime until ? until.time() : run.maxTime());
    Problems problems = start.problems();
    boolean sound = problems.errors().isEmpty();
    List<Change> changes = new ArrayList<>();
    Map<String, Double> given = new HashMap<>(set);
    Set<String> setAtOnce = new HashSet<>();
    Values values = start;
    for (int i = 0; i < timed.size(); i++) {
      double time = timed.get(i).time();
      Step step = timed.get(i).step();
      if (time > end) {
        problems.warn(step.node(), "this step comes after the end of the run, so it has no effect");
      }
      for (Map.Entry<String, Value> setting : step.settings().entrySet()) {
        String name = setting.getKey();
        given.put(name, setting.getValue().in(values) / reading.orderChange.factor(name));
        if (!setAtOnce.add(name)) {
          problems.error(
              setting.getValue().at(),
              Spelling.quote(name) + " is set twice at the same time; keep one");
        }
      }
      if (i + 1 < timed.size() && timed.get(i + 1).time() <= time * (1 + 1e-14)) {
        continue;
      }
      setAtOnce.clear();
      Problems after = problems.fresh();
      values = reading.parameters.evaluate(given, after);
      Plant changed = plant.make(values);
      String forbidden = forbidden(first, changed, values);
      if (sound && forbidden != null) {
        problems.error(step.node(), "a schedule cannot change " + forbidden);
      } else if (sound && !after.errors().isEmpty()) {
        Problem fault = after.errors().get(0);
        problems.error(
            step.node(),
            "after this step, " + fault.message() + " (line " + fault.at().line() + ")");
      }
      sound &= forbidden == null && after.errors().isEmpty();
      values = new Values(values.numbers(), problems);
      changes.add(new Change(time, changed));
    }
    return Collections.unmodifiableList(changes);
  }

  /** What differs between two plants that must not, and the mend; null if nothing does. */
  private @Nullable String forbidden(Plant first, Plant changed, Values values) {
    String mend = "; give it a parameter of its own that the schedule leaves alone";
    for (int u = 0; u < first.units().size(); u++) {
      if (first.units().get(u) instanceof Unit.Reactor a
          && changed.units().get(u) instanceof Unit.Reactor b) {
        if (differ(a.volume(), b.volume())) {
          return "a volume, but this step changes that of " + Spelling.quote(a.name()) + mend;
        }
        if (parts(a) != parts(b)) {
          return "the number of tanks or cells, but this step changes that of "
              + Spelling.quote(a.name())
              + mend;
        }
      }
    }
    if (first.fluid().gas() && differ(first.fluid().pressure(), changed.fluid().pressure())) {
      return "the pressure of a gas, which flows at constant pressure" + mend;
    }
    for (Map.Entry<String, Double> exponent : reading.parameters.exponents().entrySet()) {
      if (differ(exponent.getValue(), values.applyAsDouble(exponent.getKey()))) {
        return Spelling.quote(exponent.getKey())
            + ", since the unit of a rate constant depends on it; write the rate as in 'r0*(C_A/C0)^n'";
      }
    }
    return null;
  }

  private static boolean differ(double first, double second) {
    return Math.abs(first - second) > 1e-12 * Math.abs(first);
  }

  private static int parts(Unit.Reactor reactor) {
    return reactor instanceof Unit.Tanks tanks
        ? tanks.tanks()
        : reactor instanceof Unit.Pfr tube ? tube.cells() : 1;
  }
}
