package org.backmix.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Typography;
import org.backmix.quantity.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueParserTest {
  private static final Map<String, String> KNOWN =
      Map.of(
          "V",
          "2 m3",
          "K",
          "3",
          "L",
          "4 m",
          "n",
          "2",
          "x",
          "0.5",
          "C_A",
          "5 mol/m3",
          "C_A*",
          "7 mol/m3",
          "C_n-butane",
          "11 mol/m3");

  private static final Scope SCOPE =
      new Scope() {
        @Override
        public boolean has(String name) {
          return KNOWN.containsKey(name);
        }

        @Override
        public boolean hasOddNames() {
          return true;
        }

        @Override
        public Typed use(String name) {
          return Typed.variable(name, parse(KNOWN.get(name)).dimension());
        }

        @Override
        public double exponent(String name) {
          return name.equals("x") ? Double.NaN : value(KNOWN.get(name));
        }

        @Override
        public String hint(String name) {
          return "";
        }
      };

  private static Typed parse(String text) {
    return ValueParser.parse(Typography.plain(text), SCOPE);
  }

  private static double value(String text) {
    return parse(text).expr().evaluate(name -> value(KNOWN.get(name)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 K               | 2      | K
          2*K               | 6      | ''
          2/L               | 0.5    | 1/m
          2/mL              | 2e6    | 1/m3
          3 1/min           | 0.05   | 1/s
          2/3               | 0.6666666666666666 | ''
          0,5 L             | 5e-4   | m3
          0,125 L           | 1.25e-4 | m3
          1 000,5 L         | 1.0005 | m3
          1,000.5 L         | 1.0005 | m3
          1e3mL             | 1e-3   | m3
          1.2 × 10² L       | 0.12   | m3
          −5×10⁻³ M         | -5     | mol/m3
          10^-3 M           | 1      | mol/m3
          -5 degC           | 268.15 | K
          12 %              | 0.12   | ''
          -2^2              | -4     | ''
          -10^2             | -100   | ''
          2^3^2             | 512    | ''
          2**-1             | 0.5    | ''
          1 - 2 - 3         | -4     | ''
          12/3/2            | 2      | ''
          1/2*10^2          | 50     | ''
          V²                | 4      | (m3)^2
          V^(n - 1)/L       | 0.5    | m^2
          sqrt(L*L)         | 4      | m
          0,5·V             | 1      | m3
          max(0, V - 2*V)   | 0      | m3
          min(1,2)          | 1      | ''
          MAX(1; 2; K)      | 3      | ''
          exp(ln(K))        | 3      | ''
          log10(1e3)*cos(0) + sin(pi/2) + tanh(0) + abs(-1) | 5 | ''
          R_gas             | 8.31446261815324 | J/(mol K)
          K^x               | 1.7320508075688772 | ''
          C_A*K             | 15     | mol/m3
          C_A*(K)           | 15     | mol/m3
          C_A* - C_A        | 2      | mol/m3
          K*C_A*            | 21     | mol/m3
          C_n-butane-C_A    | 6      | mol/m3
          V + 1 L           | 2.001  | m3
          1 L + 500 mL      | 1.5e-3 | m3
          1 L - 500 mL      | 5e-4   | m3
          4 mL / 2          | 2e-6   | m3
          3 1/min * V       | 0.1    | m3/s
          3/min*V           | 0.1    | m3/s
          2 s^-1*C_A        | 10     | mol/(m3 s)
          2 L/min * 1 h     | 0.12   | m3
          K*5 min           | 900    | s
          2 mol/L * K * x   | 3000   | mol/m3
          2 1/s*K*x         | 3      | 1/s
          x * 4 J/(mol K)   | 2      | J/(mol K)
          C_A/(0.005 mol/L + C_A) | 0.5 | ''
          50% * V           | 1      | m3
          2 L * min(K, x)   | 1e-3   | m3
          20 degC + 5 K     | 298.15 | K
          max(-5 degC, 0 K) | 268.15 | K
          if(V > 1 L, 20 degC, 0 K) | 293.15 | K
          if(K >= 3, 1, 2) + if(K > 3, 10, 20) | 21 | ''
          if(K <= 3, 1, 2) + if(K < 3, 10, 20) | 21 | ''
          if(1 < K < 2 or x > 0 and n > 5, 1, 2) | 2 | ''
          if(x > 1, ln(x - 1), 7) | 7 | ''
          floor(-x) + 10*ceil(x) + floor(0.3/0.1) | 12 | ''
          """)
  void readsValues(String text, double si, String unit) {
    assertThat(value(text)).isCloseTo(si, within(1e-13 * Math.abs(si)));
    assertThat(Units.si(parse(text).dimension()).symbol()).isEqualTo(unit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,000 L      | 0 | ambiguous
          2 V          | 2 | no implied multiplication
          2(V)         | 1 | no implied multiplication
          V K          | 2 | operator is missing
          V + 1        | 2 | dimensions differ
          2 mL/mn      | 5 | unknown unit
          exp(V)       | 0 | needs a plain number
          V^x          | 1 | plain number or a parameter
          2^V          | 1 | exponent must be a plain number
          log(2)       | 0 | ln or log10
          (V           | 0 | never closed
          V*           | 2 | stops short
          max(0,5, 1)  | 5 | ambiguous
          C_A**2       | 3 | ambiguous
          1e999        | 0 | too large
          V - 25 °C    | 2 | 25 K for a difference
          2*10 degC    | 1 | ambiguous
          10 degC + 300 K | 8 | ambiguous
          exp(-(3 K))  | 0 | needs a plain number
          1/2 L        | 1 | above or below
          K*2 m^n      | 5 | put it in brackets
          K*2 m/V^x    | 7 | plain number or a parameter
          if(K, 1, 2)  | 4 | compares with
          if(K > 1, 2) | 0 | a test and two values
          if(V > L, 1, 2) | 5 | dimensions differ
          if(K > 1, V, L) | 11 | dimensions differ
          floor(V)     | 0 | needs a plain number
          K*W          | 2 | unknown name 'W'
          """)
  void locatesFaults(String text, int offset, String reason) {
    assertThatThrownBy(() -> parse(text))
        .hasMessageContaining(reason)
        .isInstanceOfSatisfying(
            NotationException.class, fault -> assertThat(fault.offset()).isEqualTo(offset));
  }

  @Test
  void statesItsLimits() {
    assertThatThrownBy(() -> parse("(".repeat(100_000)))
        .hasMessageContaining("limit is 100 levels");
    assertThatThrownBy(() -> parse("K+".repeat(100_000) + "K"))
        .hasMessageContaining("limit is 1000 terms");
    assertThat(value("K+".repeat(999) + "K")).isEqualTo(3000);
  }

  private record Sample(String text, double value, int precedence) {
    String within(int needed) {
      return precedence < needed ? "(" + text + ")" : text;
    }
  }

  /** A random formula with only the brackets that it needs, and its value. */
  private static Sample sample(Random random, int depth) {
    if (depth == 0) {
      int n = 1 + random.nextInt(12);
      return random.nextBoolean() ? new Sample("K", 3, 4) : new Sample(Integer.toString(n), n, 4);
    }
    Sample a = sample(random, random.nextInt(depth));
    Sample b = sample(random, random.nextInt(depth));
    return switch (random.nextInt(6)) {
      case 0 -> new Sample(a.text() + " + " + b.within(1), a.value() + b.value(), 0);
      case 1 -> new Sample(a.text() + "-" + b.within(1), a.value() - b.value(), 0);
      case 2 -> new Sample(a.within(1) + "*" + b.within(2), a.value() * b.value(), 1);
      case 3 -> new Sample(a.within(1) + "/" + b.within(2), a.value() / b.value(), 1);
      case 4 -> new Sample("-" + a.within(2), -a.value(), 2);
      default -> new Sample(a.within(4) + "^" + b.within(2), Math.pow(a.value(), b.value()), 3);
    };
  }

  @Test
  void precedenceIsThatOfMathematics() {
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      Sample sample = sample(random, 4);
      if (Math.abs(sample.value()) > 1e-30
          && Math.abs(sample.value()) < 1e30
          && !sample.text().contains("10^1")) {
        assertThat(value(sample.text()))
            .as(sample.text())
            .isCloseTo(sample.value(), withinPercentage(1e-9));
      }
    }
  }

  @Test
  void anyTextGivesAValueOrAFaultInsideIt() {
    String[] pieces =
        "0|1|10|2.5|,|.|e|E|-|+|*|**|/|^|(|)|[|{| | |×|·|²|⁻|°|%|'|_|;|000|V|K|L|n|x|C_A|min|max(|exp(|mol|m3|degC|per |cubic |deg|lb|µ|😀"
            .split("\\|", -1);
    Random random = new Random(3);
    int read = 0;
    for (int i = 0; i < 200_000; i++) {
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "2 " : "");
      random.ints(1 + random.nextInt(7), 0, pieces.length).forEach(p -> text.append(pieces[p]));
      try {
        assertThat(parse(text.toString()).dimension().size()).as(text.toString()).isFinite();
        read++;
      } catch (NotationException fault) {
        assertThat(fault.offset())
            .as(text.toString())
            .isBetween(0, Typography.plain(text.toString()).length());
      }
    }
    assertThat(read).isGreaterThan(5000);
  }
}
