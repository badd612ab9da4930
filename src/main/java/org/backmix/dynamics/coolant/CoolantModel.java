package org.backmix.dynamics.coolant;

import java.util.Arrays;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * What takes heat from a reactor's cells, or gives it. A vessel is one cell. In a cell the fluid's
 * temperature is a mean and a spread, which is half its difference between the two Gauss points.
 */
public abstract class CoolantModel {
  /** The share of the wall, and of the volume, that each cell has. */
  final double[] shares;

  /** Where its states begin, and how many there are. */
  public final int offset;

  public final int size;
  Heat.Exchange wall;

  CoolantModel(Heat.Exchange wall, double[] shares, Numbering numbering, int size) {
    this.wall = wall;
    this.shares = shares;
    this.size = size;
    offset = numbering.take(size);
  }

  public static CoolantModel of(Heat.Exchange wall, double[] shares, Numbering numbering) {
    Heat.Cooling cooling = wall.cooling();
    if (cooling instanceof Heat.Reservoir) {
      return new ConstantCoolant(wall, shares, numbering);
    } else if (cooling instanceof Heat.Jacket jacket) {
      return new StirredJacket(wall, shares, numbering, jacket.mass() > 0);
    } else if (cooling instanceof Heat.Coil) {
      return new PlugFlowCoolant(wall, shares, numbering, false);
    }
    Heat.TubeJacket jacket = (Heat.TubeJacket) cooling;
    return jacket.mass() > 0
        ? new HoldupJacket(wall, shares, numbering, jacket.countercurrent())
        : new PlugFlowCoolant(wall, shares, numbering, jacket.countercurrent());
  }

  public final void load(Heat.Exchange now) {
    wall = now;
  }

  /** Whether it carries heat against the fluid's flow. */
  public final boolean actsUpstream() {
    return wall.cooling() instanceof Heat.TubeJacket jacket && jacket.countercurrent();
  }

  public void numberAlgebraics(Numbering numbering) {}

  public void initialise(double[] y) {}

  /**
   * Writes the heat that each cell takes in, W, and its own part of f.
   *
   * @return the heat that comes from outside the reactor and what its jacket holds
   */
  public abstract double exchange(
      double[] y, double[] means, double[] spreads, double[] heats, double[] f);

  /**
   * States the partials of {@link #exchange}, and gives each heat its id.
   *
   * @param suppliedAt the row to which the heat from outside is added
   */
  public abstract void partials(
      Partials p, int[] meanIds, int[] spreadIds, int[] heatIds, int suppliedAt);

  /** Its temperature as it leaves, when last evaluated. */
  public abstract Dual leaving(@Nullable Partials p);

  /** Its temperature where a cell begins, when last evaluated. */
  public double atFace(int face) {
    return leaving(null).value();
  }

  /** The heat that it holds, counted from 0 K. */
  public double held(double[] y) {
    return 0;
  }

  /** Takes its states from the same coolant, perhaps on other cells or in another segment. */
  public void transfer(CoolantModel from, double[] y, double[] moved) {
    Arrays.fill(moved, offset, offset + size, from.leaving(null).value());
    if (from.size == size) {
      System.arraycopy(y, from.offset, moved, offset, size);
    }
  }
}
