package org.backmix.study.arrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.value;
import static org.backmix.study.common.Answers.AUTOCATALYTIC;
import static org.backmix.study.common.Answers.FIRST_ORDER;
import static org.backmix.study.common.Answers.SEEDED;
import static org.backmix.study.common.Answers.ask;
import static org.backmix.study.common.Answers.json;
import static org.backmix.study.common.Answers.number;
import static org.backmix.study.common.Answers.said;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backmix.Scenarios;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.study.common.Answers;
import org.backmix.study.common.SearchBudget;
import org.junit.jupiter.api.Test;

class ArrangeStudyTest {
  private static final String SECOND_ORDER = "equation: A -> P, k: 1 m^3/mol/s, orders: {A: 2}";

  /** A name such as cstr3 gives a reactor's type and its space time in seconds. */
  private static String chain(String reaction, String... names) {
    StringBuilder plant = new StringBuilder("reactions: [{" + reaction + "}]\n");
    plant.append("feeds: {fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}}\nunits:\n");
    for (String name : names) {
      String type = name.replaceAll("\\d", "");
      plant.append("  " + name + ": {type: " + type + ", volume: " + tau(name) + " m^3}\n");
    }
    return plant + "streams: [fresh -> " + String.join(" -> ", names) + " -> product]\n";
  }

  private static int tau(String name) {
    return Integer.parseInt(name.replaceAll("\\D", ""));
  }

  private static Outcome arrange(String plant, String objective) {
    return ask("", plant, "type: arrange, " + objective);
  }

  private static List<?> ranking(Outcome outcome) {
    return (List<?>) json(outcome, "ranking");
  }

  private static List<String> order(Object entry) {
    return ((List<?>) ((Map<?, ?>) entry).get("order")).stream().map(String::valueOf).toList();
  }

  private static double objective(Object entry) {
    return (Double) ((Map<?, ?>) entry).get("objective");
  }

  private static double secondOrderOutlet(List<String> order) {
    double c = 1;
    for (String name : order) {
      int tau = tau(name);
      c = name.startsWith("pfr") ? c / (1 + tau * c) : (Math.sqrt(1 + 4 * tau * c) - 1) / (2 * tau);
    }
    return c;
  }

  @Test
  void everyOrderIsRankedByItsOwnDesignEquations() {
    Outcome outcome =
        arrange(chain(SECOND_ORDER, "cstr7", "cstr1", "pfr2", "cstr3"), "minimize: product.C_A");
    List<?> ranking = ranking(outcome);
    assertThat(ranking.stream().map(ArrangeStudyTest::order).distinct()).hasSize(24);
    assertThat(ranking.stream().map(ArrangeStudyTest::objective)).isSorted();
    for (Object entry : ranking) {
      assertThat(objective(entry)).isCloseTo(secondOrderOutlet(order(entry)), within(1e-7));
    }
    List<String> best = List.of("pfr2", "cstr1", "cstr3", "cstr7");
    assertThat(order(ranking.get(0))).isEqualTo(best);
    assertThat(value(outcome.run(), "product.C_A"))
        .isCloseTo(secondOrderOutlet(best), within(1e-7));
    assertThat(outcome.exitCode()).isZero();
  }

  @Test
  void atFirstOrderAllTieAndTheFilesOrderStands() {
    Outcome outcome = arrange(chain(FIRST_ORDER, "cstr3", "pfr2", "cstr1"), "maximize: X_A");
    assertThat(said(outcome)).contains("makes no difference");
    assertThat(order(ranking(outcome).get(0))).containsExactly("cstr3", "pfr2", "cstr1");
    assertThat(number(outcome, "objective")).isCloseTo(1 - Math.exp(-2) / 8, within(1e-7));
  }

  /** The tank runs at X = 1 - 1/2 wherever it stands, and only after it has the tube any R. */
  @Test
  void aSeededTankGoesBeforeTheTubeThatItLights() {
    String plant = chain(AUTOCATALYTIC, "pfr3", "cstr2").replace("cstr,", "cstr, " + SEEDED + ",");
    List<?> ranking = ranking(arrange(plant, "maximize: X_A"));
    assertThat(order(ranking.get(0))).containsExactly("cstr2", "pfr3");
    assertThat(objective(ranking.get(0))).isCloseTo(1 / (1 + Math.exp(-3)), within(1e-6));
    assertThat(objective(ranking.get(1))).isCloseTo(0.5, within(1e-6));
  }

  /**
   * All are seeded, and no R is fed. A tank lights only if tau > 1, and leaves X = 1 - 1/tau; from
   * there a tube follows the logistic curve, and a tank solves X - X0 = tau X (1 - X).
   */
  @Test
  void inASeededChainNothingReactsAheadOfTheFirstTankThatLights() {
    String plant =
        chain(AUTOCATALYTIC.replace("k: 1", "k: 0.5"), "pfr9", "cstr1", "cstr4", "cstr3")
            .replace(", volume", ", " + SEEDED + ", volume");
    List<?> ranking = ranking(arrange(plant, "maximize: X_A"));
    assertThat(ranking).hasSize(24);
    for (Object entry : ranking) {
      double x = 0;
      for (String name : order(entry)) {
        double da = tau(name) / 2.0;
        x =
            name.startsWith("pfr")
                ? x / (x + (1 - x) * Math.exp(-da))
                : (da - 1 + Math.sqrt((da - 1) * (da - 1) + 4 * da * x)) / (2 * da);
      }
      assertThat(objective(entry)).as(entry.toString()).isCloseTo(x, within(1e-7));
    }
  }

  @Test
  void aLongRankingIsShownInPartAndWrittenWhole() {
    Outcome outcome = arrange(chain(SECOND_ORDER, tanks(5)), "maximize: X_A");
    assertThat(outcome.study().shown().get(0).rows()).hasSize(24);
    assertThat(outcome.study().files().get(0).rows()).hasSize(120);
  }

  @Test
  void aLongChainWithATubeAndARateFormulaIsRankedAsAccurately() {
    String formula = "equation: A -> P, rate: k*C_A^2";
    String plant = chain(formula, "cstr1", "cstr2", "pfr3", "cstr4", "cstr5");
    List<?> ranking = ranking(ask("k: 1 m^3/mol/s", plant, "type: arrange, maximize: X_A"));
    assertThat(ranking).hasSize(120);
    for (Object entry : ranking) {
      assertThat(objective(entry)).isCloseTo(1 - secondOrderOutlet(order(entry)), within(1e-7));
    }
  }

  @Test
  void ordersBeyondTheWorkBudgetAreListedAsNotTried() {
    Scenario scenario =
        Scenarios.read(
            Answers.text("", chain(SECOND_ORDER, tanks(6)), "type: arrange, maximize: X_A"));
    Outcome outcome =
        ArrangeStudy.run(
            scenario,
            (Study.Arrange) scenario.study(),
            new SearchBudget(100, 1_000_000),
            Answers::unchecked,
            Monitor.NONE);
    assertThat(said(outcome)).contains("The work budget ran out. Of those tried");
    assertThat(Answers.warned(outcome))
        .contains("No result for 600 of the orders", "before it was tried");
    assertThat(ranking(outcome)).hasSize(720);
  }

  @Test
  void anObjectiveThatIsNeverDefinedIsInfeasible() {
    Outcome outcome = arrange(chain(FIRST_ORDER, tanks(2)), "maximize: ln(X_A - 1)");
    assertThat(said(outcome)).contains("no order gives a result", "undefined");
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  @Test
  void tooLongAChainIsRefusedWithTheLimit() {
    assertThatThrownBy(() -> arrange(chain(FIRST_ORDER, tanks(8)), "maximize: X_A"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the limit for 'arrange' is 7");
  }

  private static String[] tanks(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> "cstr" + i).toArray(String[]::new);
  }

  @Test
  void aReactorWithNoTemperatureTakesThatOfItsPlace() {
    // k is 1/s at 350 K, and 1/e of that in the feed.
    String plant =
        """
        reactions: [{equation: A -> P, k: {value: 1 1/s, at: 350 K, Ea: 2100 K}}]
        feeds: {fresh: {flow: 1 L/s, concentrations: {A: 1 M}, temperature: 300 K}}
        units:
          large: {type: cstr, volume: 3 L}
          oven: {type: heater, temperature: 350 K}
          small: {type: cstr, volume: 1 L}
        streams: [fresh -> large -> oven -> small -> product]
        """;
    List<?> ranking = ranking(arrange(plant, "maximize: X_A"));
    assertThat(order(ranking.get(0))).containsExactly("small", "large");
    assertThat(objective(ranking.get(0))).isCloseTo(1 - 1 / (1 + 1 / Math.E) / 4, within(1e-6));
    assertThat(objective(ranking.get(1))).isCloseTo(1 - 1 / (1 + 3 / Math.E) / 2, within(1e-6));
  }
}
