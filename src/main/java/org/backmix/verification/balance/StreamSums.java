package org.backmix.verification.balance;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Fluid;
import org.backmix.model.Plant;
import org.backmix.model.Species;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/** Sums over streams. */
public final class StreamSums {
  private StreamSums() {}

  public static double[] molarFlows(StreamState stream) {
    double[] flows = new double[stream.concentrations().length];
    for (int s = 0; s < flows.length; s++) {
      flows[s] = stream.molarFlow(s);
    }
    return flows;
  }

  public static StreamState share(StreamState stream, double fraction) {
    return new StreamState(fraction * stream.flow(), stream.temperature(), stream.concentrations());
  }

  public static StreamState mix(Snapshot snapshot, List<String> names) {
    List<StreamState> parts = new ArrayList<>();
    for (String name : names) {
      parts.add(snapshot.stream(name));
    }
    return mix(snapshot.plant(), parts);
  }

  /** What leaves each outlet of a mixer, a splitter, a recycler or a separator. */
  public static List<StreamState> divide(Fluid fluid, Unit junction, StreamState inlet) {
    if (junction instanceof Unit.Recycler recycler) {
      double ratio = recycler.ratio();
      return List.of(share(inlet, 1 / (ratio + 1)), share(inlet, ratio / (ratio + 1)));
    }
    if (junction instanceof Unit.Splitter splitter) {
      List<StreamState> parts = new ArrayList<>();
      for (double fraction : splitter.fractions()) {
        parts.add(share(inlet, fraction));
      }
      return parts;
    }
    if (!(junction instanceof Unit.Separator separator)) {
      return List.of(inlet);
    }
    double[] passed = molarFlows(inlet);
    double[] recovered = new double[passed.length];
    double all = 0;
    double taken = 0;
    for (int s = 0; s < passed.length; s++) {
      recovered[s] = separator.recover()[s] * passed[s];
      all += Math.abs(passed[s]);
      taken += Math.abs(recovered[s]);
      passed[s] -= recovered[s];
    }
    double fraction =
        !Double.isNaN(separator.flowFraction())
            ? separator.flowFraction()
            : all > 0 ? taken / all : 0;
    return List.of(
        carrying(fluid, passed, (1 - fraction) * inlet.flow(), inlet.temperature()),
        carrying(fluid, recovered, fraction * inlet.flow(), inlet.temperature()));
  }

  /** Mixes without losing heat. Gases whose heat capacities are unknown count as alike. */
  public static StreamState mix(Plant plant, List<StreamState> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    boolean known = true;
    for (Species species : plant.species()) {
      known &= !Double.isNaN(species.cp());
    }
    double[] amounts = new double[plant.species().size()];
    double flow = 0;
    double capacity = 0;
    double heat = 0;
    for (StreamState part : parts) {
      if (part.flow() == 0) {
        continue;
      }
      double own = plant.fluid().gas() ? 0 : part.flow();
      for (int s = 0; s < amounts.length; s++) {
        amounts[s] += part.molarFlow(s);
        if (plant.fluid().gas()) {
          own += part.molarFlow(s) * (known ? plant.species().get(s).cp() : 1);
        }
      }
      flow += part.flow();
      capacity += own;
      heat += own * part.temperature();
    }
    return carrying(plant.fluid(), amounts, flow, heat / capacity);
  }

  /** The stream that carries these molar flows; a gas takes the volume that they need. */
  public static StreamState carrying(
      Fluid fluid, double[] amounts, double liquidFlow, double kelvin) {
    double moles = 0;
    for (double amount : amounts) {
      moles += amount;
    }
    double flow =
        !fluid.gas() ? liquidFlow : moles == 0 ? 0 : moles / fluid.gasConcentration(kelvin);
    double[] concentrations = new double[amounts.length];
    for (int s = 0; s < amounts.length; s++) {
      concentrations[s] = amounts[s] / flow;
    }
    return new StreamState(flow, kelvin, concentrations);
  }

  public static StreamState at(Profile profile, int point) {
    double[] concentrations = new double[profile.concentrations().length];
    for (int s = 0; s < concentrations.length; s++) {
      concentrations[s] = profile.concentrations()[s][point];
    }
    return new StreamState(profile.flows()[point], profile.temperatures()[point], concentrations);
  }

  /** The simulated outlet of one tank, counted from 1; null if the run did not keep it. */
  public static @Nullable StreamState leavingTank(CheckContext context, Unit.Tanks unit, int tank) {
    if (tank == unit.tanks()) {
      return context.end().stream(unit.name());
    }
    Profile profile = context.profile(unit.name());
    return profile != null && profile.positions().length == unit.tanks() + 1
        ? at(profile, tank)
        : null;
  }
}
