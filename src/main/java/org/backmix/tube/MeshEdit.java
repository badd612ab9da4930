package org.backmix.tube;

import java.util.Arrays;
import java.util.List;

/** One change to a tube's mesh. Each is linear in the values, and in what enters. */
public sealed interface MeshEdit {
  /**
   * {@code entering} has each field's value in what flows in; it is not a number if nothing does.
   */
  TubeFields apply(TubeFields fields, double[] entering);

  static TubeFields apply(List<MeshEdit> edits, TubeFields fields, double[] entering) {
    TubeFields edited = fields;
    for (MeshEdit edit : edits) {
      edited = edit.apply(edited, entering);
    }
    return edited;
  }

  /**
   * The slopes of the values and then the widths after some edits, from those before. The widths
   * act through a projection, so their part is a central difference.
   */
  static double[] slopes(
      List<MeshEdit> edits,
      TubeFields fields,
      double[] entering,
      double[] slopes,
      double[] enteringSlopes) {
    TubeFields linear =
        apply(
            edits,
            new TubeFields(fields.element(), fields.mesh(), fields.carriers(), slopes, 0),
            enteringSlopes);
    double[] all = Arrays.copyOf(linear.values(), linear.length() + linear.mesh().size());
    double step = Double.POSITIVE_INFINITY;
    for (int index = 0; index < fields.mesh().size(); index++) {
      step =
          Math.min(
              step,
              Math.min(1e-5, 1e-2 * fields.width(index))
                  / Math.abs(slopes[fields.length() + index]));
    }
    if (!Double.isFinite(step)) {
      return all;
    }
    TubeFields still = apply(edits, fields, entering);
    for (int side = -1; side <= 1; side += 2) {
      double[] widths = fields.mesh().widths().clone();
      for (int index = 0; index < widths.length; index++) {
        widths[index] += side * step * slopes[fields.length() + index];
      }
      Mesh mesh = fields.mesh().withWidths(widths);
      TubeFields moved =
          apply(
              edits,
              new TubeFields(
                  fields.element(), mesh, fields.carriers(), fields.values(), fields.start()),
              entering);

      for (int i = 0; i < all.length; i++) {
        int index = i - linear.length();
        all[i] +=
            side
                * (index < 0
                    ? moved.values()[i] - still.values()[i]
                    : moved.width(index) - still.width(index))
                / (2 * step);
      }
    }
    return all;
  }

  /** Cuts an element at this share of its width, with an edge that follows this carrier. */
  record Split(int index, double share, Carrier edge) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      return fields.replaced(index, index + 1, fields.parts(index, share, edge));
    }
  }

  /**
   * Halves the element at which a carrier enters. With what enters as one more point, its
   * polynomials are one degree better, and so the new halves meet their inlet.
   */
  record SplitAtInlet(Carrier edge) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      TubeFields parts = fields.parts(0, 0.5, edge);
      double[] points = fields.element().points;
      for (int node = 0; node < 2 * points.length; node++) {
        // One at the inlet, and zero at each of the old nodes.
        double share = 1;
        for (double point : points) {
          share *= 1 - parts.placeInPair(0, node) / point;
        }
        for (int field = 0; field < fields.count(); field++) {
          if (fields.carriers().get(field) == Carrier.FLUID) {
            parts.values()[parts.at(field, 0) + node] +=
                share * (entering[field] - fields.first(field, 0));
          }
        }
      }
      return fields.replaced(0, 1, parts);
    }
  }

  /** Joins an element with the next. */
  record Merge(int index) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      return fields.replaced(index, index + 2, fields.joined(index));
    }
  }

  /**
   * Starts a front, with a narrow element behind it.
   *
   * @param backwards whether the carrier enters at the fluid's outlet
   * @param jump whether that element is full of what enters. If not, it leads up to that from what
   *     was there.
   */
  record Enter(Carrier carrier, boolean backwards, double width, boolean jump) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      int index = backwards ? fields.mesh().size() - 1 : 0;
      double share = width / fields.width(index);
      TubeFields parts = fields.parts(index, backwards ? 1 - share : share, carrier);
      double[] points = fields.element().points;
      for (int field = 0; field < fields.count(); field++) {
        double gap =
            entering[field] - (backwards ? fields.last(field, index) : fields.first(field, index));
        int first = parts.at(field, backwards ? 1 : 0);
        for (int j = 0; j < points.length && fields.carriers().get(field) == carrier; j++) {
          double nearness = backwards ? points[j] : 1 - points[j];
          parts.values()[first + j] =
              jump ? entering[field] : parts.values()[first + j] + nearness * gap;
        }
      }
      return fields.replaced(index, index + 1, parts);
    }
  }

  /**
   * Adds a jump to a front that has only just started, by filling the sliver behind that with what
   * enters.
   */
  record Refill(Carrier carrier, int index) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      TubeFields copy = fields.copy();
      for (int field = 0; field < fields.count(); field++) {
        if (fields.carriers().get(field) == carrier) {
          Arrays.fill(
              copy.values(), copy.at(field, index), copy.at(field, index + 1), entering[field]);
        }
      }
      return copy;
    }
  }

  /**
   * Drops the sliver that is left before a front at one end of the tube. Its neighbour takes its
   * room.
   */
  record Leave(int index) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      TubeFields rest = fields.replaced(index, index + 1, null);
      int neighbour = Math.max(0, index - 1);
      rest.mesh().widths()[neighbour] += fields.width(index);
      if (index > 0) {
        rest.mesh().carriers()[neighbour] = fields.mesh().carriers()[index];
      }
      return rest;
    }
  }

  /** Lets two fronts pass one another. The sliver between them then lies behind each. */
  record Cross(int index) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      TubeFields three = fields.slice(index - 1, index + 2);
      Carrier[] edges = three.mesh().carriers();
      Carrier overtaking = edges[0];
      for (int field = 0; field < three.count(); field++) {
        double value =
            three.carriers().get(field) == overtaking
                ? three.last(field, 0)
                : three.first(field, 2);
        Arrays.fill(three.values(), three.at(field, 1), three.at(field, 2), value);
      }
      edges[0] = edges[1];
      edges[1] = overtaking;
      return fields.replaced(index - 1, index + 2, three);
    }
  }

  /**
   * Gives an element another degree, or with zero its full one. A higher one gains the term that
   * closes its gap to the fluid that flows in, and changes neither its mean nor its end.
   */
  record Degree(int index, int degree) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      TubeFields copy = fields.copy();
      Element element = fields.element();
      int before = fields.mesh().lowered()[index];
      boolean rises = degree == 0 || (before > 0 && degree > before);
      copy.mesh().lowered()[index] = degree;
      for (int field = 0; field < fields.count(); field++) {
        boolean fed =
            fields.carriers().get(field) == Carrier.FLUID
                && fields.mesh().before(index) == Carrier.NONE;
        double gap =
            (index == 0 ? entering[field] : fields.last(field, index - 1))
                - fields.first(field, index);
        for (int j = 0, at = copy.at(field, index); j < element.nodes; j++) {
          if (!rises) {
            copy.values()[at + j] =
                Element.blend(
                    element.projections[degree][j], fields.values(), fields.at(field, index));
          } else if (fed && !Double.isNaN(gap)) {
            copy.values()[at + j] +=
                gap
                    * (element.legendre[j][before] - element.legendre[j][before + 1])
                    / (before % 2 == 0 ? 2 : -2);
          }
        }
      }
      return copy;
    }
  }

  /** Gives the edge after an element another carrier. The last edge comes to rest at the outlet. */
  record Follow(int index, Carrier carrier) implements MeshEdit {
    @Override
    public TubeFields apply(TubeFields fields, double[] entering) {
      TubeFields copy = fields.copy();
      copy.mesh().carriers()[index] = carrier;
      if (index == copy.mesh().size() - 1 && carrier == Carrier.NONE) {
        double filled = copy.mesh().filled();
        Arrays.setAll(copy.mesh().widths(), i -> fields.width(i) / filled);
      }
      return copy;
    }
  }
}
