package org.backmix.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.backmix.model.Controller;
import org.backmix.model.Formulas;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.reactor.Heat;

/** The formulas of one file's plants: one object for each structure. Threads may share it. */
final class SharedFormulas {
  private static final int MOST = 64;

  /** The one that was used longest ago comes first. */
  private final Map<Object, Formulas> known = new LinkedHashMap<>(MOST, 0.75f, true);

  /** Those known under this key, which the first to ask supplies. */
  synchronized Formulas under(Object key, Supplier<Formulas> maker) {
    Formulas formulas = known.get(key);
    if (formulas == null) {
      formulas = maker.get();
      known.put(key, formulas);
      if (known.size() > MOST) {
        known.remove(known.keySet().iterator().next());
      }
    }
    return formulas;
  }

  /** All that the values of parameters decide of the shape of a plant's equations. */
  static List<Object> structure(Plant plant) {
    List<Object> shape = new ArrayList<>();
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Tanks row) {
        shape.add(row.tanks() == 1);
      }
      if (unit instanceof Unit.Reactor reactor && reactor.heat() instanceof Heat.Exchange wall) {
        shape.add(
            (wall.cooling() instanceof Heat.Jacket jacket && jacket.mass() > 0)
                || (wall.cooling() instanceof Heat.TubeJacket shell && shell.mass() > 0));
      }
    }
    for (Controller controller : plant.controllers()) {
      shape.add(controller.derivativeTime() > 0);
    }
    for (Reaction reaction : plant.reactions()) {
      if (reaction.written() != null) {
        shape.add(
            reaction.net().stream()
                .map(term -> new Term(term.species(), Math.signum(term.value())))
                .toList());
      }
      if (reaction.law() instanceof RateLaw.MassAction law) {
        for (Term order : law.forward().orders()) {
          // A power law changes its form only at the orders 0 and 1.
          shape.add(Math.signum(order.value()) + Math.signum(order.value() - 1));
        }
        shape.add(law.reverse() == null ? List.of() : law.reverse().orders());
      }
    }
    return shape;
  }
}
