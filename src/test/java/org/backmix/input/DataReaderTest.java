package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataReaderTest {
  @TempDir Path folder;

  private Scenario fit(String csv) {
    try {
      Files.writeString(folder.resolve("data.csv"), csv);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
    return ScenarioReader.read(
        TANK + "study: {type: fit, vary: {V: [1 L, 9 L]}, data: data.csv}", "fit.yaml", folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t [min],q [m3/s],tank.C_A [M]\n1,2,0.5\n2.5,2,1.125\n",
        "\uFEFFRun 7, by day\r\n\r\nt (min);q (m³/s);tank.C_A (M);\r\n1;2;0,5;\r\n;;;\r\n2,5;2;1,125\r\n3;2;\r\n",
        "sep=;\nt;q;tank.C_A\nmin;[m3/s];mol/L\n1;2;5E-01\n2,5;2;1,125",
        "t / min\tq / m3 s⁻¹\ttank.C_A / mM\n1\t2\t500\n# a remark\n2.5\t2\t1,125\n9\t2\t#N/A\n",
        "\"t, min\",\"q [m3/s]\",\"tank.C_A\n[M]\",note\n\"1\",2,\"0,5\",\"a \"\"b\"\", c\"\n\"2,5\",2,\"1,125\",\n",
        "# t [s], q [m3/s], tank.C_A [mol/m3]\n60, 2, 500\n150, 2, 1125\n",
        "Run,Time,q,tank.C_A\n#1,1 min,2 m3/s,0.5 M\n#2,150 s,2 m3/s,1125 mM\n",
        "T [MIN],Q [m3/s],TANK.C_A [MOL/L]\n1,2,0.5\n2.5,2,1.125\n",
      })
  void readsDataAsSpreadsheetsSaveThem(String csv) {
    Study.Data data = ((Study.Fit) fit(csv).study()).data();
    assertThat(data.times()).containsExactly(60, 150);
    assertThat(data.conditions().get("q")).containsExactly(2, 2);
    assertThat(data.observations().keySet()).extracting(Measure::name).containsExactly("tank.C_A");
    assertThat(data.observations().values().iterator().next())
        .containsExactly(new double[] {500, 1125}, within(1e-9));
  }

  @Test
  void warnsOfPercentagesWithoutTheirSign() {
    assertThat(fit("X_A\n45\n").warnings()).singleElement().asString().contains("'X_A [%]'");
    assertThat(fit("X_A\n1.02\n").warnings()).isEmpty();
  }

  @Test
  void anEmptyCellIsNotAZero() {
    Study.Data data = ((Study.Fit) fit("X_A [%],X_B\n50,\n,0.25\n").study()).data();
    assertThat(data.times()).isNull();
    assertThat(data.observations().values())
        .containsExactly(new double[] {0.5, Double.NaN}, new double[] {Double.NaN, 0.25});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t [s],X_A/#DIV0!,0.5   | 2:1 | not a number
          t [s],X_A/1:30,0.5     | 2:1 | as one number
          t [s] X_A [%]/1 50     | 1:1 | spaces do not part columns
          t [s],X_A/1,0,5        | 2:5 | decimal commas
          t [s];X_A/1,000;1      | 2:1 | ambiguous
          t [s],X_A/-1,0.5       | 2:1 | zero or more
          t [s],X_A/,0.5         | 2:1 | but no 't'
          t,X_A/1,0.5            | 1:1 | needs a unit
          t [L],X_A/1,0.5        | 1:1 | wrong dimension
          X_A,tnak.C_A [M]/1,0.5 | 1:5 | did you mean 'tank'
          X_A,T [K]/1,300        | 1:5 | names no measure or parameter
          X_A,X_A/1,1            | 1:5 | two columns
          V [L],X_A/1,0.5        | 1:1 | being fitted
          t [s],X_A              | 1:1 | too few
          1,2/3,4                | 1:1 | no row names the columns
          """)
  void locatesFaultsInTheDataFile(String rows, String place, String message) {
    assertThatThrownBy(() -> fit(rows.replace('/', '\n')))
        .hasMessageStartingWith(folder.resolve("data.csv") + ":" + place + ": ")
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            InputException.class, refused -> assertThat(refused.problems()).hasSize(1));
  }

  @Test
  void anyTextGivesDataOrALocatedError() {
    String[] pieces = {
      "t [s]", "X_A", "q", "1", "0,5", "2.5", ",", ",", ";", "\t", "\n", "\n", "\"", "#", " ", "-",
      "[", "e"
    };
    Random random = new Random(5);
    int read = 0;
    for (int i = 0; i < 2000; i++) {
      StringBuilder csv = new StringBuilder("t [s],X_A\n1,0.5\n");
      random
          .ints(1 + random.nextInt(5), 0, pieces.length)
          .forEach(p -> csv.insert(random.nextInt(csv.length() + 1), pieces[p]));
      List<String> errors = errors(() -> fit(csv.toString()));
      assertThat(errors).as(csv.toString()).noneMatch(error -> error.startsWith("0:"));
      read += errors.isEmpty() ? 1 : 0;
    }
    assertThat(read).isBetween(50, 1950);
  }
}
