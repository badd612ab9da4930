package org.backmix.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.result.Monitor;
import org.backmix.simulation.recording.Sampler;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.TimeScales;
import org.backmix.steady.ErrorIndicator;
import org.backmix.steady.GridComparison;
import org.backmix.steady.GridComparison.Sample;
import org.backmix.steady.Work;

/**
 * Follows a run on fixed grids on behalf of another observer. It counts the work, notes where the
 * grids are too coarse, compares the run with the one before it, and keeps samples for the next.
 */
final class GridErrorMonitor implements Step.Observer {
  /** A front takes more steps than this to cross a few cells. */
  private static final int STEPS_PER_LOOK = 5;

  private static final int MOST_SAMPLES = 128;

  /** A jump in the feed is not smooth enough to judge until this share of a pass has gone by. */
  private static final double AFTER_JUMP = 0.02;

  /** Thrown when the run has done the work that it was allowed. */
  static final class OutOfWork extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfWork() {
      super(null, null, false, false);
    }
  }

  final ErrorIndicator indicator;
  final GridComparison comparison;

  private final Step.Observer observer;
  private final List<Sample> earlier;
  private final boolean sampling;
  private final double mostWork;
  private final double workPerStep;
  private final List<Sample> samples = new ArrayList<>();
  private StateReader reader;
  private double judgedFrom;
  private long steps;
  private long looks;
  private int looksPerSample = 1;
  private int compared;

  /**
   * @param earlier the samples of a run on other grids
   * @param sampling whether the transient is to be judged, and not the end alone
   */
  GridErrorMonitor(
      Network network,
      Step.Observer observer,
      List<Sample> earlier,
      boolean sampling,
      double mostWork) {
    this.observer = observer;
    this.earlier = earlier;
    this.sampling = sampling;
    this.mostWork = mostWork;
    indicator = new ErrorIndicator(network);
    comparison = new GridComparison(network);
    workPerStep = Work.ofStep(network);
    reader = new StateReader(network);
  }

  double work() {
    return steps * workPerStep;
  }

  List<Sample> samples() {
    return samples;
  }

  @Override
  public void begin(Network network, double time, double[] y) {
    observer.begin(network, time, y);
    reader = new StateReader(network);
    judgedFrom = time + AFTER_JUMP * TimeScales.of(network).transit();
  }

  @Override
  public void step(Step step) {
    steps++;
    if (work() > mostWork) {
      throw new OutOfWork();
    }
    observer.step(step);
    for (; compared < earlier.size(); compared++) {
      double time = earlier.get(compared).streams().time();
      if (time > step.to()) {
        break;
      }
      // A sampler reports streams alone, so its profiles need not agree.
      Sample now =
          observer instanceof Sampler
              ? new Sample(reader.snapshot(time, step.at(time)), Map.of())
              : Sample.of(reader, time, step.at(time));
      comparison.notePassing(earlier.get(compared), now);
    }
    if (sampling && step.to() >= judgedFrom && (steps % STEPS_PER_LOOK == 0 || looks == 0)) {
      look(step.to(), step.at(step.to()));
    }
  }

  private void look(double time, double[] y) {
    if (looks++ % looksPerSample != 0) {
      indicator.notePassing(reader.profiles(y, Integer.MAX_VALUE));
      return;
    }
    Sample sample = Sample.of(reader, time, y);
    indicator.notePassing(sample.profiles());
    samples.add(sample);
    // The first quarter stays whole, since the first pass has the sharpest front.
    if (samples.size() == MOST_SAMPLES) {
      int kept = MOST_SAMPLES / 4;
      for (int i = kept; i < MOST_SAMPLES; i += 2) {
        samples.set(kept++, samples.get(i));
      }
      samples.subList(kept, MOST_SAMPLES).clear();
      looksPerSample *= 2;
    }
  }

  @Override
  public void report(Monitor monitor) {
    observer.report(monitor);
  }
}
