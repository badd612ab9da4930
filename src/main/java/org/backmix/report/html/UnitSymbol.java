package org.backmix.report.html;

import java.util.Objects;
import org.backmix.model.Unit;
import org.backmix.model.UnitKey;
import org.backmix.model.reactor.Heat;
import org.backmix.output.Shown;
import org.backmix.output.UnitKind;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;

/**
 * How the flowsheet draws a unit. The page's types.d.ts lists the kinds and the walls.
 *
 * @param tanks how many stirred tanks it has
 */
record UnitSymbol(String kind, String caption, int tanks, String wall) {
  static final int DIGITS = 4;

  static UnitSymbol plain(String kind, String caption) {
    return new UnitSymbol(kind, caption, 0, "");
  }

  /** The symbol of a unit, which has become {@code atEnd} by the end of the run. */
  static UnitSymbol of(Unit unit, Unit atEnd, Shown shown) {
    UnitSymbol first = unit.accept(new Chooser(shown));
    String last = atEnd.accept(new Chooser(shown)).caption;
    // What the captions begin with, such as "R = ", is said once.
    int shared = first.caption.indexOf("= ") + 2;
    String caption =
        shared > 1 && !last.equals(first.caption) && unit.is(Unit.Trait.NO_HOLDUP)
            ? change(first.caption, last.substring(shared))
            : first.caption;
    return new UnitSymbol(first.kind, caption, first.tanks, first.wall);
  }

  static String change(String first, String last) {
    return first.equals(last) ? first : first + " → " + last;
  }

  private record Chooser(Shown shown) implements Unit.Visitor<UnitSymbol> {
    @Override
    public UnitSymbol batch(Unit.Batch unit) {
      return reactor("vessel", unit, 1, volume(unit));
    }

    @Override
    public UnitSymbol semibatch(Unit.Semibatch unit) {
      return reactor("vessel", unit, 1, "from " + volume(unit));
    }

    @Override
    public UnitSymbol tanks(Unit.Tanks unit) {
      return reactor(
          "tank", unit, unit.tanks(), volume(unit) + (unit.tanks() == 1 ? "" : " in all"));
    }

    @Override
    public UnitSymbol tube(Unit.Pfr unit) {
      return unit.packing() == null
          ? reactor("tube", unit, 0, volume(unit))
          : reactor("bed", unit, 0, shown.quantity(unit.catalyst(), Dimension.MASS, DIGITS));
    }

    @Override
    public UnitSymbol mixer(Unit.Mixer unit) {
      return plain("mixer", "");
    }

    @Override
    public UnitSymbol splitter(Unit.Splitter unit) {
      return plain("splitter", "");
    }

    @Override
    public UnitSymbol flowSplitter(Unit.FlowSplitter unit) {
      return plain("splitter", "");
    }

    @Override
    public UnitSymbol recycler(Unit.Recycler unit) {
      return plain("splitter", "R = " + Numbers.format(unit.ratio(), DIGITS));
    }

    @Override
    public UnitSymbol separator(Unit.Separator unit) {
      return plain("separator", "separator");
    }

    @Override
    public UnitSymbol conditioner(Unit.Conditioner unit) {
      // The caption gives its first setting by its initial, as in "P = 5 bar".
      UnitKey key = unit.kind().keys().get(0);
      String value =
          shown.quantity(unit.setting(key.name()), Objects.requireNonNull(key.dimension()), DIGITS);
      return plain(
          unit.type().equals("pump") ? "compressor" : unit.type(),
          Character.toUpperCase(key.name().charAt(0)) + " = " + value);
    }

    @Override
    public UnitSymbol exchanger(Unit.Exchanger unit) {
      return plain("exchanger", unit.countercurrent() ? "countercurrent" : "cocurrent");
    }

    private String volume(Unit.Reactor unit) {
      return shown.quantity(unit.volume(), Dimension.VOLUME, DIGITS);
    }

    private static UnitSymbol reactor(String kind, Unit.Reactor unit, int tanks, String size) {
      return new UnitSymbol(kind, UnitKind.of(unit) + ", " + size, tanks, wall(unit.heat()));
    }

    private static String wall(Heat heat) {
      if (!(heat instanceof Heat.Exchange wall)) {
        return "";
      }
      if (wall.ua() == 0) {
        return "insulated";
      }
      if (wall.cooling() instanceof Heat.TubeJacket jacket) {
        return jacket.countercurrent() ? "countercurrent" : "cocurrent";
      }
      return wall.cooling() instanceof Heat.Coil ? "coil" : "jacket";
    }
  }
}
