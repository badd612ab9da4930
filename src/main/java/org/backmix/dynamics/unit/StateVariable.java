package org.backmix.dynamics.unit;

/** What a state stands for. */
public enum StateVariable {
  /** A concentration, or an amount or a molar flow that is scaled to look like one. */
  SPECIES(""),

  TEMPERATURE("the temperature of "),
  COOLANT_TEMPERATURE("the temperature of the coolant of "),
  VOLUME("the volume of "),
  /** That of an element, as a share of its tube. */
  WIDTH("a front in "),
  CONTROLLER_INTEGRAL("the integral of "),
  CONTROLLER_FILTER("the filtered measure of "),
  CLOCK("the time"),
  RUNNING_TOTAL("a running total");

  private final String words;

  StateVariable(String words) {
    this.words = words;
  }

  /** What comes before its owner's name in a message. */
  public String words() {
    return words;
  }

  public boolean isTemperature() {
    return this == TEMPERATURE || this == COOLANT_TEMPERATURE;
  }

  /** Whether zero and negative values have a meaning. */
  public boolean isSigned() {
    return this != SPECIES && this != VOLUME && this != WIDTH && !isTemperature();
  }
}
