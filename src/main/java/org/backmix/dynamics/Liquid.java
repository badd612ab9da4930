package org.backmix.dynamics;

import org.backmix.solver.Partials;

/** Constant density and heat capacity: one flow carries every field, temperature included. */
final class Liquid implements PhaseModel {
  private final Cells cells;
  private final Setting setting;
  private final double heldAt;
  private final double[] gains;

  Liquid(Cells cells, Setting setting, double heldAt) {
    this.cells = cells;
    this.setting = setting;
    this.heldAt = heldAt;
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
  public double carrier(MaterialStream inlet, int face) {
    return inlet.flux[setting.flowIndex];
  }

  @Override
  public void enter(MaterialStream inlet) {
    double flow = carrier(inlet, 0);
    for (int field = 0; field < cells.fields; field++) {
      cells.entering[field] = flow > 0 ? inlet.flux[field] / flow : cells.mean[field][0];
    }
  }

  @Override
  public double transport(MaterialStream inlet, double[] f) {
    double flow = carrier(inlet, 0);
    int n = cells.count;
    double[] inverseVolume = cells.inverseVolume;
    for (int field = 0; field < cells.fields; field++) {
      double[] face = cells.face[field];
      double[] source = cells.source[field];
      int at = cells.state(field, 0);
      double in = inlet.flux[field];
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
  public void openPartials(MaterialStream inlet, Partials p) {
    double flow = carrier(inlet, 0);
    double inverse = flow > 0 ? 1 / flow : 0;
    for (int field = 0; field < cells.fields; field++) {
      int id = p.of(inlet.ids[field], inverse);
      p.add(id, inlet.ids[setting.flowIndex], -cells.entering[field] * inverse);
      p.add(id, cells.state(field, 0), flow > 0 ? 0 : 1);
      cells.enteringId[field] = id;
      for (int i = 0; i < cells.count; i++) {
        cells.gainId[field][i] = cells.state(field, i);
      }
    }
  }

  @Override
  public void closePartials(MaterialStream inlet, MaterialStream outlet, Partials p) {
    double flow = carrier(inlet, 0);
    int flowId = inlet.ids[setting.flowIndex];
    for (int field = 0; field < cells.fields; field++) {
      int in = inlet.ids[field];
      for (int i = 0; i < cells.count; i++) {
        int out = p.of(cells.faceId[field][i + 1], flow);
        p.add(out, flowId, carried(field, i + 1));
        if (cells.disperses(i + 1)) {
          p.add(out, cells.gradientId[field][i + 1], -flow * cells.dispersion);
        }
        p.add(cells.state(field, i), in, cells.inverseVolume[i]);
        p.add(cells.state(field, i), out, -cells.inverseVolume[i]);
        in = out;
      }
      outlet.ids[field] = in;
    }
    if (cells.fields == setting.species) {
      outlet.ids[setting.enthalpyIndex] = p.of(flowId, heldAt);
    }
    outlet.ids[setting.flowIndex] = flowId;
  }
}
