package org.backmix.output;

import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Numbers;

/** What kind of unit this is, in the words of a table or a flowsheet. */
public final class UnitKind {
  private UnitKind() {}

  /** Such as "CSTR" or "packed bed". */
  public static String of(Unit unit) {
    if (unit instanceof Unit.Tanks row) {
      return row.tanks() == 1 ? "CSTR" : row.tanks() + " tanks";
    } else if (unit instanceof Unit.Pfr tube) {
      return (tube.packing() == null ? "PFR" : "packed bed")
          + (tube.dispersed() ? ", Pe = " + Numbers.format(tube.peclet(), 4) : "");
    } else if (unit instanceof Unit.Exchanger exchanger) {
      return direction(exchanger.countercurrent()) + " exchanger";
    }
    return unit.type();
  }

  /** With what lies beyond its wall, as in "CSTR, jacketed". */
  static String withWall(Unit.Reactor reactor) {
    if (!(reactor.heat() instanceof Heat.Exchange wall)) {
      return of(reactor);
    }
    String cooling = wall.cooling() instanceof Heat.Coil ? "with a coil" : "jacketed";
    if (wall.cooling() instanceof Heat.TubeJacket jacket) {
      cooling = direction(jacket.countercurrent()) + " jacket";
    }
    return of(reactor) + ", " + (wall.ua() == 0 ? "adiabatic" : cooling);
  }

  private static String direction(boolean countercurrent) {
    return countercurrent ? "countercurrent" : "cocurrent";
  }
}
