package org.backmix.model.reactor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The particles in a packed bed.
 *
 * @param bulkDensity catalyst per volume of the whole bed, kg/m³
 * @param pressureDrop null if there is none
 * @param defaults each default that was used, as the summary should show it: "void_fraction 0.4"
 */
public record Packing(
    double voidFraction,
    double bulkDensity,
    @Nullable PressureDrop pressureDrop,
    List<String> defaults) {
  /** How the pressure falls along the bed. */
  public sealed interface PressureDrop {}

  /**
   * For a gas, dp/dW = −(α/2p)(F/F0)(T/T0), with p = P/P0 and 0 the bed's inlet.
   *
   * @param alpha in 1/kg, at the stated flow
   * @param statedFlow the molar flow that would reach the bed unreacted, for which α is stated; NaN
   *     where inputs never change, or never bring any
   * @param flowRatio that flow now, over the stated one
   */
  public record Alpha(double alpha, double statedFlow, double flowRatio) implements PressureDrop {
    public Alpha(double alpha) {
      this(alpha, Double.NaN, 1);
    }

    /** α at the present flow. */
    public double present() {
      return alpha * flowRatio * flowRatio;
    }
  }

  /** Ergun's equation. The tube then has a geometry, and the fluid the properties that it needs. */
  public record Ergun(double particleDiameter) implements PressureDrop {}
}
