package org.backmix.tube;

import java.util.stream.IntStream;

/**
 * The gaps between what enters a tube and the polynomials that it meets, which are where fronts
 * start.
 */
final class InletGaps {
  /** A front starts where what enters is off by this share of the error allowed. */
  private static final double FRONT = 0.7;

  /**
   * Where noise would start fronts without end, smaller gaps than this are left to the roughness.
   */
  private static final double FRONT_IN_NOISE = 50;

  /** Below this share of one that starts a front, it does not matter whether a gap travels. */
  private static final double SMALL = 0.5;

  /** A gap of less than this many times one that starts a front may be closed by a cut. */
  private static final double NEARLY = 14;

  private final Resolution resolution;
  private final TubeFields fields;
  private final Motion motion;
  private final MeshRules rules;
  private final double front;

  InletGaps(Resolution resolution, Motion motion, MeshRules rules) {
    this.resolution = resolution;
    this.motion = motion;
    this.rules = rules;
    fields = resolution.fields();
    // A standing layer at the inlet wavers each time that it is cut.
    boolean layer =
        fields.mesh().carriers()[0] == Carrier.NONE && fields.width(0) < MeshRules.NARROW;
    front = rules.noisy() || layer ? FRONT_IN_NOISE : FRONT;
  }

  /** The element into which a carrier enters. */
  int element(Carrier carrier) {
    return motion.isBackwards(carrier) ? fields.mesh().size() - 1 : 0;
  }

  /** How near a front is to starting in any field of a carrier; at one it does. */
  double excess(Carrier carrier) {
    double most = 0;
    for (int field = 0; !rules.fixed() && field < fields.count(); field++) {
      most = fields.carriers().get(field) == carrier ? Math.max(most, travelling(field)) : most;
    }
    return most;
  }

  /**
   * A standing profile leaves a gap too, which the roughness answers for. Only the part that
   * travels changes the last Legendre term, at a rate of (2p + 1) v/w times its size.
   */
  private double travelling(int field) {
    Carrier carrier = fields.carriers().get(field);
    int index = element(carrier);
    double gap = gap(field);
    if (Double.isNaN(gap)) {
      return 0;
    } else if (fields.mesh().lowered()[index] > 0) {
      return rules.jumped() ? gap : rules.maturity(fields.width(index)) * gap;
    } else if (gap <= SMALL) {
      return gap;
    } else if (!rules.isDivisible(fields.mesh(), index)) {
      return 0;
    }
    Element element = fields.element();
    double change =
        Element.dot(
            element.modes[element.degree], motion.seenFrom(Carrier.NONE, fields, field, index), 0);
    double travelling =
        Math.abs(
            change * fields.width(index) / ((2 * element.degree + 1) * motion.speed(carrier, 0)));
    return Math.min(gap, 2 * travelling / (front * resolution.allowed()[field][index]));
  }

  /** In gaps that start a front; not a number if nothing enters. */
  private double gap(int field) {
    Carrier carrier = fields.carriers().get(field);
    int index = element(carrier);
    double own =
        motion.isBackwards(carrier) ? fields.last(field, index) : fields.first(field, index);
    return Math.abs(motion.entering()[field] - own) / (front * resolution.allowed()[field][index]);
  }

  /** Whether the fluid's fields nearly meet what enters. */
  boolean areSmall() {
    return ofFluid().allMatch(field -> gap(field) < NEARLY);
  }

  /**
   * Whether each gap that would start a front is one that a standing profile as rough as this
   * leaves.
   */
  boolean areRoughness() {
    return ofFluid()
        .allMatch(
            field ->
                gap(field) < 1
                    || Math.abs(motion.entering()[field] - fields.first(field, 0))
                        < 2 * fields.roughness(field, 0));
  }

  /**
   * Whether a front has only just started, and what enters now takes it further. A pulse, however
   * short, does not.
   */
  boolean continuesFront(Carrier carrier) {
    int index = element(carrier);
    boolean backwards = motion.isBackwards(carrier);
    Carrier edge = backwards ? fields.mesh().before(index) : fields.mesh().carriers()[index];
    if (edge != carrier || fields.mesh().size() == 1 || rules.maturity(fields.width(index)) > 0) {
      return false;
    }
    int next = backwards ? index - 1 : 1;
    for (int field = 0; field < fields.count(); field++) {
      double ahead = backwards ? fields.last(field, next) : fields.first(field, next);
      double own = fields.last(field, index);
      double entering = motion.entering()[field];
      double beyond = Math.max(own - Math.max(ahead, entering), Math.min(ahead, entering) - own);
      if (fields.carriers().get(field) == carrier && beyond > resolution.allowed()[field][next]) {
        return false;
      }
    }
    return true;
  }

  private IntStream ofFluid() {
    return IntStream.range(0, fields.count())
        .filter(field -> fields.carriers().get(field) == Carrier.FLUID);
  }
}
