package org.backmix.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.quantity.Dimension;

/**
 * An expression of parameters and measures, as in {@code expect} or an objective.
 *
 * @param measures those among the variables; the rest are parameters
 */
public record Formula(String text, Expr expr, Dimension dimension, Map<String, Measure> measures) {
  /** The formula that is just this measure. */
  public static Formula of(Measure measure) {
    String name = measure.name();
    return new Formula(name, new Expr.Variable(name), measure.dimension(), Map.of(name, measure));
  }

  /**
   * The measures that it rests on, with each named measure and each {@code final(x)} replaced by
   * those in its formula.
   */
  public Set<Measure> primitives(Plant plant) {
    Map<String, Measure> found = new LinkedHashMap<>();
    collect(plant.measures(), false, found);
    Set<Measure> primitives = new LinkedHashSet<>();
    for (Measure measure : found.values()) {
      if (measure.kind() != Measure.Kind.FINAL && measure.kind() != Measure.Kind.NAMED) {
        primitives.add(measure);
      }
    }
    return primitives;
  }

  /** Every measure in it at any depth, each after those that it rests on. */
  public Collection<Measure> parts(Map<String, Formula> named) {
    Map<String, Measure> found = new LinkedHashMap<>();
    collect(named, true, found);
    return found.values();
  }

  /** Whether it has a value only once the run is over. */
  public boolean needsEnd(Map<String, Formula> named) {
    return parts(named).stream().anyMatch(part -> part.kind() == Measure.Kind.FINAL);
  }

  private void collect(
      Map<String, Formula> named, boolean throughTime, Map<String, Measure> found) {
    for (Measure measure : measures.values()) {
      if (!found.containsKey(measure.name())) {
        Formula inner = measure.formula(named);
        if (inner != null && (throughTime || !Measure.Kind.SO_FAR.contains(measure.kind()))) {
          inner.collect(named, throughTime, found);
        }
        found.put(measure.name(), measure);
      }
    }
  }
}
