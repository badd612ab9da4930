package org.backmix.verification.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.GeneralEquations;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.numerics.NewtonKrylov;
import org.jspecify.annotations.Nullable;

/** A recycle loop at steady state, as a map from its fresh feed to the stream that it sends on. */
final class SteadyLoop implements SteadyStage {
  private final CheckContext context;
  private final PlantLayout.Loop loop;
  private final List<SteadyStage> body = new ArrayList<>();

  SteadyLoop(CheckContext context, PlantLayout.Loop loop) {
    this.context = context;
    this.loop = loop;
    for (PlantLayout.Stage stage : loop.body()) {
      if (stage instanceof PlantLayout.Heating heating) {
        DesignEquation none = new SymbolTable(context).solved("");
        body.add(
            (in, accuracy) ->
                new Outlet(
                    StreamSums.heated(context, in, heating.heater().setting("temperature")), none));
      } else {
        body.add(
            stage instanceof PlantLayout.Single single
                ? SteadyUnitChecks.stage(context, single.reactor())
                : new SteadyLoop(context, (PlantLayout.Loop) stage));
      }
    }
  }

  @Override
  public Outlet outlet(StreamState fresh, double accuracy) {
    Outlet closed = closedForm(fresh);
    if (closed != null) {
      return closed;
    }
    // The loop carries each pass's error round R + 1 times.
    double perPass = Math.max(1e-13, 0.1 * accuracy / (loop.ratio() + 1));
    double[] floors = new double[context.species() + 1];
    for (int s = 0; s < context.species(); s++) {
      floors[s] = context.accuracy().floor(s) * fresh.flow();
    }
    double[] root =
        NewtonKrylov.solve(
            x -> unknowns(pass(fresh, x, perPass).stream()),
            unknowns(context.end().stream(loop.forward())),
            floors,
            Math.max(10 * accuracy, 100 * perPass * (loop.ratio() + 1)));
    Outlet last = pass(fresh, root, perPass);
    StreamState sent = stream(fresh, root, StreamSums.pressure(context, last.stream()));
    return new Outlet(sent, equation(fresh, sent, last.equation()));
  }

  /** What would be sent on after one more pass, if the stream {@code x} were sent on now. */
  private Outlet pass(StreamState fresh, double[] x, double accuracy) {
    // The returned stream is brought back to the fresh one's pressure.
    StreamState returned =
        StreamSums.share(stream(fresh, x, StreamSums.pressure(context, fresh)), loop.ratio());
    Outlet last =
        SteadyStage.inSeries(
            body,
            StreamSums.mix(context, List.of(fresh, returned), StreamSums.pressure(context, fresh)),
            accuracy);
    return new Outlet(StreamSums.share(last.stream(), 1 / (loop.ratio() + 1)), last.equation());
  }

  /** The molar flows, then the temperature. */
  private static double[] unknowns(StreamState stream) {
    double[] x = Arrays.copyOf(StreamSums.molarFlows(stream), stream.concentrations().length + 1);
    x[x.length - 1] = stream.temperature();
    return x;
  }

  private StreamState stream(StreamState fresh, double[] x, double pressure) {
    double[] amounts = new double[x.length - 1];
    for (int s = 0; s < amounts.length; s++) {
      amounts[s] = Math.max(0, x[s]);
    }
    return StreamSums.carrying(context, amounts, fresh.flow(), x[amounts.length], pressure);
  }

  private @Nullable Outlet closedForm(StreamState arriving) {
    if (!(loop.only() instanceof Unit.Pfr tube)
        || tube.dispersed()
        || tube.pressureDrop() != null) {
      return null;
    }
    FluidElement element = new FluidElement(context, tube);
    StreamState fresh = element.admit(arriving);
    double[] start = element.state(fresh, fresh.flow());
    PowerLawSolutions power = PowerLawSolutions.of(element, start);
    EquationSolution closed =
        power == null ? null : power.recycle(start, tube.volume() / fresh.flow(), loop.ratio());
    return closed == null
        ? null
        : new Outlet(element.stream(closed.state(), fresh.flow()), closed.equation());
  }

  private DesignEquation equation(StreamState arriving, StreamState sent, DesignEquation ofPass) {
    if (loop.only() instanceof Unit.Pfr tube
        && !tube.dispersed()
        && tube.pressureDrop() == null
        && ofPass.kind() != Check.Kind.INDEPENDENT_SOLVE) {
      FluidElement element = new FluidElement(context, tube);
      StreamState fresh = element.admit(arriving);
      GeneralEquations equations =
          new GeneralEquations(
              element,
              element.state(fresh, fresh.flow()),
              element.state(sent, fresh.flow()),
              tube.volume() / fresh.flow());
      equations.table().number("R", loop.ratio());
      return equations.designIntegral("V/F0 = (R + 1) integral[R X/(R + 1), X] dX/(-r)");
    }
    return new SymbolTable(context)
        .number("R", loop.ratio())
        .each(Measure.Kind.MOLAR_FLOW, "0", StreamSums.molarFlows(arriving), 1)
        .each(Measure.Kind.MOLAR_FLOW, "", StreamSums.molarFlows(sent), 1)
        .solved("F_in = F_i0 + R F_i, F_out = (R + 1) F_i");
  }
}
