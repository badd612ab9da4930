package org.backmix.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.TangentEvents;
import org.backmix.dynamics.TangentPeaks;
import org.backmix.dynamics.Tangents;
import org.backmix.expression.Expr;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Inputs;
import org.backmix.model.Measure;
import org.backmix.result.Snapshot;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.TimeScales;
import org.backmix.tube.MeshEdit;
import org.jspecify.annotations.Nullable;

/** Carries slopes along the steps of a run and through its events, and reads them at some times. */
final class SlopeObserver implements Step.Observer {
  final List<Slopes.Reading> taken = new ArrayList<>();

  private final List<String> parameters;
  private final List<Formula> formulas;
  private final Collection<Measure> overTime;
  private final double[] times;
  private final boolean startsSteady;
  private final TangentPeaks peaks;
  private @Nullable Tangents tangents;

  /** The slopes on a mesh that is about to change, as they will be after it. */
  private double[][] remeshed = {};

  /** Whether time has passed in this segment. If not, an event comes with the one before it. */
  private boolean stepped;

  /** Whether the clock alone ended the last segment, with no step of the schedule. */
  private boolean byClock;

  SlopeObserver(
      List<String> parameters,
      List<Formula> formulas,
      Collection<Measure> overTime,
      double[] times,
      boolean startsSteady) {
    this.parameters = parameters;
    this.formulas = formulas;
    this.overTime = overTime;
    this.times = times;
    this.startsSteady = startsSteady;
    peaks = new TangentPeaks(overTime.size());
  }

  private Tangents tangents() {
    return Objects.requireNonNull(tangents);
  }

  @Override
  public void begin(Network network, double time, double[] y) {
    if (tangents == null) {
      tangents = new Tangents(network, time, y, parameters, overTime);
      TangentEvents.start(tangents);
      if (startsSteady) {
        settle(network, y);
        TangentEvents.unwind(tangents);
      }
    } else {
      if (byClock) {
        TangentEvents.passJump(tangents, tangents.on(network, time, y));
        peaks.note(tangents);
      }
      tangents = tangents.on(network, time, y);
    }

    stepped = false;
    peaks.note(tangents);
  }

  @Override
  public void step(Step step) {
    Tangents now = tangents();

    stepped = true;
    now.fixTime();
    while (taken.size() < times.length && times[taken.size()] < step.to()) {
      peaks.advance(now, times[taken.size()], step::at);
      taken.add(read());
    }
    peaks.advance(now, step.to(), step::at);
    double[] y = step.at(step.to());
    if (TangentEvents.switchModes(now, y)) {
      peaks.note(now);
    }
  }

  @Override
  public void end(Inputs.Segment next, @Nullable Condition event) {
    if (event != null) {
      meet(event);
    }
    byClock = stepped && next.acted().isEmpty();
    TangentEvents.leave(tangents(), next, peaks);
  }

  @Override
  public void beforeRemesh(MeshedTube tube, List<MeshEdit> edits, double time, double[] y) {
    remeshed = TangentEvents.remesh(tangents(), tube, edits, y);
  }

  @Override
  public void afterRemesh(double time, double[] y) {
    tangents = tangents().with(remeshed, y);
    peaks.note(tangents);
  }

  /** The run has come to an event. */
  void meet(Condition event) {
    if (stepped) {
      TangentEvents.meet(tangents(), event);
      peaks.note(tangents());
    }
  }

  /** The run has come to the time that this formula gives. */
  void reach(Expr time) {
    TangentEvents.reach(tangents(), time);
    peaks.note(tangents());
  }

  /** The run has come to this steady state, which may be that of a network with other tubes. */
  void rest(Network network, double[] y) {
    if (tangents == null) {
      tangents = new Tangents(network, 0, y, parameters, overTime);
    } else {
      tangents.fixTime();
      tangents = tangents.on(network, tangents.time(), y);
    }
    settle(network, y);
    peaks.note(tangents());
  }

  /** Takes the heights of the peaks from the end of an ordinary run. */
  void correctPeaks(Snapshot end) {
    peaks.correct(tangents(), end);
    peaks.note(tangents());
  }

  private void settle(Network network, double[] y) {
    double timeScale = Math.max(tangents().time(), TimeScales.of(network).turnover());
    tangents().settle(y, timeScale > 0 && Double.isFinite(timeScale) ? timeScale : 1);
  }

  Slopes.Reading read() {
    return new Slopes.Reading(
        tangents().time(), tangents().values(formulas), tangents().slopes(formulas));
  }
}
