package org.backmix.expression;

import java.util.List;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.WrittenUnit;

/** The names that a formula may use. */
public interface Scope {
  boolean has(String name);

  /** Whether some name holds a character that could be an operator, as n-butane does. */
  default boolean hasOddNames() {
    return false;
  }

  /**
   * What a name that {@link #has} knows stands for.
   *
   * @throws NotationException at offset 0, if the name may not be used here
   */
  Typed use(String name);

  /** The value of a name in the exponent of a dimensional base; NaN if it varies during a run. */
  double exponent(String name);

  /** Hears of each unit that a formula holds. */
  default void note(WrittenUnit unit) {}

  /** The functions of one argument that only this scope has. */
  default List<String> functions() {
    return List.of();
  }

  /**
   * What one of the {@link #functions} gives for an argument, which was written as this text.
   *
   * @throws NotationException at offset 0, if it cannot take that argument
   */
  default Typed call(String function, String text, Typed argument) {
    throw new IllegalArgumentException(function);
  }

  /** A value where it is added or compared, which may show that it is a temperature. */
  default Typed term(Typed value) {
    return value;
  }

  /**
   * A value as it is meant beside another: beside a difference, 5 degC is 5 K.
   *
   * @throws NotationException at offset 0, if that cannot be told
   */
  default Typed beside(Typed value, Typed other) {
    Dimension dimension = other.dimension();
    return dimension != null && dimension.isTemperatureDifference()
        ? Temperatures.asDifference(value)
        : value;
  }

  /** The advice for an unknown name, starting with "; ". */
  String hint(String name);
}
