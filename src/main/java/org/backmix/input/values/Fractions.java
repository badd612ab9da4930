package org.backmix.input.values;

import java.util.ArrayList;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;

/** Fractions that sum to one, of which one may be {@code rest}. */
public final class Fractions {
  /** Wide enough for three times 0.333333, and no wider. */
  private static final double SLACK = 1e-5;

  private static final double ROUNDING = 1e-14;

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

  public Expr[] formulas(ParameterValues given) {
    Expr[] shares = new Expr[values.size()];
    Expr sum = Expr.of(0);
    for (int i = 0; i < shares.length; i++) {
      shares[i] = values.get(i).formula(given);
      sum = sum.plus(shares[i]);
    }
    double total = ParameterValues.number(sum);
    if (given.isChecked() && (rest >= 0 ? total - 1 : Math.abs(total - 1)) > SLACK) {
      given
          .problems()
          .error(
              at,
              what
                  + " sum to "
                  + Numbers.format(total, 8)
                  + (rest >= 0
                      ? ", which leaves no rest; they must sum to 1"
                      : ", but must sum to 1; change them, or write one as 'rest'"));
      sum = Expr.of(Double.NaN);
    }
    // They are scaled if they have no rest, or if their sum misses 1 but leaves it no more than
    // rounding.
    Expr left = Expr.of(1).minus(sum);
    Expr scaled =
        rest < 0
            ? Expr.of(1)
            : given.isChecked() || given.isTracing()
                ? left.abs().min(Expr.of(ROUNDING).minus(left))
                : Expr.of(0);
    Expr whole = scaled.ifPositive(sum, Expr.of(1));
    for (int i = 0; i < shares.length; i++) {
      shares[i] = i == rest ? scaled.ifPositive(Expr.of(0), left) : shares[i].over(whole);
    }
    return shares;
  }
}
