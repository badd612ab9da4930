package org.backmix.verification.balance;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.PressurePaths;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.result.Profile;
import org.backmix.result.StreamState;
import org.backmix.verification.chemistry.ReferenceThermo;
import org.jspecify.annotations.Nullable;

/** Sums over streams. A gas's pressure is that of its concentrations and temperature. */
public final class StreamSums {
  private StreamSums() {}

  public static double[] molarFlows(StreamState stream) {
    double[] flows = new double[stream.concentrations().length];
    for (int s = 0; s < flows.length; s++) {
      flows[s] = stream.molarFlow(s);
    }
    return flows;
  }

  public static double total(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static StreamState share(StreamState stream, double fraction) {
    return new StreamState(fraction * stream.flow(), stream.temperature(), stream.concentrations());
  }

  public static StreamState of(Feed feed) {
    return new StreamState(feed.flow(), feed.temperature(), feed.concentrations());
  }

  /** The pressure that rates see. A liquid's rates see none, so it gets the fluid's. */
  public static double pressure(CheckContext context, StreamState stream) {
    Fluid fluid = context.plant().fluid();
    return fluid.gas() && context.drops() && stream.flow() > 0
        ? total(stream.concentrations()) * ReferenceThermo.GAS_CONSTANT * stream.temperature()
        : fluid.pressure();
  }

  /** The enthalpy that a stream would carry at this temperature, W. */
  public static double enthalpy(CheckContext context, StreamState stream, double kelvin) {
    return context.thermo().enthalpy(molarFlows(stream), stream.flow(), kelvin);
  }

  /** The simulated streams of these names, mixed. */
  public static StreamState joined(CheckContext context, List<String> names) {
    List<StreamState> parts = new ArrayList<>();
    for (String name : names) {
      parts.add(context.end().stream(name));
    }
    return mix(context, parts, lowestPressure(context, names));
  }

  /** The pressure at which the simulated streams of these names join. */
  public static double lowestPressure(CheckContext context, List<String> names) {
    double own = context.plant().fluid().pressure();
    if (!context.drops()) {
      return own;
    }
    PressurePaths paths = new PressurePaths(context.plant());
    return names.stream()
        .filter(name -> !paths.follows(name))
        .mapToDouble(name -> context.simulated(Measure.Kind.PRESSURE, name))
        .min()
        .orElse(own);
  }

  /**
   * Mixes without losing heat, at this pressure. Where heat capacities are unknown, those of a
   * gas's moles or of a liquid's volumes count as alike.
   */
  public static StreamState mix(CheckContext context, List<StreamState> parts, double pressure) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] amounts = new double[context.species()];
    double flow = 0;

    double weights = 0;
    double excess = 0;
    double first = Double.NaN;
    boolean even = true;
    for (StreamState part : parts) {
      if (part.flow() != 0) {
        for (int s = 0; s < amounts.length; s++) {
          amounts[s] += part.molarFlow(s);
        }
        first = Double.isNaN(first) ? part.temperature() : first;
        even &= part.temperature() == first;
        double weight =
            part.flow() * (context.plant().fluid().gas() ? total(part.concentrations()) : 1);
        weights += weight;
        excess += weight * (part.temperature() - first);
        flow += part.flow();
      }
    }
    double kelvin = first + excess / weights;
    if (!even && context.thermo().known()) {
      double heat = 0;
      for (StreamState part : parts) {
        heat += part.flow() == 0 ? 0 : enthalpy(context, part, part.temperature());
      }
      kelvin = heat == 0 ? kelvin : context.thermo().temperature(amounts, flow, heat, 0);
    }
    return carrying(context, amounts, flow, kelvin, pressure);
  }

  /** The same stream at another temperature. */
  public static StreamState heated(CheckContext context, StreamState stream, double kelvin) {
    return stream.flow() == 0
        ? stream
        : carrying(context, molarFlows(stream), stream.flow(), kelvin, pressure(context, stream));
  }

  /** The stream that carries these molar flows; a gas takes the volume that they need. */
  public static StreamState carrying(
      CheckContext context, double[] amounts, double liquidFlow, double kelvin, double pressure) {
    double moles = total(amounts);
    double flow =
        !context.plant().fluid().gas()
            ? liquidFlow
            : moles == 0 ? 0 : moles * ReferenceThermo.GAS_CONSTANT * kelvin / pressure;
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
