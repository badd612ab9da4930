package org.backmix.verification;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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

  private final Context context;
  private final Layout layout;
  private final boolean steady;
  private final List<Check> checks = new ArrayList<>();
  private final Map<String, List<String>> unchecked = new LinkedHashMap<>();

  /** The reactors found at their steady state in a run that as a whole is not. */
  private final Set<String> settled = new HashSet<>();

  private @Nullable TankTransient tankTransient;
  private @Nullable Settling settling;

  private Checker(Context context) {
    this.context = context;
    layout = new Layout(context.plant());
    steady = context.run().status() == Status.STEADY;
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
        attempt("'" + reactor.name() + "'", () -> List.of(checkOf(reactor)));
      }
    }
  }

  private Check checkOf(Unit.Reactor reactor) {
    if (reactor instanceof Unit.Batch batch) {
      return BatchCheck.of(context, batch);
    }
    if (!steady || reactor instanceof Unit.Vessel) {
      return inTransient(reactor);
    }
    return context.idle(reactor)
        ? BatchCheck.ofStagnant(context, reactor)
        : new SteadyReactor(context, reactor).check();
  }

  private Check inTransient(Unit.Reactor reactor) {
    if (tankTransient == null || settling == null) {
      tankTransient = new TankTransient(context, layout);
      settling = new Settling(context, layout);
    }
    if (reactor instanceof Unit.Vessel || tankTransient.covers(reactor)) {
      try {
        return tankTransient.check(reactor);
      } catch (CannotCheck e) {
        // A tank that is too costly to march again may still have settled.
        if (reactor instanceof Unit.Vessel || !settling.looksSettled(reactor)) {
          throw e;
        }
      }
    }
    if (reactor instanceof Unit.Pfr tube && settling.unflushed(tube)) {
      return BatchCheck.ofUnflushed(context, tube);
    }
    Check check = settling.check(reactor);
    settled.add(reactor.name());
    return check;
  }

  private void checkLayout() {
    LayoutChecks whole = new LayoutChecks(context, layout);
    for (Layout.Loop loop : layout.loops()) {
      // The transient of a loop of tanks is checked with the tanks.
      if (steady || tankTransient == null || !tankTransient.covers(loop.reactors().get(0))) {
        attempt("the loop through '" + loop.name() + "'", () -> checksOf(loop, whole));
      }
    }
    if (steady) {
      for (List<Unit.Reactor> row : layout.rowsOfTanks()) {
        attempt("the row of tanks from '" + row.get(0).name() + "'", () -> whole.tanks(row));
      }
      attempt("the stream balances", whole::streamBalances);
    }
  }

  private List<Check> checksOf(Layout.Loop loop, LayoutChecks whole) {
    if (steady) {
      return whole.recycle(loop);
    }
    if (!loop.reactors().stream().map(Unit::name).allMatch(settled::contains)) {
      throw new CannotCheck(Settling.UNSETTLED);
    }
    return whole.recycle(loop).stream().map(Settling::unlessDoubtful).toList();
  }

  private void attempt(String subject, Supplier<List<Check>> checking) {
    try {
      context.budget().renew();
      checks.addAll(checking.get());
    } catch (CannotCheck e) {
      unchecked.computeIfAbsent(e.getMessage(), reason -> new ArrayList<>()).add(subject);
    }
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
