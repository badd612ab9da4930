package org.backmix.quantity;

import java.util.ArrayList;
import java.util.List;

/** A choice of units from which a readable unit is composed for any dimension. */
public record UnitSystem(
    UnitOfMeasure time,
    UnitOfMeasure volume,
    UnitOfMeasure amount,
    UnitOfMeasure mass,
    UnitOfMeasure temperature,
    UnitOfMeasure energy,
    UnitOfMeasure pressure) {

  private static final UnitOfMeasure METRE = new UnitOfMeasure("m", Dimension.LENGTH, 1, 0);

  public static final UnitSystem SI =
      new UnitSystem(
          new UnitOfMeasure("s", Dimension.TIME, 1, 0),
          new UnitOfMeasure("m3", Dimension.VOLUME, 1, 0),
          new UnitOfMeasure("mol", Dimension.AMOUNT, 1, 0),
          new UnitOfMeasure("kg", Dimension.MASS, 1, 0),
          new UnitOfMeasure("K", Dimension.TEMPERATURE, 1, 0),
          new UnitOfMeasure("J", Dimension.ENERGY, 1, 0),
          new UnitOfMeasure("Pa", Dimension.PRESSURE, 1, 0));

  private record Power(UnitOfMeasure unit, double exponent) {
    /** By symbol: the first use of a record's own equality would slow every start. */
    boolean isOf(UnitOfMeasure other) {
      return unit.symbol().equals(other.symbol());
    }
  }

  /** The unit with the fewest and lowest powers, such as {@code L/(mol min)}; it has no offset. */
  public UnitOfMeasure compose(Dimension dimension) {
    // Mass, length and time can be spelt with energy, with pressure, or with neither.
    double m = dimension.mass();
    double perMass = Math.abs(dimension.time()) < 2 ? 0 : -Math.signum(dimension.time());
    double[][] choices = {{0, 0}, {m, 0}, {0, m}, {perMass, 0}};
    List<Power> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (double[] choice : choices) {
      List<Power> powers = powers(dimension, choice[0], choice[1]);
      // J/(L K) reads better than atm/K.
      double cost = choice[1] != 0 && dimension.temperature() != 0 ? 1.5 : 0;
      for (Power power : powers) {
        cost += Math.abs(power.exponent()) * (power.isOf(METRE) ? 3 : 1);
      }
      if (cost < least - 1e-9) {
        least = cost;
        best = powers;
      }
    }
    double factor = 1;
    for (Power power : best) {
      factor *= Math.pow(power.unit().factor(), power.exponent());
    }
    return new UnitOfMeasure(spell(grouped(best)), dimension, factor, 0);
  }

  private List<Power> powers(Dimension dimension, double energies, double pressures) {
    Dimension rest =
        dimension.over(Dimension.ENERGY.pow(energies)).over(Dimension.PRESSURE.pow(pressures));
    double volumes = rest.length() / 3;
    boolean byVolume =
        isZero(volumes - Math.rint(volumes)) || isZero(volumes + rest.amount() + rest.mass());
    List<Power> powers = new ArrayList<>();
    for (Power power :
        List.of(
            new Power(energy, energies),
            new Power(amount, rest.amount()),
            new Power(mass, rest.mass()),
            byVolume ? new Power(volume, volumes) : new Power(METRE, rest.length()),
            new Power(time, rest.time()),
            new Power(pressure, pressures),
            new Power(temperature, rest.temperature()))) {
      if (!isZero(power.exponent())) {
        powers.add(power);
      }
    }
    return powers;
  }

  /** Writes mol^n/L^n as (mol/L)^n, as rate constants are written. */
  private List<Power> grouped(List<Power> powers) {
    if (powers.size() < 2 || !powers.get(1).isOf(volume)) {
      return powers;
    }
    Power first = powers.get(0);
    Power second = powers.get(1);
    if (!isZero(first.exponent() + second.exponent()) || isZero(Math.abs(first.exponent()) - 1)) {
      return powers;
    }
    Power over = first.exponent() > 0 ? first : second;
    Power under = first.exponent() > 0 ? second : first;
    String ratio = over.unit().symbol() + "/" + under.unit().symbol();
    List<Power> grouped = new ArrayList<>(powers.subList(1, powers.size()));
    grouped.set(0, new Power(new UnitOfMeasure(ratio, Dimension.NONE, 1, 0), over.exponent()));
    return grouped;
  }

  private static String spell(List<Power> powers) {
    List<String> over = new ArrayList<>();
    List<String> under = new ArrayList<>();
    for (Power power : powers) {
      String symbol = power.unit().symbol();
      double size = Math.abs(power.exponent());
      if (!isZero(size - 1)) {
        boolean compound = symbol.contains("/") || Numeral.isDigit(symbol, symbol.length() - 1);
        symbol = (compound ? "(" + symbol + ")" : symbol) + "^" + Numbers.format(size, 10);
      }
      (power.exponent() > 0 ? over : under).add(symbol);
    }
    if (under.isEmpty()) {
      return String.join(" ", over);
    }
    return (over.isEmpty() ? "1" : String.join(" ", over))
        + (under.size() == 1 ? "/" + under.get(0) : "/(" + String.join(" ", under) + ")");
  }

  private static boolean isZero(double exponent) {
    return Math.abs(exponent) < 1e-9;
  }
}
