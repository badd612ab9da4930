package org.backmix.steady;

import java.util.HashMap;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.tube.ProfileInterpolation;

/**
 * The largest difference between the results on two sets of grids: in the profile of each gridded
 * tube, and in the outlet of every reactor. A concentration counts against its species' peak, and a
 * temperature against itself. At the end of a run, outlets count relatively.
 */
public final class GridComparison {
  /** The schemes are of this order at least where the profiles are smooth. */
  private static final int ORDER = 4;

  /** And of this, with dispersion, where no rate has to be averaged over a cell. */
  private static final int LINEAR_ORDER = 6;

  /** While things still change, an outlet is right relatively down to this share of its level. */
  private static final double MOVING_FLOOR = 1e-3;

  private final Network fine;
  private final int species;
  private final Map<String, ProfileInterpolation> interpolations = new HashMap<>();

  /** By species; and last, those differences that are relative already. */
  private final double[] gaps;

  private double outletGap;

  /** Everything that is compared, at one time. */
  public record Sample(Snapshot streams, Map<String, Profile> profiles) {
    public static Sample of(StateReader reader, double time, double[] y) {
      return new Sample(reader.snapshot(time, y), reader.profiles(y, Integer.MAX_VALUE));
    }
  }

  public GridComparison(Network fine) {
    this.fine = fine;
    species = fine.plant().species().size();
    gaps = new double[species + 1];
  }

  /**
   * The finer grids' error, by Richardson's rule, from their difference from the coarser.
   *
   * @param parts into how many each cell was cut, at least
   * @param fall the share of the {@link ErrorIndicator} that is left, which shows a lower order
   */
  public double errorOfFiner(double parts, double fall) {
    double left = Math.max(Math.pow(parts, -order()), fall < 0.5 ? fall : 0.5);
    return gap() * left / (1 - left);
  }

  private int order() {
    boolean linear = !fine.plant().fluid().gas();
    for (Unit.Pfr tube : GriddedTubes.all(fine)) {
      linear &= tube.dispersed() && tube.cells() == 0 && tube.is(Unit.Trait.ISOTHERMAL);
    }
    linear &= fine.mechanism().linear();
    return linear ? LINEAR_ORDER : ORDER;
  }

  /** A species' concentrations, or after the last species the temperatures. */
  static double[] field(Profile profile, int field) {
    double[][] concentrations = profile.concentrations();
    return field < concentrations.length ? concentrations[field] : profile.temperatures();
  }

  /** The concentration below which an outlet's error is judged absolutely. */
  static double floor(Network network, int species, boolean steady) {
    return Math.max(
        network.floor(species), steady ? 0 : MOVING_FLOOR * network.levels().level(species));
  }

  public void notePassing(Sample coarser, Sample finer) {
    for (String name : fine.grids().keySet()) {
      Profile a = coarser.profiles.get(name);
      Profile b = finer.profiles.get(name);
      if (a != null && b != null) {
        compare(name, a, b);
      }
    }
    for (String name : finer.streams.reactors().keySet()) {
      StreamState a = coarser.streams.stream(name);
      StreamState b = finer.streams.stream(name);
      note(species, a.temperature() / b.temperature() - 1);
      for (int s = 0; s < species; s++) {
        note(s, a.concentrations()[s] - b.concentrations()[s]);
      }
    }
  }

  public GridComparison noteEnd(Sample coarser, Sample finer, boolean steady) {
    notePassing(coarser, finer);
    for (String name : finer.streams.reactors().keySet()) {
      double[] a = coarser.streams.stream(name).concentrations();
      double[] b = finer.streams.stream(name).concentrations();
      for (int s = 0; s < species; s++) {
        double difference = (a[s] - b[s]) / Math.max(b[s], floor(fine, s, steady));
        note(species, difference);
        outletGap = Math.abs(difference) > outletGap ? Math.abs(difference) : outletGap;
      }
      double warmer =
          coarser.streams.stream(name).temperature() / finer.streams.stream(name).temperature() - 1;
      outletGap = Math.abs(warmer) > outletGap ? Math.abs(warmer) : outletGap;
    }
    return this;
  }

  private void compare(String tube, Profile coarser, Profile finer) {
    ProfileInterpolation between = interpolations.get(tube);
    if (between == null) {
      between = new ProfileInterpolation(finer.positions(), coarser.positions());
      interpolations.put(tube, between);
    }
    for (int field = 0; field <= species; field++) {
      double[] a = field(coarser, field);
      double[] b = field(finer, field);
      for (int i = 0; i < a.length; i++) {
        note(field, (a[i] - between.at(i, b)) / (field < species ? 1 : a[i]));
      }
    }
  }

  /** A stream with no flow has no composition, and so no difference. */
  private void note(int field, double difference) {
    double size = Math.abs(difference);
    gaps[field] = size > gaps[field] ? size : gaps[field];
  }

  /** In the outlets at the end, alone. */
  public double outletGap() {
    return outletGap;
  }

  public double gap() {
    double gap = gaps[species];
    for (int s = 0; s < species; s++) {
      gap = Math.max(gap, gaps[s] / Math.max(fine.levels().peak(s), fine.levels().level(s)));
    }
    return gap;
  }
}
