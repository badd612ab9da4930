package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.backmix.input.Samples.EVERYTHING;
import static org.backmix.input.Samples.GAS;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.read;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One slip gives one error, which says where it is and how to mend it. */
class ErrorsTest {
  private static void assertOneError(
      String sample, String from, String to, String place, String message) {
    String text = from == null ? sample + to : edit(sample, from, to);
    assertThat(errors(text.replace("\\n", "\n")))
        .singleElement()
        .asString()
        .startsWith(place + ":")
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          volume: V | volumn: V | 9:22 | did you mean 'volume'
          volume: V | volume: V, Volume: V | 9:33 | given twice
          volume: V | volume: 2 | 9:30 | needs a unit; add the one that it is in, such as L or m3
          volume: V | volume: q | 9:30 | 'q' is in L/min
          volume: V | volume: 2*v | 9:32 | did you mean 'V'
          volume: V | volume: 0,5 L | 9:30 | decimal comma
          volume: V | volume:V | 9:28 | space is missing
          `, volume: V` | `` | 9:9 | needs 'volume'
          `  tank: {type: cstr, volume: V}` | `  type: cstr\\n  volume: V` | 9:3 | needs a name above its keys
          V: 2 L | V: 2 | 9:30 | give it to the parameter 'V'
          cstr | cstrr | 9:16 | did you mean 'cstr'
          cstr | kettle | 9:16 | write one of batch
          cstr | cascade, tanks: 2.5 | 9:32 | whole number
          cstr | pfr, cells: 4 | 9:28 | 5 or more
          cstr | batch | 11:14 | is a semibatch
          V: 2 L | V: -2 L | 9:30 | 'V' is -2 L
          V: 2 L | V: 2 litters | 2:8 | did you mean 'liters'
          V: 2 L | V: 1,000 L | 2:6 | ambiguous
          V: 2 L | V: 1.2 × 10² Lx | 2:16 | unknown unit
          V: 2 L | V: | 2 | is empty
          V: 2 L | V: 2*W\\n  W: V | 3:6 | in terms of itself
          V: 2 L | V: 1/0 | 2:6 | division by zero
          V: 2 L | V:2 L | 2:4 | space after it
          V: 2 L | V 2 L | 2 | add the colon
          q: 1 L/min | ` q: 1 L/min` | 3 | line them up
          `  q: 1 L/min` | ` q: 1 L/min` | 3:2 | does not line up
          `  q: 1 L/min` | `\tq: 1 L/min` | 3:1 | tab
          volume: V} | volume: V | 9:9 | not closed
          2 L/(mol min) | 2 1/min | 5:31 | order 2, so k needs a unit such as L/(mol min)
          k: 2 L/(mol min) | rate: C_A*C_B | 5:34 | a factor in L/(mol min) is missing
          k: 2 L/(mol min) | rate: q/V*C_Z | 5:38 | the species are A, B, P
          k: 2 L/(mol min) | rate: q/V*A | 5:38 | write C_A
          k: 2 L/(mol min) | rate: r = q/V*C_A | 5:34 | only the right side
          k: 2 L/(mol min) | rate: qC_A/V | 5:34 | write q*C_A
          k: 2 L/(mol min) | rate: q/V*X_A | 5:38 | cannot use a conversion
          k: 2 L/(mol min) | rate: 2 1/min*C_A*C_B | 5:34 | missing from its dimension
          k: 2 L/(mol min) | k: 2 L/(mol min), Ea: 9 kJ/mol | 5:46 | k: {A: 2 L/(mol min), Ea: 9 kJ/mol}
          `- {equation: A + B -> P, k: 2 L/(mol min)}` | `- A -> P: {k: 1 1/s}` | 5:5 | reactions are a list
          volume: V | holding_time: 2 min | 9:22 | did you mean 'residence_time'
          cstr | backmix | 9:16 | did you mean 'cstr'
          concentrations: {A: 1 mol/L, B: 3 mol/L} | A: 1 M | 7:20 | concentrations: {A: 1 M}
          k: 2 L/(mol min) | rate: q/V*C_A, k: 1 | 5:43 | one rate law
          `, k: 2 L/(mol min)` | `` | 5:5 | needs a rate law
          A + B -> P | A + B <=> P | 5:5 | 'K' or 'k_reverse'
          A + B -> P | A + B <=> P, K: 3 | 5:32 | such as L/mol or m3/mol
          A + B -> P | A + B <=> P, K: {value: 3 /M, at: 300 K} | 5:5 | 'enthalpy'
          A + B -> P | A + B P | 5:16 | no arrow
          A + B -> P | A + B -> P, basis: Z | 5:35 | neither used nor formed
          A + B -> P | A + B -> P, orders: {a: 2} | 5:37 | did you mean 'A'
          B: 3 mol/L | B: 3 g/L | 7:52 | all amounts in moles or all by mass
          B: 3 mol/L | B: -3 mol/L | 7:52 | zero or more
          concentrations: {A: 1 mol/L, B: 3 mol/L} | mole_fractions: {A: 1} | 7:20 | phase: gas
          -> tank | -> tnak | 11:14 | did you mean 'tank'
          -> product | -> sewer | 11:22 | list it under products
          ` -> product` | `` | 9:3 | outlet 'tank' leads nowhere
          tank -> | tank.top -> | 11:14 | no outlet 'tank.top'
          streams: | `  spare: {type: mixer}\\nstreams:` | 10:3 | has no inlet
          streams: | `  a: {type: mixer}\\nstreams:\\n  - a -> a` | 10:3 | no feed reaches
          units: | unit: | 8:1 | did you mean 'units'
          `  tank: {` | `  - tank: {` | 9:3 | must be a map
          | `  - tank -> product` | 12:5 | used twice, already on line 11
          | fluid: {temperature: -300 degC} | 12:22 | above absolute zero
          | fluid: {heat_capacity: 4 J/g/K} | 12:9 | density
          | format: 2 | 12:9 | reads format 1
          | name: Run 1: hot | 12:12 | put the value in quotes
          | ---\\nname: two | 13:1 | second scenario
          | run: {tolerance: 1e-12} | 12:18 | between 1e-10 and 0.01
          | run: {until: 1 yr, every: 1 s} | 12:27 | limit is 1000000 rows
          | run: {until: stedy} | 12:14 | did you mean 'steady'
          | run: {until: V = 2 L} | 12:14 | names no measure
          | expect: [T = 300 K] | 12:10 | as in 'product.T'
          | expect: [tank.C_A = 1] | 12:21 | give the number its unit
          | expect: [X_A = 1 +- 2 L] | 12:21 | margin must be a plain number
          | expect: [0 < X_A < 1] | 12:18 | two conditions
          | expect: [tank.y_A = 1] | 12:10 | the measures of 'tank' are
          | schedule: {at: 1 h, set: {V: 3 L}} | 12:11 | cannot change a volume
          | schedule: {at: 1 h, set: {q: -q}} | 12:11 | after this step, the flow of feed 'fresh'
          | schedule: {at: 1 h, set: {Q: 0}} | 12:27 | did you mean 'q'
          | display: {time: L} | 12:17 | not a unit of time
          | study: {type: solve, vary: {V: [2 L, 1 L]}, require: X_A = 1} | 12:38 | above the lower
          | study: {type: solve, vary: {V: [0,5 L, 1 L]}, require: X_A = 1} | 12:33 | decimal comma
          | study: {type: solve, vary: {V: [1 L, 2 L]}} | 12:8 | needs 'require'
          | study: {type: optimize, vary: {V: [1 L, 2 L]}} | 12:8 | 'minimize' or 'maximize'
          | study: {type: sweep, record: X_A, vary: {V: {from: 1 L, to: 2 L, points: 1e9}}} | 12:35 | limit is 10000000
          | study: {type: sweep, record: X_A, vary: {q: {from: 0, to: q, points: 3, scale: log}}} | 12:52 | log scale
          | study: {type: fit, vary: {V: [1 L, 2 L]}, data: a.csv} | 12:49 | has no folder
          """)
  void inALiquid(String from, String to, String place, String message) {
    assertOneError(TANK, from, to, place, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          N2: rest | N2: 0.7 | 6:42 | sum to 0.95
          A: 0.25 | A: 1.25 | 6:46 | between 0 and 1
          mole_fractions: {A: 0.25, N2: rest} | concentrations: {A: 1 M} | 6:42 | times P/RT
          `, mole_fractions: {A: 0.25, N2: rest}` | `` | 6:10 | needs 'mole_fractions'
          volume: 2 L | volume: 2 L, heat: adiabatic | 4:5 | needs an 'enthalpy'
          0.5 1/min | 0.5 mol/L/min/atm | 4:29 | partial pressures
          0.5 1/min | {A: 1 1/s, Ea: 5000 degC} | 4:44 | write it in K
          2 bar} | P}\\nparameters: {P: 1 bar}\\nschedule: {at: 1 s, set: {P: 2 bar}} | 3:11 | pressure of a gas
          """)
  void inAGas(String from, String to, String place, String message) {
    assertOneError(GAS, from, to, place, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `, heat_capacity: 4 kJ/kg/K` | `` | 18 | needs the liquid's heat capacity
          down: rest | down: 0.7 | 20 | sum to 1.1
          flow_fraction: 0.5 | flow_fraction: 0 | 22 | no liquid to carry it
          [0, 1 M] | [1 M, 1 M] | 13 | in the table twice
          [0, 1 M] | [0, 1 M, 2 M] | 13 | as many of each
          set: {R: 3} | set: {q: 2*q} | 33 | cannot change a volume
          set: {R: 3} | set: {n: 2} | 33 | unit of a rate constant
          tee.down -> drum | tee -> drum | 29 | outlets are tee.up, tee.down
          optimize, vary: {f: [0, 1]}, maximize: waste.F_B, require: [X_A >= 0.2] | arrange, maximize: X_A | 38 | one chain of reactors
          """)
  void inANetwork(String from, String to, String place, String message) {
    assertOneError(EVERYTHING, from, to, place, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                    | 10:3 | as in 'loop.recycle -> tank'
          '  - loop -> tank'    | 13:5 | the other outlet is 'loop.recycle'
          '  - recycle -> tank' | 13:5 | did you mean 'loop.recycle'
          """)
  void inARecycle(String stream, String place, String message) {
    String open =
        edit(
            TANK,
            "streams:",
            "  loop: {type: recycler, ratio: 2}\nstreams:",
            "-> product",
            "-> loop -> product");
    assertOneError(open, null, stream, place, message);
  }

  @Test
  void aLoopMayCloseOnlyAtAStepOrASetting() {
    String text =
        edit(
            TANK,
            "reactions:",
            "  f: 0.5\nreactions:",
            "streams:",
            "  tee: {type: splitter, fractions: {back: f, out: rest}}\nstreams:",
            "-> product",
            "-> tee.back -> tank\n  - tee.out -> product");
    assertThat(errors(() -> read(text).with(Map.of("f", 1.0))))
        .containsExactly(
            "11:3: flow cannot leave the loop through tank, tee; send a share of it to a product");
    assertThat(errors(text + "schedule: {at: 1 h, set: {f: 1}}"))
        .singleElement()
        .asString()
        .contains("after this step, flow cannot leave");
  }

  @Test
  void allFaultsComeInOneGoInTheOrderOfTheFile() {
    String text =
        edit(
            TANK,
            "2 L\n",
            "0 L\n",
            "1 L/min",
            "1 L/mn",
            "k: 2 L/(mol min)",
            "k: 2 /s",
            "B: 3",
            "B: -3",
            "type:",
            "tpye:",
            "-> product",
            "-> prodcut");
    assertThat(errors(text))
        .map(error -> error.substring(0, error.indexOf(':')))
        .containsExactly("3", "5", "7", "9", "9", "11");
  }

  @Test
  void showsTheLineWithACaret() {
    assertThatThrownBy(() -> read(edit(TANK, "V: 2 L", "V: 2 Lx")))
        .hasMessageStartingWith("test.yaml:2:8: ")
        .hasMessageEndingWith("\n    V: 2 Lx\n         ^");
  }
}
