package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.model.Fluid;
import org.backmix.solver.Partials;

/**
 * An ideal gas at constant pressure. Each cell passes on just the flow that keeps it full: whatever
 * its reactions and its warming do not leave room for.
 *
 * <p>That is a condition on the cell's gains, Σ a·gain + b = 0. Held at one temperature, a is one
 * for every species. With an energy balance the enthalpy Cp·T, where T = P/Rc, gives a = Cp/c − cp
 * for a species and 1/T for the enthalpy. The term b draws ΣC back to c, so that rounding cannot
 * build up, and so that the steady equations are not singular.
 */
final class Gas implements PhaseModel {
  /** Each flush adds rounding, so even a very thin cell is drawn back within this many. */
  private static final double MOST_FLUSHES = 1000;

  private final Cells cells;
  private final Setting setting;
  private final int species;
  private final boolean thermal;
  private final double heldAt;

  /** P/R. */
  private final double pressureOverR;

  private final double[] restorings;
  private final double[] carrier;
  private final GasDispersion dispersion;
  private int carrierAt;

  // One cell at a time: the a's, the fluxes per unit of carrier, the fluxes, and the gains.
  private final double[] a;
  private final double[] carried;
  private final double[] flux;
  private final double[] gain;
  private final int[] fluxIds;
  private double restoring;
  private double heatCapacity;
  private double excess;
  private double room;

  Gas(Cells cells, Setting setting, double heldAt, double volume) {
    this.cells = cells;
    this.setting = setting;
    this.heldAt = heldAt;
    species = setting.species;
    thermal = cells.fields > species;
    pressureOverR = setting.fluid.pressure() / Fluid.GAS_CONSTANT;
    restorings = new double[cells.count];
    for (int i = 0; i < cells.count; i++) {
      restorings[i] = setting.feedFlow / Math.min(volume, MOST_FLUSHES * cells.volume[i]);
    }
    carrier = new double[cells.count + 1];
    dispersion = new GasDispersion(cells, setting);
    a = new double[cells.fields];
    Arrays.fill(a, 1);
    carried = new double[cells.fields];
    flux = new double[cells.fields];
    gain = new double[cells.fields];
    fluxIds = new int[cells.fields];
  }

  @Override
  public double field(double kelvin) {
    return pressureOverR / kelvin;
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
  public double carrier(MaterialStream inlet, int face) {
    return carrier[face];
  }

  @Override
  public void enter(MaterialStream inlet) {
    double moles = setting.total(inlet.flux);
    double total = field(thermal ? setting.temperature(inlet.flux) : heldAt);
    for (int f = 0; f < cells.fields; f++) {
      cells.entering[f] =
          moles > 0 ? total * (f < species ? inlet.flux[f] / moles : 1) : cells.mean[f][0];
    }
  }

  @Override
  public double transport(MaterialStream inlet, double[] f) {
    System.arraycopy(inlet.flux, 0, flux, 0, cells.fields);
    double moles = setting.total(inlet.flux);
    for (int i = 0; i < cells.count; i++) {
      pass(i, moles);
      double sum = restoring * excess;
      for (int s = 0; s < species; s++) {
        f[cells.state(s, i)] = gain[s];
        sum += gain[s];
      }
      if (thermal) {
        f[cells.state(species, i)] = sum;
      }
    }
    return carrier[cells.count];
  }

  /** Takes the fluxes from the face before cell i to the one after it, and finds its gains. */
  private void pass(int i, double moles) {
    double sum = 0;
    heatCapacity = 0;
    double faceCapacity = 0;
    for (int s = 0; s < species; s++) {
      sum += cells.mean[s][i];
      heatCapacity += setting.cp[s] * cells.mean[s][i];
      carried[s] = cells.face[s][i + 1];
      faceCapacity += setting.cp[s] * carried[s];
    }
    double total = thermal ? cells.mean[species][i] : field(heldAt);
    excess = sum - total;
    restoring = restorings[i];
    double surplus = restoring * excess;
    if (thermal) {
      double meanCp = heatCapacity / total;
      for (int s = 0; s < species; s++) {
        a[s] = meanCp - setting.cp[s];
      }
      a[species] = 1 / temperature(total);
      carried[species] = faceCapacity * temperature(cells.face[species][i + 1]);
      surplus *= meanCp;
    }
    double[] dispersed = dispersion.fluxes(i + 1, moles);
    double inverseVolume = cells.inverseVolume[i];
    room = 0;
    for (int f = 0; f < cells.fields; f++) {
      gain[f] = (flux[f] - dispersed[f]) * inverseVolume + cells.source[f][i];
      surplus += a[f] * gain[f];
      room += a[f] * carried[f] * inverseVolume;
    }
    double flow = surplus / room;
    carrier[i + 1] = flow;
    for (int f = 0; f < cells.fields; f++) {
      flux[f] = flow * carried[f] + dispersed[f];
      gain[f] -= flow * carried[f] * inverseVolume;
    }
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    carrierAt = numbering.take(cells.count);
  }

  @Override
  public void openPartials(MaterialStream inlet, Partials p) {
    double moles = setting.total(inlet.flux);
    boolean flowing = moles > 0;
    // The relative change of the entering total concentration, which goes as Cp/H.
    int relative = p.temporary();
    if (thermal) {
      p.add(relative, inlet.ids[species], flowing ? -1 / inlet.flux[species] : 0);
      double capacity = setting.heatCapacity(inlet.flux);
      for (int s = 0; s < species; s++) {
        p.add(relative, inlet.ids[s], flowing ? setting.cp[s] / capacity : 0);
      }
    }
    int molesId = molesId(inlet, p);
    double total = setting.total(cells.entering);
    for (int f = 0; f < cells.fields; f++) {
      int id = p.of(relative, cells.entering[f]);
      if (f < species) {
        p.add(id, inlet.ids[f], flowing ? total / moles : 0);
        p.add(id, molesId, flowing ? -cells.entering[f] / moles : 0);
      }
      p.add(id, cells.state(f, 0), flowing ? 0 : 1);
      cells.enteringId[f] = id;
      for (int i = 0; i < cells.count; i++) {
        cells.gainId[f][i] = p.temporary();
      }
    }
  }

  private int molesId(MaterialStream inlet, Partials p) {
    int id = p.temporary();
    for (int s = 0; s < species; s++) {
      p.add(id, inlet.ids[s], 1);
    }
    return id;
  }

  @Override
  public void closePartials(MaterialStream inlet, MaterialStream outlet, Partials p) {
    System.arraycopy(inlet.flux, 0, flux, 0, cells.fields);
    System.arraycopy(inlet.ids, 0, fluxIds, 0, cells.fields);
    double moles = setting.total(inlet.flux);
    int molesId = molesId(inlet, p);
    for (int i = 0; i < cells.count; i++) {
      pass(i, moles);
      for (int f = 0; f < cells.fields; f++) {
        p.add(cells.gainId[f][i], fluxIds[f], cells.inverseVolume[i]);
      }
      fluxPartials(i + 1, p);
      dispersion.addPartials(i + 1, moles, molesId, fluxIds, p);
      for (int f = 0; f < cells.fields; f++) {
        p.add(cells.gainId[f][i], fluxIds[f], -cells.inverseVolume[i]);
      }
      cellPartials(i, p);
    }
    System.arraycopy(fluxIds, 0, outlet.ids, 0, cells.fields);
    if (!thermal && setting.thermal) {
      outlet.ids[species] = p.temporary();
      for (int s = 0; s < species; s++) {
        p.add(outlet.ids[species], fluxIds[s], setting.cp[s] * heldAt);
      }
    }
  }

  private void fluxPartials(int at, Partials p) {
    for (int f = 0; f < cells.fields; f++) {
      fluxIds[f] = p.of(carrierAt + at - 1, carried[f]);
      double slope = f < species ? 1 : -carried[f] / cells.face[f][at];
      p.add(fluxIds[f], cells.faceId[f][at], carrier[at] * slope);
    }
    for (int s = 0; thermal && s < species; s++) {
      double kelvin = temperature(cells.face[species][at]);
      p.add(fluxIds[species], cells.faceId[s][at], carrier[at] * setting.cp[s] * kelvin);
    }
  }

  /** The carrier's row is z = z + (Σ a·gain + b)/room. */
  private void cellPartials(int i, Partials p) {
    int row = carrierAt + i;
    int totalAt = thermal ? cells.state(species, i) : Partials.NONE;
    double total = thermal ? cells.mean[species][i] : 1;
    double meanCp = thermal ? heatCapacity / total : 1;
    double totalGain = restoring * excess + setting.total(gain);
    p.add(row, row, 1);
    for (int f = 0; f < cells.fields; f++) {
      p.add(row, cells.gainId[f][i], a[f] / room);
    }
    for (int s = 0; s < species; s++) {
      int state = cells.state(s, i);
      p.add(state, cells.gainId[s][i], 1);
      p.add(totalAt, cells.gainId[s][i], 1);
      p.add(totalAt, state, restoring);
      double byMeanCp = thermal ? totalGain * setting.cp[s] / total : 0;
      p.add(row, state, (restoring * meanCp + byMeanCp) / room);
    }
    if (thermal) {
      p.add(totalAt, totalAt, -restoring);
      double byTotal = gain[species] / pressureOverR - meanCp * (restoring + totalGain / total);
      p.add(row, totalAt, byTotal / room);
    }
  }
}
