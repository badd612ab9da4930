package org.backmix.quantity;

/** A unit as it is shown: the SI value is {@code shown * factor + offset}. */
public record UnitOfMeasure(String symbol, Dimension dimension, double factor, double offset) {
  public double toSi(double shown) {
    return shown * factor + offset;
  }

  public double fromSi(double si) {
    return (si - offset) / factor;
  }
}
