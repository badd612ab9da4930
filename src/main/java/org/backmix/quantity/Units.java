package org.backmix.quantity;

/** Units of measure by dimension and by name. */
public final class Units {
  /** The unit of a plain number; its symbol is empty. */
  public static final UnitOfMeasure NONE = new UnitOfMeasure("", Dimension.NONE, 1, 0);

  /** J/(mol K). */
  public static final double GAS_CONSTANT = 8.31446261815324;

  private Units() {}

  /** Whether this plain text is a unit. */
  public static boolean isUnit(String text) {
    try {
      WrittenUnit.parse(text);
      return true;
    } catch (NotationException notAUnit) {
      return false;
    }
  }

  /** A dimension as a message gives it: "in mol/m3", or "a plain number". */
  public static String describe(Dimension dimension) {
    return dimension.matches(Dimension.NONE) ? "a plain number" : "in " + si(dimension).symbol();
  }

  /** The SI unit, in ASCII: {@code mol/m3}, {@code m3/(mol s)}, {@code W}. */
  public static UnitOfMeasure si(Dimension dimension) {
    if (dimension.matches(Dimension.POWER)) {
      return new UnitOfMeasure("W", dimension, 1, 0);
    }
    return UnitSystem.SI.compose(dimension);
  }

  /**
   * The unit that this text names.
   *
   * @throws NotationException if it names none
   */
  public static UnitOfMeasure parse(String text) {
    return WrittenUnit.parse(Typography.plain(text)).unit();
  }

  /** An SI value in this unit, as a message shows it: {@code 2.5 L/min}. */
  public static String show(double si, UnitOfMeasure unit) {
    return (Numbers.format(unit.fromSi(si), 6) + " " + unit.symbol()).strip();
  }
}
