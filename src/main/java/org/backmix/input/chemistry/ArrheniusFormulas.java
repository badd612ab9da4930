package org.backmix.input.chemistry;

import org.backmix.expression.Expr;
import org.backmix.input.values.ParameterValues;
import org.backmix.model.chemistry.Arrhenius;

/** The numbers of an {@link Arrhenius} law, as formulas. */
record ArrheniusFormulas(Expr value, Expr activation, Expr reference, Expr b) {
  Expr at(Expr kelvin) {
    Expr colder = Expr.of(1).over(reference).minus(Expr.of(1).over(kelvin));
    return value.times(activation.times(colder).exp()).times(kelvin.pow(b));
  }

  Arrhenius keep(ParameterValues values) {
    return new Arrhenius(
        values.keep("value", value),
        values.keep("activation", activation),
        values.keep("reference", reference),
        values.keep("b", b));
  }
}
