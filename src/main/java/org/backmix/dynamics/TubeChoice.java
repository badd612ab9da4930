package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.ParcelBalances;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.kinetics.Kinetics;
import org.backmix.model.Controller;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.thermo.Thermo;

/** Decides whether the parcels in a tube are independent batches, or act on one another. */
public final class TubeChoice {
  /** The measures that read a tube's inside, and not only its ends. */
  private static final Set<Measure.Kind> INSIDE =
      Set.of(Measure.Kind.HOT_SPOT, Measure.Kind.PEAK_TEMPERATURE, Measure.Kind.DUTY);

  private TubeChoice() {}

  /** Whether a tube needs elements, because it asks for them or its parcels act on one another. */
  public static boolean needsElements(Plant plant, Unit.Pfr tube) {
    if (tube.dispersed() || tube.cells() > 0 || tube.heat().hasCoolantBalance()) {
      return true;
    }
    boolean pressed = plant.fluid().gas() && plant.pressureVaries();
    return (pressed || !plant.controllers().isEmpty())
        && plant
            .formulas()
            .compiled(
                List.of(TubeChoice.class, tube.name()),
                Boolean.class,
                () ->
                    (pressed && (tube.setsPressure() || !hasOwnPressure(plant, tube)))
                        || isControlled(plant, tube));
  }

  /**
   * Whether the tubes' outlets can be foreseen a pass ahead. That needs each tube's inflow to rest
   * on the clock alone, and for a gas all that enters, since that pushes as it reacts. Their
   * parcels must be independent.
   */
  public static boolean isForeseeable(Plant plant) {
    return plant
        .formulas()
        .compiled(
            TubeChoice.class,
            Boolean.class,
            () -> {
              List<Scalar> needed = new ArrayList<>();
              PlantModel model = PlantModel.of(plant, Set.of(), false);
              for (ReactorModel reactor : model.flowsheet.reactors) {
                LumpedTube tube = reactor.lumped();
                if (tube != null) {
                  needed.addAll(
                      tube.entering.subList(
                          plant.fluid().gas() ? 0 : tube.entering.size() - 1,
                          tube.entering.size()));
                }
              }
              return Graph.leavesOf(needed).stream()
                  .noneMatch(leaf -> leaf.varies() == Scalar.Varies.WITH_STATE);
            });
  }

  /** Whether a tube is at the pressure of the feeds. */
  private static boolean hasOwnPressure(Plant plant, Unit.Pfr tube) {
    Set<String> all = new HashSet<>();
    plant.units().stream().filter(Unit.Pfr.class::isInstance).forEach(unit -> all.add(unit.name()));
    PlantModel model = PlantModel.of(plant, all, false);
    return Objects.requireNonNull(model.flowsheet.units.get(tube.name()))
        .inlet()
        .pressure()
        .equals(model.kinetics.thermo.pressure);
  }

  private static boolean isControlled(Plant plant, Unit.Pfr tube) {
    for (Controller controller : plant.controllers()) {
      for (Measure measure : Formula.of(controller.measure()).primitives(plant)) {
        if (measure.place().equals(tube.name()) && INSIDE.contains(measure.kind())) {
          return true;
        }
      }
    }
    PlantNumbers numbers = new PlantNumbers(plant);
    Kinetics kinetics = new Kinetics(numbers, new Thermo(numbers));
    UnitScope unit = new UnitScope(tube.name(), numbers, kinetics.thermo, kinetics);
    return ParcelBalances.isControlled(
        new ReactorScope(unit, tube, ReactorScope.Scheme.MOVING, new StateSet()));
  }
}
