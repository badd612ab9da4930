package org.backmix.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void writesOnlyNumbersThatJsonHas() {
    double[] numbers = {-0.0, 2, 0.25, 1e-9, 1e20, Double.NaN, Double.NEGATIVE_INFINITY};
    assertThat(Json.compact(numbers)).isEqualTo("[0,2,0.25,1e-9,1e20,null,null]");
  }

  @Test
  void numbersReadBackExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300);
      assertThat(Double.parseDouble(Json.compact(value))).isEqualTo(value);
    }
  }

  @Test
  void textCannotEndAScriptElement() {
    assertThat(Json.compact("</script>\"\\\n\t"))
        .isEqualTo("\"\\u003c/script\\u003e\\\"\\\\\\n\\u0009\"");
  }

  @Test
  void indentsNestedValues() {
    assertThat(Json.pretty(Map.of("a", Arrays.asList(true, null, Map.of(), List.of()))))
        .isEqualTo("{\n  \"a\": [\n    true,\n    null,\n    {},\n    []\n  ]\n}\n");
  }
}
