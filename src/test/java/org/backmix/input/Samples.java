package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.backmix.model.Scenario;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.error.InputException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Small scenarios to vary, and what the reader says of them. */
final class Samples {
  static final String TANK =
      """
      parameters:
        V: 2 L
        q: 1 L/min
      reactions:
        - {equation: A + B -> P, k: 2 L/(mol min)}
      feeds:
        fresh: {flow: q, concentrations: {A: 1 mol/L, B: 3 mol/L}}
      units:
        tank: {type: cstr, volume: V}
      streams:
        - fresh -> tank -> product
      """;

  static final String GAS =
      """
      fluid: {phase: gas, temperature: 500 K, pressure: 2 bar}
      species: {A: {cp: 60 J/mol/K}, B: {cp: 35 J/mol/K}, N2: {cp: 30 J/mol/K}}
      reactions:
        - {equation: A -> 2 B, k: 0.5 1/min}
      feeds:
        fresh: {flow: 1 L/min, mole_fractions: {A: 0.25, N2: rest}}
      units:
        tube: {type: pfr, volume: 2 L}
      streams:
        - fresh -> tube -> product
      """;

  /** Uses nearly every key. */
  static final String EVERYTHING =
      """
      format: 1
      name: A loop
      description: With all the trimmings
      parameters: {k: 0.5 1/min, n: 1, R: 2, q: 1 L/min, V: q*tau, tau: 3 min, Km: 1 mol/L, f: 0.4}
      fluid: {phase: liquid, temperature: 25 degC, density: 1 kg/L, heat_capacity: 4 kJ/kg/K}
      reactions:
        - {equation: 2 A -> B, k: {value: k, at: 300 K, Ea: 50 kJ/mol}, orders: {A: n}, basis: A, enthalpy: -5 kJ/mol}
        - {equation: B <=> C, k: {A: 1e6 1/s, Ea: 6000 K, b: 0.5}, K: {value: 3, at: 300 K}, enthalpy: 0}
        - {equation: C <=> D, k: 1 1/h, k_reverse: 2 1/h, enthalpy: 0}
        - equation: D ->
          rate: k*Km*C_D/(Km + max(C_D, 0))
          enthalpy: 0
        - {equation: A -> D, table: {species: A, concentration: [0, 1 M], rate: [0, 1 M/h]}, enthalpy: 0}
      feeds:
        fresh: {flow: q, concentrations: {A: 1 mol/L}, temperature: 310 K}
      units:
        mix: {type: mixer}
        tube: {type: pfr, volume: V, peclet: 50, cells: 20, heat: adiabatic, initial: feed}
        loop: {type: recycler, ratio: R}
        tee: {type: splitter, fractions: {up: f, down: rest}}
        train: {type: cascade, tanks: 3, volume: 2*V, heat: {UA: 5 W/K, coolant: 290 K}}
        still: {type: separator, recover: {A: 0.9}, flow_fraction: 0.5}
        drum: {type: semibatch, volume: 1 L, temperature: 280 K}
        pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 2 M}}}
      streams:
        - fresh -> mix -> tube -> loop -> tee
        - loop.recycle -> mix
        - tee.up -> train -> still -> waste
        - tee.down -> drum
        - still.recovered -> mix
      products: [waste]
      schedule:
        - {at: 5 min, set: {R: 3}}
      run: {until: 30 min, every: 1 min, max_time: 1 h, tolerance: 1e-7, start: initial}
      expect:
        - X_A = 0.5 +- 1%
        - tube.T <= 400 K
      study: {type: optimize, vary: {f: [0, 1]}, maximize: waste.F_B, require: [X_A >= 0.2]}
      display: {time: h, temperature: degF}
      """;

  private Samples() {}

  /** Whatever a test gets the reader to accept must fit the JSON Schema too. */
  static Scenario read(String text) {
    Scenario scenario = ScenarioReader.read(text, "test.yaml", null);
    try {
      assertThat(SchemaFaults.of(scenario.text())).as(text).isEmpty();
    } catch (YamlEngineException onlyOurReaderMendsIt) {
      // An editor stops at the syntax, before any schema.
    }
    return scenario;
  }

  /** The text with each of a list of pairs, old then new, replaced. */
  static String edit(String text, String... pairs) {
    String edited = text;
    for (int i = 0; i < pairs.length; i += 2) {
      assertThat(edited).contains(pairs[i]);
      edited = edited.replace(pairs[i], pairs[i + 1]);
    }
    return edited;
  }

  /** Each error as "line:column: message"; none if the action succeeds. */
  static List<String> errors(Runnable action) {
    try {
      action.run();
      return List.of();
    } catch (InputException refused) {
      return refused.problems().stream()
          .map(p -> p.at().line() + ":" + p.at().column() + ": " + p.message())
          .toList();
    }
  }

  static List<String> errors(String text) {
    return errors(() -> read(text));
  }

  static RateLaw.MassAction massAction(Scenario scenario) {
    return (RateLaw.MassAction) scenario.plant().reactions().get(0).law();
  }

  static void assertNear(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-12 * Math.abs(expected)));
  }
}
