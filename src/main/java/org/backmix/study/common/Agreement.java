package org.backmix.study.common;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;

/** Tells whether two runs of one design agree on a formula, which may magnify their errors. */
public final class Agreement {
  private Agreement() {}

  /** Whether the simulator's error can explain that one run gave this value, and one this state. */
  public static boolean holds(Formula formula, double value, Snapshot state, double tolerance) {
    double own = state.value(formula);
    if (Double.compare(own, value) == 0) {
      return true;
    }
    double allowed = Trial.ALIKE * tolerance * Math.abs(own);
    for (Measure measure : formula.primitives(state.plant())) {
      double error = Trial.ALIKE * tolerance * size(measure, state);
      allowed +=
          Math.max(
              Math.abs(shifted(formula, state, measure, error) - own),
              Math.abs(shifted(formula, state, measure, -error) - own));
    }
    // A formula that is undefined within the error, as the logarithm of a trace is, proves nothing.
    return Double.isNaN(allowed) || Math.abs(own - value) <= allowed;
  }

  /** What the tolerance is a share of: for a species, the most of any in any stream. */
  private static double size(Measure measure, Snapshot state) {
    double size = Math.abs(state.value(measure));
    if (measure.dimension().matches(Dimension.NONE)) {
      return Math.max(1, size);
    }
    for (StreamState stream :
        measure.species() < 0 ? List.<StreamState>of() : state.streams().values()) {
      double most = Arrays.stream(stream.concentrations()).max().orElse(0);
      most *= measure.kind() == Measure.Kind.MOLAR_FLOW ? stream.flow() : 1;
      size = most > size ? most : size;
    }
    return size;
  }

  private static double shifted(Formula formula, Snapshot state, Measure moved, double shift) {
    return formula
        .expr()
        .evaluate(
            name -> {
              Measure measure = formula.measures().get(name);
              if (measure == null) {
                return Objects.requireNonNull(state.plant().parameters().get(name), name);
              }
              Formula named =
                  Measure.Kind.SO_FAR.contains(measure.kind())
                      ? null
                      : measure.formula(state.plant().measures());
              return named != null
                  ? shifted(named, state, moved, shift)
                  : state.value(measure) + (measure.equals(moved) ? shift : 0);
            });
  }
}
