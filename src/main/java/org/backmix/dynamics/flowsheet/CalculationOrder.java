package org.backmix.dynamics.flowsheet;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * The order in which to evaluate the units, so that each one's inlets are known.
 *
 * <p>Where flows are fixed, a reactor's outlet follows from the state alone, and an ordinary
 * recycle needs no iteration. Where they are not, units that depend on each other form a {@link
 * TearStreamSolver}.
 */
public final class CalculationOrder {
  /** A unit on no loop, or a loop. */
  private record Stage(UnitModel unit, @Nullable TearStreamSolver loop, boolean setsStreams) {}

  private final Stage[] stages;
  private final ThroughFlowReactor[] emitters;

  /** The beds of liquid that have a pressure drop. */
  private final ThroughFlowReactor[] liquidBeds;

  public CalculationOrder(Flowsheet flowsheet, FluidModel fluid) {
    List<ThroughFlowReactor> known = new ArrayList<>();
    List<ThroughFlowReactor> beds = new ArrayList<>();
    for (UnitModel unit : flowsheet.units) {
      if (unit instanceof ThroughFlowReactor reactor) {
        reactor.emitsFirst = fluid.fixedFlows();
        if (reactor.emitsFirst) {
          known.add(reactor);
        }
        if (!fluid.gas && reactor.outletPressure() != null) {
          beds.add(reactor);
        }
      }
    }
    emitters = known.toArray(new ThroughFlowReactor[0]);
    liquidBeds = beds.toArray(new ThroughFlowReactor[0]);
    List<List<UnitModel>> groups = flowsheet.groups(CalculationOrder::awaited);
    stages = new Stage[groups.size()];
    for (int i = 0; i < stages.length; i++) {
      List<UnitModel> members = groups.get(i);
      UnitModel first = members.get(0);
      boolean loop = Flowsheet.isLoop(members, CalculationOrder::awaited);
      boolean setsStreams = first.outlets.length > 0 && !known.contains(first);
      stages[i] = new Stage(first, loop ? new TearStreamSolver(members) : null, setsStreams);
    }
  }

  /** The unit that must be evaluated before this stream is known, if any. */
  static @Nullable UnitModel awaited(MaterialStream stream) {
    return stream.source instanceof ThroughFlowReactor reactor && reactor.emitsFirst
        ? null
        : stream.source;
  }

  static void gather(UnitModel unit) {
    for (Inlet inlet : unit.inlets) {
      inlet.gather();
    }
  }

  /** Whether some streams are found by going round a loop more than once. */
  public boolean iterates() {
    for (Stage stage : stages) {
      if (stage.loop() != null) {
        return true;
      }
    }
    return false;
  }

  /** Finds every stream, and writes the reactors' part of f unless that can be left out. */
  public void evaluate(double[] y, double[] f, boolean streamsOnly) {
    for (ThroughFlowReactor reactor : emitters) {
      reactor.emit(y, reactor.inlet.nominalFlow);
    }
    for (Stage stage : stages) {
      TearStreamSolver loop = stage.loop();
      if (loop != null) {
        loop.solve(y, f);
      } else {
        gather(stage.unit());
        if (!streamsOnly || stage.setsStreams()) {
          stage.unit().evaluate(y, f);
        }
      }
    }
    if (liquidBeds.length > 0) {
      dropLiquidPressures();
    }
  }

  /** Each pass settles one more bed, in whatever order they lie. */
  private void dropLiquidPressures() {
    for (int pass = 0; pass < liquidBeds.length; pass++) {
      liquidPressurePartials(null);
    }
  }

  /** States how the pressure after each bed of liquid depends on its inlet. */
  public void liquidPressurePartials(@Nullable Partials partials) {
    for (ThroughFlowReactor bed : liquidBeds) {
      bed.dropLiquidPressure(partials);
    }
  }
}
