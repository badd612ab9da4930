package org.backmix.dynamics.reactor;

import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.model.Measure;
import org.backmix.model.reactor.Heat;

/**
 * What takes heat from a reactor's fluid, or gives it.
 *
 * @param heat what the fluid in each lane takes in, W
 * @param supplied the heat that comes from outside the reactor and its jacket, W
 * @param held the heat in its jacket, counted from 0 K
 * @param coolant its temperature beside each lane
 * @param atInlet the same beside the fluid's inlet
 * @param leaving the same as the coolant leaves
 */
public record Wall(
    Scalar heat, Scalar supplied, Scalar held, Scalar coolant, Scalar atInlet, Scalar leaving) {
  /**
   * The fluid behind a wall.
   *
   * @param share of the wall, in each lane
   */
  public record Cells(Row row, Scalar share, Scalar kelvin) {}

  /** The wall of a reactor with an energy balance, unless a coolant flows along a tube. */
  public static Wall of(ReactorScope scope, Cells cells) {
    Coolant coolant = new Coolant(scope, cells);
    Heat.Cooling cooling = ((Heat.Exchange) scope.reactor.heat()).cooling();
    Wall wall =
        cooling instanceof Heat.Jacket jacket
            ? coolant.mixed(jacket)
            : cooling instanceof Heat.Coil coil ? coolant.coil(coil) : coolant.fixed();
    return wall.measured(scope, cells.row);
  }

  /** States its measures, and returns it. */
  public Wall measured(ReactorScope scope, Row row) {
    scope.unit.measure(Measure.Kind.DUTY, row.total(heat));
    scope.unit.measure(Measure.Kind.COOLANT_TEMPERATURE, leaving);
    return this;
  }

  /** The heat that a unit of volume at this temperature takes from a coolant that stays at one. */
  public static Scalar heatPerVolume(ReactorScope scope, Scalar kelvin) {
    return new Coolant(scope, new Cells(scope.graph.single(), scope.volume.inverse(), kelvin))
        .fixed()
        .heat;
  }
}
