package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.plugflow.MovingGrid;
import org.backmix.plugflow.PeakTracker;
import org.backmix.result.HeatReport;
import org.backmix.result.Profile;
import org.backmix.result.Snapshot;
import org.jspecify.annotations.Nullable;

/** The highest temperature so far in each reactor that has an energy balance. */
public final class PeakTemperatures implements Step.Observer {
  /**
   * Whether the temperature is falling at a step's end is seen this share of the step before it.
   */
  private static final double JUST_BEFORE = 1e-4;

  /** A step that ends this share below the peak so far cannot hold a higher one. */
  private static final double OUT_OF_REACH = 0.02;

  /** A golden-section search of this many rounds finds a peak's height to 1e-10 of its rise. */
  private static final int ROUNDS = 25;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final List<String> names = new ArrayList<>();
  private final PlugFlowTubes tubes;
  private final double[] peak;
  private final double[] peakTime;
  private final boolean[] rising;
  private final double[] hottest;
  private final double[] earlierPeak;
  private double readAt;
  private boolean watching;
  private @Nullable StateReader reader;

  public PeakTemperatures(Plant plant, PlugFlowTubes tubes) {
    this.tubes = tubes;
    for (Unit.Reactor reactor : plant.reactors()) {
      if (!reactor.is(Unit.Trait.ISOTHERMAL)) {
        names.add(reactor.name());
        watching |= tubes.grid(reactor.name()) == null;
      }
    }
    peak = new double[names.size()];
    peakTime = new double[names.size()];
    earlierPeak = new double[names.size()];
    rising = new boolean[names.size()];
    hottest = new double[names.size()];
  }

  public void forget() {
    Arrays.fill(peak, 0);
  }

  @Override
  public void begin(Network network, double time, double[] y) {
    StateReader own = new StateReader(network);
    own.usePeaks(this::peakSoFar);
    reader = watching ? own : null;
    readAt = time;
    Arrays.fill(rising, true);
    sample(time, y);
    System.arraycopy(peak, 0, earlierPeak, 0, peak.length);
  }

  /** The same step, which tells this what time is being read, for {@code peak_T}. */
  Step reading(Step step) {
    return names.isEmpty() ? step : step.notifying(time -> readAt = time);
  }

  /** A step is searched before its rows are read, so its peak may still lie ahead of a row. */
  private double peakSoFar(String name) {
    int r = names.indexOf(name);
    MovingGrid grid = tubes.grid(name);
    if (r >= 0 && grid != null) {
      PeakTracker tracker = grid.peak(readAt);
      note(r, tracker.time(), tracker.kelvin());
    }
    return r < 0 ? 0 : peakTime[r] <= readAt ? peak[r] : earlierPeak[r];
  }

  @Override
  public void step(Step step) {
    System.arraycopy(peak, 0, earlierPeak, 0, peak.length);
    if (!watching) {
      return;
    }
    double early = step.to() - JUST_BEFORE * (step.to() - step.from());
    double[] before = sample(early, step.at(early)).clone();
    double[] atEnd = sample(step.to(), step.at(step.to())).clone();
    for (int r = 0; r < peak.length; r++) {
      boolean falling = atEnd[r] < before[r];
      if (falling && (rising[r] || step.mayJump()) && atEnd[r] > (1 - OUT_OF_REACH) * peak[r]) {
        search(step, r);
      }
      rising[r] = !falling;
    }
  }

  /** Every sample counts towards the peak, so the search needs to return nothing. */
  private void search(Step step, int reactor) {
    double low = step.from();
    double high = step.to();
    double inner = low + GOLDEN * (high - low);
    double atInner = sample(inner, step.at(inner))[reactor];
    for (int round = 0; round < ROUNDS; round++) {
      double other = low + high - inner;
      double atOther = sample(other, step.at(other))[reactor];
      double worse = atOther > atInner ? inner : other;
      inner = atOther > atInner ? other : inner;
      atInner = Math.max(atInner, atOther);
      low = worse < inner ? worse : low;
      high = worse < inner ? high : worse;
    }
  }

  private double[] sample(double time, double[] y) {
    if (reader != null) {
      reader.hottest(y, hottest);
      for (int r = 0; r < peak.length; r++) {
        note(r, time, hottest[r]);
      }
    }
    return hottest;
  }

  private void note(int reactor, double time, double kelvin) {
    if (kelvin > peak[reactor]) {
      peakTime[reactor] = kelvin > peak[reactor] * (1 + 1e-9) ? time : peakTime[reactor];
      peak[reactor] = kelvin;
    }
  }

  /** The run is over, and whatever is read now is its end. */
  public void readAtEnd(StateReader last, double time) {
    last.usePeaks(this::peakSoFar);
    readAt = time;
  }

  public List<HeatReport> reports(Snapshot end, Map<String, Profile> profiles) {
    List<HeatReport> reports = new ArrayList<>();
    for (int r = 0; r < peak.length; r++) {
      String name = names.get(r);
      MovingGrid moving = tubes.grid(name);
      if (moving != null) {
        peak[r] = moving.peak(end.time()).kelvin();
        peakTime[r] = moving.peak(end.time()).time();
      }
      Profile profile = profiles.get(name);
      double[] spot = {Double.NaN, end.stream(name).temperature()};
      if (profile != null) {
        double[] kelvins = profile.temperatures();
        // The first place of a cascade is its feed.
        int top = end.plant().unitAt(name) instanceof Unit.Pfr ? 0 : 1;
        for (int i = top; i < kelvins.length; i++) {
          top = kelvins[i] > kelvins[top] * (1 + 1e-9) ? i : top;
        }
        spot = new double[] {profile.positions()[top], kelvins[top]};
      }
      note(r, end.time(), spot[1]);
      reports.add(new HeatReport(name, spot[1], spot[0], peak[r], peakTime[r]));
    }
    return reports;
  }
}
