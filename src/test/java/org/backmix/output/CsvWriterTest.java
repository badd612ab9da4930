package org.backmix.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.backmix.model.Display;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.backmix.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvWriterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "-0.0, 0",
    "1, 1",
    "-2500, -2500",
    "0.30000000000000004, 0.3",
    "0.9999999999999, 1",
    "0.000125, 0.000125",
    "0.0000125, 1.25e-5",
    "123456.789012345, 123456.789012",
    "1e12, 1e12",
    "1.7976931348623157e308, 1.79769313486e308",
    "4.9e-324, 0"
  })
  void roundsToTwelveDigits(double value, String text) {
    assertThat(rounded(value)).isEqualTo(text);
  }

  @Test
  void numbersOfAnySizeReadBack() {
    Random random = new Random(2);
    for (int i = 0; i < 5000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(i % 2 == 0 ? 500 : 30));
      value *= i % 2 == 0 ? 1e-250 : 1e-15;
      if (Double.isFinite(value)) {
        assertThat(Double.parseDouble(rounded(value))).isCloseTo(value, withinPercentage(1e-9));
      }
    }
  }

  @Test
  void namesUnitsAndLeavesUndefinedCellsEmpty() throws IOException {
    List<Table.Column> columns =
        List.of(new Table.Column("t", Dimension.TIME), new Table.Column("X_A", Dimension.NONE));
    List<List<Object>> rows =
        List.of(List.of(60.0, Double.NaN), List.of(Double.POSITIVE_INFINITY, -0.5));
    assertThat(written(columns, rows, Units::si)).isEqualTo("t [s],X_A\n60,\n,-0.5\n");
  }

  @Test
  void textNeverStartsAFormula() throws IOException {
    List<Table.Column> columns = List.of(new Table.Column("-X_A", Dimension.NONE));
    List<List<Object>> rows =
        List.of(List.of("=1+1"), List.of(" @a"), List.of("a;=1"), List.of("say \"b\", c"));
    assertThat(written(columns, rows, Units::si))
        .isEqualTo("'-X_A\n'=1+1\n' @a\n\"a;=1\"\n\"say \"\"b\"\", c\"\n");
  }

  @Test
  void marksUnicodeForSpreadsheetsAndConvertsOffsets() throws IOException {
    Display celsius = dimension -> new UnitOfMeasure("°C", dimension, 1, 273.15);
    List<Table.Column> columns = List.of(new Table.Column("T", Dimension.TEMPERATURE));
    assertThat(written(columns, List.of(List.of(298.15)), celsius))
        .isEqualTo((char) 0xfeff + "T [°C]\n25\n");
  }

  private String written(List<Table.Column> columns, List<List<Object>> rows, Display display)
      throws IOException {
    Path file = folder.resolve("table.csv");
    CsvWriter.write(new Table("table", columns, rows), file, display);
    return Files.readString(file);
  }

  private static String rounded(double value) {
    StringBuilder text = new StringBuilder("x,");
    CsvWriter.appendRounded(text, value);
    return text.substring(2);
  }
}
