import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.backmix.input.ScenarioReader;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.kinetics.ReactionRates;
import org.backmix.model.error.InputException;
import org.backmix.model.Plant;
import org.backmix.thermo.Thermo;

/**
 * Answers compare.py, a line for a line. "load SCENARIO" gives the species, or "refused" and why.
 * "T C1 C2 ..." gives a list of lists: rates, cp, heats of reaction, ln Kc and molar masses.
 */
public final class Rates {
  private Rates() {}

  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    Plant plant = null;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      try {
        if (line.startsWith("load ")) {
          plant = ScenarioReader.read(Path.of(line.substring(5))).plant();
          System.out.println(
              String.join(" ", plant.species().stream().map(s -> s.name()).toList()));
        } else {
          double[] state =
              Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
          System.out.println(Arrays.deepToString(properties(plant, state)));
        }
      } catch (InputException refusal) {
        var first = refusal.problems().get(0);
        System.out.println("refused " + first.at() + ": " + first.message().replace('\n', ' '));
      }
    }
  }

  private static double[][] properties(Plant plant, double[] state) {
    double kelvin = state[0];
    int species = plant.species().size();
    ReactionRates kinetics = new ReactionRates(new Mechanism(plant, new SpeciesScales(plant)), species);
    System.arraycopy(state, 1, kinetics.concentrations(), 0, species);
    double[] rates = new double[plant.reactions().size()];
    kinetics.rates(kelvin, 1, rates);
    Thermo thermo = Thermo.of(plant);
    double[] cp = new double[species];
    thermo.species(kelvin, new double[species], cp);
    return new double[][] {
      rates,
      cp,
      plant.reactions().stream().mapToDouble(r -> thermo.heatOfReaction(r, kelvin)).toArray(),
      plant.reactions().stream()
          .mapToDouble(r -> thermo.logEquilibriumConstant(r, kelvin))
          .toArray(),
      plant.species().stream().mapToDouble(s -> s.molarMass()).toArray()
    };
  }
}
