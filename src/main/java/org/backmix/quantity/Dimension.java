package org.backmix.quantity;

/**
 * Exponents of the SI base units. They are real, because reaction orders are.
 *
 * @param absolute the power of absolute temperature in a formula's value, which tells a temperature
 *     (1) from a difference of temperatures (0); NaN if that is open. It decides only whether degC
 *     and degF have their offsets, and the arithmetic here neither reads nor keeps it.
 */
public record Dimension(
    double mass, double length, double time, double amount, double temperature, double absolute) {
  public static final Dimension NONE = new Dimension(0, 0, 0, 0, 0);
  public static final Dimension MASS = new Dimension(1, 0, 0, 0, 0);
  public static final Dimension LENGTH = new Dimension(0, 1, 0, 0, 0);
  public static final Dimension TIME = new Dimension(0, 0, 1, 0, 0);
  public static final Dimension AMOUNT = new Dimension(0, 0, 0, 1, 0);
  public static final Dimension TEMPERATURE = new Dimension(0, 0, 0, 0, 1);
  public static final Dimension TEMPERATURE_DIFFERENCE = TEMPERATURE.withAbsolute(0);
  public static final Dimension VOLUME = LENGTH.pow(3);
  public static final Dimension FLOW = VOLUME.over(TIME);
  public static final Dimension ENERGY = new Dimension(1, 2, -2, 0, 0);
  public static final Dimension POWER = ENERGY.over(TIME);
  public static final Dimension PRESSURE = ENERGY.over(VOLUME);

  /** Adding zero turns -0.0 into 0.0, which a record's equality would tell apart. */
  public Dimension {
    mass += 0.0;
    length += 0.0;
    time += 0.0;
    amount += 0.0;
    temperature += 0.0;
    absolute += 0.0;
  }

  /** Kelvins alone are a temperature. */
  public Dimension(double mass, double length, double time, double amount, double temperature) {
    this(
        mass,
        length,
        time,
        amount,
        temperature,
        mass == 0 && length == 0 && time == 0 && amount == 0 && temperature == 1 ? 1 : 0);
  }

  public Dimension withAbsolute(double power) {
    return new Dimension(mass, length, time, amount, temperature, size() < 1e-9 ? 0 : power);
  }

  public boolean isTemperature() {
    return matches(TEMPERATURE) && Math.abs(absolute - 1) < 1e-9;
  }

  public boolean isTemperatureDifference() {
    return matches(TEMPERATURE) && Math.abs(absolute) < 1e-9;
  }

  /** Whether it is in kelvins, and could be a temperature or a difference. */
  public boolean isOpen() {
    return matches(TEMPERATURE) && !isTemperature() && !isTemperatureDifference();
  }

  public Dimension times(Dimension other) {
    return new Dimension(
        mass + other.mass,
        length + other.length,
        time + other.time,
        amount + other.amount,
        temperature + other.temperature);
  }

  public Dimension over(Dimension other) {
    return times(other.pow(-1));
  }

  public Dimension pow(double power) {
    return new Dimension(
        mass * power, length * power, time * power, amount * power, temperature * power);
  }

  /** The sum of the exponents' sizes. */
  public double size() {
    return Math.abs(mass)
        + Math.abs(length)
        + Math.abs(time)
        + Math.abs(amount)
        + Math.abs(temperature);
  }

  /** Equality, allowing for the rounding in fractional exponents. */
  public boolean matches(Dimension other) {
    return over(other).size() < 1e-9;
  }
}
