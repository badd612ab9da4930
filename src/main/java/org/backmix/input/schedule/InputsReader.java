package org.backmix.input.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.backmix.expression.Expr;
import org.backmix.input.flowsheet.UnitEntry;
import org.backmix.input.values.ParameterTable;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Change;
import org.backmix.model.Controller;
import org.backmix.model.Formulas;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.error.Problem;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** Joins the schedule, the log, the controllers and the clock, and checks what each may change. */
public final class InputsReader {
  /** The plant as the run begins, and how it changes. */
  public record Course(Plant plant, List<Change> changes, Inputs inputs) {}

  private static final String OWN_PARAMETER = "; give it a parameter of its own that is left alone";

  final PlantAssembly assembly;
  final Inputs.@Nullable Log log;
  final Map<String, Inputs.Driver> driven = new LinkedHashMap<>();
  final List<Expr> plantFormulas;
  private final ParseContext context;
  private final ScheduleReader schedule;
  private final YamlNode logNode;

  /** Whether there is nothing but steps at fixed times. */
  private final boolean stepwise;

  /** {@code plantUses} are the formulas in the plant and its controllers. */
  public InputsReader(
      ParseContext context,
      PlantAssembly assembly,
      List<ParseContext.Use> plantUses,
      ScheduleReader schedule,
      Inputs.@Nullable Log log,
      YamlNode logNode) {
    this.context = context;
    this.assembly = assembly;
    this.schedule = schedule;
    this.log = log;
    this.logNode = logNode;
    plantFormulas = plantUses.stream().map(ParseContext.Use::expr).toList();
    ParameterTable parameters = context.parameters;
    boolean plain =
        log == null
            && assembly.controllers.isEmpty()
            && plantFormulas.stream().noneMatch(parameters::isTimed);
    for (ScheduleReader.Step step : schedule.steps) {
      for (Map.Entry<String, Value> setting : step.settings().entrySet()) {
        driven.put(setting.getKey(), Inputs.Driver.SCHEDULE);
        if (step.when() != null
            || !step.over().isZero()
            || ScheduleState.followsClock(
                parameters, setting.getKey(), setting.getValue().expr())) {
          plain = false;
          refuseFixed(List.of(setting.getKey()), step.node(), "a schedule");
        }
      }
      plain &= step.when() == null;
    }
    for (String name : log == null ? Set.<String>of() : log.columns().keySet()) {
      drive(name, Inputs.Driver.LOG, logNode, "the log");
    }
    for (ControllerReader controller : assembly.controllers) {
      if (controller.adjust != null) {
        drive(
            controller.adjust.text(),
            Inputs.Driver.CONTROLLER,
            controller.adjust,
            "controller " + Spelling.quote(controller.key.text()));
      }
    }
    Set<String> timed = parameters.following(parameters.clock(), Set.of());
    for (ParseContext.Fixed fixed : context.fixed) {
      if (parameters.isTimed(fixed.value().expr())) {
        context.problems.error(
            fixed.value().at(),
            fixed.what()
                + " cannot change during a run, so "
                + fixed.value().what()
                + " cannot depend on the time t");
      }
    }
    timed.removeAll(parameters.clock());
    timed.forEach(name -> driven.putIfAbsent(name, Inputs.Driver.CLOCK));
    stepwise = plain && timed.isEmpty();
  }

  public ParameterTable parameters() {
    return context.parameters;
  }

  /** What decides the parameters, when these have been set. */
  public Formulas.Parameters formulas(Set<String> given) {
    Map<String, Expr> derived = context.parameters.formulas();
    derived.keySet().removeAll(given);
    Map<String, Map<String, Expr>> own = new LinkedHashMap<>();
    for (UnitEntry unit : assembly.equipment.units.values()) {
      unit.own.forEach(
          (name, value) ->
              own.computeIfAbsent(unit.name(), any -> new LinkedHashMap<>())
                  .put(name, value.expr()));
    }
    return new Formulas.Parameters(
        Collections.unmodifiableMap(derived),
        Collections.unmodifiableMap(own),
        schedule.steps.stream().map(step -> step.formulas(context.parameters)).toList(),
        log == null ? Set.of() : Collections.unmodifiableSet(log.columns().keySet()));
  }

  private void drive(String name, Inputs.Driver driver, YamlNode at, String who) {
    Inputs.Driver other = driven.putIfAbsent(name, driver);
    if (other == null && context.parameters.isTimed(new Expr.Variable(name))) {
      other = Inputs.Driver.CLOCK;
    }
    if (other != null) {
      String rival =
          switch (other) {
            case SCHEDULE -> "the schedule";
            case LOG -> "the log under 'inputs'";
            case CONTROLLER -> "another controller";
            case CLOCK -> "its own formula of t";
          };
      context.problems.error(
          at,
          Spelling.quote(name)
              + " is driven by both "
              + who
              + " and "
              + rival
              + "; keep one, or give each a parameter of its own");
    }
    refuseFixed(List.of(name), at, who);
  }

  /** Reports if something that cannot change during a run depends on these parameters. */
  private void refuseFixed(List<String> names, YamlNode at, String who) {
    Set<String> moved = context.parameters.following(names, Set.of());
    String forbidden =
        forbidden(expr -> !Collections.disjoint(expr.variables(), moved), "this changes");
    if (forbidden != null) {
      context.problems.error(at, who + " cannot change " + forbidden);
    }
  }

  /** What changes that must not, and the fix; null if nothing does. */
  private @Nullable String forbidden(Predicate<Expr> changes, String verb) {
    for (ParseContext.Fixed fixed : context.fixed) {
      if (changes.test(fixed.value().expr())) {
        return fixed.what()
            + (fixed.owner().startsWith("'") ? ", but " + verb + " that of " : " of ")
            + fixed.owner()
            + OWN_PARAMETER;
      }
    }
    for (String name : context.parameters.exponents().keySet()) {
      if (changes.test(new Expr.Variable(name))) {
        return Spelling.quote(name)
            + ", since the unit of a rate constant or a coefficient depends on it; an order can vary in a rate such as 'r0*(C_A/C0)^n'";
      }
    }
    return null;
  }

  /** The values at time 0, with those of the log in place of the file's. */
  public ParameterValues atStart(ParameterValues values) {
    if (log == null) {
      return values;
    }
    Map<String, Double> logged = new HashMap<>();
    double[] times = log.times();
    int next = 0;
    while (next < times.length && times[next] < 0) {
      next++;
    }
    int after = Math.min(next, times.length - 1);
    int before = Math.max(0, next - 1);
    double share = before == after ? 1 : -times[before] / (times[after] - times[before]);
    for (Map.Entry<String, double[]> column : log.columns().entrySet()) {
      logged.put(
          column.getKey(),
          (1 - share) * column.getValue()[before] + share * column.getValue()[after]);
      if (values.given().contains(column.getKey())) {
        values
            .problems()
            .warn(
                logNode,
                Spelling.quote(column.getKey())
                    + " follows this log, so setting it changes nothing");
      }
    }
    return context.parameters.change(values, logged, 0);
  }

  /** The course of a run that starts with these values and this plant. */
  public Course make(ParameterValues start, Plant first, RunSettings run) {
    if (stepwise && schedule.steps.isEmpty()) {
      return new Course(first, List.of(), Inputs.of(first, List.of()));
    }
    Problems problems = start.problems();
    List<ScheduleState.Entry> entries = schedule.make(start);
    List<List<ScheduleState.Entry>> steps = ScheduleReader.inOrder(entries, run, problems);
    problems.throwIfAny();
    InputProgram program = new InputProgram(this, start, first, entries, steps);
    List<Change> changes = new ArrayList<>();
    ScheduleState last = walk(program, first, problems, changes);
    for (ScheduleState.Entry entry : entries) {
      if (entry.action().when() != null) {
        checkEvent(program, entry, first, last, problems);
      }
    }
    checkLog(program, first, problems);
    problems.throwIfAny();
    if (stepwise) {
      return withAlphaScaled(first, changes, Inputs.of(first, List.copyOf(changes)), run, problems);
    }
    program.finish(last, changes.isEmpty() ? 0 : changes.get(changes.size() - 1).at(), run);
    Plant plant = program.first().plant();
    for (Controller controller : plant.controllers()) {
      if (!plant.adjusts(controller, "")) {
        problems.add(
            new Problem(
                controller.at(),
                "nothing in the plant follows "
                    + Spelling.quote(controller.adjust())
                    + " during a run, so this controller can do nothing; use the parameter in a feed, a unit or a rate"));
      }
    }
    return withAlphaScaled(plant, changes, program, run, problems);
  }

  private static Course withAlphaScaled(
      Plant plant, List<Change> changes, Inputs inputs, RunSettings run, Problems problems) {
    AlphaScaling alpha = new AlphaScaling(inputs);
    if (!alpha.unstated().isEmpty() && plant.moves("feed/")) {
      problems.add(
          new Problem(
              run.at(),
              "the 'alpha' of "
                  + Spelling.quote(alpha.unstated().get(0))
                  + " holds for the flow at t = 0, or the first that a step or ramp sets, and there is none; start with that flow, or give a 'particle_diameter'"));
    }
    if (!alpha.isNeeded()) {
      return new Course(plant, List.copyOf(changes), inputs);
    }
    return new Course(
        plant.map(alpha::apply),
        changes.stream().map(step -> step.map(alpha::apply)).toList(),
        inputs.map(alpha::apply));
  }

  /** Makes and checks the plant after each step and ramp, and returns what the last has set. */
  private ScheduleState walk(
      InputProgram program, Plant first, Problems problems, List<Change> changes) {
    ScheduleState state = program.initialState();
    YamlNode cause = logNode;
    for (int next = 0; problems.errors().isEmpty(); ) {
      double due =
          next < program.steps.size()
              ? program.steps.get(next).get(0).action().at()
              : Double.POSITIVE_INFINITY;
      double time =
          state.curves().values().stream()
              .mapToDouble(ScheduleState.Curve::until)
              .reduce(due, Math::min);
      if (time == Double.POSITIVE_INFINITY) {
        break;
      }
      state = state.at(time);
      List<ScheduleState.Entry> group = time == due ? program.steps.get(next++) : List.of();
      if (!group.isEmpty()) {
        cause = group.get(group.size() - 1).node();
        state = state.after(group, values(program, state, time, first).reportingTo(problems));
      }
      ParameterValues values = values(program, state, time, first).reportingTo(problems.fresh());
      String forbidden =
          forbidden(
              expr -> differ(expr.evaluate(program.start), expr.evaluate(values)),
              "this step changes");
      // Working the derived parameters out again reports any that the step makes impossible.
      Plant changed =
          assembly.make(context.parameters.change(values, Map.of(), time), program.start, first);
      if (forbidden != null) {
        problems.error(cause, "a schedule cannot change " + forbidden);
      } else if (!values.problems().errors().isEmpty() && problems.errors().isEmpty()) {
        problems.error(
            cause, "after this step, " + InputSegment.describe(values.problems().errors().get(0)));
      }
      changes.add(new Change(time, changed, ScheduleState.Entry.indices(group)));
    }
    return state;
  }

  private static ParameterValues values(
      InputProgram program, ScheduleState state, double time, Plant first) {
    return program.values(
        state.values(), program.curves(state, time, false), time, first.outputs());
  }

  /** An event's values are refused only if they are impossible both before and after all steps. */
  private void checkEvent(
      InputProgram program,
      ScheduleState.Entry event,
      Plant first,
      ScheduleState last,
      Problems problems) {
    String fault = null;
    for (ScheduleState state : List.of(last, program.initialState())) {
      double end = event.action().over();
      ScheduleState after = state.after(List.of(event), values(program, state, 0, first)).at(end);
      fault = fault(values(program, after, end, first), program, first);
      if (fault == null) {
        return;
      }
    }
    problems.error(event.node(), "after this event, " + fault);
  }

  /** Tries the rows of the log at which each column is least and greatest. */
  private void checkLog(InputProgram program, Plant first, Problems problems) {
    if (log == null) {
      return;
    }
    for (double[] column : log.columns().values()) {
      for (int sign = -1; sign <= 1 && problems.errors().isEmpty(); sign += 2) {
        int row = 0;
        for (int r = 1; r < column.length; r++) {
          row = sign * column[r] > sign * column[row] ? r : row;
        }
        Map<String, Double> logged = new HashMap<>();
        for (Map.Entry<String, double[]> other : log.columns().entrySet()) {
          logged.put(other.getKey(), other.getValue()[row]);
        }
        String fault = fault(context.parameters.change(program.start, logged, 0), program, first);
        if (fault != null) {
          problems.error(
              logNode,
              "at t = "
                  + Units.show(log.times()[row], context.units.system().time())
                  + " in this log, "
                  + fault);
        }
      }
    }
  }

  private @Nullable String fault(ParameterValues values, InputProgram program, Plant first) {
    Problems found = context.problems.fresh();
    assembly.make(values.reportingTo(found), program.start, first);
    return found.errors().isEmpty() ? null : InputSegment.describe(found.errors().get(0));
  }

  private static boolean differ(double first, double second) {
    return Math.abs(first - second) > 1e-12 * Math.abs(first);
  }
}
