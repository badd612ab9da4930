package org.backmix.simulation.stepping;

import org.backmix.model.Display;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;

/** Values in messages, in the scenario's own units. */
public final class MessageText {
  private MessageText() {}

  public static String quantity(Display display, double si, Dimension dimension) {
    UnitOfMeasure unit = display.unit(dimension);
    String number = Numbers.format(unit.fromSi(si), 4);
    return unit.symbol().isEmpty() ? number : number + " " + unit.symbol();
  }

  static String cannotFollow(String what, String time) {
    return "the solver cannot follow "
        + what
        + " beyond t = "
        + time
        + ", where it changes infinitely fast or a rate stops being a number;"
        + " look for a rate law that runs away, jumps, divides by zero or leaves its range,"
        + " as (a - b)^0.5 does unless it is written max(0, a - b)^0.5";
  }

  public static String time(Display display, double seconds) {
    return quantity(display, seconds, Dimension.TIME);
  }
}
