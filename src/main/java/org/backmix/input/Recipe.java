package org.backmix.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A part of the model, read and checked, that lacks only the values of the parameters. */
interface Recipe<T> {
  T make(Values values);

  static <T> List<T> makeAll(List<? extends Recipe<? extends T>> recipes, Values values) {
    List<T> made = new ArrayList<>(recipes.size());
    for (Recipe<? extends T> recipe : recipes) {
      made.add(recipe.make(values));
    }
    return Collections.unmodifiableList(made);
  }
}
