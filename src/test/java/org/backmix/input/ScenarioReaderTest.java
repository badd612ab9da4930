package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.input.Samples.EVERYTHING;
import static org.backmix.input.Samples.GAS;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.assertNear;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.massAction;
import static org.backmix.input.Samples.read;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.backmix.expression.Expr;
import org.backmix.model.Change;
import org.backmix.model.Condition;
import org.backmix.model.Display;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Arrhenius;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;
import org.backmix.model.chemistry.Term;
import org.backmix.model.reactor.Contents;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Dimension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a sound file means, in SI units and with every default resolved. */
class ScenarioReaderTest {
  private static final double R = 8.31446261815324;

  @Test
  void resolvesTheDefaultsOfALiquid() {
    Scenario scenario = read(TANK);
    Plant plant = scenario.plant();
    assertThat(scenario.name()).isEqualTo("test");
    assertThat(scenario.warnings()).isEmpty();
    assertThat(plant.species()).extracting(Species::name).containsExactly("A", "B", "P");
    assertThat(plant.links())
        .containsExactly(new Link("fresh", "tank"), new Link("tank", "product"));
    assertThat(plant.feeds().get(0).concentrations()).containsExactly(1000, 3000, 0);
    assertNear(massAction(scenario).forward().k().value(), 2e-3 / 60);
    Unit.Reactor tank = plant.reactors().get(0);
    assertThat(tank.heat()).isEqualTo(new Heat.Isothermal(298.15));
    assertThat(tank.initial().concentrations()).containsOnly(0);
    assertThat(scenario.run().until()).isEqualTo(new RunSettings.Steady());
  }

  @Test
  void basisIsDividedOut() {
    Reaction reaction =
        read(edit(TANK, "A + B -> P,", "2 A -> 3 P, basis: A,")).plant().reactions().get(0);
    assertThat(reaction.net()).containsExactly(new Term(0, -1), new Term(1, 1.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow: 4 mol/s, mole_fractions: {A: 25%, N2: 0.75}",
        "molar_flows: {A: 1 mol/s, N2: 180 mol/min}"
      })
  void gasFeedsObeyTheGasLawAtTheirOwnTemperature(String feed) {
    Feed fresh =
        read(edit(
                GAS,
                "flow: 1 L/min, mole_fractions: {A: 0.25, N2: rest}",
                feed + ", temperature: 400 K"))
            .plant()
            .feeds()
            .get(0);
    assertNear(fresh.flow(), 4 * R * 400 / 2e5);
    assertNear(fresh.concentrations()[0], 0.25 * 2e5 / (R * 400));
  }

  @Test
  void inertGasIsAddedOnlyWhereNeeded() {
    Plant plant = read(GAS).plant();
    assertThat(plant.species()).last().isEqualTo(Species.INERT);
    assertNear(plant.reactors().get(0).initial().concentrations()[3], 2e5 / (R * 500));
    Plant filled =
        read(edit(GAS, "volume: 2 L", "volume: 2 L, initial: feed, temperature: 600 K")).plant();
    assertThat(filled.species()).hasSize(3);
    assertNear(filled.reactors().get(0).initial().concentrations()[0], 0.25 * 2e5 / (R * 600));
  }

  @Test
  void initialFeedIsTheMixtureOfAllFeeds() {
    String text =
        edit(
                TANK,
                "units:",
                "  water: {flow: 3 L/min, temperature: 65 degC}\nunits:",
                "volume: V",
                "volume: V, initial: feed, heat: adiabatic",
                "min)}",
                "min), enthalpy: 0}")
            + "  - water -> tank\nfluid: {heat_capacity: 4 J/g/K, density: 900 g/L}";
    Plant plant = read(text).plant();
    Contents initial = plant.reactors().get(0).initial();
    assertThat(initial.concentrations()).containsExactly(new double[] {250, 750, 0}, within(1e-9));
    assertNear(initial.temperature(), 273.15 + 55);
    assertNear(plant.fluid().heatCapacity(), 3.6e6);
  }

  @Test
  void arrheniusPassesThroughItsReferencePoint() {
    Arrhenius k =
        massAction(read(edit(GAS, "0.5 1/min", "{value: 2 1/s, at: 400 K, Ea: 1000 K, b: 2}")))
            .forward()
            .k();
    assertNear(k.at(400), 2);
    assertNear(k.at(800), 2 * 4 * Math.exp(1000.0 / 800));
  }

  private static double equilibrium(Scenario scenario, double kelvin) {
    return massAction(scenario).forward().k().at(kelvin)
        / massAction(scenario).reverse().k().at(kelvin);
  }

  @Test
  void liquidEquilibriumFollowsVantHoffForTheEquationAsWritten() {
    Scenario scenario =
        read(
            edit(
                TANK,
                "A + B -> P, k: 2 L/(mol min)",
                "2 A <=> P, basis: A, enthalpy: -10 kJ/mol, K: {value: 3 L/mol, at: 300 K}, k: {A: 2 L/mol/s, Ea: 9 kJ/mol}"));
    assertNear(equilibrium(scenario, 350), 3e-3 * Math.exp(20_000 / R * (1 / 350.0 - 1 / 300.0)));
  }

  @Test
  void gasEquilibriumFollowsVantHoffInPressures() {
    Scenario scenario =
        read(
            edit(
                GAS,
                "A -> 2 B,",
                "A <=> 2 B, enthalpy: 40 kJ/mol, K: {value: 5 mol/m3, at: 450 K},"));
    assertNear(equilibrium(scenario, 450), 5);
    for (double t : new double[] {300, 700}) {
      // Kp = Kc RT for one mole gained, and d ln Kp / dT = ΔH(T) / RT².
      double slope =
          Math.log(
                  equilibrium(scenario, t + 0.01)
                      * (t + 0.01)
                      / (equilibrium(scenario, t - 0.01) * (t - 0.01)))
              / 0.02;
      assertThat(slope)
          .isCloseTo((40_000 + 10 * (t - 298.15)) / (R * t * t), withinPercentage(1e-5));
    }
  }

  @Test
  void partialPressuresBecomeConcentrations() {
    // In strict YAML, and so to the schema, this comma would end the value.
    String text = edit(GAS, "k: 0.5 1/min", "rate: k*max(p_A, 0)");
    Scenario scenario =
        ScenarioReader.read(text + "parameters: {k: 3 mol/(m3 s Pa)}", "test.yaml", null);
    Expr rate = ((RateLaw.Formula) scenario.plant().reactions().get(0).law()).rate();
    assertNear(rate.evaluate(Map.of("C_A", 2.0, "T", 600.0)::get), 3 * 2 * R * 600);
  }

  @Test
  void amountsMayBeMasses() {
    Scenario scenario = read(TANK.replace("mol", "g"));
    assertThat(scenario.plant().fluid().byMass()).isTrue();
    assertNear(massAction(scenario).forward().k().value(), 2.0 / 60);
    assertThat(scenario.display().unit(scenario.plant().fluid().concentration()).symbol())
        .isEqualTo("g/L");
  }

  @Test
  void aRateTableMayComeInAnyOrder() {
    RateTable table =
        (RateTable)
            read(edit(
                    TANK,
                    "k: 2 L/(mol min)",
                    "table: {species: B, concentration: [2 mM, 0, 1 mM], rate: [5 mM/s, 0, 4 mM/s]}"))
                .plant()
                .reactions()
                .get(0)
                .law();
    assertThat(table.species()).isEqualTo(1);
    assertThat(table.rates()).containsExactly(0, 4, 5);
  }

  @Test
  void stepsAreSortedAndBuildOnOneAnother() {
    List<Change> schedule =
        read(edit(TANK, "q: 1 L/min", "q: 1 m3/s")
                + "schedule: [{at: 2 min, set: {q: 2*q}}, {at: 1 min, set: {q: 3 m3/s}}, {at: 1 h, set: {q: 0}}]")
            .schedule();
    assertThat(schedule).extracting(Change::at).containsExactly(60.0, 120.0, 3600.0);
    assertThat(schedule)
        .extracting(change -> change.plant().feeds().get(0).flow())
        .containsExactly(3.0, 6.0, 0.0);
  }

  @Test
  void aParameterThatIsABareZeroTakesTheDimensionOfItsUse() {
    Scenario scenario =
        read(edit(TANK, "q: 1 L/min", "q: 0") + "schedule: {at: 1 min, set: {q: 1 m3/s}}");
    assertThat(scenario.schedule().get(0).plant().feeds().get(0).flow()).isEqualTo(1);
  }

  @Test
  void marginsAreIntervalsOrShares() {
    List<Condition> conditions =
        read(TANK
                + "expect: [tank.T = 77 °F ± 9 °F, X_A = 50% +/- 2%, V/q >= tank.tau, 0 <= product.C_B]")
            .expectations();
    assertNear(conditions.get(0).right().expr().evaluate(name -> 0), 298.15);
    assertNear(conditions.get(0).margin().expr().evaluate(name -> 0), 5);
    assertThat(conditions)
        .extracting(Condition::relative)
        .containsExactly(false, true, false, false);
    assertThat(conditions.get(2).relation()).isEqualTo(Condition.Relation.AT_LEAST);
    assertThat(conditions.get(2).right().measures()).containsOnlyKeys("tank.tau");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyMeasureOfThePlantCanBeNamed(boolean gas) {
    String text = gas ? GAS : EVERYTHING.substring(0, EVERYTHING.indexOf("expect:"));
    List<Measure> all = Measure.all(read(text).plant());
    List<Condition> conditions =
        read(text
                + "expect:\n"
                + all.stream().map(m -> "- " + m.name() + " >= 0\n").collect(Collectors.joining()))
            .expectations();
    assertThat(conditions.stream().flatMap(c -> c.left().measures().values().stream()))
        .containsExactlyElementsOf(all);
  }

  @Test
  void sweepRangesHitTheirEnds() {
    Study.Sweep sweep =
        (Study.Sweep)
            read(TANK
                    + "study: {type: sweep, record: X_A, vary: {V: {from: 1 m3, to: 1000 m3, points: 4, scale: log}, q: {from: 0, to: 1 m3/s, points: 3}}}")
                .study();
    assertThat(sweep.vary().get(0).values()).containsExactly(1, 10, 100, 1000);
    assertThat(sweep.vary().get(1).values()).containsExactly(0, 0.5, 1);
  }

  @Test
  void arrangeNamesTheChainInTheOrderOfFlow() {
    String text =
        edit(
            TANK,
            "streams:",
            "  tube: {type: pfr, volume: V}\nstreams:",
            "fresh -> tank",
            "fresh -> tube -> tank");
    assertThat(
            ((Study.Arrange) read(text + "study: {type: arrange, maximise: X_A}").study()).chain())
        .containsExactly("tube", "tank");
  }

  @Test
  void displayFollowsTheFileUnlessToldOtherwise() {
    String text =
        edit(
                TANK,
                "2 L\n",
                "2 ft^3\n",
                "1 L/min",
                "1 gal per hr",
                "(mol min)",
                "(mol h)",
                "mol/L",
                "mM")
            + "fluid: {temperature: 70 °F}\n";
    List<Dimension> dimensions =
        List.of(
            Dimension.TIME,
            Dimension.VOLUME,
            Dimension.FLOW,
            Dimension.AMOUNT.over(Dimension.VOLUME),
            Dimension.TEMPERATURE);
    Display own = read(text).display();
    assertThat(dimensions)
        .map(d -> own.unit(d).symbol())
        .containsExactly("h", "ft3", "gal/h", "mM", "degF");
    Display told = read(text + "display: {time: s, volume: L, temperature: K}").display();
    assertThat(dimensions)
        .map(d -> told.unit(d).symbol())
        .containsExactly("s", "L", "L/s", "mol/L", "K");
    assertThat(read(text + "run: {until: 2 days}").display().unit(Dimension.TIME).symbol())
        .isEqualTo("d");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ', B: 3 mol/L' | ''                 | reactant 'B' is never fed
          B: 3 mol/L     | C_B: 3 mol/L       | if 'C_B' means it, write just B
          k: 2 L/(mol min) | rate: -q/V*C_A   | drop the minus sign
          2 L/(mol min)}  | '{A: 2 /M/s, Ea: 60 J/mol}}\\nfluid: {temperature: 300 K}' | Ea is 0.06 kJ/mol
          V: 2 L         | V: 2000 ML         | write m for milli
          B: 3 mol/L     | B: 3 M, b: 1 M     | differ only by case
          V: 2 L         | V: 2 L\\n  W: 1 L  | parameter 'W' is never used
          volume: V      | 'volume: V, initial: {temperature: 400 K}' | isothermal at 298.15 K
          streams:       | products: [product, waste]\\nstreams: | no stream reaches product 'waste'
          """)
  void warnsOfLikelySlips(String from, String to, String warning) {
    assertThat(read(edit(TANK, from, to.replace("\\n", "\n"))).warnings())
        .singleElement()
        .asString()
        .startsWith("test.yaml:")
        .contains(warning);
  }

  @Test
  void aRateThatCanChangeSignIsNoSlip() {
    assertThat(read(edit(TANK, "k: 2 L/(mol min)", "rate: -q/V*(C_P - C_A)")).warnings()).isEmpty();
  }
}
