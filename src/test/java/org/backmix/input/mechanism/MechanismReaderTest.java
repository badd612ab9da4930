package org.backmix.input.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.model.mechanism.GasMechanism;
import org.backmix.model.mechanism.GasReaction.Participant;
import org.backmix.model.mechanism.GasSpecies;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.model.mechanism.SpeciesThermo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MechanismReaderTest {
  private static final Location SCENARIO = new Location("scenario.yaml", 2, 12, "");

  /** Its one reaction is on line 9. */
  private static final String FILE =
      """
      phases:
      - {name: gas, thermo: ideal-gas, kinetics: gas}
      species:
      - {name: N, composition: {N: 1}, thermo: {model: constant-cp, h0: 4.7e8, cp0: 20800}}
      - {name: O, composition: {O: 1}, thermo: {model: constant-cp}}
      - {name: NO, composition: {N: 1, O: 1}, thermo: {model: constant-cp}}
      - {name: AR, composition: {Ar: 1}, thermo: {model: constant-cp}}
      reactions:
      - {equation: N + O => NO, rate-constant: {A: 5, b: 0, Ea: 8}}
      """;

  @TempDir Path folder;

  private GasMechanism read(String text) throws IOException {
    return MechanismReader.read(Files.writeString(folder.resolve("m.yaml"), text), null, SCENARIO);
  }

  @Test
  void defaultUnitsHaveTheKilomole() throws IOException {
    GasMechanism mechanism = read(FILE);
    assertThat(mechanism.species())
        .extracting(GasSpecies::name)
        .containsExactly("N", "O", "NO", "AR");
    assertThat(mechanism.species().get(2).molarMass()).isCloseTo(0.030006, within(1e-15));
    var thermo = (SpeciesThermo.ConstantCp) mechanism.species().get(0).thermo();
    assertThat(thermo.h0()).isCloseTo(4.7e5, within(1e-9));
    assertThat(thermo.cp()).isCloseTo(20.8, within(1e-12));
    assertThat(thermo.referencePressure()).isEqualTo(101_325);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                      | 5                | 8          | 5e-3           | 8e-3
          {length: cm, quantity: mol}             | 5                | 8          | 5e-6           | 8
          {quantity: mol, energy: kcal, time: ms} | 5                | 8          | 5e3            | 33472
          {activation-energy: K}                  | 5 L/mol/min      | 8          | 8.3333333333e-5 | 66.5157009452
          {length: cm}                            | 5 cm^3/molec/s   | 8 eV       | 3.01107038e18  | 771882.656986
          {activation-energy: kJ/mol}             | 5 m^3*kmol^-1/hr | 8 cal/gmol | 1.3888888889e-6 | 33.472
          """)
  void unitsAreCanteras(String units, String a, String energy, double si, double joules)
      throws IOException {
    String text =
        "units: "
            + units
            + "\n"
            + FILE.replace("A: 5", "A: " + a).replace("Ea: 8", "Ea: " + energy);
    var k = (RateCoefficient.Elementary) read(text).reactions().get(0).k();
    assertThat(k.a()).isCloseTo(si, withinPercentage(1e-8));
    assertThat(k.activation() * GAS_CONSTANT).isCloseTo(joules, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ideal-gas     | Redlich-Kwong                       | 2 | 'Redlich-Kwong', which is not supported
          kinetics: gas | kinetics: surface                   | 2 | kinetics 'surface' is not supported
          kinetics: gas | reactions: all                      | 2 | needs 'kinetics: gas'
          kinetics: gas | species: [N, XE]                    | 2 | 'XE' is not defined
          kinetics: gas | species: [{gone.yaml/species: all}] | 2 | 'gone.yaml' does not exist
          kinetics: gas | elements: [N, O]                    | 7 | 'Ar' is not among
          constant-cp,  | Shomate,                            | 4 | 'Shomate' is not supported
          Ar: 1         | Q: 1                                | 7 | 'Q' has no atomic weight
          name: AR      | name: NO                            | 7 | already has the species 'NO'
          => NO,        | => NO, type: Blowers-Masel,         | 9 | 'Blowers-Masel' is not supported
          => NO,        | => NO, type: linear-Burke,          | 9 | 'linear-Burke' is not supported
          => NO,        | => NO, type: falloff,               | 9 | needs '(+M)'
          => NO,        | => NO, type: three-body,            | 9 | needs '+ M'
          => NO,        | (+M) => NO (+M),                    | 9 | needs 'type: falloff'
          => NO,        | + M => NO,                          | 9 | same on both sides
          => NO,        | => NO, efficiencies: {AR: 2},       | 9 | need '+ M'
          => NO,        | + M => NO + M, efficiencies: {X: 2}, | 9 | 'X' is not in the phase
          => NO,        | => 2 NO,                            | 9 | element N does not balance
          => NO,        | => NO2,                             | 9 | 'NO2' is not in the phase
          => NO,        | -> NO,                              | 9 | needs one '<=>' or '=>'
          => NO,        | <=> NO, orders: {N: 2},             | 9 | only an irreversible
          => NO,        | => NO, orders: {N: -1},             | 9 | negative-orders
          => NO,        | => NO, orders: {AR: 1},             | 9 | nonreactant-orders
          A: 5          | A: -5                               | 9 | negative-A
          A: 5          | A: 5 1/s                            | 9 | reaction of order 2
          A: 5          | A: 5 m3/mol/s                       | 9 | 'm3' is not a unit
          A: 5          | A: 5d                               | 9 | '5d' is not a number
          => NO,        | => NO, duplicate: true,             | 9 | no other like it
          => NO,        | => NO, default-efficiency: 1,       | 9 | no third body
          => NO,        | + AR => NO + AR, orders: {AR: 2},   | 9 | nonreactant-orders
          => NO,        | + 2 AR => NO + 2 AR, type: three-body, | 9 | plainly the third body
          => NO,        | + XE => NO + XE,                    | 9 | skip-undeclared-third-bodies
          kinetics: gas | explicit-third-body-duplicates: add | 2 | 'modify-efficiency'
          A: 5,         | ""                                  | 9 | needs 'A'
          Ea: 8         | Ea: 8 atm                           | 9 | activation energy
          Ea: 8         | Ea: [8                              | 9 | not valid YAML
          """)
  void aFaultIsNamedAndLocated(String before, String after, int line, String says) {
    assertThatThrownBy(() -> read(FILE.replace(before, after)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("m.yaml:" + line + ":")
        .hasMessageContaining(says);
  }

  @Test
  void aReactionMayBeRepeatedOnlyIfBothSaySo() throws IOException {
    String reverse = "- {equation: NO => O + N, rate-constant: [1, 0, 0]}\n";
    assertThat(read(FILE + reverse).reactions()).hasSize(2);
    String twice = FILE + reverse.replace("=>", "<=>");
    assertThatThrownBy(() -> read(twice)).hasMessageContainingAll("m.yaml:10:", "m.yaml:9:");
    assertThat(read(twice.replace("{equation", "{duplicate: true, equation")).reactions())
        .hasSize(2);
  }

  /** Each verdict is that of Cantera 3.2.0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N + O => NO           | 2 N + 2 O => 2 NO                           | false
          N + O => NO           | 0.5 NO <=> 0.5 N + 0.5 O                    | false
          N + O => NO           | 2 NO => 2 N + 2 O                           | true
          N + O => NO           | N + O + M => NO + M                         | true
          N + O + M => NO + M   | 2 N + 2 O + M => 2 NO + M                   | false
          N + O + M => NO + M   | N + O + AR => NO + AR                       | true
          N + O + AR => NO + AR | N + O + AR => NO + AR, efficiencies: {AR: 2} | false
          N + O + AR => NO + AR | N + O + AR => NO + AR, type: elementary     | true
          N + O + AR => NO + AR | 2 N + O => NO + N                           | true
          N + O + M => NO + M   | N + O + M => NO + M, default-efficiency: 0, efficiencies: {AR: 1} | false
          N + O + M => NO + M, efficiencies: {AR: 0} | N + O + M => NO + M, default-efficiency: 0, efficiencies: {AR: 1} | true
          N + O => NO, duplicate: true | 2 N + 2 O => 2 NO, duplicate: true   | true
          N + O => NO, duplicate: true | N + O + M => NO + M, duplicate: true | true
          N + O => NO, duplicate: true | N + O + M => NO + M                  | false
          """)
  void repeatsAreJudgedAsInCantera(String first, String second, boolean loads) throws IOException {
    String text = FILE.replace("N + O => NO", first) + reaction(second);
    if (loads) {
      assertThat(read(text).reactions()).hasSize(2);
    } else {
      assertThatThrownBy(() -> read(text)).hasMessageContainingAll("m.yaml:9:", "duplicate: true");
    }
  }

  private static String reaction(String equation) {
    return "- {equation: " + equation + ", rate-constant: [1, 0, 0]}\n";
  }

  @Test
  void thePhaseSaysWhatANamedThirdBodyBesideMMeans() throws IOException {
    String text =
        FILE.replace("kinetics: gas", "kinetics: gas, explicit-third-body-duplicates: error")
                .replace("=> NO", "+ M => NO + M")
            + reaction("N + O + AR => NO + AR");
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("m.yaml:10:", "m.yaml:9:");
    assertThat(read(text.replace("error", "mark-duplicate")).warnings()).isEmpty();
    assertThat(read(text.replace("error", "modify-efficiency")).warnings())
        .singleElement()
        .asString()
        .contains("m.yaml:10:", "this rate adds");
  }

  /** One N is the third body, and is first order beside the order that is given. */
  @Test
  void anOrderDoesNotCountTheThirdBody() throws IOException {
    String text = FILE.replace("N + O => NO", "2 N + O => NO + N, orders: {N: 1.5}");
    assertThat(read(text).reactions().get(0).orders())
        .containsExactly(new Participant(0, 2.5), new Participant(1, 1));
  }

  @Test
  void theLastOfARepeatedKeyCounts() throws IOException {
    assertThat(read(FILE.replace("=> NO,", "=> NO, note: a, note: b,")).warnings()).isEmpty();
    GasMechanism mechanism = read(FILE.replace("A: 5", "A: 5, A: 6"));
    assertThat(((RateCoefficient.Elementary) mechanism.reactions().get(0).k()).a())
        .isCloseTo(6e-3, withinPercentage(1e-10));
    assertThat(mechanism.warnings()).singleElement().asString().contains("m.yaml:9:", "twice");
  }

  @Test
  void aPhaseMayDrawOnAnotherFileWhichKeepsItsOwnUnitsAndFaults() throws IOException {
    String other =
        "units: {length: cm}\n"
            + FILE
            + "- {equation: N + O + AR => NO + AR, rate-constant: [1, 0, 0]}\n";
    Files.writeString(folder.resolve("other.yaml"), other);
    String phase =
        """
        phases:
        - name: gas
          thermo: ideal-gas
          elements: [N, O]
          skip-undeclared-elements: true
          skip-undeclared-third-bodies: true
          species: [{other.yaml/species: all}]
          kinetics: gas
          reactions: [{other.yaml/reactions: declared-species}]
        """;
    GasMechanism mechanism = read(phase);
    assertThat(mechanism.species()).hasSize(3);
    assertThat(mechanism.reactions()).hasSize(1);
    assertThat(((RateCoefficient.Elementary) mechanism.reactions().get(0).k()).a())
        .isCloseTo(5e-9, withinPercentage(1e-10));
    assertThatThrownBy(() -> read(phase.replace("bodies: true", "bodies: false")))
        .hasMessageContainingAll("other.yaml:11:", "'AR'");
  }

  @Test
  void aPhaseIsChosenByName() throws IOException {
    String two = FILE.replace("phases:\n", "phases:\n- {name: wall, thermo: ideal-surface}\n");
    assertThatThrownBy(() -> read(two)).hasMessageContaining("phase: gas}");
    Path file = folder.resolve("m.yaml");
    assertThat(MechanismReader.read(file, "gas", SCENARIO).phase()).isEqualTo("gas");
    assertThatThrownBy(() -> MechanismReader.read(file, "gass", SCENARIO))
        .hasMessageContainingAll("scenario.yaml:2", "did you mean 'gas'");
  }

  @Test
  void whatCanteraPassesOverInSilenceGetsAWarning() throws IOException {
    assertThat(read(FILE.replace("=> NO,", "=> NO, order: {N: 2}, source: me,")).warnings())
        .singleElement()
        .asString()
        .contains("m.yaml:9:", "did you mean 'orders'");
    assertThat(read(FILE.replace(", kinetics: gas", "")).warnings())
        .singleElement()
        .asString()
        .contains("reactions do not run");
  }

  @Test
  void depthAndAliasesAreLimited() {
    assertThatThrownBy(() -> read("a: " + "[".repeat(100))).hasMessageContaining("too deeply");
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> read(bomb.toString())).hasMessageContaining("too many keys");
  }

  @Test
  void aDamagedFileIsReadOrRefusedWithAPlace() throws IOException {
    String whole =
        Files.readString(Path.of("src/test/resources/org/backmix/kinetics/every-form.yml"));
    String[] scraps = {"", " ", "[]", "{}", "-", "+", "0", ": ", "^", "/", "(+", "M", "*a", "\n"};
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      int at = random.nextInt(whole.length() - 8);
      String scrap = scraps[random.nextInt(scraps.length)];
      try {
        read(whole.substring(0, at) + scrap + whole.substring(at + random.nextInt(8)));
      } catch (InputException refusal) {
        assertThat(refusal.problems().get(0).at().line()).isPositive();
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(200);
  }
}
