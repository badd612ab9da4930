package org.backmix.dynamics.cells;

import org.backmix.dynamics.unit.Numbering;

/**
 * The work arrays of a row of cells, by field and then by cell or face; face i is where cell i
 * begins. The fields are the concentrations, and with an energy balance one more: a liquid's
 * temperature, or a gas's total concentration P/RT.
 */
final class Cells {
  final int count;
  final int fields;
  final int offset;
  final double[] volume;
  final double[] inverseVolume;

  /** 1/Pe; zero without dispersion. */
  final double dispersion;

  /** Whether they are parts of a tube, and not stirred tanks. */
  final boolean tube;

  final double[][] mean;
  final double[][] face;

  /** A copy of the face after each cell. The JIT vectorises a loop only if its indices agree. */
  final double[][] nextFace;

  final double[][] gradient;

  /** What reactions and the wall add to each species, and to the energy, per volume. */
  final double[][] source;

  /** The value of each field in what enters. */
  final double[] entering;

  // What stands for these in the Jacobian. A gain is inflow less outflow plus source, per volume.
  final int[][] faceId;
  final int[][] gradientId;
  final int[][] gainId;
  final int[] enteringId;

  Cells(double[] volume, int fields, double dispersion, boolean tube, Numbering numbering) {
    this.volume = volume;
    this.fields = fields;
    this.dispersion = dispersion;
    this.tube = tube;
    count = volume.length;
    offset = numbering.take(count * fields);
    inverseVolume = new double[count];
    for (int i = 0; i < count; i++) {
      inverseVolume[i] = 1 / volume[i];
    }
    mean = new double[fields][count];
    face = new double[fields][count + 1];
    nextFace = new double[fields][count];
    gradient = new double[fields][dispersion > 0 ? count + 1 : 0];
    source = new double[fields][count];
    entering = new double[fields];
    faceId = new int[fields][count + 1];
    gradientId = new int[fields][dispersion > 0 ? count + 1 : 0];
    gainId = new int[fields][count];
    enteringId = new int[fields];
  }

  /** The index in the state of one field in one cell. */
  int state(int field, int cell) {
    return offset + field * count + cell;
  }

  void load(double[] y) {
    for (int field = 0; field < fields; field++) {
      System.arraycopy(y, state(field, 0), mean[field], 0, count);
    }
  }

  /** Whether dispersion crosses this face. Danckwerts's conditions close both ends to it. */
  boolean disperses(int at) {
    return dispersion > 0 && at > 0 && at < count;
  }
}
