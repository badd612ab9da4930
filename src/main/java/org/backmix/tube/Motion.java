package org.backmix.tube;

/**
 * How a tube's fields change at one instant. Speeds are in tube volumes a second.
 *
 * @param rates of the values at the nodes, which move with their elements
 * @param widening the rate of each element's width
 * @param fluid its speed at the inlet, and then at the end of each element
 * @param coolant its speed, which is negative against the fluid
 * @param entering each field's value in what flows in; not a number if nothing does
 */
public record Motion(
    TubeFields rates, double[] widening, double[] fluid, double coolant, double[] entering) {
  /** At the edge before an element. */
  double speed(Carrier carrier, int edge) {
    return switch (carrier) {
      case NONE -> 0;
      case FLUID -> fluid[edge];
      case COOLANT -> coolant;
    };
  }

  /** Whether a carrier enters at the fluid's outlet. */
  boolean isBackwards(Carrier carrier) {
    return carrier == Carrier.COOLANT && coolant < 0;
  }

  /** The speed of the edge before an element. */
  double edgeSpeed(int edge) {
    Carrier carrier = rates.mesh().before(edge);
    // Fluid that flows backwards takes the standing edges with it.
    return carrier == Carrier.NONE ? Math.min(0, fluid[edge]) : speed(carrier, edge);
  }

  /** The rate of a field at each node of an element, as it is seen from a carrier. */
  double[] seenFrom(Carrier carrier, TubeFields fields, int field, int index) {
    Element element = fields.element();
    double before = speed(carrier, index) - edgeSpeed(index);
    double after = speed(carrier, index + 1) - edgeSpeed(index + 1);
    double[] seen = element.slopes(fields.values(), fields.at(field, index));
    for (int j = 0; j < seen.length; j++) {
      double speed = before + element.points[j] * (after - before);
      seen[j] = rates.values()[rates.at(field, index) + j] + speed * seen[j] / fields.width(index);
    }
    return seen;
  }
}
