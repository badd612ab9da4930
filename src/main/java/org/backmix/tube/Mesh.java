package org.backmix.tube;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A tube's elements, from its inlet on. Nothing may change the arrays.
 *
 * @param widths as shares of the tube's volume
 * @param carriers what the edge after each element follows. The last edge moves only while a gas
 *     has drawn back from the outlet.
 * @param lowered the degree at which each element carries its values, or zero if that is its full
 *     one
 */
public record Mesh(double[] widths, Carrier[] carriers, int[] lowered) {
  /** With each element at its full degree. */
  Mesh(double[] widths, Carrier[] carriers) {
    this(widths, carriers, new int[widths.length]);
  }

  public Mesh withWidths(double[] others) {
    return new Mesh(others, carriers, lowered);
  }

  public static Mesh standing(double... widths) {
    Carrier[] carriers = new Carrier[widths.length];
    Arrays.fill(carriers, Carrier.NONE);
    return new Mesh(widths, carriers);
  }

  public static Mesh uniform(int elements) {
    double[] widths = new double[elements];
    Arrays.fill(widths, 1.0 / elements);
    return standing(widths);
  }

  public int size() {
    return widths.length;
  }

  /** The share of the tube that the elements fill. */
  public double filled() {
    double sum = 0;
    for (double width : widths) {
      sum += width;
    }
    return sum;
  }

  /** Whether the fluid has drawn back from the outlet. */
  public boolean isShut() {
    return carriers[size() - 1] != Carrier.NONE;
  }

  /** Whether any edge follows a front. */
  public boolean hasFronts() {
    return Arrays.stream(carriers).anyMatch(carrier -> carrier != Carrier.NONE);
  }

  /** What the edge before an element follows. */
  Carrier before(int element) {
    return element == 0 ? Carrier.NONE : carriers[element - 1];
  }

  /** The same elements, at rest and filling the tube. */
  public Mesh halted() {
    double filled = filled();
    return standing(Arrays.stream(widths).map(width -> width / filled).toArray());
  }

  /** With each element cut in two. */
  public Mesh bisected() {
    double[] halves = new double[2 * size()];
    Arrays.setAll(halves, i -> widths[i / 2] / 2);
    return standing(halves);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mesh mesh
        && Arrays.equals(widths, mesh.widths)
        && Arrays.equals(carriers, mesh.carriers)
        && Arrays.equals(lowered, mesh.lowered);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(widths);
  }
}
