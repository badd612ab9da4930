package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.model.Scenario;
import org.backmix.model.chemistry.Species;
import org.backmix.model.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A file as people save and paste it means what a clean one does. */
class SavedFilesTest {
  private static final String ACCENTED =
      "name: Réacteur\n" + edit(TANK, "2 L\n", "2 dm³\n") + "fluid: {temperature: 25 °C}\n";

  @TempDir Path folder;

  private Scenario saved(byte[] bytes) throws IOException {
    return ScenarioReader.read(Files.write(folder.resolve("saved.yaml"), bytes));
  }

  private static void assertIsTheTank(Scenario scenario) {
    assertThat(scenario.plant())
        .usingRecursiveComparison()
        .ignoringFields("formulas")
        .withEqualsForType(
            (a, b) -> a.equals(b) || Math.abs(a - b) < 1e-13 * Math.abs(b), Double.class)
        .isEqualTo(read(TANK).plant());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void anyEncodingAndLineEnd(String charset, boolean mark) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      Scenario scenario =
          saved(
              ((mark ? "\uFEFF" : "") + ACCENTED.replace("\n", end))
                  .getBytes(Charset.forName(charset)));
      assertThat(scenario.name()).isEqualTo("Réacteur");
      assertIsTheTank(scenario);
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void wideTextWithNoByteOrderMarkIsToBeSavedAgain(String charset) {
    assertThatThrownBy(() -> saved(ACCENTED.getBytes(Charset.forName(charset))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("not plain text", "in UTF-8");
  }

  static Stream<String> spellings() {
    return Stream.of(
        TANK.replace(' ', '\u00a0'),
        TANK.replace("->", "→").replace("  - ", "  – "),
        TANK.replace(": ", ":\t").replace("\n", " \t\n"),
        "```yaml\n" + TANK + "```\n",
        "%YAML 1.2\n---\n" + TANK + "...\n",
        edit(
            TANK,
            "2 L/(mol min)",
            "1,2 × 10² L mol⁻¹ h⁻¹",
            "{equation: A + B -> P, ",
            "equation: “A + B -> P”\n    ",
            "h⁻¹}",
            "h⁻¹"),
        edit(TANK, "V: 2 L", "V: 2\u200b\u202fL", "flow: q", "ﬂow: q"),
        edit(
            TANK,
            "units:",
            "UNITS:",
            "type: cstr",
            "Type: MFR",
            " k:",
            " K:",
            "-> product",
            "-> Product"),
        edit(
            TANK,
            "q: 1 L/min",
            "q: &flow 1 L/min",
            "flow: q",
            "flow: *flow",
            "type: cstr",
            "<<: {type: cstr, volume: 9 L}"),
        "description: an open (bracket\nspecies:\n" + TANK);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void anySpelling(String text) {
    assertIsTheTank(ScenarioReader.read(text, "pasted.yaml", null));
  }

  @Test
  void namesThatOldYamlTakesForTruthValuesAreNames() {
    String text = edit(TANK, "A + B -> P", "NO + ON -> Y", "{A:", "{NO:", " B:", " ON:");
    assertThat(read(text).plant().species())
        .extracting(Species::name)
        .containsExactly("NO", "ON", "Y");
  }

  @Test
  void whatIsNoScenarioIsNamed() throws IOException {
    assertThatThrownBy(() -> saved(new byte[0])).hasMessageContaining("empty");
    assertThatThrownBy(() -> saved(new byte[] {'P', 'K', 3, 4, 0, 0}))
        .hasMessageContaining("not plain text");
    assertThatThrownBy(() -> ScenarioReader.read(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> ScenarioReader.read(folder.resolve("saved")))
        .hasMessageContaining("did you mean 'saved.yaml'");
  }
}
