package org.backmix.kinetics;

import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;

/**
 * How large each species has been so far. Whatever is "small" for a species, in a tolerance, a
 * limiter or a rate law, is measured against this, so that a trace is as accurate as the bulk.
 */
public final class SpeciesScales {
  /** Below this share of its level a species is used up, and what consumes it falls linearly. */
  private static final double DEPLETED = 1e-10;

  /** Every parcel of a tube turns that corner as a front passes, so there it is made less sharp. */
  public static final double DEPLETED_IN_TUBES = 1e-8;

  /** A species not yet seen is taken to be this share of the smallest that is given. */
  private static final double UNSEEN = 1e-6;

  private final double depleted;
  private final double[] peak;
  private final double[] level;
  private final double[] present;
  private int rises;

  /** Starts from the feeds and the initial contents. */
  public SpeciesScales(Plant plant) {
    peak = new double[plant.species().size()];
    level = new double[peak.length];
    boolean tubes = false;
    for (Unit unit : plant.units()) {
      tubes |= unit instanceof Unit.Pfr;
      if (unit instanceof Unit.Reactor reactor) {
        note(reactor.initial().concentrations());
      }
    }
    depleted = tubes ? DEPLETED_IN_TUBES : DEPLETED;
    noteFeeds(plant);
    present = peak.clone();
    double smallest = Double.POSITIVE_INFINITY;
    for (double given : peak) {
      smallest = given > 0 ? Math.min(smallest, given) : smallest;
    }
    for (int s = 0; s < peak.length; s++) {
      if (peak[s] == 0) {
        level[s] = powerOfTwo(UNSEEN * (Double.isFinite(smallest) ? smallest : 1));
      }
    }
  }

  private SpeciesScales(SpeciesScales other) {
    depleted = other.depleted;
    peak = other.peak.clone();
    level = other.level.clone();
    present = other.present.clone();
  }

  public SpeciesScales copy() {
    return new SpeciesScales(this);
  }

  public void noteFeeds(Plant plant) {
    for (Feed feed : plant.feeds()) {
      note(feed.concentrations());
    }
  }

  private void note(double[] concentrations) {
    for (int s = 0; s < peak.length; s++) {
      note(s, concentrations[s]);
    }
  }

  /** Notes a concentration, and says whether that raised the level. */
  public boolean note(int species, double concentration) {
    if (concentration > peak[species]) {
      peak[species] = concentration;
      if (concentration >= 2 * level[species]) {
        level[species] = powerOfTwo(concentration);
        rises++;
        return true;
      }
    }
    return false;
  }

  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.max(-400, Math.getExponent(size)));
  }

  /**
   * By species, the highest concentration in the plant's feeds and reactors at the last step, which
   * a run keeps up to date.
   */
  public double[] present() {
    return present;
  }

  /** The highest concentration so far. */
  public double peak(int species) {
    return peak[species];
  }

  public double[] peaks() {
    return peak.clone();
  }

  /** The peak rounded down to a power of two, so that it seldom changes; never zero. */
  public double level(int species) {
    return level[species];
  }

  public double depleted(int species) {
    return depleted * level[species];
  }

  /** How often a level has risen. */
  public int rises() {
    return rises;
  }
}
