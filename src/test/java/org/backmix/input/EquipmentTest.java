package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.input.Samples.GAS;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.assertNear;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.read;

import java.util.List;
import java.util.Map;
import org.backmix.Scenarios;
import org.backmix.model.Feature;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.reactor.Heat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sizes, beds, walls and the everyday ways to write them. */
class EquipmentTest {

  private static final String BED =
      edit(
          GAS,
          "k: 0.5 1/min",
          "per: catalyst, k: 1 L/(kg cat s)",
          "type: pfr, volume: 2 L",
          "type: packed_bed, SIZE");

  private static Unit.Pfr tube(String text) {
    return (Unit.Pfr) read(text).plant().units().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    catalyst: 30 kg                                         | 30 | 0.012 | 2
    catalyst: 30 kg, bulk_density: 1.5 kg/L                 | 30 | 0.008 | 1
    volume: 10 L, void_fraction: 0.5                        | 10 | 0.005 | 1
    volume: 10 L, catalyst: 7 kg, void_fraction: 0.3        | 7  | 0.003 | 0
    length: 2 m, area: 50 cm2, tubes: 3, bulk_density: 900 kg/m3 | 27 | 0.012 | 1
    residence_time: 5 min                                   | 5  | 0.002 | 2
    """)
  void anyTwoOfCatalystDensityAndVolumeSizeABed(
      String size, double kg, double voids, int defaults) {
    Unit.Pfr bed = tube(edit(BED, "SIZE", size));
    assertNear(bed.catalyst(), kg);
    assertNear(bed.volume(), voids);
    assertThat(bed.packing().defaults()).hasSize(defaults);
    assertNear(bed.packing().bulkDensity() * bed.volume() / bed.voidFraction(), kg);
  }

  @Test
  void aTubesShapeGivesItsVolumeAndItsWall() {
    Unit.Pfr tube =
        tube(
            edit(
                GAS,
                "1/min}",
                "1/min, dH: 0}",
                "volume: 2 L",
                "length: 2 m, diameter: 10 cm, tubes: 4, initial: feed, heat: {U: 50 W/m2/K, jacket: {cp: 4 kJ/kg/K, flow: 6 kg/min, inlet: 290 K, direction: counter-current}}"));
    assertNear(tube.volume(), 4 * Math.PI * 0.05 * 0.05 * 2);
    Heat.Exchange wall = (Heat.Exchange) tube.heat();
    assertNear(wall.ua(), 50 * 4 * Math.PI * 0.1 * 2);
    assertThat(wall.cooling()).isEqualTo(new Heat.TubeJacket(4000, 0.1, true, 0, 290));
    assertNear(tube(edit(BED, "SIZE", "catalyst: 30 kg, area: 100 cm2")).geometry().length(), 3);
  }

  @Test
  void aResidenceTimeIsOnTheFreshFeedAtTheStart() {
    Scenario scenario =
        read(
            edit(
                    TANK,
                    "volume: V}",
                    "space_time: 5 min}\n  loop: {type: recycler, ratio: 3}",
                    "tank -> product",
                    "tank -> loop -> product\n  - loop.recycle -> tank")
                + "schedule: {at: 1 min, set: {q: 4*q}}");
    assertNear(scenario.plant().reactors().get(0).volume(), 5e-3);
    assertNear(scenario.schedule().get(0).plant().reactors().get(0).volume(), 5e-3);
    assertNear(scenario.with(Map.of("q", 1e-3)).plant().reactors().get(0).volume(), 0.3);
  }

  @Test
  void aUnitsOwnValueReachesItsKeysItsRatesAndDerivedParameters() {
    Scenario scenario =
        read(
            edit(
                TANK,
                "V: 2 L",
                "V: a*1 L\n  a: 2\n  k: a * 1 m3/mol/s",
                "2 L/(mol min)",
                "k",
                "volume: V}",
                "volume: V, parameters: {a: 5}}\n  next: {type: cstr, volume: V}",
                "tank ->",
                "tank -> next ->"));
    Plant plant = scenario.with(Map.of("a", 3.0)).plant();
    for (int i = 0; i < 2; i++) {
      Unit.Reactor tank = plant.reactors().get(i);
      assertNear(tank.volume(), i == 0 ? 5e-3 : 3e-3);
      assertNear(
          ((RateLaw.MassAction) plant.reactionsIn(tank).get(0).law()).forward().k().value(),
          i == 0 ? 5 : 3);
    }
    assertThat(plant.features()).containsExactly(Feature.OWN_CONSTANTS);
  }

  @Test
  void aCoefficientFollowsItsParameter() {
    Plant plant =
        read(edit(TANK, "V: 2 L", "V: 2 L\n  Y: 0.4", "-> P", "-> Y P + (1 + Y)/2 Q"))
            .with(Map.of("Y", 0.25))
            .plant();
    assertNear(plant.reactions().get(0).coefficient(plant.speciesIndex("P")), 0.25);
    assertNear(plant.reactions().get(0).coefficient(plant.speciesIndex("Q")), 0.625);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    A <-> P, kf: 1 1/s, kr: 2 1/s       | A <=> P, k: 1 1/s, k_reverse: 2 1/s
    A <=> P, k: 1 1/s, Kc: 3            | A <=> P, k: 1 1/s, K: 3
    A -> P, order: 2, k: 1 L/mol/s      | A -> P, orders: {A: 2}, k: 1 L/mol/s
    A + B -> P, order: 2, k: 1 L/mol/s  | A + B -> P, k: 1 L/mol/s
    A -> P, k0: 5 1/s, Ea: 900 K, dH: 1 kJ/mol | A -> P, k: {A: 5 1/s, Ea: 900 K}, enthalpy: 1 kJ/mol
    A -> P, k: 5 1/s, at: 300 K, Ea: 900 K | A -> P, k: {value: 5 1/s, at: 300 K, Ea: 900 K}
    """)
  void otherSpellingsGiveTheSameReaction(String everyday, String full) {
    String old = "A + B -> P, k: 2 L/(mol min)";
    assertThat(read(edit(TANK, old, everyday)).plant().reactions())
        .isEqualTo(read(edit(TANK, old, full)).plant().reactions());
  }

  @Test
  void aLiquidMayBeFedByMoles() {
    Feed feed =
        read(edit(
                TANK,
                "concentrations: {A: 1 mol/L, B: 3 mol/L}",
                "molar_flows: {A: 2 mol/min, B: 30 mol/h}"))
            .plant()
            .feeds()
            .get(0);
    assertNear(feed.concentrations()[0], 2000);
    assertNear(feed.concentrations()[1], 500);
  }

  @Test
  void theFirstOfSeveralMergedMapsWins() {
    Plant plant =
        read(edit(
                TANK,
                "tank: {type: cstr, volume: V}",
                "a: &a {type: cstr, volume: V}\n  b: &b {type: pfr, volume: 1 L, temperature: 320 K}\n  tank: {<<: [*a, *b]}",
                "-> tank",
                "-> a -> b -> tank"))
            .plant();
    Unit.Reactor tank = plant.reactors().get(2);
    assertThat(List.of(tank.type(), tank.volume(), tank.heat()))
        .containsExactly("cstr", 2e-3, new Heat.Isothermal(320));
  }

  @Test
  void namedMeasuresMayUseOneAnotherInAnyOrder() {
    Plant plant =
        read(TANK
                + "measures: {lost: fresh.F_A*(1 - yield), yield: product.F_P/fresh.F_A}\nexpect: if(yield > 0.5, lost, 0) <= 1 mol/s")
            .plant();
    assertThat(plant.measures().get("lost").primitives(plant))
        .map(Measure::name)
        .containsExactlyInAnyOrder("fresh.F_A", "product.F_P");
    assertThat(Measure.byName(plant))
        .containsKeys("lost", "yield", "fresh.flow", "tank.hot_spot", "product.P");
  }

  @Test
  void aHeatCapacityMayFollowTemperature() {
    Scenario scenario =
        read(
            edit(
                GAS,
                "cp: 60 J/mol/K",
                "cp: 20 J/mol/K + 0.1 J/mol/K^2 * T",
                "-> 2 B, k: 0.5 1/min",
                "<=> 2 B, k: 0.5 1/min, K: {value: 1 M, at: 400 K}, dH: 9 kJ/mol"));
    assertNear(scenario.plant().species().get(0).cpFormula().evaluate(name -> 500), 70);
    assertThat(Samples.massAction(scenario).equilibrium())
        .isEqualTo(new RateLaw.Equilibrium(400, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    diameter: 5 cm                                        | needs a size
    length: 2 m                                           | beside its length
    volume: 1 L, length: 1 m, diameter: 1 cm              | remove one of the three
    volume: 1 L, catalyst: 1 kg, bulk_density: 1 kg/L     | remove one of the three
    catalyst: 1 kg, void_fraction: 1                      | below 1
    catalyst: 1 kg, tubes: 2                              | goes with a tube's
    catalyst: 1 kg, alpha: 0.1 1/kg                       | pressure_drop: {alpha: 0.1 1/kg}
    catalyst: 1 kg, pressure_drop: {particle_diameter: 1 mm} | needs the cross-section
    catalyst: 1 kg, pressure_drop: {particle_diameter: 1 mm} | needs the viscosity
    catalyst: 1 kg, pressure_drop: {particle_diameter: 1 mm} | molar_mass of A, B, N2,
    catalyst: 1 kg, heat: {U: 1 W/m2/K, coolant: 300 K}   | give the tube a 'diameter'
    catalyst: 1 kg, heat: {UA: 1 W/K, coil: {}}           | is for a stirred unit
    catalyst: 1 kg, heat: {UA: 1 W/K, jacket: {cp: 1 J/g/K, flow: 1 g/s}} | needs 'inlet'
    catalyst: 1 kg*(1 + t/(1 s))                          | cannot depend on the time
    catalyst: ?, void_fraction: 0.5                       | tube: {type: packed_bed, catalyst: W, void_fraction: 0.5}
    """)
  void refusesABedThatLacksData(String size, String message) {
    assertThat(errors(edit(BED, "SIZE", size.replace("?", "'?'"))))
        .anyMatch(error -> error.contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    k: 2 L/(mol min) | per: catalyst, k: 2 L2/(mol kg min) | no unit has any
    k: 2 L/(mol min) | k: 2 L2/(mol kg min)                | add 'per: catalyst'
    k: 2 L/(mol min) | order: 1, k: 2 1/min                | orders: {A: 1, B: 0}
    volume: V        | volume: V, parameters: {z: 1}       | parameters: {z: 1}
    volume: V        | volume: V, count: 3                 | tank: {type: cascade, tanks: 3, volume: 3 * V}
    volume: V        | volume: V, conversion: 0.8          | require: [X_A = 0.8]
    volume: V        | volume: V, recycle_ratio: 2         | fresh -> tank -> loop -> product
    volume: V        | volume: V, UA: 1 W/K, Tc: 300 K     | heat: {UA: 1 W/K, coolant: 300 K}
    flow: q          | flow: q, pulse: {A: 2 mol/L, duration: 3 s} | {A: 'if(t < 3 s, 2 mol/L, 0)'}
    flow: q          | flow: q, CB0: 2 M                   | concentrations: {B: 2 M}
    cstr, volume: V  | exchanger, UA: 1 W/K                | tank.hot or tank.cold
    cstr, volume: V  | splitter, flows: {a: q}             | takes what is left
    streams:         | measures: {a: b, b: a}\\nstreams:   | in terms of itself
    streams:         | measures: {V: tank.tau}\\nstreams:  | already names a parameter
    k: 2 L/(mol min) | rate: -rB = 2 1/s * C_A             | basis: B
          k: 2 L/(mol min) | rate: dC_A/dt = -k*C_A + k*C_P | rate: -(-k*C_A + k*C_P)
    k: 2 L/(mol min) | rate: r_A = k*C_P - k*C_A | rate: -(k*C_P - k*C_A)
    k: 2 L/(mol min) | rate: r_P = k*C_A - k*C_P | rate: k*C_A - k*C_P
    k: 2 L/(mol min) | rate: r_A = -k*C_A | rate: k*C_A
    volume: V        | volume: V, adiabatic: false | or its 'temperature' for one that is held
    volume: V        | volume: V, time: 5 min | is its 'residence_time'
    volume: V        | volume: V, temperature: 80 | such as K or degC
    volume: V        | volume: V, pressure: 5 bar | a compressor, pump or valve before a unit
    volume: V        | volume: V, heat: adiabatic, T: 350 K | give it to the feed if
    streams:         | schedule: {time: 1 s, set: {q: 0}}\\nstreams: | a step acts 'at' a time
    flow: q          | flow: 2 kg/min                      | flow: (2 kg/min) / (1 kg/L)
          flow: q          | flow: q, until: 9 s                 | flow: if(t < 9 s, q, 0)
          volume: V        | volume: V, initial: {moles: {A: 4 mol}} | concentrations: {A: (4 mol)/V}
          '- fresh -> tank -> product' | ''                      | - fresh -> tank -> product
          -> product       | -> out                              | products: [out]
          streams:         | expect: X = 0.5\\nstreams:          | as in 'X_A'
          streams:         | expect: tank.CA = 1 M\\nstreams:    | 'tank.C_A'
          streams:         | run: {until: 90%}\\nstreams:        | until: X_A = 90%
          streams:         | time: 1 h\\nstreams:                | run: {until: 1 h}
    """)
  void showsWhatToWrite(String from, String to, String message) {
    assertThat(errors(edit(TANK, from, to.replace("\\n", "\n"))))
        .anyMatch(error -> error.contains(message));
  }

  @Test
  void aLiquidsHeatCapacityFromItsSpeciesNeedsThemAllSpeltOut() {
    String text =
        edit(TANK, "min)}", "min), dH: 0}", "volume: V", "volume: V, heat: adiabatic")
            + "species: {A: {cp: 90 J/mol/K}, B: {cp: 90 J/mol/K}, P: {cp: 90 J/mol/K}, W: {cp: 75 J/mol/K}}";
    assertThat(errors(text))
        .hasSize(2)
        .anyMatch(error -> error.contains("'initial: feed'"))
        .anyMatch(error -> error.contains("'W' is in no"));
    Plant plant =
        read(edit(
                text, "adiabatic", "adiabatic, initial: feed", "B: 3 mol/L", "B: 3 mol/L, W: 50 M"))
            .plant();
    assertThat(plant.features()).containsExactly(Feature.LIQUID_SPECIES_CP);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    type: PFR, length: 2 m, diameter: 5 cm, conversion: 80%
    type: cstr, tau: 2 min, temperature: 300 K, X_A: 0.8
    type: packed_bed, volume: 1 L, void_fraction: 0.3, target: {A: 0.8}
    """)
  void theLinesShownForATargetCanBeUsedAsTheyStand(String unit) {
    String head =
        "reactions: {equation: A -> P, k: 1 1/s}\nfeeds: {fresh: {flow: 1 L/s, concentrations: {A: 1 M}}}\nstreams: fresh -> r -> product\n";
    String message = errors(head + "units: {r: {" + unit + "}}").get(0);
    String lines = message.substring(message.indexOf("Write:") + "Write:".length()).stripIndent();
    assertThat(read(head + lines).study()).isInstanceOf(Study.Solve.class);
  }

  @Test
  void whatASeparatorDoesNotListFollowsTheLiquid() {
    String text =
        edit(
            Samples.TANK,
            "volume: V}",
            "volume: V}\n  settler: {type: separator, recover: {P: 0.9, A: 0}, flow_fraction: V/(8 L)}",
            "tank -> product",
            "tank -> settler -> product\n  - settler.recovered -> tank");
    assertThat(((Unit.Separator) read(text).plant().unitAt("settler")).recover())
        .containsExactly(0, 0.25, 0.9);
    assertThat(read(text).warnings()).isEmpty();
  }

  @Test
  void aCompressorSetsAPressureThatAGasKeepsForTheRun() {
    String text =
        "parameters: {P1: 6 bar}\n"
            + edit(
                Samples.GAS,
                "temperature: 500 K, ",
                "",
                "1 L/min",
                "1 L/min, temperature: 500 K",
                "units:",
                "units:\n  boost: {type: compressor, pressure: P1}",
                "fresh ->",
                "fresh -> boost ->");
    assertThat(read(text).plant().unitAt("boost"))
        .isEqualTo(new Unit.Conditioner("boost", "compressor", Map.of("pressure", 6e5)));
    assertThat(read(text).plant().reactors().get(0).heat()).isEqualTo(new Heat.Isothermal(500));
    assertThat(errors(text + "schedule: [{at: 1 s, set: {P1: 7 bar}}]"))
        .singleElement()
        .asString()
        .contains("cannot change the pressure of a gas", "'boost'");
    assertThat(errors(edit(text, "pressure: P1", "ratio: 3")))
        .singleElement()
        .asString()
        .contains("only sets the 'pressure' of its outlet");
  }

  @Test
  void aPumpMayChangeDuringTheRun() {
    String text =
        edit(
                Samples.TANK,
                "V: 2 L",
                "V: 2 L\n  P1: 2 bar",
                "units:",
                "units:\n  lift: {type: pump, pressure: P1}",
                "fresh ->",
                "fresh -> lift ->")
            + "schedule: [{at: 1 s, over: 1 s, set: {P1: 7 bar}}]";
    Samples.assertNear(Scenarios.value(Scenarios.run(text), "product.P"), 7e5);
  }

  @Test
  void aGasWithAFlowAndMolarFlowsIsToldHowTheyCanAgree() {
    // 20 mol/min fill 415.723 L/min at 500 K and 2 bar.
    String text =
        edit(
            Samples.GAS,
            "1 L/min, mole_fractions: {A: 0.25, N2: rest}",
            "100 L/min, molar_flows: {A: 15 mol/min, N2: 5 mol/min}");
    assertThat(errors(text))
        .singleElement()
        .asString()
        .contains("415.723 L/min", "8.31446 bar")
        .doesNotContain("remove");
    assertThat(read(edit(text, "2 bar", "8.31446 bar")).plant().feeds().get(0).flow())
        .isCloseTo(0.1 / 60, within(1e-9));
  }

  @Test
  void aLawInPressuresIsNotShownWithoutItsActivationEnergy() {
    assertThat(errors(edit(Samples.GAS, "0.5 1/min", "{A: 1 mol/(L s bar), Ea: 50 kJ/mol}")))
        .singleElement()
        .asString()
        .contains("exp(-E/(R_gas*T))")
        .doesNotContain("Write:");
  }
}
