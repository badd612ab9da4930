package org.backmix.input.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.backmix.expression.BreakpointScan;
import org.backmix.expression.Expr;
import org.backmix.expression.Interval;
import org.backmix.input.flowsheet.UnitEntry;
import org.backmix.input.values.ParameterTable;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.Value;
import org.backmix.model.Controller;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.jspecify.annotations.Nullable;

/** All that drives one scenario's parameters during a run, at one set of starting values. */
final class InputProgram implements Inputs {
  final ParameterTable parameters;
  final PlantAssembly assembly;
  final PlantAssembly.Dependencies dependencies;

  /** The values at time 0, which report nowhere. */
  final ParameterValues start;

  /** The entries at fixed times, in groups that act together, by rising time. */
  final List<List<ScheduleState.Entry>> steps;

  /** The parameter that each controller adjusts. */
  final List<String> adjusted;

  /** The parameters that may change, directly or through others, and the clock. */
  final Set<String> moving;

  /** The formulas of derived parameters, and those in the plant, that may change. */
  final Map<String, Expr> formulas = new LinkedHashMap<>();

  /** The parameters that stand within a function that can make a narrow pulse of them. */
  final Set<String> sharpened;

  final List<Expr> plantFormulas = new ArrayList<>();
  final List<Map<String, Value>> ownParameters = new ArrayList<>();
  private final Plant plant;
  private final List<ScheduleState.Entry> entries;
  private final @Nullable Log log;
  private final Map<String, Driver> driven;
  private double lastChange;
  private double runEnd = Double.POSITIVE_INFINITY;
  private @Nullable Segment first;

  InputProgram(
      InputsReader reader,
      ParameterValues start,
      Plant plant,
      List<ScheduleState.Entry> entries,
      List<List<ScheduleState.Entry>> steps) {
    parameters = reader.parameters();
    assembly = reader.assembly;
    log = reader.log;
    driven = reader.driven;
    this.start = start.reportingTo(start.problems().silent());
    this.plant = plant;
    this.entries = entries;
    this.steps = steps;
    dependencies = assembly.dependencies(plant, start);
    adjusted = plant.controllers().stream().map(Controller::adjust).toList();
    Set<String> roots = new LinkedHashSet<>(driven.keySet());
    roots.addAll(parameters.clock());
    moving = parameters.following(roots, Set.of());
    Set<String> scanned = new HashSet<>(moving);
    for (UnitEntry unit : assembly.equipment.units.values()) {
      if (!unit.own.isEmpty()) {
        ownParameters.add(unit.own);
        scanned.addAll(parameters.following(unit.own.keySet(), Set.of()));
      }
    }
    formulas.putAll(parameters.formulas());
    formulas.keySet().retainAll(scanned);
    for (Expr formula : reader.plantFormulas) {
      if (!Collections.disjoint(formula.variables(), scanned)) {
        plantFormulas.add(formula);
      }
    }
    BreakpointScan scan = new BreakpointScan();
    sharpened = scan.sharpenedNames();
    plantFormulas.forEach(formula -> scan.evaluate(formula, name -> Interval.UNKNOWN));
    List<Map.Entry<String, Expr>> usersFirst = new ArrayList<>(formulas.entrySet());
    Collections.reverse(usersFirst);
    for (Map.Entry<String, Expr> formula : usersFirst) {
      scan.evaluate(
          formula.getValue(), name -> Interval.UNKNOWN, sharpened.contains(formula.getKey()));
    }
  }

  ScheduleState initialState() {
    return new ScheduleState(parameters, start, Map.of());
  }

  /** Completes it, given what the schedule has set after its last step or ramp, at {@code time}. */
  void finish(ScheduleState last, double time, RunSettings run) {
    runEnd = run.until() instanceof RunSettings.AtTime until ? until.time() : runEnd;
    double logEnd = log == null ? 0 : Math.max(0, log.times()[log.times().length - 1]);
    double end = Math.max(time, logEnd);
    lastChange =
        dependencies.include(moving)
            ? new BreakpointFinder(this, last.values(), curves(last.at(end), end, false))
                .lastChange(end)
            : end;
    List<ScheduleState.Entry> events =
        entries.stream().filter(entry -> entry.action().when() != null).toList();
    first =
        new InputSegment(
            this, initialState(), 0, events, 0, plant, plant.outputs(), null, List.of());
  }

  /** When the run or the changes end; infinite if neither is known to. */
  double lastOfInterest() {
    return Math.min(runEnd, lastChange);
  }

  /** The row of the log that comes next after a time, or also at it if {@code before}. */
  private int nextRow(Log table, double time, boolean before) {
    int low = 0;
    int high = table.times().length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (table.times()[middle] < time || (!before && table.times()[middle] == time)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether the log has two rows at time 0, which make a step as the clock starts. */
  private boolean stepsAtOnce(Log table) {
    return nextRow(table, 0, false) - nextRow(table, 0, true) > 1;
  }

  /** The parameters that are formulas of the clock alone, from a time until {@link #nextKink}. */
  Map<String, Expr> curves(ScheduleState state, double time, boolean isFirst) {
    Map<String, Expr> curves = new LinkedHashMap<>();
    state.curves().forEach((name, curve) -> curves.put(name, curve.now()));
    if (log != null) {
      double[] times = log.times();
      int next = nextRow(log, time, isFirst && stepsAtOnce(log));
      int after = Math.min(next, times.length - 1);
      int before = Math.max(next - 1, 0);
      log.columns()
          .forEach(
              (name, column) ->
                  curves.put(
                      name,
                      column[before] == column[after]
                          ? new Expr.Constant(column[after])
                          : ScheduleState.line(
                              times[before],
                              new Expr.Constant(column[before]),
                              times[after],
                              new Expr.Constant(column[after]))));
    }
    return curves;
  }

  /** The next step, end of a ramp or row of the log. */
  double nextKink(ScheduleState state, int nextStep, double time, boolean isFirst) {
    double end =
        nextStep < steps.size()
            ? steps.get(nextStep).get(0).action().at()
            : Double.POSITIVE_INFINITY;
    for (ScheduleState.Curve curve : state.curves().values()) {
      end = Math.min(end, curve.until());
    }
    int row = log == null ? 0 : nextRow(log, time, isFirst && stepsAtOnce(log));
    return log != null && row < log.times().length ? Math.min(end, log.times()[row]) : end;
  }

  /** Every parameter's value at a time. */
  ParameterValues values(
      ParameterValues base, Map<String, Expr> curves, double time, double[] outputs) {
    Map<String, Double> set = new HashMap<>();
    for (Map.Entry<String, Expr> curve : curves.entrySet()) {
      set.put(curve.getKey(), curve.getValue().evaluate(clock -> time));
    }
    for (int c = 0; c < adjusted.size(); c++) {
      set.put(adjusted.get(c), outputs[c]);
    }
    return parameters.change(base, set, time);
  }

  @Override
  public Segment first() {
    return Objects.requireNonNull(first);
  }

  @Override
  public boolean isStepwise() {
    return false;
  }

  @Override
  public double lastChange() {
    return lastChange;
  }

  @Override
  public Map<String, Driver> driven() {
    return Collections.unmodifiableMap(driven);
  }

  @Override
  public List<Action> actions() {
    return entries.stream().map(ScheduleState.Entry::action).toList();
  }

  @Override
  public @Nullable Log log() {
    return log;
  }

  @Override
  public Inputs map(UnaryOperator<Plant> change) {
    return new AlteredInputs(this, change);
  }
}
