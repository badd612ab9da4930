package org.backmix.input.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Formulas;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.UnreactedFlow;
import org.backmix.model.reactor.Packing;

/** A bed's α is stated for one flow, and follows the square of the flow when inputs change it. */
final class AlphaScaling {
  /** A flow that has not started within this many stretches of the inputs is taken never to. */
  private static final int MOST_SEGMENTS = 100_000;

  /** By the bed's name: the molar flow for which α is stated. */
  private final Map<String, Double> stated = new HashMap<>();

  private final List<String> beds = new ArrayList<>();
  private final Formulas formulas;

  /** Each α is for the flow at t = 0 or, if there is none, the first that the inputs aim at. */
  AlphaScaling(Inputs inputs) {
    Inputs.Segment segment = inputs.first();
    for (Unit unit : segment.plant().units()) {
      if (unit instanceof Unit.Pfr bed && bed.pressureDrop() instanceof Packing.Alpha) {
        beds.add(bed.name());
      }
    }
    note(segment);
    for (int i = 0;
        i < MOST_SEGMENTS && !unstated().isEmpty() && Double.isFinite(segment.end());
        i++) {
      segment = segment.next(segment.plant().outputs());
      note(segment);
    }
    for (Inputs.Action event : segment.waiting()) {
      if (!unstated().isEmpty()) {
        note(segment.after(event, segment.start(), segment.plant().outputs()));
      }
    }
    // A bed whose α has no flow to follow has other equations, so it cannot share what is compiled.
    Formulas usual = segment.plant().formulas();
    formulas =
        unstated().isEmpty()
            ? usual
            : usual.compiled(
                new Unstated(unstated()), Formulas.class, () -> usual.without(List.of()));
  }

  private record Unstated(List<String> beds) {}

  private void note(Inputs.Segment segment) {
    note(segment.plant());
    if (!unstated().isEmpty() && Double.isFinite(segment.end())) {
      note(segment.plant().at(segment.end(), segment.plant().outputs()));
    }
  }

  private void note(Plant plant) {
    for (String bed : unstated()) {
      double flow = UnreactedFlow.into(plant, bed);
      if (flow > 0) {
        stated.put(bed, flow);
      }
    }
  }

  boolean isNeeded() {
    return !beds.isEmpty();
  }

  /** The beds that no step or ramp brings any flow. */
  List<String> unstated() {
    return beds.stream().filter(bed -> !stated.containsKey(bed)).toList();
  }

  Plant apply(Plant plant) {
    List<Unit> units = new ArrayList<>();
    for (Unit unit : plant.units()) {
      Double flow = stated.get(unit.name());
      if (flow != null
          && unit instanceof Unit.Pfr bed
          && bed.pressureDrop() instanceof Packing.Alpha drop) {
        double ratio = UnreactedFlow.into(plant, bed.name()) / flow;
        units.add(bed.withPressureDrop(new Packing.Alpha(drop.alpha(), flow, ratio)));
      } else {
        units.add(unit);
      }
    }
    return plant.withUnits(units).withFormulas(formulas);
  }
}
