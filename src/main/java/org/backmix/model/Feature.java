package org.backmix.model;

/**
 * What a plant may use beyond ideal units with constant properties. A method lists those that it
 * handles and asks {@link Plant#usesOnly}, so that it declines whatever is added later.
 */
public enum Feature {
  CATALYST("a rate per mass of catalyst"),
  OWN_CONSTANTS("a unit with its own rate constants"),
  PRESSURE_DROP("a pressure drop"),
  COOLANT_BALANCE("a jacket or coil with its own temperature"),
  COMPRESSOR("a compressor, pump or valve"),
  HEATER("a heater or cooler"),
  EXCHANGER("a heat exchanger"),
  SPLIT_BY_FLOW("a splitter by flow"),
  LIQUID_SPECIES_CP("a liquid's heat capacity from its species"),
  VARIABLE_CP("a heat capacity that varies with temperature"),
  MECHANISM("a mechanism file"),
  CONTROLLER("a controller"),
  TIME_VARYING("an input that varies in time");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** Its name in a message. */
  public String description() {
    return description;
  }
}
