package org.backmix.input.values;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.backmix.expression.Expr;
import org.backmix.model.Formulas;

/**
 * Where a plant's numbers are noted by their paths, when it is made of formulas.
 *
 * @param path what the paths of the part being made begin with
 * @param constants the numbers that have no formula, other than zeros
 */
public record FormulaTrace(String path, Map<String, Expr> formulas, Map<String, Expr> constants) {
  public FormulaTrace() {
    this("", new HashMap<>(), new HashMap<>());
  }

  FormulaTrace under(Object part) {
    return new FormulaTrace(path + part + "/", formulas, constants);
  }

  void note(String key, Expr number) {
    if (!number.is(0)) {
      (number instanceof Expr.Constant ? constants : formulas).put(path + key, number);
    }
  }

  /** The formula at the plant's values, whatever a unit's own are. */
  public static Expr outer(Expr formula) {
    return marked(formula, Formulas.OUTER);
  }

  /** The formula at time 0. */
  public static Expr atStart(Expr formula) {
    return marked(formula, Formulas.START);
  }

  private static Expr marked(Expr formula, String prefix) {
    return formula instanceof Expr.Constant
        ? formula
        : marked(formula, prefix, new IdentityHashMap<>());
  }

  /** Parts that were shared stay so. */
  private static Expr marked(Expr formula, String prefix, IdentityHashMap<Expr, Expr> done) {
    Expr marked = done.get(formula);
    if (marked != null) {
      return marked;
    }
    if (formula instanceof Expr.Binary b) {
      marked =
          new Expr.Binary(
              b.operator(), marked(b.left(), prefix, done), marked(b.right(), prefix, done));
    } else if (formula instanceof Expr.Unary u) {
      marked = new Expr.Unary(u.operation(), marked(u.argument(), prefix, done));
    } else {
      marked = formula instanceof Expr.Variable v ? new Expr.Variable(prefix + v.name()) : formula;
    }
    done.put(formula, marked);
    return marked;
  }
}
