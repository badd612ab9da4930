package org.backmix.input.schedule;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backmix.expression.Expr;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.Problems;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Problem;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A stretch of a run within which every input is smooth. */
final class InputSegment implements Inputs.Segment {
  private final InputProgram program;
  private final ScheduleState state;
  private final int nextStep;
  private final List<ScheduleState.Entry> events;
  private final Map<String, Expr> curves;
  private final List<Integer> acted;
  private final double start;
  private final double end;

  /** Formulas see the clock held within these, so that each keeps to one side of its jumps. */
  private final double earliest;

  private final double latest;
  private final BreakpointPace pace;
  private final Set<String> timed;

  /** The names that follow the clock or a controller. */
  private final Set<String> moving;

  private final Plant plant;

  /**
   * {@code previous} is the plant at the start of the segment before; the first has no pace {@code
   * before}.
   */
  InputSegment(
      InputProgram program,
      ScheduleState state,
      int nextStep,
      List<ScheduleState.Entry> events,
      double start,
      Plant previous,
      double[] outputs,
      @Nullable BreakpointPace before,
      List<Integer> acted) {
    boolean isFirst = before == null;
    this.program = program;
    this.state = state;
    this.nextStep = nextStep;
    this.events = events;
    this.start = start;
    this.acted = acted;
    curves = program.curves(state, start, isFirst);
    BreakpointFinder finder = new BreakpointFinder(program, state.values(), curves);
    double kink = program.nextKink(state, nextStep, start, isFirst);
    double from = isFirst ? start : start + BreakpointFinder.margin(start);
    double breakpoint = finder.first(from, inside(kink));
    end = Double.isNaN(breakpoint) ? kink : breakpoint;
    pace =
        before == null
            ? BreakpointPace.NONE
            : Double.isNaN(breakpoint) ? before : before.after(end, program.lastOfInterest());
    from = Math.min(from, end);
    double to = Math.max(from, inside(end));
    BreakpointFinder.Finding within = finder.scan(from, to);
    earliest = within.branches() == 0 ? Double.NEGATIVE_INFINITY : from;
    latest = within.branches() == 0 ? Double.POSITIVE_INFINITY : to;

    Set<String> given = new HashSet<>(state.values().given());
    given.addAll(curves.keySet());
    given.addAll(program.adjusted);
    Set<String> roots = new LinkedHashSet<>();
    if (within.varies()) {
      roots.addAll(program.parameters.clock());
      curves.forEach(
          (name, curve) -> {
            if (!(curve instanceof Expr.Constant)) {
              roots.add(name);
            }
          });
    }
    timed = Set.copyOf(program.parameters.following(roots, given));
    roots.addAll(program.adjusted);
    moving = program.parameters.following(roots, given);

    ParameterValues values = values(start, outputs);
    Set<String> changed = new HashSet<>(program.parameters.clock());
    values
        .numbers()
        .forEach(
            (name, number) -> {
              if (!number.equals(previous.parameters().get(name))) {
                changed.add(name);
              }
            });
    Plant made = remake(previous, isFirst ? Set.of() : withOwnUses(changed), values);
    // A plant that is constant but impossible counts as driven, so that the run learns of the
    // fault.
    plant = moving.isEmpty() && fault(made, start, outputs) == null ? made : made.within(this);
  }

  /** A parameter that a unit's own values alter may change there while it does not elsewhere. */
  private Set<String> withOwnUses(Set<String> changed) {
    return program.ownParameters.isEmpty()
        ? changed
        : program.parameters.following(changed, Set.of());
  }

  private static double inside(double end) {
    return Double.isFinite(end) ? end - BreakpointFinder.margin(end) : end;
  }

  private Plant remake(Plant base, Set<String> names, ParameterValues values) {
    return program.assembly.remake(base, program.dependencies, names, values, program.start);
  }

  private ParameterValues values(double time, double[] outputs) {
    return program.values(
        state.values(), curves, Math.max(earliest, Math.min(latest, time)), outputs);
  }

  @Override
  public Plant at(double time, double[] outputs) {
    return plant.isDriven() ? remake(plant, moving, values(time, outputs)).within(this) : plant;
  }

  @Override
  public @Nullable String fault(double time, double[] outputs) {
    return fault(plant, time, outputs);
  }

  private @Nullable String fault(Plant base, double time, double[] outputs) {
    if (pace.hopeless()) {
      return BreakpointPace.TOO_MANY;
    }
    Problems problems = program.start.problems().fresh();
    ParameterValues values =
        values(Math.max(start, Math.min(end, time)), outputs).reportingTo(problems);
    for (Map.Entry<String, Double> number : values.numbers().entrySet()) {
      if (!Double.isFinite(number.getValue())) {
        return Spelling.quote(number.getKey()) + ParseContext.NOT_FINITE;
      }
    }
    try {
      Plant made = remake(base, program.moving, values);
      if (made.units().stream()
          .anyMatch(unit -> unit.outlets().size() > 1 && !base.units().contains(unit))) {
        program.assembly.equipment.checkDrained(made.units(), problems);
      }
    } catch (InputException tooMany) {
      return describe(tooMany.problems().get(0));
    }
    return problems.errors().isEmpty() ? null : describe(problems.errors().get(0));
  }

  static String describe(Problem fault) {
    return fault.message() + " (line " + fault.at().line() + ")";
  }

  @Override
  public Set<String> timed() {
    return timed;
  }

  @Override
  public double start() {
    return start;
  }

  @Override
  public double end() {
    return end;
  }

  @Override
  public double earliest() {
    return earliest;
  }

  @Override
  public double latest() {
    return latest;
  }

  @Override
  public List<Integer> acted() {
    return acted;
  }

  @Override
  public Plant plant() {
    return plant;
  }

  @Override
  public Inputs.Segment next(double[] outputs) {
    boolean due =
        nextStep < program.steps.size() && program.steps.get(nextStep).get(0).action().at() <= end;
    return following(
        due ? program.steps.get(nextStep) : List.of(),
        due ? nextStep + 1 : nextStep,
        events,
        end,
        outputs);
  }

  @Override
  public List<Inputs.Action> waiting() {
    return events.stream().map(ScheduleState.Entry::action).toList();
  }

  @Override
  public Inputs.Segment after(Inputs.Action event, double time, double[] outputs) {
    Map<Boolean, List<ScheduleState.Entry>> acts =
        events.stream().collect(Collectors.partitioningBy(entry -> entry.action().equals(event)));
    return following(
        acts.getOrDefault(true, List.of()),
        nextStep,
        acts.getOrDefault(false, List.of()),
        time,
        outputs);
  }

  private InputSegment following(
      List<ScheduleState.Entry> acting,
      int step,
      List<ScheduleState.Entry> still,
      double time,
      double[] outputs) {
    ScheduleState next = state.at(time);
    if (!acting.isEmpty()) {
      next =
          next.after(
              acting,
              program.values(next.values(), program.curves(next, time, false), time, outputs));
    }
    return new InputSegment(
        program,
        next,
        step,
        still,
        time,
        plant,
        outputs,
        pace,
        ScheduleState.Entry.indices(acting));
  }
}
