package org.backmix.tube;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values along a tube, as a polynomial in each element. It changes no array: an edit gives new
 * fields.
 *
 * @param carriers what each field travels with
 * @param values from {@code start} on, by field, then by element, then by node
 */
public record TubeFields(
    Element element, Mesh mesh, List<Carrier> carriers, double[] values, int start) {
  public int count() {
    return carriers.size();
  }

  /** Where a field's nodes in one element begin. */
  public int at(int field, int index) {
    return start + (field * mesh.size() + index) * element.nodes;
  }

  /** How many values it holds. */
  public int length() {
    return count() * mesh.size() * element.nodes;
  }

  public double width(int index) {
    return mesh.widths()[index];
  }

  /** A field where an element begins. */
  public double first(int field, int index) {
    return Element.blend(element.atStart, values, at(field, index));
  }

  /** A field where an element ends. */
  public double last(int field, int index) {
    return values[at(field, index) + element.degree];
  }

  /**
   * The sizes of a field's jumps at the two edges of an element, together. The tube's ends have
   * none.
   */
  public double gapsBeside(int field, int index) {
    double before = index == 0 ? 0 : first(field, index) - last(field, index - 1);
    double after = index + 1 == mesh.size() ? 0 : first(field, index + 1) - last(field, index);
    return Math.abs(before) + Math.abs(after);
  }

  /** The size of a field's last Legendre terms, which is more than the polynomial leaves out. */
  public double roughness(int field, int index) {
    int first = at(field, index);
    double last = Math.abs(Element.dot(element.modes[element.degree], values, first));
    // A profile that is symmetric about the middle has only every second term.
    double before = Math.abs(Element.dot(element.modes[element.degree - 1], values, first)) / 8;
    return last > before ? last : before;
  }

  /** The sum of the sizes of a field's Legendre terms above a degree. */
  double above(int degree, int field, int index) {
    double sum = 0;
    for (int k = degree + 1; k <= element.degree; k++) {
      sum += Math.abs(Element.dot(element.modes[k], values, at(field, index)));
    }
    return sum;
  }

  /** The same profiles on other elements, by their values at the new nodes. */
  public TubeFields on(Mesh target) {
    if (Arrays.equals(target.widths(), mesh.widths())) {
      return new TubeFields(element, target, carriers, values, start);
    }
    TubeFields moved = blank(target);
    double stretch = mesh.filled() / target.filled();
    int source = 0;
    // From where the source element begins to where the target does.
    double offset = 0;
    for (int index = 0; index < target.size(); offset += stretch * target.widths()[index++]) {
      for (int j = 0; j < element.nodes; j++) {
        double within = stretch * target.widths()[index] * element.points[j];
        while (source + 1 < mesh.size() && offset + within > width(source) * (1 + 1e-9)) {
          offset -= width(source++);
        }
        double[] basis = element.basis(Math.max(0, Math.min(1, (offset + within) / width(source))));
        for (int field = 0; field < count(); field++) {
          moved.values[moved.at(field, index) + j] =
              Element.blend(basis, values, at(field, source));
        }
      }
    }
    return moved;
  }

  private TubeFields blank(Mesh target) {
    return new TubeFields(
        element, target, carriers, new double[count() * target.size() * element.nodes], 0);
  }

  /** The two parts of one element, as fields of their own. The cut is at this share of it. */
  TubeFields parts(int index, double share, Carrier edge) {
    double[] widths = {share * width(index), width(index) - share * width(index)};
    TubeFields parts = blank(new Mesh(widths, new Carrier[] {edge, mesh.carriers()[index]}));
    for (int j = 0; j < element.nodes; j++) {
      double[] before = element.basis(share * element.points[j]);
      double[] after = element.basis(share + (1 - share) * element.points[j]);
      for (int field = 0; field < count(); field++) {
        parts.values[parts.at(field, 0) + j] = Element.blend(before, values, at(field, index));
        parts.values[parts.at(field, 1) + j] = Element.blend(after, values, at(field, index));
      }
    }
    return parts;
  }

  /** An element and the next as one, by least squares, which keeps each field's total. */
  TubeFields joined(int index) {
    double width = width(index) + width(index + 1);
    TubeFields whole =
        blank(new Mesh(new double[] {width}, new Carrier[] {mesh.carriers()[index + 1]}));
    for (int node = 0; node < 2 * element.nodes; node++) {
      double[] basis = element.basis(placeInPair(index, node));
      double weight =
          element.weights[node % element.nodes] * width(index + node / element.nodes) / width;
      for (int field = 0; field < count(); field++) {
        double rise = weight * (values[at(field, index) + node] - last(field, index));
        for (int j = 0; j < element.nodes; j++) {
          whole.values[whole.at(field, 0) + j] += basis[j] * rise;
        }
      }
    }
    for (int i = 0; i < whole.values.length; i++) {
      whole.values[i] =
          last(i / element.nodes, index) + whole.values[i] / element.weights[i % element.nodes];
    }
    return whole;
  }

  /** Where a node of an element or of the next lies, as a share of both. */
  double placeInPair(int index, int node) {
    double point = element.points[node % element.nodes];
    return (node < element.nodes ? point * width(index) : width(index) + point * width(index + 1))
        / (width(index) + width(index + 1));
  }

  /** The same in new arrays, which an edit may change. */
  TubeFields copy() {
    return replaced(0, 0, null);
  }

  /** A copy of some elements alone. */
  TubeFields slice(int from, int to) {
    return replaced(to, mesh.size(), null).replaced(0, from, null);
  }

  /** With other elements, or none, in place of some. */
  TubeFields replaced(int from, int to, @Nullable TubeFields others) {
    int added = others == null ? 0 : others.mesh.size();
    int size = mesh.size() - (to - from) + added;
    TubeFields all = blank(new Mesh(new double[size], new Carrier[size]));
    copy(0, from, all, 0);
    if (others != null) {
      others.copy(0, added, all, from);
    }
    copy(to, mesh.size(), all, from + added);
    return all;
  }

  private void copy(int from, int to, TubeFields target, int place) {
    System.arraycopy(mesh.widths(), from, target.mesh.widths(), place, to - from);
    System.arraycopy(mesh.lowered(), from, target.mesh.lowered(), place, to - from);
    System.arraycopy(mesh.carriers(), from, target.mesh.carriers(), place, to - from);
    for (int field = 0; field < count(); field++) {
      System.arraycopy(
          values,
          at(field, from),
          target.values,
          target.at(field, place),
          (to - from) * element.nodes);
    }
  }
}
