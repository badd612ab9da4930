package org.backmix.model.chemistry;

/**
 * k(T) = value · T^b · exp(−activation · (1/T − 1/reference)), with T in kelvin.
 *
 * @param activation Ea/R, K
 * @param reference K; infinite when {@code value} is the pre-exponential factor
 */
public record Arrhenius(double value, double activation, double reference, double b) {
  public static Arrhenius constant(double value) {
    return new Arrhenius(value, 0, Double.POSITIVE_INFINITY, 0);
  }

  public boolean isConstant() {
    return activation == 0 && b == 0;
  }

  public double at(double kelvin) {
    if (isConstant()) {
      return value;
    }
    double k = value * Math.exp(-activation * (1 / kelvin - 1 / reference));
    return b == 0 ? k : k * Math.pow(kelvin, b);
  }
}
