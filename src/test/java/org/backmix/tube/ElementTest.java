package org.backmix.tube;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The polynomials of an element, and the edits of a mesh. */
class ElementTest {
  private static final Element ELEMENT = Element.ADAPTIVE;

  private static double[] power(int exponent) {
    return Arrays.stream(ELEMENT.points).map(x -> Math.pow(x, exponent)).toArray();
  }

  @Test
  void threeNodesAreRadausOwn() {
    double root = Math.sqrt(6);
    assertThat(Element.FIXED.points)
        .containsExactly(new double[] {(4 - root) / 10, (4 + root) / 10, 1}, within(1e-15));
    assertThat(Element.FIXED.weights)
        .containsExactly(new double[] {(16 - root) / 36, (16 + root) / 36, 1.0 / 9}, within(1e-15));
  }

  @Test
  void theQuadratureIsExactToTwiceTheDegree() {
    for (int k = 0; k <= 2 * ELEMENT.degree; k++) {
      assertThat(Element.dot(ELEMENT.weights, power(k), 0)).isCloseTo(1.0 / (k + 1), within(1e-14));
    }
  }

  @Test
  void valuesAndSlopesAreExactForItsOwnDegree() {
    double[] values = power(8);
    assertThat(Element.blend(ELEMENT.basis(0.37), values, 0))
        .isCloseTo(Math.pow(0.37, 8), within(1e-14));
    assertThat(ELEMENT.slopes(values, 0))
        .containsExactly(Arrays.stream(power(7)).map(x -> 8 * x).toArray(), within(1e-12));
  }

  @Test
  void theTopLiesBetweenTheNodes() {
    double[] values = Arrays.stream(ELEMENT.points).map(x -> x * x * (1 - x)).toArray();
    assertThat(ELEMENT.top(values, 0)).isCloseTo(2.0 / 3, within(1e-8));
  }

  private static double total(TubeFields fields) {
    double sum = 0;
    for (int index = 0; index < fields.mesh().size(); index++) {
      sum +=
          fields.width(index) * Element.dot(ELEMENT.weights, fields.values(), fields.at(0, index));
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void cuttingJoiningAndChangingTheDegreeLoseNothing(int seed) {
    Mesh mesh = Mesh.standing(new double[] {0.2, 0.5, 0.3});
    TubeFields fields =
        new TubeFields(
            ELEMENT, mesh, List.of(Carrier.FLUID), new Random(seed).doubles(27).toArray(), 0);
    double before = total(fields);
    for (MeshEdit edit :
        List.of(
            new MeshEdit.Split(1, 0.3, Carrier.FLUID),
            new MeshEdit.Merge(2),
            new MeshEdit.Degree(0, 1),
            new MeshEdit.Degree(0, 3),
            new MeshEdit.Merge(0))) {
      fields = edit.apply(fields, new double[] {2});
      assertThat(total(fields)).as("%s", edit).isCloseTo(before, within(1e-14));
      assertThat(fields.mesh().filled()).isCloseTo(1, within(1e-15));
    }
  }
}
