package org.backmix.input.values;

import java.util.ArrayList;
import java.util.List;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;

/** Fractions that sum to one, of which one may be {@code rest}. */
public final class Fractions {
  /** Wide enough for three times 0.333333, and no wider. */
  private static final double SLACK = 1e-5;

  private final YamlNode at;
  private final String what;
  private final List<Value> values = new ArrayList<>();
  private int rest = -1;

  public Fractions(ParseContext context, YamlNode at, List<YamlNode.Entry> entries, String what) {
    this.at = at;
    this.what = what;
    for (YamlNode.Entry entry : entries) {
      boolean isRest = KeyedBlock.is(entry.value(), "rest");
      if (isRest && rest >= 0) {
        context.problems.error(entry.value(), "only one of " + what + " can be 'rest'");
      }
      rest = isRest ? values.size() : rest;
      values.add(
          isRest
              ? Value.of(0)
              : context.value(
                  entry.value(),
                  "the fraction of " + Spelling.quote(entry.name()),
                  Dimension.NONE,
                  Value.Range.FRACTION));
    }
  }

  public boolean isZero(int index) {
    return index != rest && values.get(index).isZero();
  }

  public double[] in(ParameterValues given) {
    double[] shares = new double[values.size()];
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = values.get(i).in(given);
      sum += shares[i];
    }
    if (rest >= 0 && (sum < 1 - 1e-14 || !given.isChecked())) {
      shares[rest] = 1 - sum;
      return shares;
    }
    if (Math.abs(sum - 1) > SLACK && given.isChecked()) {
      given
          .problems()
          .error(
              at,
              what
                  + " sum to "
                  + Numbers.format(sum, 8)
                  + (rest >= 0
                      ? ", which leaves no rest; they must sum to 1"
                      : ", but must sum to 1; change them, or write one as 'rest'"));
      sum = Double.NaN;
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= sum;
    }
    return shares;
  }
}
