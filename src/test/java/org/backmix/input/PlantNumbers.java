package org.backmix.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.expression.Expr;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;
import org.backmix.model.chemistry.Term;
import org.backmix.model.reactor.Heat;
import org.backmix.model.reactor.Packing;

/** Every number in a plant's records, by the path of its formula. */
final class PlantNumbers {
  /** The temperature at which laws are compared. */
  static final double KELVIN = 412;

  /** Stands between a unit's path and that of a reaction as it runs in that unit. */
  static final String INSIDE = "/with own values/";

  final Map<String, Double> numbers = new HashMap<>();
  private final Plant plant;

  /** The concentration at which laws are compared. */
  static double concentration(int species) {
    return 3.0 + species;
  }

  PlantNumbers(Plant plant, RunSettings run) {
    this.plant = plant;
    Fluid fluid = plant.fluid();
    put(
        "fluid/",
        "temperature pressure heatCapacity density viscosity",
        fluid.temperature(),
        fluid.pressure(),
        fluid.heatCapacity(),
        fluid.density(),
        fluid.viscosity());
    for (int s = 0; s < plant.species().size(); s++) {
      Species one = plant.species().get(s);
      put(
          "species/" + s + "/",
          "cp molarMass",
          one.cpFormula() == null ? one.cp() : law(one.cpFormula()),
          one.molarMass());
    }
    for (Feed feed : plant.feeds()) {
      put("feed/" + feed.name() + "/", "flow temperature", feed.flow(), feed.temperature());
      each("feed/" + feed.name() + "/concentration/", feed.concentrations());
    }
    reactions("", plant.reactions());
    plant.units().forEach(unit -> unit("unit/" + unit.name() + "/", unit));
    for (Controller c : plant.controllers()) {
      put(
          "controller/" + c.name() + "/",
          "setpoint gain integralTime derivativeTime low high",
          c.setpoint(),
          c.gain(),
          c.integralTime(),
          c.derivativeTime(),
          c.low(),
          c.high());
    }
    if (run.until() instanceof RunSettings.AtTime until) {
      put("run/", "until", until.time());
    }
  }

  private void reactions(String prefix, List<Reaction> reactions) {
    for (int j = 0; j < reactions.size(); j++) {
      Reaction reaction = reactions.get(j);
      String path = prefix + "reaction/" + j + "/";
      terms(path + "coefficient/", reaction.net());
      put(path, "enthalpy", reaction.enthalpy());
      if (reaction.law() instanceof RateLaw.MassAction law) {
        powerLaw(path + "forward/", law.forward());
        if (law.reverse() != null) {
          powerLaw(path + "reverse/", law.reverse());
        }
        if (law.equilibrium() != null) {
          put(
              path + "equilibrium/",
              "at multiple",
              law.equilibrium().at(),
              law.equilibrium().multiple());
        }
      } else if (reaction.law() instanceof RateLaw.Formula law) {
        put(path, "rate", law(law.rate()));
      } else if (reaction.law() instanceof RateTable table) {
        each(path + "table/concentration/", table.concentrations());
        each(path + "table/rate/", table.rates());
      }
    }
  }

  private void powerLaw(String path, RateLaw.PowerLaw law) {
    put(
        path,
        "value activation reference b",
        law.k().value(),
        law.k().activation(),
        law.k().reference(),
        law.k().b());
    terms(path + "order/", law.orders());
  }

  private void unit(String path, Unit unit) {
    if (unit instanceof Unit.Reactor reactor) {
      put(
          path,
          "volume catalyst voidFraction initial/temperature",
          reactor.volume(),
          reactor.catalyst(),
          reactor.voidFraction(),
          reactor.initial().temperature());
      each(path + "initial/concentration/", reactor.initial().concentrations());
      heat(path, reactor.heat());
      reactions(
          "unit/" + unit.name() + INSIDE,
          Objects.requireNonNullElse(reactor.kinetics().reactions(), List.of()));
    }
    if (unit instanceof Unit.Pfr tube) {
      put(path, "peclet", tube.peclet());
      if (tube.geometry() != null) {
        put(
            path,
            "length diameter tubes",
            tube.geometry().length(),
            tube.geometry().diameter(),
            tube.geometry().tubes());
      }
      if (tube.pressureDrop() instanceof Packing.Alpha drop) {
        put(path, "alpha", drop.alpha());
      } else if (tube.pressureDrop() instanceof Packing.Ergun drop) {
        put(path, "particleDiameter", drop.particleDiameter());
      }
    } else if (unit instanceof Unit.Proportional junction) {
      each(path + "fraction/", junction.fractions());
    } else if (unit instanceof Unit.FlowSplitter splitter) {
      each(path + "flow/", splitter.flows());
    } else if (unit instanceof Unit.Separator separator) {
      each(path + "recover/", separator.recover());
      put(path, "flowFraction", separator.flowFraction());
    } else if (unit instanceof Unit.Conditioner conditioner) {
      conditioner.settings().forEach((key, value) -> put(path, key, value));
    } else if (unit instanceof Unit.Exchanger exchanger) {
      put(path, "ua", exchanger.ua());
    }
  }

  private void heat(String path, Heat heat) {
    if (heat instanceof Heat.Isothermal held) {
      put(path, "temperature", held.temperature());
    } else if (heat instanceof Heat.Exchange wall) {
      put(path, "ua coolant", wall.ua(), wall.coolant());
      if (wall.cooling() instanceof Heat.Jacket j) {
        put(
            path + "cooling/",
            "cp mass flow initial power",
            j.cp(),
            j.mass(),
            j.flow(),
            j.initial(),
            j.power());
      } else if (wall.cooling() instanceof Heat.TubeJacket j) {
        put(path + "cooling/", "cp mass flow initial", j.cp(), j.mass(), j.flow(), j.initial());
      } else if (wall.cooling() instanceof Heat.Coil coil) {
        put(path + "cooling/", "cp flow", coil.cp(), coil.flow());
      }
    }
  }

  private double law(Expr law) {
    return law.evaluate(
        name -> name.equals("T") ? KELVIN : concentration(plant.speciesIndex(name.substring(2))));
  }

  private void put(String path, String keys, double... values) {
    String[] names = keys.split(" ", -1);
    for (int i = 0; i < names.length; i++) {
      numbers.put(path + names[i], values[i]);
    }
  }

  private void each(String path, double[] values) {
    for (int i = 0; i < values.length; i++) {
      numbers.put(path + i, values[i]);
    }
  }

  private void terms(String path, List<Term> terms) {
    terms.forEach(term -> numbers.put(path + term.species(), term.value()));
  }
}
