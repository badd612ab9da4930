package org.backmix.model.reactor;

/**
 * The shape of a bundle of equal round tubes.
 *
 * @param diameter of one tube; if an area was given, that of a circle of this area
 */
public record TubeGeometry(double length, double diameter, int tubes) {
  /** The cross-section of all the tubes, when empty. */
  public double area() {
    return tubes * Math.PI * diameter * diameter / 4;
  }
}
