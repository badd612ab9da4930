package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backmix.input.keys.Keys;
import org.backmix.model.UnitType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the JSON Schema and the scenario reference against the reader. */
class SchemaTest {
  /** The reader's keys, by the JSON pointer of their block in the schema. */
  private static Map<String, List<String>> blocks() {
    Map<String, List<String>> blocks = new HashMap<>();
    blocks.put("", Keys.SCENARIO);
    blocks.put("/$defs/fluid", Keys.FLUID);
    blocks.put("/$defs/species", Keys.SPECIES);
    blocks.put("/$defs/reaction", Keys.REACTION);
    blocks.put("/$defs/arrhenius", Keys.ARRHENIUS);
    blocks.put("/$defs/equilibrium", Keys.EQUILIBRIUM);
    blocks.put("/$defs/table", Keys.TABLE);
    blocks.put("/$defs/feed", Keys.FEED);
    blocks.put("/$defs/contents", Keys.INITIAL);
    blocks.put("/$defs/exchange", Keys.HEAT);
    blocks.put("/$defs/step", Keys.STEP);
    blocks.put("/$defs/mechanism", Keys.MECHANISM);
    blocks.put("/$defs/jacket", Keys.JACKET);
    blocks.put("/$defs/tubeJacket", Keys.TUBE_JACKET);
    blocks.put("/$defs/coil", Keys.COIL);
    blocks.put("/$defs/pressureDrop", Keys.PRESSURE_DROP);
    blocks.put("/$defs/controller", Keys.CONTROLLER);
    blocks.put("/$defs/plot", Keys.PLOT);
    blocks.put("/$defs/plotAxis", Keys.PLOT_AXIS);
    blocks.put("/$defs/run", Keys.RUN);
    blocks.put("/$defs/axis", Keys.AXIS);
    blocks.put("/$defs/display", Keys.DISPLAY);
    Keys.UNIT_TYPES.forEach(
        type -> blocks.put("/$defs/" + UnitType.named(type).word(), Keys.ofUnit(type)));
    Keys.STUDY_TYPES.forEach(type -> blocks.put("/$defs/" + type, Keys.ofStudy(type)));
    return blocks;
  }

  @Test
  void describesExactlyTheKeysThatTheReaderTakes() throws IOException {
    JsonNode schema = new ObjectMapper().readTree(Schema.json());
    blocks()
        .forEach(
            (pointer, keys) -> {
              JsonNode properties = schema.at(pointer + "/properties");
              assertThat(properties.fieldNames())
                  .toIterable()
                  .as(pointer)
                  .containsExactlyInAnyOrderElementsOf(keys);
              for (JsonNode key : properties) {
                JsonNode described =
                    key.has("description") ? key : schema.at(key.get("$ref").asText().substring(1));
                assertThat(described.path("description").asText()).as(key.toString()).isNotBlank();
              }
            });
    assertThat(schema.at("/$defs/unit/properties/type/allOf/0/anyOf/0/enum"))
        .map(JsonNode::asText)
        .isEqualTo(Keys.UNIT_TYPES);
    assertThat(schema.at("/$defs/study/properties/type/allOf/0/anyOf/0/enum"))
        .map(JsonNode::asText)
        .isEqualTo(Keys.STUDY_TYPES);
  }

  @Test
  void everyBundledScenarioFitsAndReads() throws IOException {
    try (Stream<Path> all = Files.walk(Path.of("scenarios"))) {
      List<Path> files = all.filter(file -> file.toString().endsWith(".yaml")).toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        assertThat(SchemaFaults.of(ScenarioReader.read(file).text())).as(file.toString()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "volume: V|volumn: V",
        "type: pfr|type: pipe",
        "type: pfr|type: cstr",
        "ratio: R|ratio: [R]",
        "Ea: 50 kJ/mol|b: 1",
        "heat: adiabatic|heat: cold",
        "f: [0, 1]|f: [0]",
        "type: optimize|type: rtd",
        "units:|plant:",
        "ratio: R|Recycle-Ratio: [R]",
        "ratio: R|parameters: {}",
        "type: pfr|TYPE: Tank"
      })
  void refusesWhatTheReaderRefuses(String sound, String faulty) {
    assertThat(SchemaFaults.of(Samples.EVERYTHING)).isEmpty();
    String text = Samples.edit(Samples.EVERYTHING, sound, faulty);
    assertThat(SchemaFaults.of(text)).isNotEmpty();
    assertThat(Samples.errors(text)).isNotEmpty();
  }

  @Test
  void theReferenceNamesEveryKeyAndItsFirstExampleReads() throws IOException {
    String reference = Files.readString(Path.of("docs/scenario.md"));
    blocks()
        .values()
        .forEach(
            keys ->
                assertThat(keys)
                    .allSatisfy(
                        key -> assertThat(reference).containsPattern("[`{ ]" + key + "[`:,}]")));
    int start = reference.indexOf("```yaml");
    assertThat(
            Samples.read(reference.substring(start, reference.indexOf("```\n", start))).warnings())
        .isEmpty();
  }
}
