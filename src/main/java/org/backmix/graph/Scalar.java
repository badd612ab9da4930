package org.backmix.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One number in a {@link Graph}, or one in each lane of a {@link Row}. */
public final class Scalar {
  /** The most that a value can change with. */
  public enum Varies {
    NEVER,
    WITH_PARAMETERS,
    WITH_TIME,
    WITH_STATE
  }

  private static final double[] NO_WEIGHTS = {};

  /** The index of a link that is {@link #kept}. */
  static final int KEPT = 1;

  final Graph graph;
  final int id;
  final Op op;
  final Row row;
  final Varies varies;

  /** A placeholder's first argument is its definition, and until then itself. */
  final Scalar[] args;

  double[] weights = NO_WEIGHTS;

  /** A constant's value. */
  double value;

  /** A leaf's place in a {@link Binding}, or which of its call's values an output is. */
  int index;

  /** A leaf's name, or what a call or a stencil runs. */
  @Nullable Object detail;

  Scalar(Graph graph, int id, Op op, Row row, Varies varies, Scalar[] args) {
    this.graph = graph;
    this.id = id;
    this.op = op;
    this.row = row;
    this.varies = varies;
    this.args = args;
  }

  public Graph graph() {
    return graph;
  }

  public Row row() {
    return row;
  }

  public Varies varies() {
    return varies;
  }

  /** Whether it is this constant. */
  public boolean is(double constant) {
    return op == Op.CONSTANT && value == constant;
  }

  /** Gives a placeholder its value, which may depend on the placeholder itself. */
  public void define(Scalar definition) {
    if (!op.isPlaceholder() || !args[0].equals(this)) {
      throw new IllegalStateException(this + " is defined already");
    }
    args[0] = row.spread(definition);
  }

  public Scalar plus(Scalar other) {
    return graph.apply(Op.ADD, this, other);
  }

  public Scalar plus(double other) {
    return plus(graph.constant(other));
  }

  public Scalar minus(Scalar other) {
    return graph.apply(Op.SUBTRACT, this, other);
  }

  public Scalar minus(double other) {
    return minus(graph.constant(other));
  }

  /** That number less this one; so {@code x.from(1)} is 1 − x. */
  public Scalar from(double other) {
    return graph.constant(other).minus(this);
  }

  public Scalar times(Scalar other) {
    return graph.apply(Op.MULTIPLY, this, other);
  }

  public Scalar times(double other) {
    return times(graph.constant(other));
  }

  public Scalar over(Scalar other) {
    return graph.apply(Op.DIVIDE, this, other);
  }

  public Scalar over(double other) {
    return over(graph.constant(other));
  }

  public Scalar inverse() {
    return graph.constant(1).over(this);
  }

  public Scalar negated() {
    return times(-1);
  }

  public Scalar pow(Scalar exponent) {
    return graph.apply(Op.POWER, this, exponent);
  }

  public Scalar min(Scalar other) {
    return graph.apply(Op.MIN, this, other);
  }

  public Scalar min(double other) {
    return min(graph.constant(other));
  }

  public Scalar max(Scalar other) {
    return graph.apply(Op.MAX, this, other);
  }

  public Scalar max(double other) {
    return max(graph.constant(other));
  }

  public Scalar exp() {
    return graph.apply(Op.EXP, this);
  }

  /** exp(x) − 1, with no loss of digits near zero. */
  public Scalar expm1() {
    return graph.apply(Op.EXPM1, this);
  }

  public Scalar ln() {
    return graph.apply(Op.LN, this);
  }

  public Scalar sqrt() {
    return graph.apply(Op.SQRT, this);
  }

  public Scalar abs() {
    return graph.apply(Op.ABS, this);
  }

  public Scalar sin() {
    return graph.apply(Op.SIN, this);
  }

  public Scalar cos() {
    return graph.apply(Op.COS, this);
  }

  public Scalar tanh() {
    return graph.apply(Op.TANH, this);
  }

  public Scalar floor() {
    return graph.apply(Op.FLOOR, this);
  }

  /** 1 above zero, and otherwise 0. */
  public Scalar step() {
    return graph.apply(Op.STEP, this);
  }

  /** The product, but negative if either factor is. */
  public Scalar meet(Scalar other) {
    return graph.apply(Op.MEET, this, other);
  }

  /** The product, but zero where this is zero, even if the other is not a number. */
  public Scalar gate(Scalar other) {
    return graph.apply(Op.GATE, this, other);
  }

  /** This value where it is finite, and elsewhere the other. */
  public Scalar orElse(Scalar other) {
    return graph.apply(Op.OR_ELSE, this, other);
  }

  public Scalar orElse(double other) {
    return orElse(graph.constant(other));
  }

  /** This value held within bounds which it passes only by rounding, so that its slope is kept. */
  public Scalar clamp(Scalar low, Scalar high) {
    return graph.apply(Op.CLAMP, this, low, high);
  }

  /** −x, written so that a − b and b − a are each other's opposite. */
  public Scalar opposite() {
    return op == Op.SUBTRACT ? args[1].minus(args[0]) : from(0);
  }

  /** The sum of the sizes of its terms, against which its error is measured. */
  public Scalar magnitude() {
    return op == Op.ADD || op == Op.SUBTRACT
        ? args[0].magnitude().plus(args[1].magnitude())
        : abs();
  }

  /**
   * The same value, as one more unknown of a Jacobian. That keeps it sparse where much depends on a
   * value that depends on much.
   */
  public Scalar kept() {
    Scalar kept = row.link();
    kept.index = KEPT;
    kept.define(this);
    return kept;
  }

  /** 1 where it is finite, and otherwise 0. */
  Scalar isFinite() {
    return abs().plus(1).orElse(0).step();
  }

  /** The first value where this is above zero, and elsewhere the second. */
  public Scalar select(Scalar above, Scalar otherwise) {
    return graph.apply(Op.SELECT, this, above, otherwise);
  }

  public Scalar select(Scalar above, double otherwise) {
    return select(above, graph.constant(otherwise));
  }

  <T> T detail(Class<T> type) {
    return type.cast(Objects.requireNonNull(detail));
  }

  /** A graph holds each expression once, so nodes that are equal are the same. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return op == Op.CONSTANT ? Double.toString(value) : op == Op.LEAF ? "" + detail : op + "#" + id;
  }
}
