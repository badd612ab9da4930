package org.backmix.verification.unsteady;

import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.steady.PowerLawSolutions;

/**
 * The closed form for the start-up of a first-order recycle reactor that holds no reactant at
 * first.
 */
public final class RecycleStaircase {
  private RecycleStaircase() {}

  /** Empty where it does not apply, or the run ends on a step of the staircase. */
  public static List<Check> check(CheckContext context, PlantLayout layout, PlantLayout.Loop loop) {
    Scenario scenario = context.scenario();
    if (!(loop.only() instanceof Unit.Pfr tube)
        || tube.dispersed()
        || tube.cells() > 0
        || context.plant().fluid().gas()
        || context.idle(tube)
        || !scenario.inputs().isStepwise()
        || !scenario.schedule().isEmpty()
        || !scenario.plant().controllers().isEmpty()
        || scenario.run().startSteady()) {
      return List.of();
    }
    for (String stream : loop.fresh()) {
      if (layout.owner(stream) != null) {
        return List.of();
      }
    }
    FluidElement element = new FluidElement(context, tube);
    StreamState fresh = StreamSums.joined(context, loop.fresh());
    double[] start = element.state(fresh, fresh.flow());
    PowerLawSolutions power = PowerLawSolutions.of(element, start);
    double tau = tube.volume() / fresh.flow();
    double passes = context.end().time() * (loop.ratio() + 1) / tau;
    if (power == null
        || tube.initial().concentrations()[power.reactant()] != 0
        || Math.abs(passes - Math.rint(passes)) <= TraceComparison.shift(context, passes)) {
      return List.of();
    }
    EquationSolution step = power.staircase(start, tau, loop.ratio(), (long) passes);
    if (step == null) {
      return List.of();
    }
    int s = power.reactant();
    double expected = step.state()[s];
    return List.of(
        new Comparison(context, loop.forward())
            .add(
                Measure.Kind.CONCENTRATION,
                loop.forward(),
                s,
                expected,
                Math.max(expected, TransientChecks.TUBE_FLOOR * start[s]))
            .check("recycle staircase", step.equation(), tube));
  }
}
