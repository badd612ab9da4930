package org.backmix.input.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A part of the model, read and checked, that lacks only the values of the parameters. */
public interface Deferred<T> {
  T make(ParameterValues values);

  static <T> List<T> makeAll(
      List<? extends Deferred<? extends T>> recipes, ParameterValues values) {
    List<T> made = new ArrayList<>(recipes.size());
    for (Deferred<? extends T> recipe : recipes) {
      made.add(recipe.make(values));
    }
    return Collections.unmodifiableList(made);
  }
}
