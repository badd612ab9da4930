package org.backmix.verification.startup;

import java.util.Objects;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CoolantBalance;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.StreamSums;

/**
 * A tank, a cascade or a vessel. After the cells come a vessel's volume and all that it has been
 * charged with, and then the temperature of a jacket that has a mass.
 */
final class StirredHoldUp extends HoldUp {
  private final int volumeAt;
  private final int jacketAt;
  private final boolean storesHeat;

  StirredHoldUp(FluidElement element, int first) {
    super(element, first, CoolantBalance.tanks(element.unit()));
    volumeAt = first + cells * width;
    jacketAt = volumeAt + (element.timed() ? 1 + element.context().species() : 0);
    Heat.Jacket jacket = CoolantBalance.jacket(element.unit());
    storesHeat = jacket != null && jacket.mass() > 0;
  }

  @Override
  int size() {
    return jacketAt - first + (storesHeat ? 1 : 0);
  }

  @Override
  int reach() {
    return 1;
  }

  @Override
  void fill(double[] y, double[] concentrations, double kelvin) {
    super.fill(y, concentrations, kelvin);
    if (element.timed()) {
      y[volumeAt] = 1;
      System.arraycopy(concentrations, 0, y, volumeAt + 1, concentrations.length);
    }
    if (storesHeat) {
      y[jacketAt] = Objects.requireNonNull(CoolantBalance.jacket(element.unit())).initial();
    }
  }

  /** Of one species, for each unit of a vessel's first volume. */
  double charged(double[] y, int species) {
    return y[volumeAt + 1 + species];
  }

  @Override
  double volume(double[] y, double[] cell) {
    return element.timed() && !element.expands() ? y[volumeAt] : element.volume(cell);
  }

  @Override
  StreamState pass(double[] y, StreamState inlet, double[] out) {
    Unit.Reactor unit = element.unit();
    double volume = unit.volume() / cells;
    double dilution = inlet.flow() / volume;
    double[] gain = brought(inlet, volume);
    if (element.timed()) {
      out[volumeAt] = element.expands() ? 0 : dilution;
      System.arraycopy(gain, 0, out, volumeAt + 1, element.context().species());
    }
    backflow = false;
    double[] kelvins = new double[cells];
    for (int tank = 0; tank < cells; tank++) {
      double[] cell = element.heated() ? cell(y, tank) : gain;
      kelvins[tank] =
          element.heated() ? element.temperature(cell, volume(y, cell)) : element.coolant();
    }
    if (unit.heat() instanceof Heat.Exchange wall) {
      coolant = firstCoolant(wall, StreamSums.total(kelvins) / cells, y, out);
      duty = 0;
    }
    for (int tank = 0; tank < cells; tank++) {
      for (int k = 0; k < width; k++) {
        gain[k] += sources[tank][k];
      }
      if (element.heated()) {
        element.setCoolant(coolant);
        gain[width - 1] += element.wallHeat(kelvins[tank]);
        duty += volume * element.wallHeat(kelvins[tank]);
        coolant = CoolantBalance.after(unit, coolant, kelvins[tank]);
      }
      // A gas overflows as fast as it would otherwise swell.
      dilution =
          element.timed()
              ? 0
              : element.expands()
                  ? element.swelling(cell(y, tank), kelvins[tank], gain) + heating
                  : dilution;
      backflow |=
          dilution * element.context().end().time() < -element.context().accuracy().tolerance();
      for (int k = 0; k < width; k++) {
        double loss = dilution * y[first + tank * width + k];
        out[first + tank * width + k] = gain[k] - loss;
        gain[k] = loss;
      }
    }
    StreamState last = contents(y, cell(y, cells - 1));
    return element.timed() ? last : StreamSums.share(last, dilution * volume);
  }

  private double firstCoolant(Heat.Exchange wall, double mean, double[] y, double[] out) {
    Heat.Jacket jacket = CoolantBalance.jacket(element.unit());
    if (jacket == null) {
      return wall.coolant();
    }
    if (!storesHeat) {
      return CoolantBalance.jacketAtRest(wall, jacket, mean);
    }
    out[jacketAt] =
        CoolantBalance.jacketGain(wall, jacket, y[jacketAt], mean) / (jacket.mass() * jacket.cp());
    return y[jacketAt];
  }
}
