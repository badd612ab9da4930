package org.backmix.design;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Condition;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Status;

/** Holds a simulation against the performance equations and the user's own claims. */
public final class Checker {
  private final Context context;
  private final List<Check> checks = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Checker(Context context) {
    this.context = context;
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
    for (Unit unit : run.end().plant().units()) {
      if (unit instanceof Unit.Reactor reactor) {
        checker.checkReactor(reactor);
      }
    }
    if (run.status() == Status.STEADY) {
      checker.checkLayout();
    }
    for (Condition claim : run.scenario().expectations()) {
      checker.checks.add(Expectations.check(run, claim));
    }
    return new Verification(List.copyOf(checker.checks), List.copyOf(checker.warnings));
  }

  private void checkLayout() {
    Layout layout = new Layout(context.plant());
    LayoutChecks whole = new LayoutChecks(context, layout);
    for (List<Unit.Reactor> row : layout.rowsOfTanks()) {
      try {
        context.budget().renew();
        if (whole.mixed(layout.sources(row.get(0).name())).flow() > 0) {
          checks.add(whole.tanks(row));
        }
      } catch (CannotCheck e) {
        warn("The row of tanks from '" + row.get(0).name() + "'", e);
      }
    }
    for (Layout.Loop loop : layout.loops()) {
      try {
        context.budget().renew();
        if (whole.mixed(loop.fresh()).flow() > 0) {
          checks.add(whole.recycle(loop));
          checks.addAll(whole.relations(loop));
        }
      } catch (CannotCheck e) {
        warn("The loop through '" + loop.name() + "'", e);
      }
    }
    try {
      Check balances = whole.streamBalances();
      checks.addAll(balances == null ? List.of() : List.of(balances));
    } catch (CannotCheck e) {
      warn("The balance of the streams", e);
    }
  }

  private void warn(String subject, CannotCheck reason) {
    warnings.add(subject + " was not checked: " + reason.getMessage() + ".");
  }

  private void checkReactor(Unit.Reactor reactor) {
    try {
      context.budget().renew();
      if (reactor instanceof Unit.Batch batch) {
        checks.add(BatchCheck.of(context, batch));
      } else if (context.run().status() != Status.STEADY || reactor instanceof Unit.Semibatch) {
        throw new CannotCheck("it is not at a steady state");
      } else if (context.end().reactor(reactor.name()).inlet().flow() == 0) {
        checks.add(BatchCheck.ofStagnant(context, reactor));
      } else {
        checks.add(new SteadyReactor(context, reactor).check());
      }
    } catch (CannotCheck e) {
      warn("'" + reactor.name() + "'", e);
    }
  }
}
