package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.assertNear;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.model.Controller;
import org.backmix.model.Feature;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.chemistry.RateLaw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas of time, ramps, events, logs and controllers, as segments of a run. */
class ChangingInputsTest {

  private static final double[] NONE = {};
  private static final String BASE =
      edit(TANK, "V: 2 L", "V: 2 L\n  c: 1 mol/m3", "A: 1 mol/L", "A: c")
          + "run: {until: 1000 s}\n";

  private static Scenario fed(String formula) {
    return read(edit(BASE, "c: 1 mol/m3", "c: 1 mol/m3 * (" + formula + ")"));
  }

  private static double feed(Inputs.Segment segment, double time) {
    return segment.plant().at(time, NONE).feeds().get(0).concentrations()[0];
  }

  private static List<Inputs.Segment> segments(Scenario scenario, int most) {
    List<Inputs.Segment> all = new ArrayList<>(List.of(scenario.inputs().first()));
    while (all.size() < most && Double.isFinite(all.get(all.size() - 1).end())) {
      all.add(all.get(all.size() - 1).next(NONE));
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    if(300 s < t < 300.001 s, 5, 1)          | 300 300.001 Infinity | 300.001
    if(t > 0, 2, 1)                          | 0 Infinity           | 0
    min(t/(40 s), 1)                         | 40 Infinity          | 40
    abs(t/(1 min) - 2)                       | 120 Infinity         | Infinity
    1/(1 + ((t - 500 s)/(1 ms))^2)           | 500 Infinity         | Infinity
          t/(1 ms)*exp(-t/(1 ms))                  | 0.001 0.01 Infinity  | Infinity
    floor(t/(0.1 s))                         | 0.1 0.2 0.3 0.4      | Infinity
    if(sin(pi*t/(7 s)) >= 0, 1, 0)           | 7 14 21 28           | Infinity
    1 + sin(t/(1 s))                         | Infinity             | Infinity
    if(t < 9 s, 1 + sin(t/(1 s)), 0)         | 9 Infinity           | 9
    """)
  void findsEveryBreakpointOfAFormula(String formula, String ends, double lastChange) {
    Scenario scenario = fed(formula);
    assertThat(segments(scenario, 4))
        .map(Inputs.Segment::end)
        .containsExactlyElementsOf(Stream.of(ends.split(" ")).map(Double::valueOf).toList());
    assertThat(scenario.inputs().lastChange()).isEqualTo(lastChange);
  }

  @Test
  void eachSegmentKeepsToItsOwnSideOfAJump() {
    List<Inputs.Segment> all = segments(fed("if(t >= 2 s, 2, 1) + if(t > 3 s, 10, 0)*t/(3 s)"), 4);
    assertThat(List.of(feed(all.get(0), 2), feed(all.get(1), 2), feed(all.get(1), 3)))
        .containsExactly(1.0, 2.0, 2.0);
    assertNear(feed(all.get(2), 3), 12);
    assertThat(all)
        .map(segment -> segment.plant().followsClock())
        .containsExactly(false, false, true);
  }

  @Test
  void onlyWhatMovesIsMadeAgain() {
    Plant plant = fed("1 + sin(t/(1 s))").plant();
    Plant later = plant.at(1, NONE);
    assertNear(later.feeds().get(0).concentrations()[0], 1 + Math.sin(1));
    assertThat(later.units()).isSameAs(plant.units());
    assertThat(later.reactions()).isSameAs(plant.reactions());
    assertThat(plant.heldAt(0).segment()).isNull();
  }

  @Test
  void anImpossibleValueIsAFaultOnlyWhenAskedFor() {
    Plant plant = fed("cos(t/(1 s))").plant();
    assertNear(plant.at(3, NONE).feeds().get(0).concentrations()[0], Math.cos(3));
    assertThat(plant.segment().fault(1, NONE)).isNull();
    assertThat(plant.segment().fault(3, NONE)).contains("must be zero or more");
    assertThat(segments(fed("if(t > 1 s, -1, 1)"), 2).get(1).plant().segment().fault(1, NONE))
        .contains("must be zero or more");
  }

  @Test
  void aRampStartsFromWhereTheLastHadGot() {
    Scenario scenario =
        read(
            BASE
                + "schedule: [{at: 10 s, over: 20 s, set: {c: 5 mol/m3}}, {at: 20 s, over: 30 s, set: {c: 0}}, {at: 60 s, set: {c: c + t/(60 s)*1 mol/m3}}]");
    List<Inputs.Segment> all = segments(scenario, 9);
    assertThat(all).map(Inputs.Segment::start).containsExactly(0.0, 10.0, 20.0, 50.0, 60.0);
    assertNear(feed(all.get(1), 15), 2);
    assertNear(feed(all.get(2), 30), 2);
    assertThat(feed(all.get(2), 50)).isZero();
    assertNear(feed(all.get(4), 120), 2);
  }

  @Test
  void anEventActsOnceAndMayRecordItsTime() {
    Scenario scenario =
        read(
            edit(BASE, "c: 1 mol/m3", "t0: 1 h\n  c: if(t > t0 + 5 s, 0, 1 mol/m3)")
                + "schedule: {when: tank.C_P >= 1 M, set: {t0: t}}");
    Inputs.Segment first = scenario.inputs().first();
    Inputs.Segment after = first.after(first.waiting().get(0), 12, NONE);
    assertThat(after.waiting()).isEmpty();
    assertThat(after.end()).isEqualTo(17);
    assertThat(feed(after.next(NONE), 17)).isZero();
  }

  @Test
  void aUnitsOwnValueMovesItsBreakpoints() {
    Scenario scenario =
        read(
            edit(
                BASE,
                "V: 2 L",
                "V: 2 L\n  on: 8 s",
                "k: 2 L/(mol min)",
                "rate: 'if(t > on, C_A/on, 0)'",
                "volume: V",
                "volume: V, parameters: {on: 3 s}"));
    List<Inputs.Segment> all = segments(scenario, 4);
    assertThat(all).map(Inputs.Segment::start).containsExactly(0.0, 3.0, 8.0);
    Plant plant = all.get(1).plant();
    assertNear(
        ((RateLaw.Formula) plant.reactionsIn(plant.reactors().get(0)).get(0).law())
            .rate()
            .evaluate(name -> 6),
        2);
  }

  @Test
  void aLogIsLinearBetweenItsRowsAndConstantOutside(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("log.csv"), "Time (s);c [mol/m3];q [L/s]\n2;4;1\n4;;3\n6;8;3\n6;0,5;3\n");
    Scenario scenario = ScenarioReader.read(BASE + "inputs: log.csv", "test.yaml", folder);
    List<Inputs.Segment> all = segments(scenario, 9);
    assertThat(all).map(Inputs.Segment::start).containsExactly(0.0, 2.0, 4.0, 6.0);
    assertThat(
            List.of(
                feed(all.get(0), 0), feed(all.get(1), 3), feed(all.get(2), 6), feed(all.get(3), 6)))
        .containsExactly(4.0, 5.0, 8.0, 0.5);
    assertThat(scenario.inputs().lastChange()).isEqualTo(6);
    assertThat(scenario.attachments())
        .map(Scenario.Attachment::file)
        .containsExactly(folder.resolve("log.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    t [s],c [M]/2,1/1,1   | sort the rows
    t [s],c [M]/0,1/1,-1  | in this log, the concentration of A must be zero or more
    t [s],V [L]/0,1       | the log cannot change a volume
    c [M]/1               | needs a column of times
    t [s],c [M]/,1        | no time
    t [s],cc [M]/0,1      | names no measure or parameter
    """)
  void refusesABadLog(String rows, String message, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("log.csv"), rows.replace('/', '\n'));
    assertThat(errors(() -> ScenarioReader.read(BASE + "inputs: log.csv", "test.yaml", folder)))
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void aControllerMovesItsParameterAndKeepsItsBias() {
    Plant plant =
        read(BASE
                + "controllers: {cc: {measure: tank.C_A, setpoint: 2 mol/m3, adjust: c, gain: -3, integral_time: 1 min, limits: [0, 1 M]}}")
            .plant();
    Plant moved = plant.at(0, new double[] {7});
    assertThat(moved.feeds().get(0).concentrations()[0]).isEqualTo(7);
    Controller controller = moved.controllers().get(0);
    assertThat(
            List.of(
                controller.bias(), controller.gain(), controller.integralTime(), controller.low()))
        .containsExactly(1.0, -3.0, 60.0, 0.0);
    assertThat(plant.features()).containsExactly(Feature.CONTROLLER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    schedule: {at: 1 s, over: 1 s, set: {V: 1 L}}   | cannot change a volume
    schedule: {when: X_A > 0.5, set: {q: -q}}       | after this event
    schedule: {at: 1 s, over: 1 s, set: {q: -q}}    | after this step
    schedule: {when: V > 1 L, set: {q: 0}}          | names no measure
    schedule: {at: 2*t, set: {q: 0}}                | cannot depend on the time
    study: {type: solve, vary: {V: [q*t, 1 L]}, require: X_A = 0.5} | cannot depend on the time
    schedule: {at: 1 s, set: {c: 0}}\\ncontrollers: {cc: {measure: tank.C_A, setpoint: 1 M, adjust: c, gain: 1}} | driven by both
    controllers: {cc: {measure: tank.C_A, setpoint: 1 M, adjust: V, gain: 1 L/M}} | cannot change a volume
    controllers: {cc: {measure: tank.C_A, setpoint: 1 M, adjust: q, gain: 1}} | needs a unit
    controllers: {cc: {measure: tank.C_A, setpoint: 1 M, adjust: c, gain: 1, limits: [2 M, 1 M]}} | above the lower
    """)
  void refusesWhatCannotChange(String lines, String message) {
    assertThat(errors(BASE + lines.replace("\\n", "\n")))
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void inputsThatNeverSettleNeedAnEnd() {
    String text = edit(BASE, "run: {until: 1000 s}", "");
    assertThat(errors(edit(text, "A: c", "A: c*exp(-t/(1 s))")))
        .singleElement()
        .asString()
        .contains("run: {until:");
    assertThat(errors(edit(text, "A: c", "A: 'if(t < 1 s, c, 0)'"))).isEmpty();
  }

  @Test
  void findsAPulseWhoseExponentIsAParameter() {
    Scenario scenario =
        read(edit(BASE, "c: 1 mol/m3", "c: exp(-z)*1 M\n  z: (t - 50 s)*(t - 50 s)/(1 ms)^2"));
    assertThat(segments(scenario, 9)).map(Inputs.Segment::end).contains(49.999, 50.0, 50.001);
  }

  @Test
  void aTestThatBoundsCannotDecideStillLetsTheRunGetOn() {
    List<Inputs.Segment> all = segments(fed("if(t - t > 0, 1, 2) + if(t > 5 s, 1, 0)"), 8);
    assertThat(all).map(Inputs.Segment::end).contains(5.0);
    assertThat(all.get(7).end()).isGreaterThan(50);
  }

  @Test
  void aVolumeCannotChangeThroughAUnitsOwnValue() {
    String text = edit(BASE, "volume: V", "volume: V, parameters: {V: q*1 min}");
    assertThat(errors(text + "schedule: {at: 1 s, set: {q: 2*q}}"))
        .singleElement()
        .asString()
        .contains("cannot change a volume");
    assertThat(errors(edit(text, "q*1 min", "q*(t + 1 s)")))
        .singleElement()
        .asString()
        .contains("cannot depend on the time");
  }

  @Test
  void jumpsTooManyEverToPassEndTheRun() {
    List<Inputs.Segment> all = segments(fed("floor(t/(1 us))"), 1002);
    assertThat(all.get(1001).plant().segment().fault(all.get(1001).start(), NONE))
        .contains("too often");
    assertThat(segments(fed("floor(t/(0.1 s))"), 1002).get(1001).plant().segment()).isNull();
  }

  @Test
  void stepsAtOneTimeActInTheOrderWritten() {
    // 1.1 h comes out a rounding error later than 66 min.
    String steps =
        Samples.TANK
            + "schedule:\n  - {at: 1.1 h, set: {q: 5 L/s}}\n  - {at: 66 min, set: {q: 2*q}}\n";
    assertThat(read(steps).schedule()).hasSize(1);
    Samples.assertNear(read(steps).schedule().get(0).plant().feeds().get(0).flow(), 0.01);
    Inputs.Segment ramp =
        read(edit(steps, "66 min,", "66 min, over: 2 s,")).inputs().first().next(new double[0]);
    assertThat(ramp.plant().at(3961, new double[0]).feeds().get(0).flow())
        .isCloseTo(0.0075, within(1e-12));
  }
}
