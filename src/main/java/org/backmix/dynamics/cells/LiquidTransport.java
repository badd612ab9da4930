package org.backmix.dynamics.cells;

import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** Constant density: one flow carries every field. */
final class LiquidTransport implements PhaseModel {
  private final ThroughFlowReactor reactor;
  private final Cells cells;
  private final FluidModel fluid;
  private final MaterialStream inlet;
  private final int species;

  /** Null where one heat capacity holds throughout, so that temperature moves as a species does. */
  private final @Nullable LiquidEnthalpy enthalpy;

  /** How many fields move in that way. */
  private final int plain;

  private final double[] gains;

  LiquidTransport(ThroughFlowReactor reactor, Cells cells) {
    this.reactor = reactor;
    this.cells = cells;
    fluid = reactor.fluid;
    inlet = reactor.inlet;
    species = fluid.species;
    enthalpy = reactor.thermal && fluid.speciesHoldHeat ? new LiquidEnthalpy(cells, fluid) : null;
    plain = enthalpy == null ? cells.fields : species;
    gains = new double[cells.count];
  }

  @Override
  public double field(double kelvin) {
    return kelvin;
  }

  @Override
  public double temperature(double field) {
    return field;
  }

  @Override
  public double temperatureSlope(double field) {
    return 1;
  }

  @Override
  public double perJoule() {
    return enthalpy == null ? 1 / fluid.volumetricHeatCapacity() : 1;
  }

  @Override
  public double volumetricFlow(int face) {
    return inlet.flux[fluid.flowIndex];
  }

  /** Turns an entry of a stream into the flux of a field. */
  private double perEntry(int field) {
    return field < species ? 1 : perJoule();
  }

  @Override
  public void enter() {
    double flow = volumetricFlow(0);
    for (int field = 0; field < cells.fields; field++) {
      double value = field < species ? inlet.flux[field] / flow : inlet.temperature();
      cells.entering[field] = flow > 0 ? value : cells.mean[field][0];
    }
  }

  @Override
  public double transport(Sources sources, double[] f) {
    sources.react();
    double flow = volumetricFlow(0);
    int n = cells.count;
    double[] inverseVolume = cells.inverseVolume;
    for (int field = 0; field < plain; field++) {
      double[] face = cells.face[field];
      double[] source = cells.source[field];
      int at = cells.state(field, 0);
      double in = inlet.flux[field] * perEntry(field);
      if (cells.dispersion == 0) {
        advect(flow, face, cells.nextFace[field], inverseVolume, source, gains, n);
        gains[0] = (in - flow * face[1]) * inverseVolume[0] + source[0];
        System.arraycopy(gains, 0, f, at, n);
      } else {
        for (int i = 0; i < n; i++) {
          double out = flow * carried(field, i + 1);
          f[at + i] = (in - out) * inverseVolume[i] + source[i];
          in = out;
        }
      }
    }
    if (enthalpy != null) {
      enthalpy.transport(inlet, f);
    }
    return flow;
  }

  private static void advect(
      double flow,
      double[] in,
      double[] out,
      double[] perVolume,
      double[] source,
      double[] gains,
      int n) {
    for (int i = 0; i < n; i++) {
      gains[i] = (flow * in[i] - flow * out[i]) * perVolume[i] + source[i];
    }
  }

  /** The flux through a face for each unit of flow. */
  private double carried(int field, int at) {
    double value = cells.face[field][at];
    return cells.disperses(at) ? value - cells.dispersion * cells.gradient[field][at] : value;
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {}

  @Override
  public void openPartials(Partials p) {
    Dual flow = inlet.flow(p);
    for (int field = 0; field < cells.fields; field++) {
      if (cells.tube) {
        Dual value = field < species ? inlet.get(field, p).over(flow) : inlet.temperature(p);
        Dual first = new Dual(cells.mean[field][0], cells.state(field, 0), p);
        cells.enteringId[field] = Dual.either(flow.value() > 0, value, first).id();
      }
      for (int i = 0; i < cells.count; i++) {
        cells.gainId[field][i] = enthalpy == null ? cells.state(field, i) : p.temporary();
      }
    }
  }

  @Override
  public void closePartials(Partials p) {
    MaterialStream outlet = reactor.outlets[0];
    double flow = volumetricFlow(0);
    int flowId = inlet.ids[fluid.flowIndex];
    for (int field = 0; field < plain; field++) {
      int in = field < species ? inlet.ids[field] : p.of(inlet.ids[field], perJoule());
      for (int i = 0; i < cells.count; i++) {
        int out = p.of(cells.faceId[field][i + 1], flow);
        p.add(out, flowId, carried(field, i + 1));
        if (cells.disperses(i + 1)) {
          p.add(out, cells.gradientId[field][i + 1], -flow * cells.dispersion);
        }
        p.add(cells.gainId[field][i], in, cells.inverseVolume[i]);
        p.add(cells.gainId[field][i], out, -cells.inverseVolume[i]);
        in = out;
      }
      outlet.ids[field] = field < species ? in : p.of(in, 1 / perJoule());
    }
    outlet.ids[fluid.flowIndex] = flowId;
    if (enthalpy != null) {
      outlet.ids[fluid.enthalpyIndex] = enthalpy.partials(inlet, p);
    } else if (!reactor.thermal) {
      reactor.enthalpyPartials(Dual.constant(reactor.conditions.heldAt()), p);
    }
  }

  @Override
  public double energy(double[] c, double field) {
    return fluid.thermo().enthalpy(c, 1, field);
  }
}
