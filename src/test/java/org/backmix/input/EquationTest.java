package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import org.backmix.input.chemistry.ChemicalEquation;
import org.backmix.input.values.OrderChange;
import org.backmix.input.values.ParameterTable;
import org.backmix.input.values.UnitTally;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.Source;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Typography;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2A+B=>C                     | 2 A + B -> C
          A + A --> B                 | 2 A -> B
          A ⇌ B                       | A <=> B
          S -> 0,1 X                  | S -> 0.1 X
          Xe ->                       | Xe ->
          ∅ → A                       | -> A
          H₂ + ½ O₂ → H₂O             | H2 + 0.5 O2 -> H2O
          CO + 1/2 O2 = CO2           | CO + 0.5 O2 -> CO2
          H+ + OH- -> H2O             | H+ + OH- -> H2O
          Ca²⁺+2Cl⁻ -> CaCl2          | Ca2+ + 2 Cl- -> CaCl2
          n-butane <-> i-butane       | n-butane <=> i-butane
          2 1-butene -> 1,3-butadiene | 2 1-butene -> 1,3-butadiene
          A + M -> A* + M             | A + M -> A* + M
          2E1 -> 1e-3 α               | 2 E1 -> 0.001 α
          2*NO -> Ca(OH)2             | 2 NO -> Ca(OH)2
          """)
  void readsEquationsAsChemistsWriteThem(String written, String tidy) {
    ChemicalEquation equation = parse(Typography.plain(written));
    assertThat(equation.text(equation.arrow() == ChemicalEquation.Arrow.BOTH_WAYS)).isEqualTo(tidy);
  }

  @Test
  void netCoefficientsLeaveOutCatalystsAndPutReactantsFirst() {
    assertThat(parse("R + A + E -> 2 R + E").net())
        .containsExactly(Map.entry("A", -1.0), Map.entry("R", 1.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A + B|no arrow",
        "A -> B -> C|one arrow",
        "A <- B|on the left",
        "A + -> B|missing",
        "A B -> C|put a '+'",
        "0 A -> B|above zero",
        "A -> A|changes nothing",
        "A -> 2|missing",
        "-2 A -> B|cannot name"
      })
  void refusesWhatIsNoEquation(String written, String reason) {
    assertThatThrownBy(() -> parse(written))
        .isInstanceOf(NotationException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void anyTextGivesAnEquationThatReadsBackOrAFaultInsideIt() {
    String[] pieces = {
      "A", "B", "e", "2", "0", "1/", ".", ",", "+", " + ", "-", " ", "*", "(", ")", "½", ">", "="
    };
    Random random = new Random(4);
    int read = 0;
    for (int i = 0; i < 100_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(7), 0, pieces.length).forEach(p -> text.append(pieces[p]));
      text.insert(random.nextInt(text.length() + 1), " -> ");
      ChemicalEquation equation;
      try {
        equation = parse(text.toString());
      } catch (NotationException fault) {
        assertThat(fault.offset()).as(text.toString()).isBetween(0, text.length());
        continue;
      }
      read++;
      assertThat(parse(equation.text(false)).text(false))
          .as(text.toString())
          .isEqualTo(equation.text(false));
    }
    assertThat(read).isGreaterThan(2000);
  }

  private static ChemicalEquation parse(String text) {
    return ChemicalEquation.parse(
        text,
        new ParameterTable(
            new Problems(new Source("test.yaml", "")), OrderChange.none(), new UnitTally()));
  }
}
