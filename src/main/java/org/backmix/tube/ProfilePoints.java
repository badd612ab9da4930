package org.backmix.tube;

import java.util.Arrays;
import java.util.List;

/**
 * Picks places along a tube, close enough to be joined by straight lines. A position appears twice
 * at a jump.
 *
 * @param scales the size of each field on a chart
 * @param points takes them, and begins with the inlet's
 */
public record ProfilePoints(TubeFields fields, double[] scales, List<Point> points) {
  /** The fewest intervals along a tube, in a frame and in a thorough profile. */
  private static final int[] INTERVALS = {25, 100};

  /** What a straight line may miss there, as a share of the chart's scale. */
  private static final double[] MISS = {4e-3, 5e-4};

  private static final int MOST_PARTS = 64;

  /** Two sides that differ by less than this share of the chart's scale are no jump. */
  private static final double NO_JUMP = 1e-5;

  /** Every field at a fraction of the volume. */
  public record Point(double position, double[] values) {}

  /** Adds the end of each element, or of about so many. */
  public void addEdges(int most) {
    int size = fields.mesh().size();
    for (int i = 1, shown = Math.min(size, most); i <= shown; i++) {
      int edge = (int) ((long) i * size / shown);
      points.add(new Point((double) edge / size, values(edge - 1, 1)));
    }
  }

  /** Adds as many places in each element as its curvature needs. */
  public void addCurves(boolean thorough) {
    int detail = thorough ? 1 : 0;
    double edge = 0;
    for (int index = 0; index < fields.mesh().size(); edge += fields.width(index++)) {
      double[] first = values(index, 0);
      if (jumps(points.get(points.size() - 1).values, first)) {
        points.add(new Point(edge, first));
      }
      double curved = Math.min(MOST_PARTS, Math.sqrt(curvature(index) / (8 * MISS[detail])));
      int parts =
          (int)
              Math.max(
                  1, Math.ceil(Math.max(curved, INTERVALS[detail] * fields.width(index) - 1e-6)));
      for (int k = 1; k <= parts; k++) {
        boolean outlet = k == parts && index == fields.mesh().size() - 1;
        points.add(
            new Point(
                outlet ? 1 : Math.min(1, edge + fields.width(index) * k / parts),
                values(index, (double) k / parts)));
      }
    }
  }

  private boolean jumps(double[] before, double[] after) {
    for (int field = 0; field < scales.length; field++) {
      if (Math.abs(after[field] - before[field]) > NO_JUMP * scales[field]) {
        return true;
      }
    }
    return false;
  }

  /** The largest second derivative by ξ, on the chart's scale. */
  private double curvature(int index) {
    Element element = fields.element();
    double most = 0;
    for (int field = 0; field < scales.length; field++) {
      for (double bend :
          element.slopes(element.slopes(fields.values(), fields.at(field, index)), 0)) {
        most = Math.abs(bend) > most * scales[field] ? Math.abs(bend) / scales[field] : most;
      }
    }
    return most;
  }

  /** Adds the place at which a field is highest, unless one that was picked is as high. */
  public void addTop(int field) {
    double highest =
        points.stream().mapToDouble(point -> point.values[field]).max().orElse(0) * (1 + 1e-10);
    Point top = null;
    double edge = 0;
    for (int index = 0; index < fields.mesh().size(); edge += fields.width(index++)) {
      double place = fields.element().top(fields.values(), fields.at(field, index));
      double[] values = values(index, place);
      if (values[field] > highest) {
        highest = values[field];
        top = new Point(edge + place * fields.width(index), values);
      }
    }
    if (top != null) {
      int after = 1;
      while (after < points.size() - 1 && points.get(after).position < top.position) {
        after++;
      }
      points.add(after, top);
    }
  }

  private double[] values(int index, double place) {
    double[] basis = fields.element().basis(place);
    double[] values = new double[scales.length];
    Arrays.setAll(
        values,
        field ->
            place == 1
                ? fields.last(field, index)
                : Element.blend(basis, fields.values(), fields.at(field, index)));
    return values;
  }
}
