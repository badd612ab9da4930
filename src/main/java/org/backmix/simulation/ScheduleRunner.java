package org.backmix.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.model.Inputs;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.result.GridReport;
import org.backmix.result.Monitor;
import org.backmix.result.Status;
import org.backmix.simulation.stepping.ConditionEvent;
import org.backmix.simulation.stepping.MeasureHistory;
import org.backmix.simulation.stepping.MessageText;
import org.backmix.simulation.stepping.PeakTemperatures;
import org.backmix.simulation.stepping.PlugFlowTubes;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.StopCondition;
import org.backmix.simulation.stepping.Termination;
import org.backmix.simulation.stepping.TransientRun;
import org.backmix.simulation.stepping.WorkLimit;
import org.backmix.steady.ReactedFeed;
import org.backmix.steady.RefinedSteadyState;
import org.backmix.steady.SteadyMeshes;
import org.backmix.steady.SteadySolver;
import org.backmix.steady.Turnover;
import org.backmix.tube.Mesh;
import org.jspecify.annotations.Nullable;

/** Runs a scenario, restarting exactly at each step or kink in its inputs. */
final class ScheduleRunner {
  /** A bed that may choke is solved on this many elements, since the profile then has a corner. */
  private static final int BED_ELEMENTS = 8;

  private final Scenario scenario;
  private final PlugFlowTubes tubes;
  private final PeakTemperatures peaks;
  private final TransientRun.Context context;
  private Network network;
  private final double[] supplied;
  private double[] heldAtStart = {};
  private @Nullable BalanceError balance;

  /** The steady state at which tubes on elements ended; else null. */
  private @Nullable RefinedSteadyState rest;

  /**
   * @param withBalance whether the balance error will be reported
   * @param onElements whether the tubes must have elements, even where parcels would do
   */
  ScheduleRunner(Scenario scenario, boolean withBalance, boolean onElements, Monitor monitor) {
    this.scenario = scenario;
    double tolerance = scenario.run().tolerance();
    TransientScheme scheme = new TransientScheme(scenario);
    Map<String, Mesh> meshes = onElements || !scheme.suitsParcels() ? scheme.meshes() : Map.of();
    tubes = new PlugFlowTubes(scenario.plant(), meshes.keySet(), tolerance, monitor);
    network = Network.forRun(scenario, meshes, tubes.contents(), tolerance, withBalance);
    scheme.suit(network);
    tubes.fill(network);
    peaks = new PeakTemperatures(scenario.plant(), tubes);
    double end =
        scenario.run().until() instanceof RunSettings.AtTime until ? until.time() : Double.NaN;
    context =
        new TransientRun.Context(
            tubes,
            peaks,
            new MeasureHistory(scenario),
            scenario.display(),
            monitor,
            new WorkLimit(),
            end);
    supplied = new double[scenario.plant().species().size() + 1];
  }

  /** The network that was in force at the end. */
  Network network() {
    return network;
  }

  boolean startsSteady() {
    return scenario.run().startSteady();
  }

  PlugFlowTubes tubes() {
    return tubes;
  }

  MeasureHistory history() {
    return context.history();
  }

  PeakTemperatures peaks() {
    return peaks;
  }

  /** The ending's state is one of {@link #network}. */
  Termination run(Step.Observer observer) {
    double[] y = network.initialState();
    if (scenario.run().startSteady()) {
      Network first = network;
      y = first.plant().followsClock() ? change(first.heldAt(0), y, 0) : y;
      Termination settled = settle(y);
      double[] passing = settled.choked() ? unchoked(0) : null;
      settled = passing == null ? settled : settle(passing);
      y = Arrays.copyOf(Arrays.copyOf(settled.state(), network.states()), network.getDimension());
      rest = null;
      tubes.restartClock();
      peaks.forget();
      setClock(y, 0);
      network.unwind(y);
      y = first == network ? y : change(first, y, 0);
      if (settled.status() != Status.STEADY) {
        observer.begin(network, 0, y);
        Status status = settled.status() == Status.FAILED ? Status.FAILED : Status.NOT_STEADY;
        return Termination.of(
            status, "found no steady state to start from: " + settled.message(), 0, y);
      }
    }
    heldAtStart = network.held(y);
    Termination ending = followInputs(y, observer);
    if (observer != Step.Observer.NONE) {
      balance = BalanceError.of(network, ending.integrated(), ending.time(), heldAtStart, supplied);
    }
    return ending.choked() ? explained(ending) : steadily(ending);
  }

  private Termination settle(double[] y) {
    return steadily(
        new TransientRun(
                network, y, 0, StopCondition.STEADY, context.withoutHistory(), Step.Observer.NONE)
            .run());
  }

  /** A steady state in which every bed passes its flow; null if none is found. */
  private double @Nullable [] unchoked(double time) {
    Network lumped = SteadyMeshes.guessed(network.heldAt(time), BED_ELEMENTS);
    double[] root = rootWithLeastPressure(lumped);
    if (root == null || lumped.limit(root, context.display()) != null) {
      return null;
    }
    return Regridding.transfer(lumped, root, network);
  }

  /** A steady state of the equations, which go on at a trace of pressure where it is gone. */
  private double @Nullable [] rootWithLeastPressure(Network lumped) {
    double[] found = null;
    for (double share : new double[] {0, 0.999}) {
      if (found == null || lumped.limit(found, context.display()) != null) {
        double[] start = Regridding.filled(lumped, ReactedFeed.at(lumped.plant(), share));
        double[] root = SteadySolver.of(lumped, context.monitor()).pseudoTransient(start);
        found = root == null ? found : root;
      }
    }
    return found;
  }

  /** A start-up chokes first at the outlet, so the steady state tells how much a bed could pass. */
  private Termination explained(Termination choked) {
    Network lumped = SteadyMeshes.guessed(network.heldAt(choked.time()), BED_ELEMENTS);
    double[] root = rootWithLeastPressure(lumped);
    if (root == null) {
      return choked;
    }
    String steady = lumped.limit(root, context.display());
    String when = "at t = " + MessageText.time(context.display(), choked.time()) + " ";
    String message =
        steady != null
            ? when + steady
            : choked.message().split(";", 2)[0]
                + "; it would pass at a steady state, but not with the gas that it holds now,"
                + " so bring the flow up with a ramp, or use 'start: steady'";
    return Termination.of(Status.NOT_STEADY, message, choked.time(), choked.state());
  }

  private Termination followInputs(double[] first, Step.Observer observer) {
    RunSettings run = scenario.run();
    double asked = context.plannedEnd();
    double end = asked < run.maxTime() ? asked : run.maxTime();
    ConditionEvent event =
        run.until() instanceof RunSettings.AtEvent until
            ? new ConditionEvent(until.condition())
            : null;
    Map<Inputs.Action, ConditionEvent> triggers = new LinkedHashMap<>();
    double[] y = first;
    for (Inputs.Segment segment = scenario.inputs().first(); ; ) {
      triggers.keySet().retainAll(segment.waiting());
      for (Inputs.Action action : segment.waiting()) {
        triggers.putIfAbsent(action, new ConditionEvent(Objects.requireNonNull(action.when())));
      }
      boolean settle =
          Double.isNaN(asked)
              && Double.isInfinite(segment.end())
              && !segment.plant().followsClock();
      StopCondition stop =
          new StopCondition(
              Math.min(end, segment.end()),
              event,
              List.copyOf(triggers.values()),
              settle,
              event == null && segment.end() < end);
      Termination ending =
          new TransientRun(network, y, segment.start(), stop, context, observer).run();
      double[] feeding = network.feeding(ending.state());
      for (int k = 0; k < supplied.length; k++) {
        supplied[k] += feeding[k] * (ending.time() - segment.start());
      }
      if (ending.status() != Status.FINISHED || (event != null && event.cameBy(ending.time()))) {
        return ending;
      }
      if (ending.time() >= Math.min(end, TransientRun.EVER)) {
        return end == asked ? ending : cutShort(ending);
      }
      segment = next(segment, triggers, ending, observer);
      y =
          change(
              network.next(segment, scenario.inputs().log(), ending.state()),
              ending.state(),
              ending.time());
    }
  }

  private Inputs.Segment next(
      Inputs.Segment segment,
      Map<Inputs.Action, ConditionEvent> triggers,
      Termination ending,
      Step.Observer observer) {
    double[] outputs = network.outputs(ending.state());
    for (Map.Entry<Inputs.Action, ConditionEvent> trigger : triggers.entrySet()) {
      if (trigger.getValue().cameBy(ending.time())) {
        Inputs.Segment next = segment.after(trigger.getKey(), ending.time(), outputs);
        observer.end(next, trigger.getKey().when());
        return next;
      }
    }
    Inputs.Segment next = segment.next(outputs);
    observer.end(next, null);
    return next;
  }

  private double[] change(Network next, double[] state, double time) {
    Network before = network;
    network = next;
    double[] y = Regridding.takeOver(before, state, next, time);
    tubes.change(before, network, time, heldAtStart);
    return y;
  }

  private void setClock(double[] y, double time) {
    if (network.clockAt() >= 0) {
      y[network.clockAt()] = time;
    }
  }

  /**
   * Gives the run's own tubes the steady state that was found for lumped ones, or on halted meshes.
   */
  private Termination steadily(Termination ending) {
    if (ending.status() != Status.STEADY) {
      return ending;
    }
    Network held = ending.held() == null ? network : ending.held();
    double[] y = ending.integrated().clone();
    if (!network.movingTubes().isEmpty()) {
      tubes.fillSteadily(held, ending.state(), network, y);
    } else if (!network.meshedTubes().isEmpty() && Turnover.of(network) > 0) {
      rest = RefinedSteadyState.of(held, ending.state(), context.monitor());
      y = Regridding.transfer(rest.network(), rest.state(), network);
      setClock(y, ending.time());
    } else if (network.meshedTubes().stream().noneMatch(tube -> tube.mesh().isShut())) {
      y = held == network ? ending.state() : Regridding.transfer(held, ending.state(), network);
    }
    return new Termination(
        ending.status(),
        ending.message(),
        ending.stable(),
        ending.period(),
        ending.time(),
        y,
        y,
        null);
  }

  /** How each tube was followed, up to this state. */
  List<GridReport> reports(double[] y) {
    List<GridReport> reports = tubes.reports();
    for (MeshedTube tube : network.meshedTubes()) {
      double onTheWay = tube.accuracy.onTheWay();
      reports.add(
          tube.isFixed()
              ? new GridReport(
                  tube.name(),
                  GridReport.Kind.FIXED,
                  tube.mesh().size(),
                  rest == null ? tube.largestGap(y) : rest.errorOfFixedMeshes(context.monitor()),
                  Double.NaN)
              : new GridReport(
                  tube.name(),
                  GridReport.Kind.ELEMENTS,
                  Math.max(tube.accuracy.mostElements(), tube.mesh().size()),
                  rest == null ? onTheWay : Math.max(network.tolerance(), rest.error()),
                  onTheWay));
    }
    return reports;
  }

  private Termination cutShort(Termination ending) {
    String message =
        "max_time, "
            + MessageText.time(scenario.display(), ending.time())
            + ", came before the end of the run or of its schedule";
    return Termination.of(Status.NOT_STEADY, message, ending.time(), ending.state());
  }

  /** Of a run that was observed. */
  BalanceError balance() {
    return balance != null ? balance : new BalanceError(0, Double.NaN);
  }
}
