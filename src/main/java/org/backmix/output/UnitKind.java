package org.backmix.output;

import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Numbers;

/** What kind of unit this is, in the words of a table or a flowsheet. */
public final class UnitKind implements Unit.Visitor<String> {
  private UnitKind() {}

  /** Such as "CSTR" or "packed bed". */
  public static String of(Unit unit) {
    return unit.accept(new UnitKind());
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

  @Override
  public String batch(Unit.Batch unit) {
    return unit.type();
  }

  @Override
  public String semibatch(Unit.Semibatch unit) {
    return unit.type();
  }

  @Override
  public String tanks(Unit.Tanks unit) {
    return unit.tanks() == 1 ? "CSTR" : unit.tanks() + " tanks";
  }

  @Override
  public String tube(Unit.Pfr unit) {
    return (unit.packing() == null ? "PFR" : "packed bed")
        + (unit.dispersed() ? ", Pe = " + Numbers.format(unit.peclet(), 4) : "");
  }

  @Override
  public String mixer(Unit.Mixer unit) {
    return unit.type();
  }

  @Override
  public String splitter(Unit.Splitter unit) {
    return unit.type();
  }

  @Override
  public String flowSplitter(Unit.FlowSplitter unit) {
    return unit.type();
  }

  @Override
  public String recycler(Unit.Recycler unit) {
    return unit.type();
  }

  @Override
  public String separator(Unit.Separator unit) {
    return unit.type();
  }

  @Override
  public String compressor(Unit.Compressor unit) {
    return unit.type();
  }

  @Override
  public String heater(Unit.Heater unit) {
    return unit.type();
  }

  @Override
  public String exchanger(Unit.Exchanger unit) {
    return direction(unit.countercurrent()) + " exchanger";
  }
}
