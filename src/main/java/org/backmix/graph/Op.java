package org.backmix.graph;

/** What a node of the graph does. Each function's value and slopes are stated here, once. */
enum Op {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MIN,
  MAX,
  EXP,
  EXPM1,
  LN,
  SQRT,
  ABS,
  SIN,
  COS,
  TANH,
  FLOOR,
  STEP,
  MEET,
  GATE,
  OR_ELSE,
  CLAMP,
  SELECT,

  /** A sum with constant weights. */
  SUM,
  CONSTANT,
  /** A state, a parameter or the time. */
  LEAF,
  /** A name for a node that is defined later, by which the graph can have cycles. */
  LINK,
  /** The same, as an unknown of the Jacobian. Its other arguments are a guess and a size. */
  UNKNOWN,

  /** One value, in every lane of a row. */
  SPREAD,
  /** The value in the lane before; the first lane takes the second argument. */
  PREVIOUS,
  /** The value in the lane after; the last lane takes the second argument. */
  NEXT,
  FIRST,
  LAST,
  TOTAL,
  LARGEST,
  /** Each group of lanes, times one small matrix. */
  BLOCK,
  /** The same, by a square matrix that the second argument chooses for each group. */
  CHOSEN_BLOCK,
  /** The values of a {@link Call}, from which each {@link #OUTPUT} takes one. */
  CALL,
  /** Its slopes, likewise. */
  SLOPES,
  OUTPUT;

  boolean isShift() {
    return this == PREVIOUS || this == NEXT;
  }

  /** Whether it takes values from other lanes than its own. */
  boolean joinsLanes() {
    return switch (this) {
      case SPREAD, PREVIOUS, NEXT, FIRST, LAST, TOTAL, LARGEST, BLOCK, CHOSEN_BLOCK -> true;
      default -> false;
    };
  }

  boolean isBlock() {
    return this == BLOCK || this == CHOSEN_BLOCK;
  }

  boolean isPlaceholder() {
    return this == LINK || this == UNKNOWN;
  }

  double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Functions.power(a, b);
      case MIN -> Functions.min(a, b);
      case MAX -> Functions.max(a, b);
      case EXP -> Functions.exp(a);
      case EXPM1 -> Functions.expm1(a);
      case LN -> Functions.ln(a);
      case SQRT -> Functions.sqrt(a);
      case ABS -> Functions.abs(a);
      case SIN -> Functions.sin(a);
      case COS -> Functions.cos(a);
      case TANH -> Functions.tanh(a);
      case FLOOR -> Functions.floor(a);
      case STEP -> Functions.step(a);
      case MEET -> Functions.meet(a, b);
      case GATE -> Functions.gate(a, b);
      case OR_ELSE -> Functions.orElse(a, b);
      case CLAMP -> Functions.clamp(a, b, c);
      case SELECT -> Functions.select(a, b, c);
      default -> throw new IllegalStateException(this + " is no function");
    };
  }

  /** The slope of a node by its argument k. At a tie, min and max follow their first argument. */
  static Scalar slope(Scalar node, int k) {
    Scalar zero = node.graph.constant(0);
    Scalar one = node.graph.constant(1);
    Scalar a = node.args[0];
    Scalar b = node.args[Math.min(1, node.args.length - 1)];
    Scalar other = k == 0 ? b : a;
    return switch (node.op) {
      case SUM -> node.graph.constant(node.weights[k]);
      case ADD -> one;
      case SUBTRACT -> k == 0 ? one : one.negated();
      case MULTIPLY, GATE -> other;
      case DIVIDE -> k == 0 ? one.over(b) : node.over(b).negated();
      case POWER -> k == 0 ? b.gate(a.pow(b.minus(1))) : node.gate(a.ln());
      case MIN -> k == 0 ? a.minus(b).select(zero, one) : a.minus(b).select(one, zero);
      case MAX -> k == 0 ? b.minus(a).select(zero, one) : b.minus(a).select(one, zero);
      case EXP -> node;
      case EXPM1 -> node.plus(1);
      case LN -> one.over(a);
      case SQRT -> one.over(node.times(2));
      case ABS -> a.negated().select(one.negated(), one);
      case SIN -> a.cos();
      case COS -> a.sin().negated();
      case TANH -> one.minus(node.times(node));
      case MEET -> a.max(b).negated().select(other.negated(), other);
      case OR_ELSE -> k == 0 ? a.isFinite() : one.minus(a.isFinite());
      case SELECT -> k == 0 ? zero : k == 1 ? a.select(one, zero) : a.select(zero, one);
      case FLOOR, STEP -> zero;
      case LARGEST -> {
        Scalar top = node.minus(a).select(zero, one);
        yield top.over(a.row.total(top));
      }
      default -> k == 0 || node.op.isShift() ? one : zero;
    };
  }
}
