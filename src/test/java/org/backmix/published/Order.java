package org.backmix.published;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;

/**
 * The two orders of the size charts, with their closed forms. Da is kτ or kC₀τ, and {@code left} is
 * 1 − X.
 */
enum Order {
  FIRST("kτ", "equation: A -> P, k: 1 1/s"),
  SECOND("kC₀τ", "equation: 2 A -> P, k: 1 m^3/mol/s, basis: A");

  /** What Da stands for. */
  final String group;

  /** With 1 mol/m³ of A, a time in seconds is Da. */
  final String reaction;

  Order(String group, String reaction) {
    this.group = group;
    this.reaction = reaction;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The bundled scenario for "tanks" or "recycle". */
  Scenario scenario(String layout) {
    return ScenarioReader.read(
        Path.of("scenarios", "size-" + layout + "-" + word() + "-order.yaml"));
  }

  /** The Da that a recycle reactor needs; with no recycle, that of a tube. */
  double recycle(double ratio, double left) {
    return (ratio + 1)
        * (this == FIRST
            ? Math.log((1 + ratio * left) / ((ratio + 1) * left))
            : (1 - left) / (left * (1 + ratio * left)));
  }

  /** The Da that equal tanks need, by working back from the outlet to the feed. */
  double tanks(double count, double left) {
    return root(
        da -> {
          double c = left;
          for (int i = 0; i < count; i++) {
            c += da / count * (this == FIRST ? c : c * c);
          }
          return c - 1;
        });
  }

  /** The recycle ratio that needs the same volume as equal tanks. */
  double matching(int count, double left) {
    double da = tanks(count, left);
    return root(ratio -> recycle(ratio, left) - da);
  }

  private static double root(DoubleUnaryOperator rising) {
    double low = 1e-6;
    double high = 1e6;
    for (int i = 0; i < 64; i++) {
      double middle = Math.sqrt(low * high);
      if (rising.applyAsDouble(middle) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }
}
