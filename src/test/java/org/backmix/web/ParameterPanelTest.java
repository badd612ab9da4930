package org.backmix.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.backmix.input.ScenarioReader;
import org.junit.jupiter.api.Test;

class ParameterPanelTest {
  private static final String TEXT =
      """
      parameters: {q: 2 L/min, N: 3, share: 0.4, R: 2, T0: 27 degC, V: 1 L, V2: 2*V}
      fluid: {temperature: T0}
      feeds: {fresh: {flow: q, concentrations: {A: 1 mol/L}}}
      units:
        split: {type: splitter, fractions: {through: share, past: rest}}
        tanks: {type: cascade, tanks: N, volume: V2}
        loop: {type: recycler, ratio: R}
      streams:
        - fresh -> split
        - split.through -> tanks -> loop -> product
        - loop.recycle -> tanks
        - split.past -> product
      """;

  private final ParameterPanel panel = new ParameterPanel();

  private void read(String text) {
    panel.read(ScenarioReader.read(text, "test.yaml", null));
  }

  private double[] stops(String name) {
    return panel.controls().stream()
        .map(control -> (Map<?, ?>) control)
        .filter(control -> name.equals(control.get("name")))
        .map(control -> (double[]) control.get("stops"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void eachSliderSuitsWhatItsParameterIsUsedFor() {
    read(TEXT);

    assertThat(stops("q")).startsWith(0.2).contains(2).endsWith(20);
    assertThat(stops("N")).startsWith(1, 2, 3, 4).endsWith(20);
    assertThat(stops("share")).startsWith(0, 0.01).endsWith(0.99, 1);
    assertThat(stops("R")).startsWith(0, 0.2).endsWith(20);
    assertThat(stops("T0")).startsWith(-18, -17).endsWith(72);
  }

  @Test
  void aSliderMovesItsRangeToAValueTypedBeyondIt() {
    read(TEXT);
    panel.set("R=500");
    panel.apply();

    assertThat(stops("R")).contains(500).endsWith(5000);
  }

  @Test
  void aBareNumberIsInTheParametersOwnUnitAndDerivedValuesFollow() {
    read(TEXT);
    panel.set("V=3");
    panel.set("q=0.5 L/s");
    Map<String, Double> si = panel.apply().plant().parameters();

    assertThat(si.get("V2")).isCloseTo(6e-3, within(1e-15));
    assertThat(si.get("q")).isCloseTo(5e-4, within(1e-15));
  }

  @Test
  void aValueEditedInTheFileWinsOverItsSliderAndOtherSlidersStay() {
    read(TEXT);
    panel.set("R=7");
    panel.set("N=5");
    read(TEXT.replace("R: 2", "R: 4"));

    assertThat(panel.apply().plant().parameters()).containsEntry("R", 4.0).containsEntry("N", 5.0);
  }

  @Test
  void theCommandIsSafeToPasteIntoAShell() {
    read(TEXT);
    panel.set("R=3");
    panel.set("q=1");

    assertThat(panel.command(Path.of("it's $HOME.yaml")))
        .endsWith("backmix run 'it'\\''s $HOME.yaml' --set R=3 --set \"q=1 L/min\"");
  }
}
