package org.backmix.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Heat;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.result.HeatReport;
import org.backmix.result.Profile;
import org.backmix.result.Snapshot;
import org.backmix.tube.Grid;

/** The highest temperature in each reactor that has an energy balance. */
final class PeakTemperatures {
  private final List<String> names = new ArrayList<>();
  private final double[] times = {Double.NaN, Double.NaN, Double.NaN};

  /** The last three samples of each reactor, oldest first. */
  private final double[][] samples;

  private final double[] peak;
  private final double[] peakTime;

  PeakTemperatures(Plant plant) {
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Reactor reactor && reactor.heat() instanceof Heat.Exchange) {
        names.add(unit.name());
      }
    }
    samples = new double[3][names.size()];
    peak = new double[names.size()];
    peakTime = new double[names.size()];
  }

  void sample(StateReader reader, double time, double[] y) {
    if (names.isEmpty()) {
      return;
    }
    double[] spare = samples[0];
    System.arraycopy(samples, 1, samples, 0, 2);
    System.arraycopy(times, 1, times, 0, 2);
    samples[2] = spare;
    times[2] = time;
    reader.hottest(y, spare);
    for (int r = 0; r < peak.length; r++) {
      note(r, new double[] {time, spare[r]});
      // Unevenly spaced samples could make a parabola far taller than anything seen.
      double ratio = (times[2] - times[1]) / (times[1] - times[0]);
      if (samples[1][r] > samples[0][r] && samples[1][r] > spare[r] && ratio > 0.2 && ratio < 5) {
        note(r, vertex(times, new double[] {samples[0][r], samples[1][r], spare[r]}, 1));
      }
    }
  }

  private void note(int r, double[] point) {
    if (point[1] > peak[r]) {
      peakTime[r] = point[0];
      peak[r] = point[1];
    }
  }

  /** The place and height of the top of the parabola through points i − 1, i and i + 1. */
  private static double[] vertex(double[] x, double[] y, int i) {
    double rise = (y[i] - y[i - 1]) / (x[i] - x[i - 1]);
    double bend = ((y[i + 1] - y[i]) / (x[i + 1] - x[i]) - rise) / (x[i + 1] - x[i - 1]);
    double top = bend < 0 ? (x[i - 1] + x[i] - rise / bend) / 2 : x[i];
    return new double[] {top, y[i - 1] + (top - x[i - 1]) * (rise + bend * (top - x[i]))};
  }

  List<HeatReport> reports(Snapshot end, Map<String, Profile> profiles, Map<String, Grid> grids) {
    List<HeatReport> reports = new ArrayList<>();
    for (int r = 0; r < peak.length; r++) {
      String name = names.get(r);
      Profile profile = profiles.get(name);
      double[] spot = {Double.NaN, end.stream(name).temperature()};
      if (profile != null) {
        double[] kelvins = profile.temperatures();
        boolean tube = grids.containsKey(name);
        int top = tube ? 0 : 1;
        for (int i = top; i < kelvins.length; i++) {
          top = kelvins[i] > kelvins[top] * (1 + 1e-12) ? i : top;
        }
        boolean within = tube && top > 0 && top < kelvins.length - 1;
        spot =
            within
                ? vertex(profile.positions(), kelvins, top)
                : new double[] {profile.positions()[top], kelvins[top]};
      }
      note(r, new double[] {end.time(), spot[1]});
      reports.add(new HeatReport(name, spot[1], spot[0], peak[r], peakTime[r]));
    }
    return reports;
  }
}
