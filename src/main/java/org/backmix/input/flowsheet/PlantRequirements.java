package org.backmix.input.flowsheet;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.input.chemistry.FluidReader;
import org.backmix.input.chemistry.ReactionReader;
import org.backmix.input.chemistry.SpeciesReader;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Spelling;

/** Checks that the chemistry has what the equipment needs of it, and the other way round. */
final class PlantRequirements {
  private final ParseContext context;
  private final Map<String, UnitEntry> units;
  private final List<FeedReader> feeds;
  private final List<ReactionReader> equations;
  private final FluidReader fluid;
  private final SpeciesReader properties;

  PlantRequirements(ParseContext context, PlantReader plant) {
    this.context = context;
    units = plant.units;
    feeds = plant.feeds;
    equations = plant.equations;
    fluid = plant.fluid;
    properties = plant.properties;
  }

  /** Checks the heat capacities, and returns whether any reactor has an energy balance. */
  boolean settleHeat() {
    YamlNode needed = null;
    boolean inReactor = false;
    boolean heater = false;
    for (UnitEntry unit : units.values()) {
      YamlNode balance = unit.equipment.energyBalance();
      needed = needed == null ? balance : needed;
      inReactor |= balance != null && unit.equipment instanceof ReactorReader;
      heater |= ConditionerReader.heats(unit.equipment);
    }
    properties.settleHeatCapacity(needed, heater);
    if (properties.givesLiquidCp()) {
      String because =
          ", the solvent's too, since the liquid's heat capacity comes from its species";
      for (FeedReader feed : feeds) {
        if (!feed.fields().has("concentrations") && !feed.fields().has("molar_flows")) {
          feed.fields().missing("'concentrations'" + because);
        }
      }
      for (UnitEntry unit : units.values()) {
        if (unit.equipment instanceof ReactorReader reactor && reactor.isLeftEmpty()) {
          reactor.fields().missing("'initial: feed' or initial concentrations" + because);
        }
      }
    }
    return inReactor;
  }

  void checkCatalyst() {
    YamlNode catalytic = null;
    for (ReactionReader equation : equations) {
      catalytic = catalytic == null ? equation.perCatalyst() : catalytic;
    }
    boolean any = false;
    for (UnitEntry unit : units.values()) {
      boolean has = unit.equipment instanceof ReactorReader reactor && reactor.size.hasCatalyst();
      any |= has || unit.type.isEmpty();
      if (has && catalytic == null && !equations.isEmpty()) {
        context.problems.warn(
            unit.key,
            Spelling.quote(unit.name())
                + " holds catalyst, but no reaction has 'per: catalyst', so every rate is per volume of the fluid alone");
      }
    }
    if (catalytic != null && !any && !units.isEmpty()) {
      context.problems.error(
          catalytic,
          "this rate is per mass of catalyst, but no unit has any; add 'catalyst: 1 kg' to a reactor, or make it a packed_bed");
    }
  }

  /**
   * A unit may have its own rates, but shares the stoichiometry and the properties of the plant.
   * Returns the reactions that differ in it, given the names that each uses.
   */
  BitSet checkOwnParameters(UnitEntry unit, List<Set<String>> uses) {

    Set<String> shared = new HashSet<>(context.parameters.exponents().keySet());
    equations.forEach(equation -> shared.addAll(equation.enthalpyUses()));
    ParameterValues noted =
        context.parameters.evaluate(Map.of(), context.problems.silent()).noting(shared);
    properties.make(noted);
    fluid.noteProperties(noted);
    BitSet own = new BitSet();
    unit.own.forEach(
        (name, value) -> {
          Set<String> moved = context.parameters.following(List.of(name), Set.of());
          for (int r = 0; r < uses.size() && unit.equipment instanceof ReactorReader; r++) {
            own.set(r, own.get(r) || !Collections.disjoint(moved, uses.get(r)));
          }
          if (!Collections.disjoint(moved, shared)) {
            context.problems.error(
                value.at(),
                "a unit cannot have its own "
                    + Spelling.quote(name)
                    + ", since a coefficient, an order, an enthalpy or a property of the fluid depends on it; those hold in the whole plant");
          } else if (Collections.disjoint(moved, unit.uses)
              && (!(unit.equipment instanceof ReactorReader)
                  || uses.stream().allMatch(used -> Collections.disjoint(moved, used)))
              && Collections.disjoint(moved, fluid.temperature.expr().variables())) {
            context.problems.warn(
                value.at(),
                "nothing in "
                    + Spelling.quote(unit.name())
                    + " uses "
                    + Spelling.quote(name)
                    + ", so its own value changes nothing");
          }
        });
    return own;
  }
}
