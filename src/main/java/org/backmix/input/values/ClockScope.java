package org.backmix.input.values;

import org.backmix.expression.Scope;
import org.backmix.expression.Typed;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.WrittenUnit;

/** The parameters, and the time {@code t} unless one of them has that name. */
record ClockScope(ParameterTable parameters) implements Scope {
  @Override
  public boolean has(String name) {
    return parameters.has(name) || name.equals(ParameterValues.CLOCK);
  }

  @Override
  public Typed use(String name) {
    return parameters.has(name) ? parameters.use(name) : Typed.variable(name, Dimension.TIME);
  }

  @Override
  public double exponent(String name) {
    return parameters.exponent(name);
  }

  @Override
  public String hint(String name) {
    return name.equalsIgnoreCase("time") ? "; the time is written t" : parameters.hint(name);
  }

  @Override
  public void note(WrittenUnit unit) {
    parameters.note(unit);
  }
}
