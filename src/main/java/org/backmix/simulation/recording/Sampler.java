package org.backmix.simulation.recording;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.result.Snapshot;
import org.backmix.simulation.stepping.Step;

/** Takes a snapshot at each of some times. At a scheduled change it reads the new plant. */
public final class Sampler implements Step.Observer {
  public final List<Snapshot> taken = new ArrayList<>();
  private final double[] times;
  private StateReader reader;

  public Sampler(Network network, double[] times) {
    this.times = times;
    reader = new StateReader(network);
  }

  @Override
  public void begin(Network network, double time, double[] y) {
    reader = new StateReader(network);
  }

  @Override
  public void step(Step step) {
    while (taken.size() < times.length && times[taken.size()] < step.to()) {
      double time = times[taken.size()];
      taken.add(reader.snapshot(time, step.at(time)));
    }
  }

  public List<Snapshot> finish(Snapshot end) {
    while (taken.size() < times.length) {
      taken.add(end);
    }
    return taken;
  }
}
