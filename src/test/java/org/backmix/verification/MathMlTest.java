package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;

import org.backmix.result.RunResult;
import org.junit.jupiter.api.Test;

class MathMlTest {
  @Test
  void aSlashPutsTheProductBeforeItOverTheFactorAfter() {
    assertThat(MathMl.of("k tau/(R + 1)"))
        .isEqualTo(
            "<mfrac><mrow><mi>k</mi><mi>τ</mi></mrow>"
                + "<mrow><mi>R</mi><mo>+</mo><mn>1</mn></mrow></mfrac>");
  }

  @Test
  void onlyBracketsRoundAWholeNumeratorAreDropped() {
    assertThat(MathMl.of("(a) (b)/((c) d)").replaceAll("<[^>]*>", "")).isEqualTo("(a)(b)(c)d");
  }

  @Test
  void aClaimKeepsTheBracketsThatItNeeds() {
    String tank = Runs.once("{equation: A -> P, k: 1 1/min}", "type: cstr, volume: 1 L");
    RunResult run = Runs.simulate(tank + "expect: [2*(1 - (r.X_A - X_A)) <= 2 +- 1%]");

    assertThat(Runs.verify(run).checks().get(1).mathml().replaceAll("<[^>]*>", ""))
        .isEqualTo("2·(1−(XA, r−XA))≤2±1%");
  }
}
