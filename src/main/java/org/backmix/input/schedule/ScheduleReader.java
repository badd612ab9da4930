package org.backmix.input.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.measures.ConditionReader;
import org.backmix.input.values.ParameterTable;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Condition;
import org.backmix.model.Formulas;
import org.backmix.model.Inputs;
import org.backmix.model.RunSettings;
import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/** The {@code schedule}: steps, ramps and events, each on top of those before it. */
public final class ScheduleReader {
  /** An entry as written; it has a time or a condition. */
  record Step(
      YamlNode node, Value at, @Nullable Condition when, Value over, Map<String, Value> settings) {
    Map<String, Expr> set() {
      Map<String, Expr> set = new LinkedHashMap<>();
      settings.forEach((name, value) -> set.put(name, value.expr()));
      return Collections.unmodifiableMap(set);
    }

    Formulas.Step formulas(ParameterTable parameters) {
      Set<String> followClock = new HashSet<>();
      settings.forEach(
          (name, value) -> {
            if (ScheduleState.followsClock(parameters, name, value.expr())) {
              followClock.add(name);
            }
          });
      return new Formulas.Step(
          when == null ? at.expr() : null, over.expr(), set(), Set.copyOf(followClock));
    }
  }

  final List<Step> steps = new ArrayList<>();

  public ScheduleReader(
      ParseContext context,
      PlantReader plant,
      ConditionReader conditions,
      @Nullable YamlNode block) {
    for (YamlNode item : KeyedBlock.items(block)) {
      KeyedBlock fields = context.fields(item, "a step of the schedule", Keys.STEP);
      YamlNode event = "when".equals(fields.oneOf("at", "when")) ? fields.get("when") : null;
      int before = context.uses.size();
      Value at =
          context.value(
              event == null ? fields.require("at", "30 min") : null,
              "the time of a step",
              Dimension.TIME,
              Value.Range.NOT_NEGATIVE);
      Value over =
          context.optional(
              fields.get("over"),
              "the length of a ramp",
              Dimension.TIME,
              Value.Range.NOT_NEGATIVE,
              0);
      context.refuseClockSince(before);
      Map<String, Value> settings = new LinkedHashMap<>();
      for (YamlNode.Entry entry :
          KeyedBlock.entries(
              context.problems, fields.require("set", "{q: 2 L/min}"), "'set'", "{q: 2 L/min}")) {
        if (context.parameters.dimensionOf(entry.key()) != null) {
          settings.put(
              entry.name(), context.setting(entry.value(), entry.name(), "the new value of "));
        }
      }
      steps.add(new Step(item, at, event == null ? null : conditions.event(event), over, settings));
    }
    long size = steps.size() * (plant.streamValues() + 5L * context.parameters.names().size());
    if (block != null && size > InputLimits.STREAM_VALUES) {
      context.problems.error(
          block,
          "the schedule is too long for this network: its steps hold "
              + size
              + " numbers, and the limit is "
              + InputLimits.STREAM_VALUES);
      steps.clear();
    }
  }

  /** The entries, in the file's order, for a run that starts with these values. */
  public List<ScheduleState.Entry> make(ParameterValues start) {
    List<ScheduleState.Entry> entries = new ArrayList<>();
    for (Step step : steps) {
      entries.add(
          new ScheduleState.Entry(
              entries.size(),
              new Inputs.Action(
                  step.at().in(start),
                  step.when(),
                  step.over().in(start),
                  step.set(),
                  start.problems().at(step.node())),
              step.settings(),
              step.node()));
    }
    return entries;
  }

  /** The entries at fixed times, in groups by rising time, each in the order written. */
  static List<List<ScheduleState.Entry>> inOrder(
      List<ScheduleState.Entry> entries, RunSettings run, Problems problems) {
    double end =
        Math.min(
            run.maxTime(),
            run.until() instanceof RunSettings.AtTime until ? until.time() : run.maxTime());
    List<ScheduleState.Entry> timed = new ArrayList<>(entries);
    timed.removeIf(entry -> Double.isNaN(entry.action().at()));
    timed.sort(Comparator.comparingDouble(entry -> entry.action().at()));
    List<List<ScheduleState.Entry>> groups = new ArrayList<>();

    double last = Double.NEGATIVE_INFINITY;
    for (ScheduleState.Entry entry : timed) {
      double time = entry.action().at();
      if (time > end) {
        problems.warn(
            entry.node(), "this step comes after the end of the run, so it has no effect");
      }
      if (time > last * (1 + 1e-14)) {
        groups.add(new ArrayList<>());
      }
      last = time;
      groups.get(groups.size() - 1).add(entry);
    }
    // Times in different units may be one but for rounding, which must not decide their order.
    groups.forEach(group -> group.sort(Comparator.comparingInt(ScheduleState.Entry::index)));
    return groups;
  }
}
