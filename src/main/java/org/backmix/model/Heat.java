package org.backmix.model;

/** How a reactor's temperature is decided. */
public sealed interface Heat {
  /** Held at one temperature, whatever the duty. */
  record Isothermal(double temperature) implements Heat {}

  /** An energy balance, with the whole unit's UA in W/K; zero is adiabatic. */
  record Exchange(double ua, double coolant) implements Heat {}
}
