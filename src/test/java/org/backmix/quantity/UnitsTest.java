package org.backmix.quantity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  /** The factors are the definitions in NIST SP 811. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          L/(mol*s)        | m3/(mol s) | 1e-3
          L/mol/s          | m3/(mol s) | 1e-3
          L/(mol s)        | m3/(mol s) | 1e-3
          L mol^-1 s^-1    | m3/(mol s) | 1e-3
          L/mol·s          | m3/(mol s) | 1e-3
          L.mol-1.s-1      | m3/(mol s) | 1e-3
          dm³ mol⁻¹ s⁻¹    | m3/(mol s) | 1e-3
          1/M/s            | m3/(mol s) | 1e-3
          /min             | 1/s        | 0.016666666666666666
          min−1            | 1/s        | 0.016666666666666666
          (mol/L)^0.5/s    | (mol/m3)^0.5/s | 31.622776601683793
          mol^(1/2) L^(-1/2) s^-1 | (mol/m3)^0.5/s | 31.622776601683793
          mM               | mol/m3     | 1
          µmol             | mol        | 1e-6
          μmol             | mol        | 1e-6
          ΜMOL             | mol        | 1e-6
          lbmol            | mol        | 453.59237
          lb-mol           | mol        | 453.59237
          weeks            | s          | 604800
          hr               | s          | 3600
          ms               | s          | 1e-3
          Liters per hour  | m3/s       | 2.7777777777777776e-7
          gal              | m3         | 3.785411784e-3
          ft^3             | m3         | 0.028316846592
          cubic feet       | m3         | 0.028316846592
          atm              | Pa         | 101325
          psi              | Pa         | 6894.757293168361
          kcal             | J          | 4184
          Btu              | J          | 1055.05585262
          J/mol K          | J/(mol K)  | 1
          kJ/(mol degC)    | J/(mol K)  | 1000
          Btu/lb/°F        | J/(kg K)   | 4186.8
          degR             | K          | 0.5555555555555556
          """)
  void readsUnitsAsPeopleTypeThem(String written, String si, double factor) {
    UnitOfMeasure unit = Units.parse(written);
    assertThat(Units.si(unit.dimension()).symbol()).isEqualTo(si);
    assertThat(unit.toSi(1)).isCloseTo(factor, withinPercentage(1e-10));
  }

  @Test
  void temperatureScalesMeetAtMinusForty() {
    assertThat(Units.parse("°C").toSi(-40)).isCloseTo(233.15, within(1e-12));
    assertThat(Units.parse("degF").toSi(-40)).isCloseTo(233.15, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L/mni|did you mean 'min'",
        "psig|absolute",
        "MMOL|unknown unit",
        "L/(mol s|')' is missing",
        "m^x|plain number",
        "L/|stops short"
      })
  void refusesWhatIsNoUnit(String written, String reason) {
    assertThatThrownBy(() -> Units.parse(written))
        .isInstanceOf(NotationException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void everyComposedUnitReadsBackAsItself() {
    UnitSystem english =
        new UnitSystem(
            Units.parse("h"),
            Units.parse("ft3"),
            Units.parse("lbmol"),
            Units.parse("lb"),
            Units.parse("degR"),
            Units.parse("Btu"),
            Units.parse("psi"));
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double[] halves = random.ints(5, -6, 7).mapToDouble(n -> n / 2.0).toArray();
      Dimension dimension = new Dimension(halves[0], halves[1], halves[2], halves[3], halves[4]);
      UnitOfMeasure composed = english.compose(dimension);
      UnitOfMeasure read = Units.parse(composed.symbol());
      assertThat(read.dimension().matches(dimension)).as(composed.symbol()).isTrue();
      assertThat(read.factor())
          .as(composed.symbol())
          .isCloseTo(composed.factor(), withinPercentage(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.776,3,0.776",
    "5400,6,5400",
    "1.23456e-7,2,1.2e-7",
    "999999.9,6,1e6",
    "-0.00012,6,-0.00012"
  })
  void writesShortNumbers(double value, int digits, String text) {
    assertThat(Numbers.format(value, digits)).isEqualTo(text);
  }
}
