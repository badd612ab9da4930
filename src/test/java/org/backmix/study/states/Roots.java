package org.backmix.study.states;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Every root of a hand formula, by a fine scan and bisection. */
final class Roots {
  private static final int STEPS = 20_000;

  private Roots() {}

  static double[] of(DoubleUnaryOperator f, double low, double high) {
    DoubleStream.Builder roots = DoubleStream.builder();
    for (int i = 0; i < STEPS; i++) {
      double a = low + (high - low) * i / STEPS;
      double b = low + (high - low) * (i + 1) / STEPS;
      boolean rising = f.applyAsDouble(b) > 0;
      if ((f.applyAsDouble(a) > 0) != rising) {
        for (int halving = 0; halving < 60; halving++) {
          double middle = (a + b) / 2;
          if ((f.applyAsDouble(middle) > 0) == rising) {
            b = middle;
          } else {
            a = middle;
          }
        }
        roots.add(a);
      }
    }
    return roots.build().toArray();
  }
}
