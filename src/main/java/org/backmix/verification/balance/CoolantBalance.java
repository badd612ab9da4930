package org.backmix.verification.balance;

import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.verification.numerics.CannotCheck;
import org.jspecify.annotations.Nullable;

/** The balance of what cools a stirred unit, or each of the equal tanks of a cascade. */
public final class CoolantBalance {
  private CoolantBalance() {}

  public static int tanks(Unit unit) {
    return unit instanceof Unit.Tanks cascade ? cascade.tanks() : 1;
  }

  /** The whole unit's heat for each kelvin between a tank and the coolant that reaches it, W/K. */
  static double conductance(Unit.Reactor unit, Heat.Exchange wall) {
    Heat.Cooling cooling = wall.cooling();
    if (cooling instanceof Heat.Coil coil) {
      double capacity = tanks(unit) * coil.flow() * coil.cp();
      return capacity == 0 ? 0 : -capacity * Math.expm1(-wall.ua() / capacity);
    }
    if (cooling instanceof Heat.Reservoir
        || cooling instanceof Heat.Jacket
        || cooling instanceof Heat.TubeJacket) {
      return wall.ua();
    }
    throw new CannotCheck("the checker does not know its kind of cooling");
  }

  public static Heat.@Nullable Jacket jacket(Unit.Reactor unit) {
    return unit.heat() instanceof Heat.Exchange wall && wall.cooling() instanceof Heat.Jacket jacket
        ? jacket
        : null;
  }

  /** The heat that a jacket gains, W, where the tanks within it have this mean temperature. */
  public static double jacketGain(
      Heat.Exchange wall, Heat.Jacket jacket, double own, double tanks) {
    return jacket.flow() * jacket.cp() * (wall.coolant() - own)
        + wall.ua() * (tanks - own)
        + jacket.power();
  }

  /** The temperature at which that gain is zero. */
  public static double jacketAtRest(Heat.Exchange wall, Heat.Jacket jacket, double tanks) {
    double conductance = jacket.flow() * jacket.cp() + wall.ua();
    return conductance == 0
        ? jacket.initial()
        : tanks + jacketGain(wall, jacket, tanks, tanks) / conductance;
  }

  /** The coolant's temperature after one tank; only a coil's changes from tank to tank. */
  public static double after(Unit.Reactor unit, double before, double tank) {
    if (unit.heat() instanceof Heat.Exchange wall
        && wall.cooling() instanceof Heat.Coil coil
        && wall.ua() > 0) {
      return tank
          + (before - tank) * Math.exp(-wall.ua() / (tanks(unit) * coil.flow() * coil.cp()));
    }
    return before;
  }
}
