package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Controller;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Dimension;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;

/** The heat transfer and the controllers at the end of a run. */
final class EquipmentTables {
  private final Snapshot end;
  private final Plant plant;
  private final Shown shown;

  EquipmentTables(RunResult run) {
    end = run.end();
    plant = end.plant();
    shown = new Shown(run.scenario().display());
  }

  List<TextTable> all() {
    return List.of(coolants(), exchangers(), controllers());
  }

  private TextTable coolants() {
    List<Unit.Reactor> cooled = new ArrayList<>();
    for (Unit.Reactor reactor : plant.reactors()) {
      if (reactor.heat().hasCoolantBalance()) {
        cooled.add(reactor);
      }
    }
    return new TextTable.Builder<>("Coolants", cooled)
        .label("Coolant of", Unit::name)
        .numbers(
            shown.heading("T in", Dimension.TEMPERATURE),
            unit -> shown.number(coolantInlet(unit.heat()), Dimension.TEMPERATURE))
        .numbers(
            shown.heading("T out", Dimension.TEMPERATURE),
            unit -> value(Measure.Kind.COOLANT_TEMPERATURE, unit))
        .build();
  }

  /** A jacket with no flow has no inlet. */
  private static double coolantInlet(Heat heat) {
    return heat instanceof Heat.Exchange wall
            && !(wall.cooling() instanceof Heat.Jacket jacket && jacket.flow() == 0)
        ? wall.coolant()
        : Double.NaN;
  }

  private TextTable exchangers() {
    List<Unit> units = new ArrayList<>();
    boolean twoSided = false;
    for (Unit unit : plant.units()) {
      if (unit.is(Unit.Trait.NO_HOLDUP) && unit.measures().contains(Measure.Kind.DUTY)) {
        units.add(unit);
        twoSided |= unit.inlets().size() > 1;
      }
    }
    TextTable.Builder<Unit> table =
        new TextTable.Builder<>("Heaters and exchangers", units)
            .label("Heat transfer", Unit::name)
            .label("type", UnitKind::of)
            .numbers(
                shown.heading("heat in", Dimension.POWER), unit -> value(Measure.Kind.DUTY, unit));
    if (twoSided) {
      table.note("An exchanger's heat is what its cold side takes in.");
    }
    return table.build();
  }

  private TextTable controllers() {
    return new TextTable.Builder<>("Controllers", plant.controllers())
        .label("Controllers", Controller::name)
        .label("measure", controller -> controller.measure().name())
        .label("adjusts", Controller::adjust)
        .numbers("set point", c -> shown.quantity(c.setpoint(), c.measure().dimension()))
        .numbers("measured", c -> shown.quantity(end.value(c.measure()), c.measure().dimension()))
        .numbers("output", this::output)
        .build();
  }

  private String output(Controller controller) {
    double output = end.value(controller.output());
    String limit =
        output <= controller.low()
            ? ", its lower limit"
            : output >= controller.high() ? ", its upper limit" : "";
    return shown.quantity(output, controller.dimension()) + limit;
  }

  private String value(Measure.Kind kind, Unit unit) {
    Measure measure = Measure.of(plant, kind, unit.name(), -1);
    return shown.number(Shown.physical(kind, end.value(measure)), measure.dimension());
  }
}
