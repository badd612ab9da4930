package org.backmix.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import org.backmix.Scenarios;
import org.backmix.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationMarkupTest {
  @Test
  void aSlashPutsTheProductBeforeItOverTheFactorAfter() {
    assertThat(EquationMarkup.of("k tau/(R + 1)"))
        .isEqualTo(
            "<mfrac><mrow><mi>k</mi><mi>τ</mi></mrow>"
                + "<mrow><mi>R</mi><mo>+</mo><mn>1</mn></mrow></mfrac>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(a) (b)/((c) d) ; (a)(b)(c)d",
        "1.75 rho k_-1 DeltaH ; 1.75ρk−1ΔH",
        "a < b * |c| ; a&lt~b·|c|",
        "x_ ; x",
        "a) (b/ ; a)(b)"
      })
  void anyTextIsSetAndNoneBecomesMarkup(String equation, String letters) {
    assertThat(plain(EquationMarkup.of(equation))).isEqualTo(letters.replace('~', ';'));
  }

  @Test
  void aClaimKeepsTheBracketsThatItNeeds() {
    String tank = Scenarios.through("type: cstr, volume: 1 L", "equation: A -> P, k: 1 1/min");
    Scenario scenario = Scenarios.read(tank + "expect: [2*(1 - (r.X_A - X_A)) <= 2 +- 1%]");

    assertThat(plain(EquationMarkup.of(scenario.expectations().get(0))))
        .isEqualTo("2·(1−(XA, r−XA))≤2±1%");
  }

  private static String plain(String markup) {
    return markup.replaceAll("<[^>]*>", "");
  }
}
