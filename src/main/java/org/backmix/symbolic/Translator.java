package org.backmix.symbolic;

import java.util.IdentityHashMap;
import java.util.function.Function;
import org.backmix.expression.Expr;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;

/** Writes a user's formula into a graph. */
public final class Translator {
  /** Decides what an {@code if} becomes. */
  public interface Tests {
    /** The share of the branch that holds where this is above zero. */
    Scalar above(Scalar gap);
  }

  private final Graph graph;
  private final Function<String, Scalar> names;
  private final Tests tests;

  /** A formula may hold one part many times. */
  private final IdentityHashMap<Expr, Scalar> written = new IdentityHashMap<>(4);

  public Translator(Graph graph, Function<String, Scalar> names, Tests tests) {
    this.graph = graph;
    this.names = names;
    this.tests = tests;
  }

  public Scalar of(Expr expr) {
    Scalar node = written.get(expr);
    if (node == null) {
      node = write(expr);
      written.put(expr, node);
    }
    return node;
  }

  private Scalar write(Expr expr) {
    if (expr instanceof Expr.Constant number) {
      return graph.constant(number.value());
    } else if (expr instanceof Expr.Variable variable) {
      return names.apply(variable.name());
    } else if (expr instanceof Expr.Unary function) {
      return apply(function.operation(), of(function.argument()));
    }
    Expr.Binary both = (Expr.Binary) expr;
    Scalar a = both.isBranch() ? holds(both.left()) : of(both.left());
    Scalar b = of(both.right());
    return switch (both.operator()) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(b);
      case POWER -> a.pow(b);
      // Unlike the graph's own, a user's min or max is undefined if either side is.
      case MIN -> b.abs().plus(1).select(a.min(b), Double.NaN);
      case MAX -> b.abs().plus(1).select(a.max(b), Double.NaN);
      case IF_POSITIVE -> a.gate(b);
      case UNLESS_POSITIVE -> a.from(1).gate(b);
    };
  }

  private Scalar apply(Expr.Operation operation, Scalar x) {
    return switch (operation) {
      case NEGATE -> x.negated();
      case EXP -> x.exp();
      case LN -> x.ln();
      case LOG10 -> x.ln().over(Math.log(10));
      case SQRT -> x.sqrt();
      case ABS -> x.abs();
      case SIN -> x.sin();
      case COS -> x.cos();
      case TANH -> x.tanh();
      case FLOOR -> {
        if (x.varies() == Scalar.Varies.WITH_TIME) {
          // Its jumps are those of this test, which tells slopes how a parameter moves them.
          tests.above(x.times(Math.PI).sin());
        }
        yield x.floor();
      }
    };
  }

  /** The share to which a test holds. It is made of comparisons, and of their sums and products. */
  private Scalar holds(Expr test) {
    if (!isTruth(test)) {
      return tests.above(of(test));
    }
    Expr.Binary both = (Expr.Binary) test;
    if (both.isBranch()) {
      return of(test);
    }
    Scalar a = holds(both.left());
    Scalar b = holds(both.right());
    return both.operator() == Expr.Operator.MULTIPLY ? a.times(b) : a.plus(b).minus(a.times(b));
  }

  private static boolean isTruth(Expr test) {
    return test instanceof Expr.Binary both
        && switch (both.operator()) {
          case IF_POSITIVE, UNLESS_POSITIVE ->
              both.right() instanceof Expr.Constant one && one.value() == 1;
          case ADD, MAX, MULTIPLY -> isTruth(both.left()) && isTruth(both.right());
          default -> false;
        };
  }
}
