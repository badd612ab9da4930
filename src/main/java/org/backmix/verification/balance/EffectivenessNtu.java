package org.backmix.verification.balance;

import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.numerics.CannotCheck;

/**
 * A two-stream exchanger, solved by effectiveness and NTU.
 *
 * @param hot the outlet of that side
 * @param duty the heat that the cold side takes in
 * @param least the smaller of the two flows of heat capacity, each a mean over its own side, W/K
 */
public record EffectivenessNtu(
    StreamState hot,
    StreamState cold,
    double duty,
    double least,
    double most,
    double effectiveness) {
  /** A mean heat capacity changes far less than the temperature, so each round gains digits. */
  private static final int MOST_ROUNDS = 100;

  public static EffectivenessNtu of(
      CheckContext context, Unit.Exchanger unit, StreamState hot, StreamState cold) {
    if (!(hot.flow() > 0 && cold.flow() > 0)) {
      return new EffectivenessNtu(hot, cold, 0, 0, Double.NaN, Double.NaN);
    }
    double hotOut = hot.temperature();
    double coldOut = cold.temperature();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double ofHot = capacity(context, hot, hotOut);
      double ofCold = capacity(context, cold, coldOut);
      double least = Math.min(ofHot, ofCold);
      double most = Math.max(ofHot, ofCold);
      double effectiveness = effectiveness(unit.ua() / least, least / most, unit.countercurrent());
      double duty = effectiveness * least * (hot.temperature() - cold.temperature());
      double moved =
          Math.abs(hot.temperature() - duty / ofHot - hotOut)
              + Math.abs(cold.temperature() + duty / ofCold - coldOut);
      hotOut = hot.temperature() - duty / ofHot;
      coldOut = cold.temperature() + duty / ofCold;
      if (!(moved > 1e-13 * hotOut)) {
        return new EffectivenessNtu(
            StreamSums.heated(context, hot, hotOut),
            StreamSums.heated(context, cold, coldOut),
            duty,
            least,
            most,
            effectiveness);
      }
    }
    throw new CannotCheck("the mean heat capacities of '" + unit.name() + "' were not found");
  }

  private static double effectiveness(double ntu, double ratio, boolean countercurrent) {
    if (!countercurrent) {
      return -Math.expm1(-ntu * (1 + ratio)) / (1 + ratio);
    }
    double gain = ratio == 1 ? ntu : -Math.expm1(-ntu * (1 - ratio)) / (1 - ratio);
    return gain / (1 + ratio * gain);
  }

  /** Over a tenth of a kelvin or less, the difference of enthalpies would be mostly rounding. */
  private static double capacity(CheckContext context, StreamState in, double out) {
    double rise = out - in.temperature();
    return Math.abs(rise) < 0.1
        ? context.thermo().capacity(StreamSums.molarFlows(in), in.flow(), out - rise / 2)
        : (StreamSums.enthalpy(context, in, out)
                - StreamSums.enthalpy(context, in, in.temperature()))
            / rise;
  }
}
