package org.backmix.verification.unsteady;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.backmix.model.Contents;
import org.backmix.model.Fluid;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.Period;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.steady.PlugFlowEquation;
import org.backmix.verification.steady.SteadyReactor;

/** Follows a closed vessel from its charge to the end of the run. */
public final class BatchCheck {
  /** A run to steady state is held against the state this many times later. */
  private static final double FOR_EVER = 1e4;

  private BatchCheck() {}

  public static Check of(CheckContext context, Unit.Batch unit) {
    return TimeAllowance.allowingDelay(context, delay -> at(context, unit, delay));
  }

  private static Check at(CheckContext context, Unit.Batch unit, double delay) {
    Scenario scenario = context.run().scenario();
    boolean settled = context.run().status() == Status.STEADY;
    if (scenario.run().startSteady()) {
      throw new CannotCheck("with `start: steady` it has reacted before the clock starts");
    }
    int index = context.plant().units().indexOf(unit);
    Contents charge = ((Unit.Batch) scenario.plant().units().get(index)).initial();
    double accuracy = context.accuracy().working();
    StreamState contents = new StreamState(1, charge.temperature(), charge.concentrations());
    DesignEquation equation = null;
    List<Period> periods = Period.of(context, delay);
    for (int i = 0; i < periods.size(); i++) {
      Period period = periods.get(i);
      FluidElement parcel =
          new FluidElement(
              period.context(), (Unit.Batch) period.context().plant().units().get(index));
      // The contents' flow stands for their volume, relative to that of the charge.
      double[] start = parcel.state(contents, 1);
      PlugFlowEquation batch = new PlugFlowEquation(parcel);
      EquationSolution solution =
          settled && i == periods.size() - 1
              ? batch.atRest(start, horizon(context), accuracy)
              : batch.after(start, period.duration(), accuracy);
      contents = parcel.stream(solution.state(), 1);
      equation = period.duration() > 0 || equation == null ? solution.equation() : equation;
    }
    Comparison comparison =
        new Comparison(context, unit.name())
            .conversion(charge.concentrations(), StreamSums.molarFlows(contents))
            .contents(contents, settled)
            .relative(Measure.Kind.VOLUME, contents.flow() * unit.volume());
    if (context.plant().fluid().gas()) {
      double total = Arrays.stream(contents.concentrations()).sum();
      comparison.relative(
          Measure.Kind.PRESSURE, total * Fluid.GAS_CONSTANT * contents.temperature());
    }
    return comparison.check("batch", Objects.requireNonNull(equation), List.of(unit));
  }

  /** A reactor through which nothing flows is steady only if its contents have stopped reacting. */
  public static Check ofStagnant(CheckContext context, Unit.Reactor unit) {
    StreamState held = context.end().stream(unit.name());
    if (Double.isNaN(held.temperature())) {
      throw new CannotCheck("nothing flows through it");
    }
    FluidElement parcel = closed(context, unit);
    double[] start = parcel.state(held.concentrations(), held.temperature(), 1);
    EquationSolution rest =
        new PlugFlowEquation(parcel).atRest(start, horizon(context), context.accuracy().working());
    return new Comparison(context, unit.name())
        .contents(parcel.stream(rest.state(), 1), true)
        .check(SteadyReactor.title(unit) + " with no flow", rest.equation(), List.of(unit));
  }

  /** Until the feed reaches the outlet of a tube, what leaves has reacted as in a batch. */
  public static Check ofUnflushed(CheckContext context, Unit.Pfr tube) {
    FluidElement parcel = closed(context, tube);
    double[] start = parcel.state(tube.initial().concentrations(), tube.initial().temperature(), 1);
    EquationSolution now =
        new PlugFlowEquation(parcel)
            .after(start, context.end().time(), context.accuracy().working());
    return new Comparison(context, tube.name())
        .contents(parcel.stream(now.state(), 1), false)
        .check("plug flow ahead of the feed", now.equation(), List.of(tube));
  }

  private static FluidElement closed(CheckContext context, Unit.Reactor unit) {
    return new FluidElement(
        context, new Unit.Batch(unit.name(), unit.volume(), unit.initial(), unit.heat(), true));
  }

  /** A time that stands for ever. */
  static double horizon(CheckContext context) {
    return FOR_EVER * (context.end().time() > 0 ? context.end().time() : 1);
  }
}
