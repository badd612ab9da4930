package org.backmix.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Condition;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.jspecify.annotations.Nullable;

/** Holds a simulation against the performance equations and the user's own claims. */
public final class Checker {
  /** With more units than this left unchecked for one reason, the warning counts the rest. */
  private static final int MOST_NAMED = 5;

  private static final String UNSETTLED =
      "the design equations hold at steady state, and the run ended before that";

  private final Context context;
  private final Layout layout;
  private final List<Check> checks = new ArrayList<>();
  private final Map<String, List<String>> unchecked = new LinkedHashMap<>();

  /** Null when the whole plant is steady. */
  private final @Nullable Settling settling;

  private @Nullable TankTransient tankTransient;

  private Checker(Context context) {
    this.context = context;
    layout = new Layout(context.plant());
    settling = context.run().status() == Status.STEADY ? null : new Settling(context, layout);
  }

  /**
   * Checks each reactor, then the layout, then {@code expect}.
   *
   * @throws CancellationException if the monitor cancels
   */
  public static Verification check(RunResult run, Monitor monitor) {
    if (run.status() == Status.FAILED) {
      return new Verification(List.of(), List.of("Nothing was checked, because the run failed."));
    }
    Checker checker = new Checker(Context.of(run, monitor));
    checker.checkReactors();
    checker.checkLayout();
    for (Condition claim : run.scenario().expectations()) {
      checker.checks.add(Expectations.check(run, claim));
    }
    return new Verification(List.copyOf(checker.checks), checker.warnings());
  }

  private void checkReactors() {
    for (Unit unit : layout.inFlowOrder()) {
      if (unit instanceof Unit.Reactor reactor) {
        try {
          context.budget().renew();
          checks.add(checkOf(reactor));
        } catch (CannotCheck e) {
          skip("'" + reactor.name() + "'", e);
        }
      }
    }
  }

  private Check checkOf(Unit.Reactor reactor) {
    if (reactor instanceof Unit.Batch batch) {
      return BatchCheck.of(context, batch);
    }
    if (settled(reactor)) {
      return context.end().reactor(reactor.name()).inlet().flow() == 0
          ? BatchCheck.ofStagnant(context, reactor)
          : new SteadyReactor(context, reactor).check();
    }
    if (reactor instanceof Unit.Pfr tube && settling != null && settling.unflushed(tube)) {
      return BatchCheck.ofUnflushed(context, tube);
    }
    if (tankTransient == null) {
      tankTransient = new TankTransient(context, layout);
    }
    if (!tankTransient.covers(reactor)) {
      throw new CannotCheck(
          reactor instanceof Unit.Vessel
              ? "it is filled from a tube, whose transient has no second solution"
              : UNSETTLED);
    }
    return tankTransient.check(reactor);
  }

  private void checkLayout() {
    LayoutChecks whole = new LayoutChecks(context, layout);
    for (List<Unit.Reactor> row : layout.rowsOfTanks()) {
      try {
        context.budget().renew();
        if (settled(row) && context.end().reactor(row.get(0).name()).inlet().flow() > 0) {
          checks.add(whole.tanks(row));
        }
      } catch (CannotCheck e) {
        skip("the row of tanks from '" + row.get(0).name() + "'", e);
      }
    }
    for (Layout.Loop loop : layout.loops()) {
      try {
        context.budget().renew();
        if (!settled(loop.reactors())) {
          // The transient of a loop of tanks is checked with the tanks.
          if (loop.reactors().stream().anyMatch(Unit.Pfr.class::isInstance)) {
            throw new CannotCheck(UNSETTLED);
          }
        } else if (Streams.mix(context.end(), loop.fresh()).flow() > 0) {
          checks.addAll(whole.recycle(loop));
        }
      } catch (CannotCheck e) {
        skip("the loop through '" + loop.name() + "'", e);
      }
    }
    try {
      checks.addAll(settling == null ? whole.streamBalances() : List.of());
    } catch (CannotCheck e) {
      skip("the stream balances", e);
    }
  }

  private boolean settled(List<Unit.Reactor> reactors) {
    for (Unit.Reactor reactor : reactors) {
      if (!settled(reactor)) {
        return false;
      }
    }
    return true;
  }

  private boolean settled(Unit.Reactor reactor) {
    return settling == null ? !(reactor instanceof Unit.Vessel) : settling.settled(reactor);
  }

  private void skip(String subject, CannotCheck reason) {
    unchecked.computeIfAbsent(reason.getMessage(), key -> new ArrayList<>()).add(subject);
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, List<String>> entry : unchecked.entrySet()) {
      List<String> subjects = entry.getValue();
      int named = Math.min(MOST_NAMED, subjects.size());
      String more = named < subjects.size() ? " and " + (subjects.size() - named) + " more" : "";
      String who = String.join(", ", subjects.subList(0, named)) + more;
      warnings.add("Could not check " + who + ": " + entry.getKey() + ".");
    }
    return warnings;
  }
}
