package org.backmix.report.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.backmix.Scenarios;
import org.backmix.result.RunResult;
import org.junit.jupiter.api.Test;

class FieldTest {
  private static String opening(String reactor) {
    RunResult run =
        Scenarios.run(
            """
            fluid: {phase: gas, temperature: 500 K, pressure: 1 bar}
            reactions: [{equation: A -> B, k: 1 1/s}]
            feeds: {fresh: {molar_flows: {A: 1 mol/s}}}
            units:
              up: {type: compressor, pressure: 5 bar}
              tube: {%s}
            streams: [fresh -> up -> tube -> product]
            """
                .formatted(reactor));
    List<Field> fields = Field.all(new DisplayTrace(run.scenario(), run.trace()), run);
    return fields.get(Field.opening(fields, run)).name();
  }

  @Test
  void thePageOpensOnThePressureOnlyWhereItFallsAlongATube() {
    assertThat(opening("type: pfr, volume: 10 L")).isEqualTo("A");
    assertThat(opening("type: packed_bed, catalyst: 10 kg, pressure_drop: {alpha: 0.02 1/kg}"))
        .isEqualTo("Pressure");
  }
}
