package org.backmix.thermo;

import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;
import static org.backmix.model.chemistry.Fluid.STANDARD_TEMPERATURE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.backmix.expression.Expr;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Formulas;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Species;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.symbolic.Translator;
import org.jspecify.annotations.Nullable;

/**
 * The properties of one plant's fluid, as equations.
 *
 * <p>Every fluid has the enthalpy H = ρcp V T + Σ n h(T), where a liquid has either ρcp or the
 * species' sensible enthalpies h. Those are counted from 0 K as if cp were constant below 298.15 K,
 * so h is cp T where cp is constant, and H is about Cp T. Chemical energy is not in H: a reaction
 * adds {@link #heatReleased} to it as it runs.
 *
 * <p>Amounts and a volume may as well be molar flows and a volumetric flow, or concentrations and
 * 1.
 */
public final class Thermo {
  /** Water's ρcp, J/(m³ K). Where only streams mix, any value gives the same temperatures. */
  private static final double STAND_IN = 4.18e6;

  /** For each species: h, cp and ∫ cp/T dT. */
  private record Properties(Vector enthalpies, Vector heatCapacities, Vector entropies) {}

  public final Graph graph;
  public final boolean gas;

  /** That of the feeds. */
  public final Scalar pressure;

  /** ρcp; zero where the species hold the heat. */
  public final Scalar volumetricHeatCapacity;

  private final PlantNumbers numbers;
  private final List<Species> species;
  private final boolean bySpecies;
  private final boolean known;
  private final boolean constant;
  private final @Nullable MechanismThermo mechanism;

  /** Each species' whole enthalpy less its sensible enthalpy; null unless a mechanism gives it. */
  private final @Nullable Vector chemical;

  private final Map<Scalar, Properties> properties = new HashMap<>();
  private final Map<Integer, HeatCapacityIntegrals> integrals = new HashMap<>();

  public Thermo(PlantNumbers numbers) {
    this.numbers = numbers;
    graph = numbers.graph;
    Fluid fluid = numbers.plant.fluid();
    species = numbers.plant.species();
    gas = fluid.gas();
    boolean allKnown = true;
    boolean allConstant = true;
    for (Species one : species) {
      allKnown &= one.hasHeatCapacity();
      allConstant &= one.cpFormula() == null && one.data() == null;
    }
    boolean uniform = !gas && !Double.isNaN(fluid.heatCapacity());
    bySpecies = gas || (!uniform && allKnown && !species.isEmpty());
    known = uniform || (bySpecies && allKnown);
    constant = !bySpecies || allConstant;
    pressure = numbers.of("fluid/pressure", fluid.pressure());
    volumetricHeatCapacity =
        uniform
            ? numbers.of("fluid/heatCapacity", fluid.heatCapacity())
            : graph.constant(bySpecies ? 0 : STAND_IN);
    mechanism =
        !species.isEmpty() && species.get(0).data() != null ? new MechanismThermo(species) : null;
    NasaPolynomials[] fits = mechanism == null ? null : mechanism.properties().fits;
    chemical =
        fits == null
            ? null
            : graph.vector(fits.length, s -> graph.constant(fits[s].chemicalEnthalpy()));
  }

  /** Null unless the species are those of a mechanism file. */
  public @Nullable MechanismThermo mechanism() {
    return mechanism;
  }

  /** False if a stand-in decides the temperature at which streams mix; duties then mean nothing. */
  public boolean knowsHeatCapacities() {
    return known;
  }

  public boolean knowsHeatCapacity(int s) {
    return known || (gas && species.get(s).hasHeatCapacity());
  }

  /** Whether H = Cp T. */
  public boolean hasConstantHeatCapacities() {
    return constant;
  }

  public Vector enthalpies(Scalar kelvin) {
    return at(kelvin).enthalpies();
  }

  public Vector heatCapacities(Scalar kelvin) {
    return at(kelvin).heatCapacities();
  }

  public Scalar enthalpy(Vector amounts, Scalar volume, Scalar kelvin) {
    return constant
        ? heatCapacity(amounts, volume, kelvin).times(kelvin)
        : amounts.dot(enthalpies(kelvin));
  }

  /** Cp = dH/dT. */
  public Scalar heatCapacity(Vector amounts, Scalar volume, Scalar kelvin) {
    return volumetricHeatCapacity.times(volume).plus(amounts.dot(heatCapacities(kelvin)));
  }

  /** The temperature at which this is the enthalpy; 298.15 K if there is nothing there. */
  public Scalar temperature(Vector amounts, Scalar volume, Scalar enthalpy) {
    Scalar standard = graph.constant(STANDARD_TEMPERATURE);
    Scalar capacity = heatCapacity(amounts, volume, standard);
    if (constant) {
      return enthalpy.over(capacity).orElse(standard);
    }
    Scalar kelvin = graph.single().unknown(standard, standard);
    Scalar excess = enthalpy(amounts, volume, kelvin).minus(enthalpy);
    kelvin.define(kelvin.minus(excess.over(capacity)).orElse(standard));
    return kelvin;
  }

  /** P/RT. */
  public static Scalar gasConcentration(Scalar pascals, Scalar kelvin) {
    return pascals.over(GAS_CONSTANT).over(kelvin);
  }

  /** What one unit of a reaction adds to H, at any temperature; zero if it has no enthalpy. */
  public Scalar heatReleased(Stoichiometry reaction) {
    if (chemical != null) {
      return reaction.change(chemical).negated();
    }
    Vector standard = enthalpies(graph.constant(STANDARD_TEMPERATURE));
    return reaction.change(standard).minus(reaction.enthalpy()).orElse(0);
  }

  /** ΔH(T). */
  public Scalar heatOfReaction(Stoichiometry reaction, Scalar kelvin) {
    return reaction.change(enthalpies(kelvin)).minus(heatReleased(reaction));
  }

  /** ln Kc, less a constant: its change with temperature is van 't Hoff's. */
  public Scalar logEquilibriumConstant(Stoichiometry reaction, Scalar kelvin) {
    Scalar entropy = reaction.change(at(kelvin).entropies());
    Scalar log = entropy.minus(heatOfReaction(reaction, kelvin).over(kelvin)).over(GAS_CONSTANT);
    return gas ? log.minus(reaction.coefficients().sum().times(kelvin.ln())) : log;
  }

  private Properties at(Scalar kelvin) {
    Properties found = properties.get(kelvin);
    if (found == null) {
      found = mechanism != null ? fitted(mechanism, kelvin) : written(kelvin);
      properties.put(kelvin, found);
    }
    return found;
  }

  private Properties fitted(MechanismThermo fits, Scalar kelvin) {
    Vector both = graph.call(fits, List.of(kelvin));
    Vector enthalpies = graph.vector(species.size(), both::get);
    return new Properties(
        enthalpies,
        enthalpies.each(s -> both.get(species.size() + s)),
        graph.call(fits.entropies(), List.of(kelvin)));
  }

  private Properties written(Scalar kelvin) {
    Scalar[][] all = new Scalar[species.size()][];
    Arrays.setAll(all, s -> written(s, kelvin));
    return new Properties(
        graph.vector(all.length, s -> all[s][0]),
        graph.vector(all.length, s -> all[s][1]),
        graph.vector(all.length, s -> all[s][2]));
  }

  /** A gas with no heat capacity has the inert's, which then matters only to mixing. */
  private Scalar[] written(int s, Scalar kelvin) {
    Species one = species.get(s);
    String path = "species/" + s + "/cp";
    Expr formula = numbers.plant.formulas().of(path);
    if (!bySpecies || one.cpFormula() == null || formula == null) {
      Scalar cp =
          bySpecies && one.hasHeatCapacity()
              ? numbers.of(path, one.cp())
              : graph.constant(bySpecies ? Species.INERT.cp() : 0);
      return new Scalar[] {cp.times(kelvin), cp, cp.times(kelvin.ln())};
    }
    Function<String, Scalar> names =
        name -> name.equals(Formulas.TEMPERATURE) ? kelvin : numbers.parameter(name);
    HeatCapacityIntegrals call =
        integrals.computeIfAbsent(s, key -> new HeatCapacityIntegrals(formula));
    Vector both = graph.call(call, call.inputs.stream().map(names).toList());
    Scalar cp = new Translator(graph, names, Scalar::step).of(formula);
    return new Scalar[] {both.get(0), cp, both.get(1)};
  }
}
