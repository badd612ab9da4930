package org.backmix.dynamics.cells;

import java.util.Arrays;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.model.chemistry.Fluid;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An ideal gas in rigid cells. Each cell passes on just the flow that keeps its pressure: whatever
 * its reactions and its warming do not leave room for. That flow is never negative. If the gas
 * contracts faster than it is fed, the cell's outlet shuts like a non-return valve, and its
 * pressure sags until the feed has refilled it.
 *
 * <p>With gains g, the temperature rises at (g_H − Σ u g)/Cv, where u = h − RT. So P/RT falls at X
 * = k (g_H − Σ u g), with k = P/(R T² Cv), and the pressure is kept if Σ g + X = 0. That is linear
 * in the flow: Σ a g = 0. A further term draws ΣC back to P/RT, so that rounding cannot build up,
 * and so that the steady equations are not singular.
 */
final class GasTransport implements PhaseModel {
  private static final double R = Fluid.GAS_CONSTANT;

  /** Each flush adds rounding, so even a very thin cell is drawn back within this many. */
  private static final double MOST_FLUSHES = 1000;

  /**
   * A tank's valve starts to shut at this relative sag of its pressure, and is shut at twice it.
   */
  private static final double TANK_SLACK = 1e-6;

  /** A tube's cells open one after another, at a front that the grid blurs by far more. */
  private static final double TUBE_SLACK = 1e-2;

  private final ThroughFlowReactor reactor;
  private final Cells cells;
  private final FluidModel fluid;
  private final MaterialStream inlet;
  private final int species;
  private final boolean thermal;
  private final double slack;

  /** The P/R and the held temperature for which the states are written. */
  private final double pressureOverR;

  private final double heldAt;

  /** Null if those are always the true ones. */
  private final @Nullable GasDensity density;

  private final double[] volumetricFlow;
  private final GasDispersion dispersion;
  private int flowAt;
  private boolean valves = true;
  private boolean valveActed;

  // One cell at a time: the a's, the fluxes per unit of flow, the fluxes, and the gains.
  private final double[] a;
  private final double[] carried;
  private final double[] flux;
  private final double[] gain;
  private final int[] fluxIds;
  private double kelvin;
  private double faceKelvin;
  private double total;
  private double restoring;
  private double capacity;
  private double excess;
  private double expansion;
  private double room;
  private double freeFlow;
  private double opening;

  GasTransport(ThroughFlowReactor reactor, Cells cells, @Nullable GasDensity density) {
    this.reactor = reactor;
    this.cells = cells;
    this.density = density;
    fluid = reactor.fluid;
    inlet = reactor.inlet;
    species = fluid.species;
    thermal = reactor.thermal;
    slack = cells.tube ? TUBE_SLACK : TANK_SLACK;
    pressureOverR = fluid.pressure() / R;
    heldAt = reactor.conditions.heldAt();
    volumetricFlow = new double[cells.count + 1];
    dispersion = new GasDispersion(cells, fluid, this);
    a = new double[cells.fields];
    Arrays.fill(a, 1);
    carried = new double[cells.fields];
    flux = new double[cells.fields];
    gain = new double[cells.fields];
    fluxIds = new int[cells.fields];
  }

  /** What the states are multiplied by when they are written for another plant's density. */
  double densityOver(GasTransport before) {
    return pressureOverR / before.pressureOverR * (thermal ? 1 : before.heldAt / heldAt);
  }

  void setValves(boolean on) {
    valves = on;
  }

  /** Whether a valve has ever been less than fully open. */
  boolean valveActed() {
    return valveActed;
  }

  /** A cell's pressure over what its valve keeps. */
  Dual fullness(double[] y, int cell, @Nullable Partials p) {
    double sum = 0;
    int id = p == null ? Partials.NONE : p.temporary();
    for (int s = 0; s < species; s++) {
      sum += y[cells.state(s, cell)];
      if (p != null) {
        p.add(id, cells.state(s, cell), 1);
      }
    }
    Dual full =
        thermal ? Dual.state(y, cells.state(species, cell), p) : Dual.constant(field(heldAt));
    Dual ratio = new Dual(sum, id, p).over(full);
    return Dual.either(valves && ratio.value() < 1 - 2 * slack, ratio, Dual.ONE);
  }

  @Override
  public double field(double temperature) {
    return pressureOverR / temperature;
  }

  /** Past an impossible state the result is not a number, so the solver takes a shorter step. */
  @Override
  public double temperature(double field) {
    return field > 0 ? pressureOverR / field : Double.NaN;
  }

  @Override
  public double temperatureSlope(double field) {
    return -pressureOverR / (field * field);
  }

  @Override
  public double perJoule() {
    return 1;
  }

  @Override
  public double volumetricFlow(int face) {
    return volumetricFlow[face];
  }

  /** The internal energy, plus the constant P. */
  @Override
  public double energy(double[] c, double field) {
    double temperature = temperature(field);
    return fluid.thermo().enthalpy(c, 1, temperature) - R * temperature * (fluid.total(c) - field);
  }

  @Override
  public void enter() {
    double moles = inlet.moles();
    double all = field(thermal ? inlet.temperature() : heldAt);
    for (int f = 0; f < cells.fields; f++) {
      cells.entering[f] =
          moles > 0 ? all * (f < species ? inlet.flux[f] / moles : 1) : cells.mean[f][0];
    }
  }

  @Override
  public double transport(Sources sources, double[] f) {
    System.arraycopy(inlet.flux, 0, flux, 0, cells.fields);
    double moles = inlet.moles();
    if (density == null) {
      sources.react();
    } else {
      density.enter(null);
    }
    for (int i = 0; i < cells.count; i++) {
      double thinning = 1;
      if (density != null) {
        density.predict(i, null);
        sources.react(i);
        thinning = 1 / density.inCell(i);
        density.swell(i);
      }
      pass(i, moles);
      for (int s = 0; s < species; s++) {
        f[cells.state(s, i)] = gain[s] * thinning;
      }
      if (thermal) {
        f[cells.state(species, i)] = -expansion * thinning;
      }
      if (density != null) {
        Vectors.add(cells.volume[i] * (thinning - 1), gain, density.unbooked, cells.fields);
        density.correct(i, flux, fluxIds, Dual.constant(faceKelvin), null);
      }
    }
    return volumetricFlow[cells.count];
  }

  /** Takes the fluxes from the face before cell i to the one after it, and finds its gains. */
  private void pass(int i, double moles) {
    double sum = 0;
    for (int s = 0; s < species; s++) {
      sum += cells.mean[s][i];
      carried[s] = cells.face[s][i + 1];
    }
    total = thermal ? cells.mean[species][i] : field(heldAt);
    excess = sum - total;
    restoring = fluid.feedFlow() / Math.min(reactor.volume, MOST_FLUSHES * cells.volume[i]);
    faceKelvin = reactor.conditions.heldAt();
    if (thermal) {
      weighEnergy(i, sum);
    }
    double[] dispersed = dispersion.fluxes(i + 1, moles);
    double inverseVolume = cells.inverseVolume[i];
    double surplus = restoring * excess;
    room = 0;
    for (int f = 0; f < cells.fields; f++) {
      gain[f] = (flux[f] - dispersed[f]) * inverseVolume + cells.source[f][i];
      surplus += a[f] * gain[f];
      room += a[f] * carried[f] * inverseVolume;
    }
    freeFlow = surplus / room;
    opening = 1;
    if (valves && (freeFlow < 0 || excess < -slack * total)) {
      opening = freeFlow < 0 ? 0 : Math.max(0, 2 + excess / (slack * total));
      valveActed = true;
    }
    double flow = opening == 0 ? 0 : opening * freeFlow;
    volumetricFlow[i + 1] = flow;
    for (int f = 0; f < cells.fields; f++) {
      flux[f] = flow * carried[f] + dispersed[f];
      gain[f] -= flow * carried[f] * inverseVolume;
    }
    expansion = (freeFlow - flow) * room - restoring * excess - fluid.total(gain);
  }

  private void weighEnergy(int i, double sum) {
    kelvin = temperature(total);
    faceKelvin = temperature(cells.face[species][i + 1]);
    double[] h = fluid.enthalpies(kelvin);
    double[] cp = fluid.heatCapacities(kelvin);
    capacity = -R * sum;
    for (int s = 0; s < species; s++) {
      capacity += cp[s] * cells.mean[s][i];
    }
    a[species] = total / (kelvin * capacity);
    for (int s = 0; s < species; s++) {
      a[s] = 1 - a[species] * (h[s] - R * kelvin);
    }
    carried[species] =
        faceKelvin == kelvin
            ? Vectors.dot(h, carried, species)
            : fluid.thermo().enthalpy(carried, 0, faceKelvin);
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    flowAt = numbering.take(cells.count);
    if (density != null) {
      density.numberAlgebraics(numbering);
    }
  }

  @Override
  public void openPartials(Partials p) {
    if (cells.tube) {
      enteringPartials(p);
    }
    for (int f = 0; f < cells.fields; f++) {
      for (int i = 0; i < cells.count; i++) {
        cells.gainId[f][i] = p.temporary();
      }
    }
    if (density != null) {
      density.enter(p);
      for (int i = 0; i < cells.count; i++) {
        density.predict(i, p);
        density.swellPartials(i, p);
      }
    }
  }

  private void enteringPartials(Partials p) {
    Dual moles = inlet.moles(p);
    Dual temperature = thermal ? inlet.temperature(p) : Dual.constant(heldAt);
    Dual all = Dual.constant(pressureOverR).over(temperature);
    Dual perMole = all.over(moles);
    for (int f = 0; f < cells.fields; f++) {
      Dual value = f < species ? inlet.get(f, p).times(perMole) : all;
      Dual first = new Dual(cells.mean[f][0], cells.state(f, 0), p);
      cells.enteringId[f] = Dual.either(moles.value() > 0, value, first).id();
    }
  }

  @Override
  public void closePartials(Partials p) {
    System.arraycopy(inlet.flux, 0, flux, 0, cells.fields);
    System.arraycopy(inlet.ids, 0, fluxIds, 0, cells.fields);
    Dual moles = inlet.moles(cells.dispersion > 0 ? p : null);
    for (int i = 0; i < cells.count; i++) {
      pass(i, moles.value());
      for (int f = 0; f < cells.fields; f++) {
        p.add(cells.gainId[f][i], fluxIds[f], cells.inverseVolume[i]);
      }
      Dual leaving = fluxPartials(i + 1, p);
      dispersion.addPartials(i + 1, moles, fluxIds, p);
      for (int f = 0; f < cells.fields; f++) {
        p.add(cells.gainId[f][i], fluxIds[f], -cells.inverseVolume[i]);
      }
      int expansionId = thermal ? expansionPartials(i, p) : Partials.NONE;
      flowPartials(i, expansionId, p);
      statePartials(i, expansionId, p);
      if (density != null) {
        density.correct(i, flux, fluxIds, leaving, p);
      }
    }
    System.arraycopy(fluxIds, 0, reactor.outlets[0].ids, 0, cells.fields);
    if (!thermal) {
      reactor.enthalpyPartials(Dual.constant(faceKelvin), p);
    }
  }

  /** Returns the temperature at the face. */
  private Dual fluxPartials(int at, Partials p) {
    for (int f = 0; f < cells.fields; f++) {
      fluxIds[f] = p.of(flowAt + at - 1, carried[f]);
      p.add(fluxIds[f], f < species ? cells.faceId[f][at] : Partials.NONE, volumetricFlow[at]);
    }
    if (!thermal) {
      return Dual.constant(faceKelvin);
    }
    int kelvinId = p.of(cells.faceId[species][at], temperatureSlope(cells.face[species][at]));
    double[] h = fluid.enthalpies(faceKelvin);
    for (int s = 0; s < species; s++) {
      p.add(fluxIds[species], cells.faceId[s][at], volumetricFlow[at] * h[s]);
    }
    double faceCapacity = Vectors.dot(fluid.heatCapacities(faceKelvin), carried, species);
    p.add(fluxIds[species], kelvinId, volumetricFlow[at] * faceCapacity);
    return new Dual(faceKelvin, kelvinId, p);
  }

  private int expansionPartials(int i, Partials p) {
    double[] cpSlopes = fluid.heatCapacitySlopes(kelvin);
    double[] cp = fluid.heatCapacities(kelvin);
    int id = p.of(cells.gainId[species][i], a[species]);
    double byKelvin = 0;
    for (int s = 0; s < species; s++) {
      p.add(id, cells.gainId[s][i], a[s] - 1);
      p.add(id, cells.state(s, i), -expansion * (cp[s] - R) / capacity);
      byKelvin -=
          a[species] * (cp[s] - R) * gain[s]
              + expansion * cpSlopes[s] * cells.mean[s][i] / capacity;
    }
    p.add(id, cells.state(species, i), 2 * expansion / total + byKelvin * temperatureSlope(total));
    return id;
  }

  /** The flow's row is z = opening × (z + (Σ g + X + restoring × excess)/room). */
  private void flowPartials(int i, int expansionId, Partials p) {
    int row = flowAt + i;
    double perGain = opening / room;
    double byExcess = opening > 0 && opening < 1 ? freeFlow / (slack * total) : 0;
    p.add(row, row, opening);
    p.add(row, expansionId, perGain);
    for (int s = 0; s < species; s++) {
      p.add(row, cells.gainId[s][i], perGain);
      p.add(row, cells.state(s, i), restoring * perGain + byExcess);
    }
    int totalAt = thermal ? cells.state(species, i) : Partials.NONE;
    p.add(row, totalAt, -restoring * perGain - byExcess * (1 + excess / total));
  }

  private void statePartials(int i, int expansionId, Partials p) {
    Dual mean = density == null ? Dual.ONE : density.mean(i);
    double thinning = 1 / mean.value();
    double byDensity = -thinning * thinning;
    for (int f = 0; f < cells.fields; f++) {
      int state = cells.state(f, i);
      boolean matter = f < species;
      p.add(state, matter ? cells.gainId[f][i] : expansionId, matter ? thinning : -thinning);
      if (density != null) {
        p.add(state, mean.id(), (matter ? gain[f] : -expansion) * byDensity);
        p.add(density.bookedAt(f), cells.gainId[f][i], cells.volume[i] * (thinning - 1));
        p.add(density.bookedAt(f), mean.id(), cells.volume[i] * gain[f] * byDensity);
      }
    }
  }
}
