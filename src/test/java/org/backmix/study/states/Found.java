package org.backmix.study.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.output.TerminalSummary;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.StudyResult;

/** What a states study found, as summary.json has it. */
record Found(StudyResult result) {
  /** The study must pass its checks with no warning. {@code vary} may be empty. */
  static Found in(String plant, String vary) {
    String study = "study: {type: states" + (vary.isEmpty() ? "" : ", vary: {" + vary + "}") + "}";
    Outcome outcome = Runner.run(Scenarios.read(plant + study), Monitor.NONE);
    String summary = plant + TerminalSummary.of(outcome, false);
    assertThat(outcome.exitCode()).as(summary).isZero();
    assertThat(outcome.warnings()).as(summary).isEmpty();
    return new Found(Objects.requireNonNull(outcome.study()));
  }

  double[] values(String measure) {
    return each("states", "values").stream()
        .mapToDouble(values -> (Double) ((Map<?, ?>) values).get(measure))
        .toArray();
  }

  Found hasConversions(double... expected) {
    assertThat(values("X_A")).containsExactly(expected, within(1e-6));
    return this;
  }

  Found hasStability(Boolean... expected) {
    assertThat(each("states", "stable")).isEqualTo(List.of(expected));
    return this;
  }

  /** The types are parted by spaces, and each place is good to a millionth. */
  Found hasBifurcations(String types, double... places) {
    assertThat(each("bifurcations", "type")).isEqualTo(List.of(types.split(" ", -1)));
    for (int i = 0; i < places.length; i++) {
      assertThat((Double) each("bifurcations", "at").get(i))
          .isCloseTo(places[i], within(1e-6 * places[i]));
    }
    return this;
  }

  /** One key of every entry in a list. */
  List<Object> each(String list, String key) {
    List<?> entries = (List<?>) Objects.requireNonNull(result.json().get(list));
    return entries.stream().<Object>map(entry -> ((Map<?, ?>) entry).get(key)).toList();
  }
}
