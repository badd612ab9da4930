package org.backmix.simulation.recording;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.model.Display;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.Frame;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.TimeScales;

/** Profiles at a series of times: close together after each start, and then ever further apart. */
public final class Frames {
  private static final int MOST_FRAMES = 600;
  private static final int MOST_VALUES = 3_000_000;
  private static final int PLACES = 200;

  /** About how many places a tube's profile has. */
  private static final int MOVING_PLACES = 60;

  private static final int PER_TRANSIT = 25;

  /** After a start, the spacing doubles whenever the time since is this many spacings. */
  private static final int BEFORE_DOUBLING = 150;

  /** A profile that has moved by less than this share of each species' level is not kept. */
  private static final double MOVED = 1e-3;

  private final List<Frame> frames = new ArrayList<>();
  private final double length;
  private final double timeUnit;
  private final int mostFrames;
  private Network network;
  private StateReader reader;
  private double[] shown;
  private double start;
  private double spacing;
  private long count;

  /**
   * @param length of the run, or NaN
   */
  Frames(Network network, double length, Display display) {
    this.network = network;
    this.length = length;
    reader = new StateReader(network);
    timeUnit = display.unit(Dimension.TIME).factor();
    shown = new double[0];
    long values = 0;
    for (Unit unit : network.plant().units()) {
      int cells =
          unit instanceof Unit.Tanks tanks
              ? tanks.tanks()
              : unit instanceof Unit.Pfr tube
                  ? (tube.cells() > 0 ? tube.cells() : MOVING_PLACES)
                  : 1;
      values +=
          cells > 1 ? (Math.min(cells, PLACES) + 10L) * (network.plant().species().size() + 3) : 0;
    }
    mostFrames = values == 0 ? 0 : (int) Math.max(8, Math.min(MOST_FRAMES, MOST_VALUES / values));
  }

  void begin(Network next, double time, double[] y) {
    network = next;
    reader = new StateReader(next);
    TimeScales scales = TimeScales.of(next);
    double wanted =
        Math.max(
            scales.transit() / PER_TRANSIT, Math.min(scales.transit(), scales.turnover() / 2000));
    wanted = length / 200 < wanted ? length / 200 : wanted;
    spacing = Double.isFinite(wanted) && wanted > 0 ? round(wanted) : timeUnit;

    // A log may start the run again many times between two frames.
    double least = time - start < spacing && length / 200 > spacing ? length / 200 : spacing / 2;
    start = time;
    count = 0;
    if (mostFrames > 0
        && (frames.isEmpty() || time - frames.get(frames.size() - 1).time() >= least)) {
      add(time, y, PLACES);
    }
  }

  /** Down to 1, 2 or 5 times a power of ten, in the unit shown. */
  private double round(double seconds) {
    double decade = timeUnit * Math.pow(10, Math.floor(Math.log10(seconds / timeUnit) + 1e-9));
    double leading = seconds / decade + 1e-9;
    return decade * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
  }

  void step(Step step) {
    while (mostFrames > 0 && start + (count + 1) * spacing < step.to()) {
      double time = start + ++count * spacing;
      double[] y = step.at(time);
      if (moved(y) && affordable()) {
        add(time, y, PLACES);
      }
      if (count >= BEFORE_DOUBLING && count % 2 == 0 && !(2 * spacing > length / 200)) {
        count /= 2;
        spacing *= 2;
      }
    }
  }

  private boolean affordable() {
    for (MovingGridTube tube : network.movingTubes()) {
      if (!tube.contents().affordsProfile()) {
        return false;
      }
    }
    return true;
  }

  private boolean moved(double[] y) {
    if (y.length != shown.length
        || network.meshedTubes().stream().anyMatch(tube -> tube.mesh().hasFronts())) {
      return true;
    }
    double largest = 0;
    for (int s = 0; s < network.plant().species().size(); s++) {
      largest = Math.max(largest, network.levels().level(s));
    }
    for (int i = 0; i < network.states(); i++) {
      double size = Math.max(Math.abs(shown[i]), 0.01 * largest);
      if (Math.abs(y[i] - shown[i]) > MOVED * size) {
        return true;
      }
    }
    return false;
  }

  private void add(double time, double[] y, int places) {
    if (!frames.isEmpty() && frames.get(frames.size() - 1).time() >= time) {
      frames.remove(frames.size() - 1);
    }
    if (frames.size() >= mostFrames) {
      int kept = 0;
      for (int i = 0; i < frames.size(); i += 2) {
        frames.set(kept++, frames.get(i));
      }
      frames.subList(kept, frames.size()).clear();
    }
    frames.add(new Frame(time, reader.profiles(y, places)));
    shown = y.clone();
  }

  /** All of them, the last on the full grid. */
  public List<Frame> finish(double time, double[] y) {
    if (mostFrames > 0) {
      add(time, y, Integer.MAX_VALUE);
    }
    return frames;
  }
}
