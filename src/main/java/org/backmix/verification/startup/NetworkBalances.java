package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.InlineBalances;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.jspecify.annotations.Nullable;

/**
 * The transient balances of some of a plant's units. The state is that of each {@link HoldUp}, then
 * of each controller, then the time. Plug flow tubes have none: their outlets are known already.
 */
final class NetworkBalances {
  private static final int MOST_SWEEPS = 2000;

  /** Round a loop that nothing feeds, each sweep only shrinks the flow. Below this it is none. */
  private static final double DIED_AWAY = 1e-90;

  final PlantLayout layout;
  final List<HoldUp> holdUps = new ArrayList<>();
  final List<ControllerState> controllers = new ArrayList<>();
  final int timeAt;

  /**
   * By the name of each feed and outlet; a vessel's contents have its relative volume for a flow.
   */
  final Map<String, StreamState> streams = new HashMap<>();

  final Map<String, HoldUp> holdUpOf = new HashMap<>();
  final double[] outputs;
  final double[] measured;

  /** That of the plant which is in force. */
  CheckContext context;

  private final List<Integer> order = new ArrayList<>();
  private final Map<String, TubeHistory> tubes;
  private final StreamState nothing;
  private final MeasureReader reader = new MeasureReader(this);
  private Plant stretchPlant;
  private double within;
  private double boundAt = Double.NaN;
  private boolean looped;

  /**
   * @param units in flow order, with everything upstream of any of them
   * @param level how finely tubes with dispersion are divided
   */
  NetworkBalances(
      CheckContext context, List<Unit> units, Map<String, TubeHistory> tubes, int level) {
    this.context = context;
    this.tubes = tubes;
    stretchPlant = context.plant();
    layout = new PlantLayout(stretchPlant);
    nothing = new StreamState(0, Double.NaN, new double[context.species()]);
    for (Feed feed : stretchPlant.feeds()) {
      streams.put(feed.name(), StreamSums.of(feed));
    }
    int size = 0;
    for (Unit unit : units) {
      order.add(layout.index(unit.name()));
      for (String inlet : unit.inlets()) {
        looped |= !streams.keySet().containsAll(layout.sources(inlet));
      }
      for (String place : unit.places()) {
        streams.put(place, nothing);
      }
      if (unit instanceof Unit.Reactor reactor && !tubes.containsKey(unit.name())) {
        FluidElement element = new FluidElement(context, reactor);
        HoldUp holdUp =
            reactor instanceof Unit.Pfr tube
                ? DispersedHoldUp.of(element, tube, size, level)
                : new StirredHoldUp(element, size);
        holdUps.add(holdUp);
        holdUpOf.put(unit.name(), holdUp);
        size += holdUp.size();
      }
    }
    outputs = stretchPlant.outputs();
    measured = new double[outputs.length];
    for (int c = 0; c < outputs.length; c++) {
      controllers.add(new ControllerState(size));
      size += ControllerState.SIZE;
    }
    timeAt = size;
  }

  MeasureReader reader() {
    return reader;
  }

  /** Whether the balances depend on the time itself. */
  boolean timed() {
    return !tubes.isEmpty() || stretchPlant.followsClock();
  }

  /** Goes to a stretch of time with no break in it, which holds the time {@code within}. */
  void enter(Plant plant, double within) {
    this.within = within;
    if (!ReferenceKinetics.same(plant, stretchPlant)) {
      stretchPlant = plant;
      boundAt = Double.NaN;
    }
  }

  /** Carries the state across a step in the inputs. */
  void step(Plant next, double[] y) {
    CheckContext after = context.during(next.at(y[timeAt], outputs));
    for (HoldUp holdUp : holdUps) {
      holdUp.step(after, now(after, holdUp), y);
    }
    enter(next, within);
  }

  /**
   * Finds every stream and output, and the derivative.
   *
   * @param moved false if the hold-ups' sources are those of this state already
   */
  void evaluate(double[] y, double[] out, boolean moved) {
    double time = y[timeAt];
    boolean changed = Double.isNaN(boundAt) || (time != boundAt && stretchPlant.followsClock());
    // An output can reach a measure only through another controller, so a few rounds settle them.
    for (int round = 0; round == 0 || (changed && round <= outputs.length + 1); round++) {
      if (changed) {
        follow(time);
      }
      for (HoldUp holdUp : holdUps) {
        holdUp.react(y, moved && round == 0);
      }
      carry(y, out);
      changed = false;
      for (int c = 0; c < outputs.length; c++) {
        // A measure that is undefined, as in a stream with no flow, counts as on target.
        double reading = reader.value(law(c).measure(), y);
        measured[c] = Double.isFinite(reading) ? reading : law(c).setpoint();
        double output = controllers.get(c).output(law(c), y, measured[c]);
        if (Double.isFinite(output)) {
          changed |= output != outputs[c];
          outputs[c] = output;
        }
        controllers.get(c).derivative(law(c), y, measured[c], out);
      }
    }
    boundAt = changed ? Double.NaN : boundAt;
    out[timeAt] = 1;
  }

  Controller law(int controller) {
    return context.plant().controllers().get(controller);
  }

  /** All that enters one inlet or product, mixed; null if some of it is outside this network. */
  @Nullable StreamState entering(String place) {
    List<StreamState> parts = new ArrayList<>();
    for (String source : layout.sources(place)) {
      StreamState part = streams.get(source);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return parts.isEmpty()
        ? nothing
        : StreamSums.mix(context, parts, context.plant().fluid().pressure());
  }

  private Unit.Reactor now(CheckContext then, HoldUp holdUp) {
    return (Unit.Reactor) then.plant().units().get(layout.index(holdUp.element.unit().name()));
  }

  private void follow(double time) {
    boundAt = time;
    CheckContext before = context;
    context = context.during(stretchPlant.at(time, outputs));
    context.budget().spend(300);
    for (Feed feed : context.plant().feeds()) {
      streams.put(feed.name(), StreamSums.of(feed));
    }
    for (HoldUp holdUp : holdUps) {
      Unit.Reactor unit = now(context, holdUp);
      if (!ReferenceKinetics.same(unit, holdUp.element.unit())
          || !ReferenceKinetics.same(before.kinetics(), context.kinetics())) {
        holdUp.follow(context, unit);
      }
      holdUp.heating =
          InputTimeline.heating(stretchPlant, layout.index(unit.name()), time, outputs);
    }
  }

  /**
   * The streams of a loop depend on each other, so they are swept until none moves. Their flows
   * close in geometrically, so now and then Aitken's formula takes them to the limit.
   */
  private void carry(double[] y, double[] out) {
    Map<String, StreamState> first = Map.of();
    Map<String, StreamState> second = Map.of();
    for (int sweeps = 1; sweep(y, out, sweeps < 30 ? 1e-14 : 1e-11) && looped; sweeps++) {
      if (sweeps == MOST_SWEEPS) {
        Arrays.fill(out, Double.NaN);
        break;
      }
      switch (sweeps % 5) {
        case 2 -> first = new HashMap<>(streams);
        case 3 -> second = new HashMap<>(streams);
        case 4 -> leap(first, second);
        default -> {}
      }
    }
  }

  private void leap(Map<String, StreamState> first, Map<String, StreamState> second) {
    for (Map.Entry<String, StreamState> entry : streams.entrySet()) {
      double before = Objects.requireNonNull(second.get(entry.getKey())).flow();
      double rise = entry.getValue().flow() - before;
      double ratio = rise / (before - Objects.requireNonNull(first.get(entry.getKey())).flow());
      double factor = 1 + rise * ratio / (1 - ratio) / entry.getValue().flow();
      if (ratio > 0 && ratio < 1 && factor > 0 && Math.abs(rise) > 1e-12 * before) {
        entry.setValue(StreamSums.share(entry.getValue(), factor));
      }
    }
  }

  private boolean sweep(double[] y, double[] out, double share) {
    boolean moved = false;
    for (int index : order) {
      Unit unit = context.plant().units().get(index);
      List<StreamState> inlets = new ArrayList<>(2);
      for (String inlet : unit.inlets()) {
        StreamState stream = Objects.requireNonNull(entering(inlet));
        // A loop starts from its last streams, which a wild trial step must not spoil for good.
        stream = Double.isFinite(stream.flow()) ? stream : nothing;
        inlets.add(Math.abs(stream.flow()) < DIED_AWAY ? StreamSums.share(stream, 0) : stream);
      }
      StreamState inlet = inlets.isEmpty() ? nothing : inlets.get(0);
      HoldUp holdUp = holdUpOf.get(unit.name());
      TubeHistory tube = tubes.get(unit.name());
      List<StreamState> leaving =
          holdUp != null
              ? List.of(holdUp.pass(y, inlet, out))
              : tube != null
                  ? List.of(tube.outlet(y[timeAt], within, inlet.flow()))
                  : InlineBalances.outlets(context, unit, inlets);
      List<String> places = unit.places();
      for (int i = 0; i < places.size(); i++) {
        StreamState old = Objects.requireNonNull(streams.put(places.get(i), leaving.get(i)));
        moved |= looped && differ(old, leaving.get(i), share);
      }
      context.budget().spend(150 + 10L * (holdUp == null ? context.species() : holdUp.size()));
    }
    return moved;
  }

  private static boolean differ(StreamState a, StreamState b, double share) {
    boolean differ =
        differ(a.flow(), b.flow(), share) || differ(a.temperature(), b.temperature(), share);
    for (int s = 0; !differ && s < a.concentrations().length; s++) {
      differ = differ(a.molarFlow(s), b.molarFlow(s), share);
    }
    return differ;
  }

  private static boolean differ(double a, double b, double share) {
    return Math.abs(a - b) > share * Math.abs(a) + 1e-100 || Double.isNaN(a) != Double.isNaN(b);
  }
}
