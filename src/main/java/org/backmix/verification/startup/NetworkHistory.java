package org.backmix.verification.startup;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.reactor.Contents;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * A network integrated in time, with every step kept, so that it can be read at any time. It goes
 * from break to break: steps in the inputs, events, and the fronts that leave tubes.
 */
final class NetworkHistory {
  /** Of a stretch, the longest step while an event is waiting. */
  private static final double WATCHFUL_STEP = 1.0 / 16;

  /** Of the steps, every so many mark a stretch in which things may happen. */
  private static final int STEPS_TO_A_MARK = 8;

  /** With more unknowns than this, it works to no more accuracy than a verdict needs. */
  private static final int LARGE = 300;

  private record Checkpoint(double[] y, Plant plant, double within, double instant) {}

  final NetworkBalances network;
  final InputTimeline timeline = new InputTimeline();

  /** The times at which something jumps or bends. */
  final NavigableSet<Double> breaks = new TreeSet<>();

  final double start;

  private final NetworkOde ode;
  private final ExtrapolationIntegrator integrator;
  private final Collection<TubeHistory> tubes;
  private final NavigableSet<Double> looks;
  private final NavigableMap<Double, Checkpoint> checkpoints = new TreeMap<>();
  private final double accuracy;
  private final double[] rates;

  /** Null while the plant settles before the clock starts. */
  private Inputs.@Nullable Segment segment;

  private Plant plant;
  private double[] y;
  private Inputs.@Nullable Action pending;
  private WaitingEvents events = WaitingEvents.NONE;
  private double nextStep = Double.NaN;

  /**
   * @param start negative to let the plant settle first
   * @param looks times at which waiting events are tried, besides those of the steps
   */
  NetworkHistory(
      NetworkBalances network,
      Collection<TubeHistory> tubes,
      double start,
      NavigableSet<Double> looks) {
    this.network = network;
    this.tubes = tubes;
    this.start = start;
    this.looks = looks;
    CheckContext context = network.context;
    double coarse = network.timeAt > LARGE ? 0.3 * context.accuracy().tolerance() : 0;
    accuracy = Math.min(1e-6, Math.max(coarse, 10 * context.accuracy().working()));
    ode = new NetworkOde(network);
    integrator = new ExtrapolationIntegrator(ode, ode.size(), context.budget());
    rates = new double[ode.size()];
    segment = start < 0 ? null : context.scenario().inputs().first();
    plant = segment == null ? context.plant().heldAt(0) : segment.plant();
    y = new double[ode.size()];
    y[network.timeAt] = start;
    for (HoldUp holdUp : network.holdUps) {
      Contents initial = holdUp.element.unit().initial();
      holdUp.fill(y, initial.concentrations(), initial.temperature());
    }
    timeline.add(start, plant);
    breaks.add(start);
  }

  /** The state at the time reached so far, which may be changed before the first step. */
  double[] state() {
    return y;
  }

  double now() {
    return y[network.timeAt];
  }

  /** Sets out from the state as it is. */
  void begin() {
    integrator.scaleTo(y);
    network.enter(plant, start);
    network.evaluate(y, rates, true);
    for (int c = 0; c < network.controllers.size(); c++) {
      network.controllers.get(c).start(y, network.measured[c]);
    }
    events =
        segment == null
            ? WaitingEvents.NONE
            : WaitingEvents.of(segment.waiting(), network.reader(), y);
  }

  /** Whether no stream differs between two times by more than this share. */
  boolean standsStill(double from, double to, double share) {
    read(from);
    Map<String, StreamState> earlier = new HashMap<>(network.streams);
    read(to);
    for (Map.Entry<String, StreamState> stream : earlier.entrySet()) {
      StreamState early = stream.getValue();
      StreamState late = network.reader().stream(stream.getKey());
      boolean moved =
          Math.abs(late.temperature() - early.temperature()) > share * late.temperature();
      for (int s = 0; s < late.concentrations().length; s++) {
        double value = late.concentrations()[s];
        // A trace that grows may be the seed of an ignition.
        double floor =
            (value > early.concentrations()[s] ? 1e-24 : 1) * network.context.accuracy().floor(s);
        moved |= Math.abs(value - early.concentrations()[s]) > share * (value + floor);
      }
      if (moved) {
        return false;
      }
    }
    return true;
  }

  /** When the inputs next step or bend. */
  double inputsEnd() {
    return segment == null ? 0 : segment.end();
  }

  /** Whether its streams change only at the breaks. */
  boolean isStatic() {
    return network.timeAt == 0
        && !network.timed()
        && network.context.scenario().inputs().isStepwise();
  }

  boolean eventIsDue() {
    return pending != null;
  }

  /** Makes the steps and the events that are due now. */
  void actOnInputs() {
    while (true) {
      network.enter(plant, now());
      network.evaluate(y, rates, true);
      Inputs.Action event = pending != null ? pending : events.due(network.reader(), y);
      pending = null;
      if (event == null && inputsEnd() > now()) {
        return;
      }
      double[] outputs = network.outputs.clone();
      segment =
          segment == null
              ? network.context.scenario().inputs().first()
              : event != null ? segment.after(event, now(), outputs) : segment.next(outputs);
      plant = segment.plant();
      network.step(plant, y);
      timeline.add(now(), plant);
      breaks.add(now());
      network.evaluate(y, rates, true);
      events =
          segment == null
              ? WaitingEvents.NONE
              : WaitingEvents.of(segment.waiting(), network.reader(), y);
    }
  }

  /** Integrates to this time, or to an event before it. */
  void integrate(double to) {
    while (now() < to) {
      double end = to;
      for (TubeHistory tube : tubes) {
        end = Math.min(end, tube.nextJoint(now()));
      }
      Double look = events.isEmpty() ? null : looks.higher(now());
      if (!stretch(look == null ? end : Math.min(end, look))) {
        return;
      }
    }
  }

  /** Goes back to a time from which {@link #integrate} set out, with the state that it had then. */
  void goBack(double[] earlier) {
    y = earlier.clone();
    pending = null;
    checkpoints.tailMap(now(), false).clear();
    breaks.tailSet(now(), false).clear();
  }

  /** Evaluates the network at a time that has been integrated through, and returns its state. */
  double[] read(double time) {
    Map.Entry<Double, Checkpoint> found = checkpoints.floorEntry(time);
    Checkpoint from = (found != null ? found : checkpoints.firstEntry()).getValue();
    double[] state = later(from, time);
    network.evaluate(state, rates, true);
    return state;
  }

  /** Evaluates the network with the present state, under the inputs of a later time. */
  void foresee(double time) {
    double[] state = y.clone();
    state[network.timeAt] = time;
    network.enter(plant, now());
    network.evaluate(state, rates, true);
  }

  /** The breaks between two times, and marks so close that nothing can hide between them. */
  NavigableSet<Double> marks(double from, double to) {
    NavigableSet<Double> marks = new TreeSet<>(breaks.subSet(from, true, to, true));
    int count = 0;
    for (double time : checkpoints.subMap(from, true, to, true).keySet()) {
      count = marks.contains(time) ? 0 : count + 1;
      if (count == STEPS_TO_A_MARK) {
        marks.add(time);
        count = 0;
      }
    }
    return marks;
  }

  /** False if an event cut it short. */
  private boolean stretch(double end) {
    double span = end - now();
    double within = now() + span / 2;
    double instant =
        1e-7 * Math.min(span, Double.isNaN(nextStep) ? span : 10 * nextStep)
            + 1e-12 * Math.abs(now());
    network.enter(plant, within);
    ode.instant = instant;
    chooseModes();
    boolean watchful = !events.isEmpty();
    if (watchful && !holds(y) && events.due(network.reader(), y) != null) {
      checkpoints.put(now(), new Checkpoint(y.clone(), plant, within, instant));
      pending = events.due(network.reader(), y);
      releaseModes();
      return false;
    }
    while (now() < end) {
      Checkpoint from = new Checkpoint(y.clone(), plant, within, instant);
      checkpoints.put(now(), from);
      double left = end - now();
      double longest = watchful ? Math.min(left, WATCHFUL_STEP * span) : left;
      double before = now();
      double taken = longest;
      if (network.timeAt > 0) {
        integrator.suggest(
            Double.isNaN(nextStep) ? ExtrapolationIntegrator.FIRST_STEP * span : nextStep);
        taken = integrator.step(y, longest, accuracy);
        nextStep = integrator.suggestion();
        for (HoldUp holdUp : network.holdUps) {
          if (holdUp.backflow) {
            throw new CannotCheck(
                "the gas in '" + holdUp.element.unit().name() + "' shrinks faster than it is fed");
          }
        }
      }
      y[network.timeAt] = taken == left ? end : before + taken;
      if (!holds(y)) {
        y = firstFailure(from, now());
        holds(y);
        pending = events.due(network.reader(), y);
        releaseModes();
        if (pending != null) {
          return false;
        }
        chooseModes();
        breaks.add(now());
      }
    }
    releaseModes();
    return true;
  }

  /** By bisection, the state just after a mode or the wait for an event came to its end. */
  private double[] firstFailure(Checkpoint from, double failed) {
    double low = from.y()[network.timeAt];
    double high = failed;
    double[] found = y;
    Checkpoint last = from;
    while (high - low > 1e-13 * Math.abs(high) + 1e-15 * (failed - from.y()[network.timeAt])) {
      double middle = (low + high) / 2;
      double[] state = later(last, middle);
      if (holds(state)) {
        low = middle;
        last = new Checkpoint(state, from.plant(), from.within(), from.instant());
      } else {
        high = middle;
        found = state;
      }
    }
    return found;
  }

  private double[] later(Checkpoint from, double time) {
    network.enter(from.plant(), from.within());
    ode.instant = from.instant();
    double[] state = from.y().clone();
    double left = time - state[network.timeAt];
    integrator.suggest(left);
    while (left > 0 && network.timeAt > 0) {
      left -= integrator.step(state, left, accuracy);
    }
    state[network.timeAt] = time;
    return state;
  }

  /** Whether every controller's mode still holds, and no event is due. */
  private boolean holds(double[] state) {
    if (network.controllers.isEmpty() && events.isEmpty()) {
      return true;
    }
    double[] rises = rises(state);
    for (int c = 0; c < rises.length; c++) {
      if (!network.controllers.get(c).holds(network.law(c), state, network.measured[c], rises[c])) {
        return false;
      }
    }
    return events.due(network.reader(), state) == null;
  }

  private void releaseModes() {
    if (!network.controllers.isEmpty()) {
      network.evaluate(y, rates, true);
    }
    for (int c = 0; c < network.controllers.size(); c++) {
      network.controllers.get(c).release(network.law(c), y, network.measured[c]);
    }
  }

  private void chooseModes() {
    double[] rises = network.controllers.isEmpty() ? new double[0] : rises(y);
    for (int c = 0; c < rises.length; c++) {
      network.controllers.get(c).choose(network.law(c), y, network.measured[c], rises[c]);
    }
  }

  /** How fast each controller's direct action changes. It leaves the network at this state. */
  private double[] rises(double[] state) {
    double[] rises = new double[network.controllers.size()];
    if (rises.length > 0) {
      network.evaluate(state, rates, true);
      double[] ahead = state.clone();
      for (int i = 0; i < ahead.length; i++) {
        ahead[i] += ode.instant * rates[i];
      }
      network.evaluate(ahead, rates, true);
      for (int c = 0; c < rises.length; c++) {
        rises[c] = network.controllers.get(c).direct(network.law(c), ahead, network.measured[c]);
      }
    }
    network.evaluate(state, rates, true);
    for (int c = 0; c < rises.length; c++) {
      rises[c] =
          (rises[c] - network.controllers.get(c).direct(network.law(c), state, network.measured[c]))
              / ode.instant;
    }
    return rises;
  }
}
