package org.backmix.input.mechanism;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backmix.model.mechanism.Broadening;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.model.mechanism.RateCoefficient.Elementary;
import org.backmix.model.mechanism.ThirdBody;

/** Reads the numbers of one reaction's rate coefficient. */
final class RateCoefficientReader {
  /** Where Cantera requires the terms at one pressure to have a positive sum, K. */
  private static final double[] PLOG_TESTS = {300, 500, 1000, 2000, 5000, 10_000};

  private final FileNode reaction;
  private final double order;

  /** The order does not count a third body. */
  RateCoefficientReader(FileNode reaction, double order) {
    this.reaction = reaction;
    this.order = order;
  }

  Elementary elementary() {
    return signed("rate-constant", order);
  }

  RateCoefficient threeBody(ThirdBody partner) {
    return new RateCoefficient.ThreeBody(signed("rate-constant", order + 1), partner);
  }

  private Elementary signed(String key, double overall) {
    FileNode given = reaction.get(key);
    Elementary k = arrhenius(given, overall);
    if (!reaction.flag("negative-A") && k.a() < 0) {
      throw given.fault("a negative A needs 'negative-A: true'");
    }
    return k;
  }

  private static Elementary arrhenius(FileNode given, double overall) {
    List<FileNode> parts =
        given.isList() ? given.items(3) : List.of(given.get("A"), given.get("b"), given.get("Ea"));
    return new Elementary(
        DefaultUnits.coefficient(parts.get(0), overall),
        parts.get(1).number(),
        DefaultUnits.activation(parts.get(2)));
  }

  RateCoefficient falloff(ThirdBody partner, boolean activated) {
    double lowOrder = activated ? order : order + 1;
    Elementary low = signed("low-P-rate-constant", lowOrder);
    Elementary high = signed("high-P-rate-constant", lowOrder - 1);
    if (low.a() * high.a() < 0) {
      throw reaction.fault("the low and the high rate constant must have the same sign");
    }
    return new RateCoefficient.Falloff(low, high, broadening(), partner, activated);
  }

  private Broadening broadening() {
    FileNode troe = reaction.find("Troe");
    FileNode sri = reaction.find("SRI");
    FileNode tsang = reaction.find("Tsang");
    if (troe != null ? sri != null || tsang != null : sri != null && tsang != null) {
      throw reaction.fault("give only one of 'Troe', 'SRI' and 'Tsang'");
    }
    if (troe != null) {
      return new Broadening.Troe(
          troe.get("A").number(),
          DefaultUnits.temperature(troe.get("T3")),
          DefaultUnits.temperature(troe.get("T1")),
          troe.has("T2") ? DefaultUnits.temperature(troe.get("T2")) : 0);
    }
    if (sri != null) {
      Broadening.Sri form =
          new Broadening.Sri(
              sri.get("A").number(),
              DefaultUnits.temperature(sri.get("B")),
              DefaultUnits.temperature(sri.get("C")),
              sri.number("D", 1),
              sri.number("E", 0));
      if (form.c() < 0 || form.d() < 0) {
        throw sri.fault("'C' and 'D' of SRI cannot be negative");
      }
      return form;
    }
    return tsang == null
        ? new Broadening.Lindemann()
        : new Broadening.Tsang(tsang.get("A").number(), tsang.number("B", 0));
  }

  RateCoefficient plog() {
    FileNode given = reaction.get("rate-constants");
    Map<Double, List<Elementary>> byPressure = new TreeMap<>();
    for (FileNode item : given.items()) {
      double pressure = DefaultUnits.pressure(item.get("P"));
      List<Elementary> terms = byPressure.getOrDefault(pressure, new ArrayList<>());
      terms.add(arrhenius(item, order));
      byPressure.put(pressure, terms);
    }
    List<RateCoefficient.Plog.Level> levels = new ArrayList<>();
    for (Map.Entry<Double, List<Elementary>> level : byPressure.entrySet()) {
      checkPositive(level.getValue(), level.getKey(), given);
      levels.add(new RateCoefficient.Plog.Level(level.getKey(), List.copyOf(level.getValue())));
    }
    if (levels.isEmpty()) {
      throw given.fault("'rate-constants' needs at least one pressure");
    }
    return new RateCoefficient.Plog(List.copyOf(levels));
  }

  private static void checkPositive(List<Elementary> terms, double pressure, FileNode at) {
    for (double kelvin : PLOG_TESTS) {
      double sum = 0;
      boolean anyPositive = false;
      for (Elementary term : terms) {
        sum += term.a() * Math.exp(term.b() * Math.log(kelvin) - term.activation() / kelvin);
        anyPositive |= term.a() > 0;
      }
      if (sum < 0 || !anyPositive) {
        throw at.fault(
            "at "
                + (float) pressure
                + " Pa and "
                + (int) kelvin
                + " K this rate constant is not positive, so it cannot be interpolated");
      }
    }
  }

  RateCoefficient chebyshev() {
    FileNode temperatures = reaction.get("temperature-range");
    FileNode pressures = reaction.get("pressure-range");
    double tMin = DefaultUnits.temperature(temperatures.items(2).get(0));
    double tMax = DefaultUnits.temperature(temperatures.items(2).get(1));
    double pMin = DefaultUnits.pressure(pressures.items(2).get(0));
    double pMax = DefaultUnits.pressure(pressures.items(2).get(1));
    if (!(0 < tMin && tMin < tMax && pMin < pMax)) {
      throw (pMin < pMax ? temperatures : pressures)
          .fault("a range goes from a low value, above zero, to a higher one");
    }
    FileNode data = reaction.get("data");
    List<FileNode> rows = data.items();
    int columns = rows.isEmpty() ? 0 : rows.get(0).items().size();
    if (columns == 0) {
      throw data.fault("'data' needs at least one row of coefficients");
    }
    double[][] coefficients = new double[rows.size()][];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = rows.get(i).numbers(columns);
    }
    coefficients[0][0] += Math.log10(reaction.units().ofCoefficient(order).size());
    return new RateCoefficient.Chebyshev(tMin, tMax, pMin, pMax, coefficients);
  }
}
