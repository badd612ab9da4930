package org.backmix.input.mechanism;

import java.util.List;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.mechanism.SpeciesThermo;
import org.backmix.quantity.Spelling;

/** Reads a species' {@code thermo}. */
final class SpeciesThermoReader {
  /** Pa. */
  private static final double ATMOSPHERE = 101_325;

  private SpeciesThermoReader() {}

  static SpeciesThermo read(FileNode thermo) {
    FileNode given = thermo.find("reference-pressure");
    double pressure = given == null ? ATMOSPHERE : DefaultUnits.pressure(given);
    FileNode model = thermo.get("model");
    return switch (model.text()) {
      case "NASA7" -> {
        double[] bounds = bounds(thermo);
        if (bounds.length > 3) {
          throw thermo.get("temperature-ranges").fault("NASA7 has one range or two, not more");
        }
        yield new SpeciesThermo.Nasa7(bounds, rows(thermo, bounds.length - 1, 7), pressure);
      }
      case "NASA9" -> {
        double[] bounds = bounds(thermo);
        yield new SpeciesThermo.Nasa9(bounds, rows(thermo, bounds.length - 1, 9), pressure);
      }
      case "constant-cp" -> constantCp(thermo, pressure);
      default ->
          throw model.fault(
              "the thermo model "
                  + Spelling.quote(model.text())
                  + " is not supported; those that are: NASA7, NASA9 and constant-cp");
    };
  }

  private static double[] bounds(FileNode thermo) {
    FileNode ranges = thermo.get("temperature-ranges");
    List<FileNode> items = ranges.items();
    double[] bounds = new double[items.size()];
    boolean rising = bounds.length >= 2;
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = DefaultUnits.temperature(items.get(i));
      rising &= bounds[i] >= (i == 0 ? 0 : bounds[i - 1]);
    }
    if (!rising) {
      throw ranges.fault("'temperature-ranges' needs two temperatures or more, from low to high");
    }
    return bounds;
  }

  private static double[][] rows(FileNode thermo, int ranges, int terms) {
    List<FileNode> items = thermo.get("data").items(ranges);
    double[][] rows = new double[ranges][];
    for (int r = 0; r < ranges; r++) {
      rows[r] = items.get(r).numbers(terms);
    }
    return rows;
  }

  private static SpeciesThermo constantCp(FileNode thermo, double pressure) {
    double reference = temperature(thermo, "T0", Fluid.STANDARD_TEMPERATURE);
    if (!(reference > 0)) {
      throw thermo.get("T0").fault("'T0' must be above 0 K");
    }
    return new SpeciesThermo.ConstantCp(
        reference,
        thermo.has("h0") ? DefaultUnits.molarEnergy(thermo.get("h0")) : 0,
        thermo.has("s0") ? DefaultUnits.molarEntropy(thermo.get("s0")) : 0,
        thermo.has("cp0") ? DefaultUnits.molarEntropy(thermo.get("cp0")) : 0,
        temperature(thermo, "T-min", 0),
        temperature(thermo, "T-max", Double.POSITIVE_INFINITY),
        pressure);
  }

  private static double temperature(FileNode thermo, String key, double otherwise) {
    return thermo.has(key) ? DefaultUnits.temperature(thermo.get(key)) : otherwise;
  }
}
