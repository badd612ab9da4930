package org.backmix.tube;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a tube's mesh must change at one instant of a run: where fronts start, meet and
 * leave, and which elements are cut or joined.
 */
public final class Adaptation {
  /** With more than this excess, the mesh should have changed sooner. */
  public static final double TOO_LATE = 2;

  /**
   * A front takes over a standing edge once the element between is this share of the one beyond.
   */
  private static final double ABSORBED = 0.1;

  /**
   * A gap that took longer to open than this share of the element took to enter is no front, but a
   * smooth change.
   */
  private static final double WIDEST_START = 0.05;

  /** While the mesh changes anyway, elements with this share of too much roughness are cut too. */
  private static final double SOON = 0.5;

  /** Below this Péclet number of its own, what is in an element spreads as fast as it travels. */
  private static final double LEAST_PECLET = 30;

  /** Towards a jump at a dispersed inlet, each element is this share of the next. */
  private static final double GRADING = 0.3;

  /**
   * In one step an element may lose this share of its width, or the second if its degree is one.
   */
  private static final double MOST_LOSS = 0.6;

  private static final double MOST_LOSS_IF_STRAIGHT = 0.9;

  /** It may gain this many times its width. */
  private static final double MOST_GAIN = 3;

  private final Resolution resolution;
  private final TubeFields fields;
  private final Mesh mesh;
  private final Motion motion;
  private final MeshRules rules;
  private final InletGaps gaps;
  private final LowDegrees degrees;
  private final int last;
  private double excess = Double.NaN;

  /** By element: above one, the mesh must change. */
  private final double[] rough;

  public Adaptation(Resolution resolution, Motion motion, MeshRules rules) {
    this.resolution = resolution;
    this.motion = motion;
    this.rules = rules;
    fields = resolution.fields();
    mesh = fields.mesh();
    gaps = new InletGaps(resolution, motion, rules);
    degrees = new LowDegrees(resolution, motion, rules);
    last = mesh.size() - 1;
    rough = new double[mesh.size()];
    for (int index = 0; !rules.fixed() && index <= last; index++) {
      if (mesh.lowered()[index] > 0) {
        rough[index] = degrees.excess(index);
      } else if (rules.isDivisible(mesh, index)) {
        rough[index] = resolution.excess(index);
      }
    }
  }

  /** The fields after some edits. */
  public TubeFields edited(List<MeshEdit> edits) {
    return MeshEdit.apply(edits, fields, motion.entering());
  }

  /** How near a front is to starting at the inlet of this carrier; at one it does. */
  public double frontExcess(Carrier carrier) {
    return gaps.excess(carrier);
  }

  /** From one on, the mesh must change. */
  public double excess() {
    excess = Double.isNaN(excess) ? findExcess() : excess;
    return excess;
  }

  private double findExcess() {
    double most = outletExcess();
    for (int index = 0; index <= last; index++) {
      most =
          Math.max(
              most,
              Math.max(
                  rough[index],
                  collision(index) == null && degrees.lowering(index) == null ? 0 : 1));
    }
    for (Carrier carrier : Carrier.values()) {
      most = Math.max(most, frontExcess(carrier));
    }
    return most;
  }

  /** The outlet shuts once a gas has drawn back by a sliver, and opens when it has returned. */
  private double outletExcess() {
    double empty = (1 - mesh.filled()) / rules.sliver();
    return mesh.isShut() ? 1 - empty : empty;
  }

  /** The longest step that changes no width by too much, s. */
  public double longestStep() {
    double longest = Double.POSITIVE_INFINITY;
    for (int index = 0; index <= last; index++) {
      double rate = motion.widening()[index];
      double step =
          fields.width(index)
              * (rate > 0
                  ? MOST_GAIN
                  : mesh.lowered()[index] == 1 ? MOST_LOSS_IF_STRAIGHT : MOST_LOSS)
              / Math.abs(rate);
      longest = step < longest ? step : longest;
    }
    return longest;
  }

  /** What becomes of an element that its edges are closing on; null if nothing does yet. */
  private @Nullable MeshEdit collision(int index) {
    Carrier before = mesh.before(index);
    Carrier after = index == last ? Carrier.NONE : mesh.carriers()[index];
    double width = fields.width(index);
    if (before == after || !(motion.widening()[index] < 0)) {
      return null;
    }
    if (after == Carrier.NONE && index < last) {
      return width < Math.max(rules.sliver(), ABSORBED * fields.width(index + 1))
          ? new MeshEdit.Merge(index)
          : null;
    } else if (before == Carrier.NONE && index > 0) {
      return width < Math.max(rules.sliver(), ABSORBED * fields.width(index - 1))
          ? new MeshEdit.Merge(index - 1)
          : null;
    } else if (rules.dispersed() && before == Carrier.FLUID && index == last) {
      return width < fields.width(index - 1) ? new MeshEdit.Follow(index - 1, Carrier.NONE) : null;
    } else if (width > rules.sliver()) {
      return null;
    }
    return index == 0 || index == last ? new MeshEdit.Leave(index) : new MeshEdit.Cross(index);
  }

  /**
   * The edits that are due, to be applied in this order. No two touch the same element, so the mesh
   * may need more after them.
   *
   * @param ages by carrier, how long ago a front began to enter, s; zero for a jump
   */
  public List<MeshEdit> edits(Map<Carrier, Double> ages) {
    if (outletExcess() >= 1) {
      return List.of(new MeshEdit.Follow(last, mesh.isShut() ? Carrier.NONE : Carrier.FLUID));
    }
    for (int index = last; index >= 0; index--) {
      MeshEdit collision = collision(index);
      if (collision != null) {
        return List.of(collision);
      }
    }
    for (Carrier carrier : Carrier.values()) {
      if (frontExcess(carrier) >= 1) {
        return List.of(
            front(carrier, frontExcess(carrier) > TOO_LATE ? 0 : ages.getOrDefault(carrier, 0.0)));
      }
    }
    for (int index = last; index >= 0; index--) {
      MeshEdit degree =
          mesh.lowered()[index] > 0 && rough[index] >= 1
              ? degrees.raising(index)
              : degrees.lowering(index);
      if (degree != null) {
        return List.of(degree);
      }
    }
    boolean due = excess() >= 1;
    List<MeshEdit> edits = new ArrayList<>();
    for (int index = last; index >= 0 && !rules.fixed(); index--) {
      if (index == 0 && rules.jumped() && rules.dispersed() && rough[0] >= 1) {
        // The layer behind the jump is thinner than any element, so halving would take many rounds.
        for (double width = fields.width(0); width > rules.finest(); width *= GRADING) {
          edits.add(new MeshEdit.Split(0, GRADING, Carrier.NONE));
        }
      } else if (due && rough[index] > SOON && mesh.lowered()[index] == 0) {
        edits.add(split(index));
      } else if (index > 0
          && rough[index - 1] < SOON
          && rough[index] < SOON
          && !isBudding(index, index - 1)
          && !isBudding(index - 1, index)
          && resolution.mayMerge(index - 1)) {
        edits.add(new MeshEdit.Merge(--index));
      }
    }
    return edits;
  }

  /**
   * Whether an element is growing, but still too narrow for a kink between it and its neighbour to
   * show.
   */
  private boolean isBudding(int index, int neighbour) {
    return mesh.before(index) != mesh.carriers()[index]
        && motion.widening()[index] > 0
        && fields.width(index) < WIDEST_START * fields.width(neighbour);
  }

  private MeshEdit front(Carrier carrier, double age) {
    int index = gaps.element(carrier);
    double room = fields.width(index);
    double travelled = Math.abs(motion.speed(carrier, 0)) * age;
    if ((age > 0 || !rules.jumped()) && mesh.lowered()[index] > 0) {
      return degrees.raising(index);
    }
    if (age == 0 && gaps.continuesFront(carrier)) {
      // Fronts that took equally long by different ways would otherwise multiply.
      return new MeshEdit.Refill(carrier, index);
    } else if (carrier == Carrier.FLUID && age == 0 && gaps.areRoughness()) {
      return new MeshEdit.SplitAtInlet(Carrier.NONE);
    } else if (carrier == Carrier.FLUID && travelled > WIDEST_START * room && gaps.areSmall()) {
      return split(0);
    }
    double width =
        Math.max(Math.min(rules.sliver(), room / 2), Math.min(travelled, WIDEST_START * room));
    return new MeshEdit.Enter(carrier, motion.isBackwards(carrier), width, travelled < width);
  }

  /** The new edge follows the carrier from which the rough part of the profile changes least. */
  private MeshEdit split(int index) {
    int field = resolution.worstField(index);
    Carrier best = Carrier.NONE;
    // An edge that moves costs steps, so it must be clearly better.
    double least = 0.5 * unrest(Carrier.NONE, field, index);
    for (Carrier carrier : EnumSet.copyOf(fields.carriers())) {
      boolean spreads =
          carrier == Carrier.FLUID && rules.peclet() * fields.width(index) < LEAST_PECLET;
      double unrest = spreads ? Double.POSITIVE_INFINITY : unrest(carrier, field, index);
      best = unrest < least ? carrier : best;
      least = Math.min(least, unrest);
    }
    return index == 0 && gaps.areSmall()
        ? new MeshEdit.SplitAtInlet(best)
        : new MeshEdit.Split(index, 0.5, best);
  }

  /** How fast the rough part of a field changes, as seen from a carrier. */
  private double unrest(Carrier carrier, int field, int index) {
    Element element = fields.element();
    double[] seen = motion.seenFrom(carrier, fields, field, index);
    return Math.abs(Element.dot(element.modes[element.degree - 1], seen, 0))
        + Math.abs(Element.dot(element.modes[element.degree - 2], seen, 0));
  }
}
