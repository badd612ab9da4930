package org.backmix.model.reactor;

/** How a reactor's temperature is decided. */
public sealed interface Heat {
  default boolean isIsothermal() {
    return this instanceof Isothermal;
  }

  /** Whether the coolant's temperature depends on the reactor's. */
  default boolean hasCoolantBalance() {
    return this instanceof Exchange wall && !(wall.cooling() instanceof Reservoir);
  }

  /** Held at one temperature, whatever the duty. */
  record Isothermal(double temperature) implements Heat {}

  /**
   * An energy balance.
   *
   * @param ua the whole unit's, W/K; zero is adiabatic
   * @param coolant the temperature of a reservoir, or at which a flowing coolant enters; for a
   *     jacket with no inlet, its initial temperature
   */
  record Exchange(double ua, double coolant, Cooling cooling) implements Heat {
    public Exchange(double ua, double coolant) {
      this(ua, coolant, new Reservoir());
    }
  }

  /** What is beyond the wall. A cp is in J/(kg K), a flow in kg/s and a mass in kg. */
  sealed interface Cooling {}

  /** A coolant whose temperature does not change. */
  record Reservoir() implements Cooling {}

  /**
   * One well-mixed jacket round a stirred unit, or round all the tanks of a cascade: m cp dTj/dt =
   * flow cp (coolant − Tj) + UA (T − Tj) + power. With no mass, the right side is zero.
   */
  record Jacket(double cp, double mass, double flow, double initial, double power)
      implements Cooling {}

  /**
   * Coolant in plug flow through a stirred unit, with no hold-up. It removes flow cp (T − coolant)
   * (1 − exp(−UA/(flow cp))). In a cascade it passes through the tanks in their order.
   */
  record Coil(double cp, double flow) implements Cooling {}

  /** Coolant in plug flow along a tube. With no mass, {@code initial} does not matter. */
  record TubeJacket(double cp, double flow, boolean countercurrent, double mass, double initial)
      implements Cooling {}
}
