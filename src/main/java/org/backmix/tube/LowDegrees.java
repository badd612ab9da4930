package org.backmix.tube;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Beside a front that has just started or is about to leave, an element changes its width by many
 * factors of ten. At a lower degree, it may do so in far fewer steps.
 */
record LowDegrees(Resolution resolution, Motion motion, MeshRules rules) {
  private static final int[] DEGREES = {1, 3};

  /** An element takes a degree at which it misses less than this share of the error allowed. */
  private static final double LOW_ENOUGH = 0.03;

  /** It leaves it at this share. */
  private static final double TOO_LOW = 0.1;

  /** For an element whose degree is lowered: from one on, that must be raised. */
  double excess(int index) {
    Mesh mesh = resolution.fields().mesh();
    // Where nothing flows in, no gap would show what the low degree misses.
    return resizes(index)
        ? rules.maturity(mesh.widths()[index]) * lack(index, mesh.lowered()[index]) / TOO_LOW
        : 1;
  }

  /** Null if the element should keep its degree. */
  @Nullable MeshEdit lowering(int index) {
    Mesh mesh = resolution.fields().mesh();
    if (!resizes(index)
        || mesh.widths()[index] >= MeshRules.NARROW
        || rules.fixed()
        || rules.dispersed()) {
      return null;
    }
    int now = mesh.lowered()[index];
    for (int degree : DEGREES) {
      if ((now == 0 || degree < now) && lack(index, degree) < LOW_ENOUGH) {
        return new MeshEdit.Degree(index, degree);
      }
    }
    return null;
  }

  private boolean resizes(int index) {
    Mesh mesh = resolution.fields().mesh();
    Carrier before = mesh.before(index);
    Carrier after = mesh.carriers()[index];
    // A front that nears a standing edge takes it over long before they meet.
    boolean meets =
        index == 0 || index == mesh.size() - 1 || (before != Carrier.NONE && after != Carrier.NONE);
    return before != after && meets && motion.widening()[index] != 0;
  }

  MeshEdit raising(int index) {
    int next = Arrays.binarySearch(DEGREES, resolution.fields().mesh().lowered()[index]) + 1;
    return new MeshEdit.Degree(index, next < DEGREES.length ? DEGREES[next] : 0);
  }

  /**
   * What an element would miss at a lower degree, in errors allowed: its higher terms, and its gap
   * to what flows in.
   */
  private double lack(int index, int degree) {
    TubeFields fields = resolution.fields();
    Mesh mesh = fields.mesh();
    double most = 0;
    for (int field = 0; field < fields.count(); field++) {
      Carrier carrier = fields.carriers().get(field);
      double miss = fields.above(degree, field, index);
      if (mesh.before(index) != carrier && motion.speed(carrier, index) > motion.edgeSpeed(index)) {
        double upstream = index == 0 ? motion.entering()[field] : fields.last(field, index - 1);
        miss = Math.max(miss, Math.abs(upstream - fields.first(field, index)));
      }
      // It flows in at the far edge if it runs backwards, or if a faster front is overtaking it.
      if (mesh.carriers()[index] != carrier
          && motion.speed(carrier, index + 1) < motion.edgeSpeed(index + 1)) {
        double upstream =
            index == mesh.size() - 1 ? motion.entering()[field] : fields.first(field, index + 1);
        miss = Math.max(miss, Math.abs(upstream - fields.last(field, index)));
      }
      double allowed = resolution.allowed()[field][index];
      most = miss > most * allowed ? miss / allowed : most;
    }
    return most;
  }
}
