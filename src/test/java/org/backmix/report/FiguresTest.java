package org.backmix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Axis;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Palette;
import org.backmix.report.charts.Subscripts;
import org.backmix.report.png.ChartPainter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiguresTest {
  private static final Axis PLAIN = Axis.linear("x", "");

  @TempDir Path folder;

  private BufferedImage draw(Axis x, Axis y, Chart.Layer... layers) throws IOException {
    Path file = folder.resolve("chart.png");
    Figures.png(new Chart("chart", "Title", x, y, List.of(layers)), file);
    return ImageIO.read(file.toFile());
  }

  private static Curve point(int colour, double x, double y) {
    return new Curve("", Style.POINTS, colour, new double[] {x}, new double[] {y});
  }

  /** The box round every pixel of this colour. */
  private static Rectangle find(BufferedImage image, int rgb) {
    Rectangle box = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if ((image.getRGB(x, y) & 0xffffff) == rgb) {
          box.add(x, y);
        }
      }
    }
    assertThat(box.isEmpty()).isFalse();
    return box;
  }

  @Test
  void theJdkDecodesExactlyWhatWasPainted() throws IOException {
    Curve area = new Curve("tube", Style.AREA, 2, new double[] {0, 1, 1}, new double[] {0, 0, 1});
    BufferedImage painted = ChartPainter.paint(new Chart("", "Title", PLAIN, PLAIN, List.of(area)));

    assertThat(Arrays.mismatch(pixels(draw(PLAIN, PLAIN, area)), pixels(painted))).isEqualTo(-1);
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, 1280, 720, null, 0, 1280);
  }

  @Test
  void pointsLieWhereLinearAndLogarithmicAxesPutThem() throws IOException {
    BufferedImage image =
        draw(PLAIN, Axis.log("y", ""), point(0, 0, 1), point(1, 1, 100), point(2, 4, 1000));
    Rectangle first = find(image, Palette.line(0));
    Rectangle second = find(image, Palette.line(1));
    Rectangle third = find(image, Palette.line(2));

    assertThat((second.x - first.x) / (double) (third.x - first.x)).isCloseTo(0.25, within(0.005));
    assertThat((second.y - first.y) / (double) (third.y - first.y))
        .isCloseTo(2 / 3.0, within(0.005));
  }

  @Test
  void aHeatMapHasXAcrossAndYUp() throws IOException {
    double[] axis = {0, 1};
    double[][] values = {{0, 1}, {Double.NaN, 0.5}};
    BufferedImage image = draw(PLAIN, PLAIN, new Chart.HeatMap("z", axis, axis, values));

    assertThat(image.getRGB(300, 200) & 0xffffff).isEqualTo(Palette.along(Palette.MAP, 1));
    assertThat(image.getRGB(300, 500) & 0xffffff).isEqualTo(Palette.along(Palette.MAP, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 1e-300, 1e300, Double.NaN, Double.POSITIVE_INFINITY})
  void aCurveWithNoRangeStillGivesAFigure(double value) throws IOException {
    double[] flat = {value, value};
    for (Axis axis : List.of(PLAIN, Axis.log("x", ""), PLAIN.between(0, Double.NaN))) {
      Curve curve = new Curve("flat", Style.DASHED, 0, flat, flat);
      assertThat(draw(axis, axis, curve).getWidth()).isEqualTo(1280);
    }
  }

  @Test
  void onlyALetterThatStandsAloneTakesASubscript() {
    assertThat(Subscripts.parts("1/(−r_A) of big_tank.C_NO_2, x_"))
        .containsExactly("1/(−r", "A", ") of big_tank.C", "NO_2", ", x_");
    assertThat(Subscripts.parts("k1 CA0/C0, k_-2 [m3] C2H6 1e5 tank2"))
        .containsExactly("k", "1", " C", "A0", "/C", "0", ", k", "−2", " [m3] C2H6 1e5 tank2");
  }

  @Test
  void fileNamesStayInTheFolderAndApartOnAnyFileSystem() {
    Set<String> taken = new HashSet<>();

    assertThat(Figures.fileName("../tube", taken)).isEqualTo("---tube.png");
    assertThat(Figures.fileName("profile-A", taken)).isEqualTo("profile-A.png");
    assertThat(Figures.fileName("profile-a", taken)).isEqualTo("profile-a-2.png");
  }
}
