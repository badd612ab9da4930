package org.backmix.dynamics.elements;

import java.util.function.IntToDoubleFunction;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.tube.MeshRules;
import org.backmix.tube.TubeFields;

/** The error that the fields of one tube may have in each element. One run's segments share it. */
public final class TubeAccuracy {
  /** A front may be early by this share of the tolerance, as a share of a pass. */
  private static final double SLIVER = 0.2;

  /** No element is cut below this share of that. */
  private static final double FINEST = 1e-3;

  /** The first profile after a jump is drawn later than this share of a pass. */
  private static final double UNSEEN = 2e-3;

  /** A steep profile may err as if it were shifted by this share of the tolerance. */
  private static final double SHIFT = 0.1;

  /** A species is followed in proportion down to this share of the most that has left the tube. */
  private static final double OF_OUTLET = 0.1;

  /**
   * And down to these shares of the most that is in the plant: in plug flow, and where the toe of a
   * dispersed front would take many elements.
   */
  private static final double OF_PRESENT = 1e-6;

  private static final double OF_PRESENT_IN_TOES = 0.03;

  /** A species has come through once this share of what enters has left. */
  private static final double ARRIVED = 1e-3;

  /** One that can run out has a corner there, and is held to this share of its level. */
  private static final double AT_CORNERS = 0.5;

  /** Below this share of its level, a species has gone. */
  private static final double GONE = 1e-12;

  private final Unit.Pfr tube;
  private final SpeciesScales levels;
  private final Mechanism mechanism;
  private final double tolerance;
  private final int species;

  /** By species: the most that has left so far, and what entered last. */
  private final double[] left;

  private final double[] entering;

  /** By species: whether it comes from reactions alone. */
  private final boolean[] made;

  /**
   * Whether a species can rise from nothing in a way that no polynomial follows: in a spread front,
   * or at an order below one.
   */
  private boolean toes;

  private final boolean gas;

  /** Whether a reactant runs out in the tube. */
  private boolean runsOut;

  private double travel = 1;
  private double leastStep;
  private int mostElements;

  public TubeAccuracy(
      Plant plant, Unit.Pfr tube, SpeciesScales levels, Mechanism mechanism, double tolerance) {
    this.tube = tube;
    gas = plant.fluid().gas();
    this.levels = levels;
    this.mechanism = mechanism;
    this.tolerance = tolerance;
    species = tube.initial().concentrations().length;
    left = new double[species];
    entering = new double[species];
    made = new boolean[species];
    SpeciesScales given = new SpeciesScales(plant);
    for (int s = 0; s < species; s++) {
      made[s] = given.peak(s) == 0 && isFormed(plant, s);
      toes |= mechanism.exhaustible(s);
    }
    for (Unit unit : plant.units()) {
      toes |=
          unit instanceof Unit.Pfr other
              ? other.dispersed() || other.cells() > 0
              : unit instanceof Unit.Tanks row && row.tanks() > StepTolerances.FEW_TANKS;
    }
  }

  private static boolean isFormed(Plant plant, int species) {
    return plant.reactions().stream().anyMatch(reaction -> reaction.coefficient(species) != 0);
  }

  /**
   * Suits it to a run.
   *
   * @param passes how often the fluid that is in the tube is replaced before the run ends
   * @param unfollowed steps below this share of a species' level are to be smoothed over
   */
  public void suit(double passes, double unfollowed) {
    travel = passes > 0 && passes < 1 ? passes : 1;
    leastStep = unfollowed;
  }

  /** The tolerance to which the transient is followed. */
  public double onTheWay() {
    return Math.max(tolerance, leastStep);
  }

  public int mostElements() {
    return mostElements;
  }

  /** A width that is lost within the tolerance. */
  public double sliver() {
    return SLIVER * tolerance * travel;
  }

  /**
   * {@code passed} is the share of the tube that has entered since the inlet could last have
   * jumped.
   */
  public MeshRules rules(double passed) {
    double finest = FINEST * sliver();
    boolean jumped = tube.dispersed() ? passed < UNSEEN * travel : passed == 0;
    if (jumped && tube.dispersed()) {
      // The layer behind a jump grows from nothing as √(t/Pe), and forgets how it began.
      finest = Math.min(1 / tube.peclet(), Math.sqrt(UNSEEN * travel / tube.peclet()));
    }
    return new MeshRules(sliver(), finest, jumped, tube.peclet(), tube.cells() > 0, gas && runsOut);
  }

  /** Notes the tube at one more time, and what enters it then. */
  public void note(TubeFields fields, double[] fed) {
    int last = fields.mesh().size() - 1;
    mostElements = Math.max(mostElements, last + 1);
    runsOut = false;
    for (int s = 0; s < species; s++) {
      left[s] = Math.max(left[s], fields.last(s, last));
      entering[s] = fed[s] > 0 ? fed[s] : 0;
      runsOut |= mechanism.exhaustible(s) && fields.last(s, last) < ARRIVED * levels.present()[s];
    }
  }

  /** By field and element, during a run. */
  public double[][] allowed(TubeFields fields) {
    double[] present = levels.present();
    double largest = 0;
    boolean starting = false;
    for (int s = 0; s < species; s++) {
      largest = Math.max(largest, Math.max(present[s], entering[s]));
      starting |= !made[s] && left[s] < ARRIVED * Math.max(present[s], entering[s]);
    }
    double[] floors = new double[species];
    for (int s = 0; s < species; s++) {
      // Until the feed has come through, nothing tells how much of a product there will be.
      double most = toes && starting && made[s] ? largest : Math.max(present[s], entering[s]);
      double corner = mechanism.exhaustible(s) ? AT_CORNERS * levels.level(s) : 0;
      floors[s] =
          seeded(
                  s,
                  OF_OUTLET * left[s] + (toes ? OF_PRESENT_IN_TOES : OF_PRESENT) * most + corner,
                  entering[s])
              + (GONE + leastStep / tolerance) * levels.level(s);
    }
    return allowed(fields, floors);
  }

  /** The same at a steady state, whose outlet is to be right in proportion to itself. */
  public double[][] allowedAtRest(TubeFields fields, IntToDoubleFunction leastOutlet) {
    double[] floors = new double[species];
    for (int s = 0; s < species; s++) {
      double outlet = Math.abs(fields.last(s, fields.mesh().size() - 1));
      floors[s] =
          seeded(s, outlet + leastOutlet.applyAsDouble(s), fields.first(s, 0))
              + GONE * levels.level(s);
    }
    return allowed(fields, floors);
  }

  /** An error in a trace of autocatalyst grows with it. */
  private double seeded(int s, double floor, double atInlet) {
    return mechanism.autocatalytic(s) && atInlet > 0 ? Math.min(floor, atInlet) : floor;
  }

  private double[][] allowed(TubeFields fields, double[] floors) {
    double largest = 0;
    for (int s = 0; s < species; s++) {
      largest = Math.max(largest, levels.level(s));
    }
    double[] values = fields.values();
    double[][] allowed = new double[fields.count()][fields.mesh().size()];
    for (int field = 0; field < allowed.length; field++) {
      for (int index = 0; index < allowed[field].length; index++) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = fields.at(field, index), end = i + fields.element().nodes; i < end; i++) {
          low = values[i] < low ? values[i] : low;
          high = values[i] > high ? values[i] : high;
        }
        double size = high > -low ? high : -low;
        double shifted = SHIFT * travel * (high - low) / Math.abs(fields.width(index));
        allowed[field][index] =
            tolerance
                * (field < species
                    ? size + floors[field] + (shifted < largest ? shifted : largest)
                    : (StepTolerances.TEMPERATURE_SHARE + leastStep / tolerance) * size);
      }
    }
    return allowed;
  }
}
