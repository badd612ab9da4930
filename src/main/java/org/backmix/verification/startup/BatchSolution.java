package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Change;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.GeneralEquations;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.chemistry.ReferenceThermo;
import org.backmix.verification.numerics.StoredSolution;
import org.backmix.verification.steady.PlugFlowEquation;
import org.jspecify.annotations.Nullable;

/** A closed vessel whose constants change only by steps, by the design equations of a batch. */
public final class BatchSolution implements ReferenceSolution {
  /** The time from one step to the next. Contents have their relative volume for a flow. */
  private static final class Period {
    final double from;
    final FluidElement element;
    final PlugFlowEquation batch;
    final double[] start;
    private @Nullable StoredSolution path;

    Period(double from, FluidElement element, StreamState contents) {
      this.from = from;
      this.element = element;
      batch = new PlugFlowEquation(element);
      start = element.state(contents, 1);
    }

    EquationSolution at(double time) {
      double accuracy = element.context().accuracy().working();
      EquationSolution direct = batch.withoutSteps(start, time - from, accuracy);
      if (direct != null) {
        return direct;
      }
      if (path == null) {
        path = new StoredSolution(batch.integrator(), start, accuracy);
      }
      return batch.fromBalances(start, path.at(time - from), time - from);
    }
  }

  private final List<Period> periods = new ArrayList<>();
  private final Unit.Batch unit;
  private final double forEver;

  /** From the time {@code forEver} on, the batch is at completion or equilibrium. */
  public BatchSolution(CheckContext context, String name, double forEver) {
    this.forEver = forEver;
    Scenario scenario = context.scenario();
    int index = new PlantLayout(scenario.plant()).index(name);
    unit = (Unit.Batch) scenario.plant().units().get(index);
    StreamState contents =
        new StreamState(1, unit.initial().temperature(), unit.initial().concentrations());
    periods.add(new Period(0, new FluidElement(context.during(scenario.plant()), unit), contents));
    for (Change change : scenario.schedule()) {
      boolean made =
          change.at() < context.end().time()
              || (change.at() == context.end().time()
                  && change.plant().parameters().equals(context.plant().parameters()));
      if (made) {
        Period last = periods.get(periods.size() - 1);
        contents = last.element.stream(last.at(change.at()).state(), 1);
        FluidElement next =
            new FluidElement(
                context.during(change.plant()), (Unit.Batch) change.plant().units().get(index));
        periods.add(new Period(change.at(), next, contents));
      }
    }
  }

  public static boolean applies(Scenario scenario, Unit unit) {
    return unit instanceof Unit.Batch batch
        && !batch.heat().hasCoolantBalance()
        && scenario.inputs().isStepwise()
        && scenario.plant().controllers().isEmpty()
        && !scenario.run().startSteady();
  }

  @Override
  public double[] values(double time, List<Measure> measures) {
    Period period = period(time);
    StreamState held = period.element.stream(solution(period, time).state(), 1);
    double[] values = new double[measures.size()];
    for (int i = 0; i < values.length; i++) {
      Measure measure = measures.get(i);
      int s = measure.species();
      values[i] =
          switch (measure.kind()) {
            case CONCENTRATION -> held.concentrations()[s];
            case CONVERSION -> 1 - held.molarFlow(s) / unit.initial().concentrations()[s];
            case TEMPERATURE -> held.temperature();
            case VOLUME -> held.flow() * unit.volume();
            case PRESSURE ->
                StreamSums.total(held.concentrations())
                    * ReferenceThermo.GAS_CONSTANT
                    * held.temperature();
            default -> Double.NaN;
          };
    }
    return values;
  }

  @Override
  public DesignEquation equation(Unit.Reactor reactor, double time) {
    Period period = period(time);
    period = period.from == time && time > 0 ? period(Math.nextDown(time)) : period;
    return GeneralEquations.withWall(solution(period, time).equation(), period.element, Double.NaN);
  }

  private EquationSolution solution(Period period, double time) {
    if (time < forEver) {
      return period.at(time);
    }
    EquationSolution rest = period.batch.atRest(period.start);
    return rest != null ? rest : period.at(time);
  }

  private Period period(double time) {
    Period found = periods.get(0);
    for (Period period : periods) {
      found = period.from <= time ? period : found;
    }
    return found;
  }
}
