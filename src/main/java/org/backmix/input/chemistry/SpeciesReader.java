package org.backmix.input.chemistry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.expression.Scope;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.values.MolarMasses;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Formulas;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Species;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The {@code species} block: heat capacities and molar masses. */
public final class SpeciesReader {
  private final ParseContext context;
  private final FluidReader fluid;
  private final List<Species> fromMechanism;
  private final Map<String, Value> heatCapacities = new HashMap<>();

  private final Map<String, YamlNode> cpKeys = new LinkedHashMap<>();
  private final List<YamlNode.Scalar> leftOut = new ArrayList<>();
  private final Set<String> varying = new HashSet<>();
  private boolean usesCp;

  /** Reads the block, once all species are known. {@code fromMechanism} is empty without one. */
  public SpeciesReader(
      ParseContext context,
      FluidReader fluid,
      @Nullable YamlNode block,
      List<Species> fromMechanism) {
    this.context = context;
    this.fluid = fluid;
    this.fromMechanism = fromMechanism;
    usesCp = context.gas;
    for (Species species : fromMechanism) {
      context.masses.put(species.name(), Value.of(species.molarMass()));
    }
    if (context.gas && !isMechanism()) {
      heatCapacities.put(Species.INERT.name(), Value.of(Species.INERT.cp()));
      context.masses.put(Species.INERT.name(), Value.of(Species.INERT.molarMass()));
    }
    if (block instanceof YamlNode.Sequence list
        && list.items().stream().allMatch(YamlNode.Scalar.class::isInstance)) {
      context.problems.error(
          block,
          "species need not be listed, since the reactions and feeds name them; remove 'species', which is for data, as in {A: {cp: 30 J/mol/K}}");
      return;
    }
    for (YamlNode.Entry entry :
        KeyedBlock.entries(context.problems, block, "'species'", "{A: {cp: 30 J/mol/K}}")) {
      String name = Spelling.quote(entry.name());
      KeyedBlock data = context.fields(entry.value(), "species " + name, Keys.SPECIES);

      if (data.has("molar_mass")) {
        context.masses.put(
            entry.name(),
            context.value(
                data.get("molar_mass"),
                "the molar mass of " + name,
                MolarMasses.DIMENSION,
                Value.Range.POSITIVE));
      }
      if (data.has("cp")) {
        readCp(entry.name(), data);
      }
      if (context.species.indexOf(entry.name()) < 0) {
        leftOut.add(entry.key());
      } else if (data.has("cp")) {
        cpKeys.put(entry.name(), data.key("cp"));
      }
    }
  }

  private void readCp(String species, KeyedBlock data) {
    String what = "the cp of " + Spelling.quote(species);
    Typed typed = context.typed(data.get("cp"), what, new WithTemperature());
    Dimension perMole = Dimension.ENERGY.over(Dimension.AMOUNT).over(Dimension.TEMPERATURE);
    boolean perMass = context.byMass && typed.has(FluidReader.PER_MASS);
    heatCapacities.put(
        species,
        context.value(
            data.get("cp"),
            context.masses.inMoles(data.get("cp"), typed, perMole, species),
            what,
            perMass ? FluidReader.PER_MASS : perMole,
            Value.Range.POSITIVE));
    if (context.byMass && !perMass) {
      heatCapacities.remove(species);
    }
    if (!typed.expr().variables().contains("T")) {
      return;
    }
    if (context.parameters.has("T")) {
      context.problems.warn(
          data.key("cp"),
          "T here is the parameter T, so this cp is a constant; rename the parameter for a cp that follows the temperature");
    } else if (context.gas) {
      varying.add(species);
    } else {
      data.refuse("cp", "may be a formula of T only for a gas; give a liquid's mean value");
    }
  }

  boolean hasCp(String species) {
    return !fromMechanism.isEmpty() || (usesCp && heatCapacities.containsKey(species));
  }

  public boolean isMechanism() {
    return !fromMechanism.isEmpty();
  }

  boolean cpVaries(String species) {
    return isMechanism() || varying.contains(species);
  }

  /** Whether a liquid's heat capacity is the sum of its species'. */
  public boolean givesLiquidCp() {
    return usesCp && !context.gas;
  }

  /** A molar heat capacity, at 298.15 K if it varies; NaN if it is not given or not used. */
  public Expr cp(String species, ParameterValues values) {
    if (isMechanism()) {
      int index = context.species.indexOf(species);
      return Expr.of(index < fromMechanism.size() ? fromMechanism.get(index).cp() : Double.NaN);
    }
    Value cp = heatCapacities.get(species);
    if (cp == null || !usesCp) {
      return Expr.of(Double.NaN);
    }
    return varying.contains(species)
        ? formula(cp, values, Expr.of(Fluid.STANDARD_TEMPERATURE))
        : cp.formula(values);
  }

  private static Expr formula(Value cp, ParameterValues values, Expr kelvin) {
    return cp.expr().substitute(v -> v.name().equals("T") ? kelvin : values.formula(v));
  }

  /**
   * Decides where heat capacities come from, and reports what is lacking.
   *
   * @param needed where an energy balance is first asked for; null if there is none
   * @param wanted whether they would serve, as for the duty of a heater
   */
  public void settleHeatCapacity(@Nullable YamlNode needed, boolean wanted) {
    List<String> lacking = new ArrayList<>(context.species.names());
    lacking.removeAll(heatCapacities.keySet());
    if (!context.gas && !fluid.has("heat_capacity")) {
      usesCp = !cpKeys.isEmpty() && (needed != null || (wanted && lacking.isEmpty()));
      if (needed != null && !usesCp) {
        context.problems.error(
            needed,
            "an energy balance needs the liquid's heat capacity; add it, as in 'fluid: {heat_capacity: 4.18 kJ/(L K)}'");
      }
    }
    if (needed != null && usesCp && !isMechanism() && !lacking.isEmpty()) {
      context.problems.error(
          needed,
          "an energy balance needs the heat capacity of every species; add the cp of "
              + Spelling.list(lacking)
              + ", as in 'species: {"
              + lacking.get(0)
              + ": {cp: "
              + (context.byMass ? "4 J/g/K" : "30 J/mol/K")
              + "}}'"
              + (context.gas ? "" : ", or give the fluid a 'heat_capacity'"));
    }
    for (YamlNode.Scalar key : leftOut) {
      String message =
          "species " + Spelling.quote(key.text()) + " is in no reaction, feed or initial contents";
      if (givesLiquidCp()) {
        context.problems.error(
            key,
            message
                + ", so its heat capacity would not count; give its concentration in each, also for the solvent");
      } else if (context.problems.takesWarnings()) {
        context.problems.warn(
            key,
            message + ", and is left out" + Spelling.hint(key.text(), context.species.names(), ""));
      }
    }
    for (YamlNode key : usesCp ? List.<YamlNode>of() : cpKeys.values()) {
      context.problems.warn(
          key,
          "'cp' is not used, since "
              + (fluid.has("heat_capacity")
                  ? "the liquid has the fluid's 'heat_capacity'"
                  : "no unit has an energy balance"));
    }
  }

  /** Reports what Ergun's equation, asked for at this node, lacks. */
  public void requireErgunData(YamlNode at) {
    if (!fluid.has("viscosity")) {
      context.problems.error(
          at,
          "Ergun's equation needs the viscosity; add it, as in 'fluid: {viscosity: "
              + (context.gas ? "2e-5" : "1e-3")
              + " Pa s}'");
    }
    List<String> lacking = new ArrayList<>(context.species.names());
    lacking.removeIf(species -> context.masses.get(species) != null);
    if (!context.gas && !fluid.has("density")) {
      context.problems.error(
          at,
          "Ergun's equation needs the liquid's density; add it, as in 'fluid: {density: 1 kg/L}'");
    } else if (context.gas && !isMechanism() && !lacking.isEmpty()) {
      context.problems.error(
          at,
          "Ergun's equation needs the density of the gas; add the molar_mass of "
              + Spelling.list(lacking)
              + ", as in 'species: {"
              + lacking.get(0)
              + ": {molar_mass: 28 g/mol}}'");
    }
  }

  public List<Species> make(ParameterValues values) {
    if (isMechanism()) {
      return fromMechanism;
    }
    List<Species> all = new ArrayList<>(context.species.size());
    for (String name : context.species.names()) {
      Value mass = context.masses.get(name);
      Value cp = varying.contains(name) ? heatCapacities.get(name) : null;
      ParameterValues part = values.under("species", all.size());
      all.add(
          new Species(
              name,
              cp == null
                  ? part.keep("cp", cp(name, values))
                  : ParameterValues.number(cp(name, values)),
              cp == null ? null : checked(cp, values),
              mass == null ? Double.NaN : part.keep("molarMass", mass),
              null));
      if (cp != null && values.isTracing()) {
        part.keepLaw("cp", formula(cp, values, new Expr.Variable(Formulas.TEMPERATURE)));
      }
    }
    return Collections.unmodifiableList(all);
  }

  /** An enthalpy holds at 298.15 K, so cp must make sense from there to the fluid's temperature. */
  private Expr checked(Value cp, ParameterValues values) {
    Expr formula = formula(cp, values, new Expr.Variable("T"));
    if (!values.isChecked()) {
      return formula;
    }
    for (double kelvin : new double[] {Fluid.STANDARD_TEMPERATURE, fluid.temperature.in(values)}) {
      double value = formula.evaluate(name -> kelvin);
      if (!(value > 0 && value < InputLimits.MAGNITUDE) && values.problems().errors().isEmpty()) {
        cp.refuse(values, value, "above zero at " + Numbers.format(kelvin, 6) + " K");
      }
    }
    return formula;
  }

  /** The parameters, the clock and T. */
  private final class WithTemperature implements Scope {
    private final Scope outer = context.parameters.withClock;

    @Override
    public boolean has(String name) {
      return name.equals("T") || outer.has(name);
    }

    @Override
    public Typed use(String name) {
      return outer.has(name) ? outer.use(name) : Typed.variable(name, Dimension.TEMPERATURE);
    }

    @Override
    public double exponent(String name) {
      return outer.exponent(name);
    }

    @Override
    public String hint(String name) {
      return outer.hint(name);
    }
  }
}
