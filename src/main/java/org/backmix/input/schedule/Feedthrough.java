package org.backmix.input.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.input.yaml.Problems;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Formula;
import org.backmix.model.Link;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Finds a controller whose measure answers its output with no lag, which leaves the output
 * undefined. It nudges each output, and follows what changes at once through the flowsheet: a flow
 * passes any unit, but a composition or a temperature stops at the first that holds fluid.
 */
final class Feedthrough {
  /** What can change at once in a stream. A gas's flow is molar. */
  private enum Aspect {
    FLOW,
    COMPOSITION,
    TEMPERATURE
  }

  private static final double NUDGE = 1e-3;

  private final Plant plant;
  private final Plant nudged;
  private final boolean gas;
  private final Map<String, Set<Aspect>> streams = new HashMap<>();
  private final Map<String, List<String>> sources = new HashMap<>();
  private boolean throughputChanges;

  private Feedthrough(Plant plant, int controller) {
    this.plant = plant;
    gas = plant.fluid().gas();
    double[] outputs = plant.outputs();
    outputs[controller] += outputs[controller] == 0 ? NUDGE : NUDGE * outputs[controller];
    nudged = plant.at(0, outputs);
    for (Link link : plant.links()) {
      sources.computeIfAbsent(link.to(), inlet -> new ArrayList<>()).add(link.from());
    }
    for (int f = 0; f < plant.feeds().size(); f++) {
      compare(plant.feeds().get(f), nudged.feeds().get(f));
    }
    for (boolean grown = true; grown; ) {
      grown = false;
      for (int u = 0; u < plant.units().size(); u++) {
        grown |= pass(plant.units().get(u), nudged.units().get(u));
      }
    }
    plant.products().forEach(product -> at(product).addAll(inlet(product)));
  }

  static void check(Plant plant, List<ControllerReader> readers, Problems problems) {
    int count = plant.controllers().size();
    boolean[][] reaches = new boolean[count][count];
    for (int c = 0; c < count; c++) {
      Controller controller = plant.controllers().get(c);
      if (!plant.adjusts(controller, "")) {
        problems.error(
            readers.get(c).key,
            "nothing in the plant follows "
                + Spelling.quote(controller.adjust())
                + " during a run, so this controller can do nothing; use the parameter in a feed, a unit or a rate");
        continue;
      }
      Feedthrough effect = new Feedthrough(plant, c);
      for (int d = 0; d < count; d++) {
        Controller other = plant.controllers().get(d);
        reaches[c][d] =
            effect.answers(other.measure()) || !other.equals(effect.nudged.controllers().get(d));
      }
    }
    for (int via = 0; via < count; via++) {
      for (int c = 0; c < count; c++) {
        for (int d = 0; d < count && reaches[c][via]; d++) {
          reaches[c][d] |= reaches[via][d];
        }
      }
    }
    for (int c = 0; c < count; c++) {
      Controller controller = plant.controllers().get(c);
      if (reaches[c][c]) {
        problems.error(
            readers.get(c).measureNode(),
            Spelling.quote(controller.measure().name())
                + " or its set point answers "
                + Spelling.quote(controller.adjust())
                + " with no lag at all, so the controller's output would depend on itself; measure something that takes time to change, such as a concentration in a reactor or the temperature of one with an energy balance");
      }
    }
  }

  private Set<Aspect> at(String place) {
    return streams.computeIfAbsent(place, name -> EnumSet.noneOf(Aspect.class));
  }

  private void compare(Feed before, Feed after) {
    Set<Aspect> changed = at(before.name());
    double expansion = gas ? after.temperature() / before.temperature() : 1;
    if (differ(before.flow() * expansion, after.flow())) {
      changed.add(Aspect.FLOW);
      throughputChanges = true;
    }
    if (differ(before.temperature(), after.temperature())) {
      changed.add(Aspect.TEMPERATURE);
    }
    for (int s = 0; s < before.concentrations().length; s++) {
      if (differ(before.concentrations()[s], after.concentrations()[s] * expansion)) {
        changed.add(Aspect.COMPOSITION);
      }
    }
  }

  private static boolean differ(double before, double after) {
    return Math.abs(before - after) > 1e-12 * Math.abs(before);
  }

  /** Where streams join, a change in one's flow changes the mixture. */
  private Set<Aspect> inlet(String port) {
    Set<Aspect> changed = EnumSet.noneOf(Aspect.class);
    List<String> joined = sources.getOrDefault(port, List.of());
    joined.forEach(source -> changed.addAll(at(source)));
    return joined.size() > 1 && changed.contains(Aspect.FLOW)
        ? EnumSet.allOf(Aspect.class)
        : changed;
  }

  /** Carries the changes through one unit, and says whether that added any. */
  private boolean pass(Unit before, Unit after) {
    boolean grown = false;
    for (int p = 0; p < before.places().size(); p++) {
      grown |= at(before.places().get(p)).addAll(before.accept(new Outlet(after, p)));
    }
    return grown;
  }

  private boolean answers(Measure measure) {
    Set<Aspect> changed = at(measure.place());
    Unit unit = plant.unitAt(measure.place());
    Unit after = nudged.unitAt(measure.place());
    boolean flow = changed.contains(Aspect.FLOW);
    boolean composition = changed.contains(Aspect.COMPOSITION);
    boolean expands =
        gas
            && changed.contains(Aspect.TEMPERATURE)
            && !(unit instanceof Unit.Batch batch && !batch.constantPressure());
    Set<Aspect> entering = inlet(measure.place());
    return switch (measure.kind()) {
      case TIME, VOLUME, PEAK_TEMPERATURE -> false;
      case CONCENTRATION -> composition || expands;
      case MOLE_FRACTION -> composition;
      case AMOUNT, WARMING, RATE, PEAK, LOWEST, TIME_OF_PEAK, INTEGRAL, FINAL -> false;
      case MOLAR_FLOW -> flow || composition;
      case FLOW -> flow || expands;
      case TEMPERATURE, HOT_SPOT -> changed.contains(Aspect.TEMPERATURE);
      case SPACE_TIME -> entering.contains(Aspect.FLOW);
      case CONVERSION ->
          !(unit instanceof Unit.Vessel)
              && (entering.contains(Aspect.COMPOSITION) || (gas && flow));
      case OVERALL_CONVERSION -> !plant.products().isEmpty() && conversionAnswers();
      case PRESSURE -> flow && plant.pressureVaries();
      case DUTY -> dutyAnswers(Objects.requireNonNull(unit), Objects.requireNonNull(after));
      case COOLANT_TEMPERATURE -> wallAnswers(unit, after, false);
      case OUTPUT ->
          parameterAnswers(
              plant.controllers().stream()
                  .filter(c -> c.name().equals(measure.place()))
                  .findFirst()
                  .orElseThrow()
                  .adjust());
      case NAMED -> {
        Formula formula = Objects.requireNonNull(plant.measures().get(measure.name()));
        yield formula.measures().values().stream().anyMatch(this::answers)
            || formula.expr().variables().stream().anyMatch(this::parameterAnswers);
      }
    };
  }

  private boolean parameterAnswers(String name) {
    return !Objects.equals(plant.parameters().get(name), nudged.parameters().get(name));
  }

  /** The flow of a single liquid feed cancels in a conversion. */
  private boolean conversionAnswers() {
    return (throughputChanges && (gas || plant.feeds().size() > 1))
        || plant.feeds().stream().anyMatch(feed -> at(feed.name()).contains(Aspect.COMPOSITION))
        || plant.products().stream().anyMatch(product -> at(product).contains(Aspect.COMPOSITION));
  }

  private boolean dutyAnswers(Unit before, Unit after) {
    if (before instanceof Unit.Reactor reactor && !reactor.heat().isIsothermal()) {
      return wallAnswers(before, after, true);
    }
    return before.inlets().stream()
            .anyMatch(
                port ->
                    inlet(port).contains(Aspect.TEMPERATURE) || inlet(port).contains(Aspect.FLOW))
        || before.places().stream().anyMatch(place -> at(place).contains(Aspect.TEMPERATURE));
  }

  /** A coolant with mass lags, though its duty still follows UA. */
  private static boolean wallAnswers(@Nullable Unit before, @Nullable Unit after, boolean duty) {
    if (!(before instanceof Unit.Reactor one
        && one.heat() instanceof Heat.Exchange was
        && after instanceof Unit.Reactor other
        && other.heat() instanceof Heat.Exchange now)) {
      return false;
    }
    boolean lags =
        (was.cooling() instanceof Heat.Jacket jacket && jacket.mass() > 0)
            || (was.cooling() instanceof Heat.TubeJacket shell && shell.mass() > 0);
    return lags ? duty && differ(was.ua(), now.ua()) : !was.equals(now);
  }

  /** What changes at once at one of a unit's places. */
  private final class Outlet implements Unit.Visitor<Set<Aspect>> {
    private final Unit after;
    private final int place;

    Outlet(Unit after, int place) {
      this.after = after;
      this.place = place;
    }

    private Set<Aspect> reactor(Unit.Reactor unit, boolean flows) {
      Set<Aspect> changed = inlet(unit.name());
      changed.retainAll(flows ? Set.of(Aspect.FLOW) : Set.of());
      return with(
          changed,
          Aspect.TEMPERATURE,
          unit.heat().isIsothermal() && !unit.heat().equals(((Unit.Reactor) after).heat()));
    }

    private Set<Aspect> with(Set<Aspect> changed, Aspect aspect, boolean condition) {
      if (condition) {
        changed.add(aspect);
      }
      return changed;
    }

    private Set<Aspect> divided(Unit unit, boolean otherwise) {
      throughputChanges |= otherwise;
      return with(inlet(unit.name()), Aspect.FLOW, otherwise);
    }

    @Override
    public Set<Aspect> batch(Unit.Batch unit) {
      return reactor(unit, false);
    }

    @Override
    public Set<Aspect> semibatch(Unit.Semibatch unit) {
      return reactor(unit, false);
    }

    @Override
    public Set<Aspect> tanks(Unit.Tanks unit) {
      return reactor(unit, true);
    }

    @Override
    public Set<Aspect> tube(Unit.Pfr unit) {
      return reactor(unit, true);
    }

    @Override
    public Set<Aspect> mixer(Unit.Mixer unit) {
      return inlet(unit.name());
    }

    @Override
    public Set<Aspect> splitter(Unit.Splitter unit) {
      return divided(unit, !Arrays.equals(unit.fractions(), ((Unit.Splitter) after).fractions()));
    }

    @Override
    public Set<Aspect> flowSplitter(Unit.FlowSplitter unit) {
      double[] flows = ((Unit.FlowSplitter) after).flows();
      if (place == unit.rest()) {
        return divided(unit, !Arrays.equals(unit.flows(), flows));
      }
      Set<Aspect> changed = inlet(unit.name());
      changed.remove(Aspect.FLOW);
      return with(changed, Aspect.FLOW, differ(unit.flows()[place], flows[place]));
    }

    /** More recycle goes round the loop, and leaves the flow that is sent on as it was. */
    @Override
    public Set<Aspect> recycler(Unit.Recycler unit) {
      Set<Aspect> changed = inlet(unit.name());
      if (place == 0 && !throughputChanges) {
        changed.remove(Aspect.FLOW);
      }
      return with(changed, Aspect.FLOW, place == 1 && !unit.equals(after));
    }

    @Override
    public Set<Aspect> separator(Unit.Separator unit) {
      Unit.Separator now = (Unit.Separator) after;
      boolean otherwise =
          !Arrays.equals(unit.recover(), now.recover())
              || differ(unit.flowFraction(), now.flowFraction());
      return with(divided(unit, otherwise), Aspect.COMPOSITION, otherwise);
    }

    @Override
    public Set<Aspect> compressor(Unit.Compressor unit) {
      return with(inlet(unit.name()), Aspect.FLOW, !unit.equals(after));
    }

    @Override
    public Set<Aspect> heater(Unit.Heater unit) {
      Set<Aspect> changed = inlet(unit.name());
      changed.remove(Aspect.TEMPERATURE);
      return with(changed, Aspect.TEMPERATURE, !unit.equals(after));
    }

    @Override
    public Set<Aspect> exchanger(Unit.Exchanger unit) {
      return with(
          inlet(unit.inlets().get(place)),
          Aspect.TEMPERATURE,
          !unit.equals(after)
              || unit.inlets().stream()
                  .anyMatch(
                      side ->
                          inlet(side).contains(Aspect.FLOW)
                              || inlet(side).contains(Aspect.TEMPERATURE)));
    }
  }
}
