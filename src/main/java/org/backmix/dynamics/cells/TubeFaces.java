package org.backmix.dynamics.cells;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.backmix.graph.Binding;
import org.backmix.graph.RowFunction;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;
import org.backmix.tube.Grid;
import org.backmix.tube.Reconstruction;

/** One tube's {@link Reconstruction}, as the graph calls it in one run. */
public final class TubeFaces {
  /** Those of a network's tubes, by name, to be attached to its binding. */
  public record All(Map<String, TubeFaces> tubes) {}

  public final Reconstruction scheme;
  private final int cells;
  private final boolean dispersed;
  private final SpeciesScales levels;
  private final int species;
  private final double thermalLevel;
  private final double[] faces;
  private final double[] gradients;

  /** For each field, what entered and the means when it was last found. */
  private final double[] entering;

  private final double[][] means;

  /** {@code thermalField} is a typical value of that. */
  public TubeFaces(Grid grid, Unit.Pfr tube, SpeciesScales levels, double thermalField) {
    this.levels = levels;
    species = tube.initial().concentrations().length;
    int fields = species + (tube.heat().isIsothermal() ? 0 : 1);
    scheme = new Reconstruction(grid, tube.peclet(), fields);
    cells = grid.cells();
    dispersed = tube.dispersed();
    thermalLevel = Math.scalb(1.0, Math.getExponent(thermalField));
    faces = new double[cells + 1];
    gradients = new double[dispersed ? cells + 1 : 0];
    entering = new double[fields];
    means = new double[fields][cells];
  }

  static TubeFaces of(Binding binding, String tube) {
    return Objects.requireNonNull(binding.attachment(All.class).tubes().get(tube));
  }

  private double level(int field) {
    return field < species ? levels.level(field) : thermalLevel;
  }

  /** Notes that this share of the volume has passed, and says whether that changed a face. */
  public boolean follow(double share) {
    boolean changed = false;
    for (int field = 0; field < means.length; field++) {
      changed |= scheme.follow(field, share, entering[field], means[field], level(field));
    }
    return changed;
  }

  /** From the means and what enters: the face before each cell, the one after, and its gradient. */
  RowFunction faces(int field) {
    return new RowFunction() {
      @Override
      public void values(double[][] inputs, double[][] values) {
        means[field] = inputs[0];
        entering[field] = inputs[1][0];
        scheme.faces(field, entering[field], inputs[0], level(field), faces, gradients);
        System.arraycopy(faces, 0, values[0], 0, cells);
        System.arraycopy(faces, 1, values[1], 0, cells);
        if (dispersed) {
          System.arraycopy(gradients, 1, values[2], 0, cells - 1);
        }
      }

      @Override
      public void partials(
          double[][] inputs, int[][] inputIds, int[][] valueIds, Partials partials) {
        int[][] ids =
            state(field, inputs[0], inputIds[0][0], inputs[1][0], inputIds[1][0], partials);
        System.arraycopy(ids[0], 0, valueIds[0], 0, valueIds[0].length);
        System.arraycopy(ids[0], 1, valueIds[1], 0, valueIds[1].length);
        System.arraycopy(ids[1], 1, valueIds[2], 0, valueIds[2].length);
      }
    };
  }

  /** From the means: the last face. */
  RowFunction outlet(int field) {
    return new RowFunction() {
      @Override
      public void values(double[][] inputs, double[][] values) {
        values[0][0] = scheme.outlet(field, inputs[0], 0, level(field));
      }

      @Override
      public void partials(
          double[][] inputs, int[][] inputIds, int[][] valueIds, Partials partials) {
        valueIds[0][0] =
            state(field, inputs[0], inputIds[0][0], inputs[0][0], Partials.NONE, partials)[0][
                cells];
      }
    };
  }

  /** Returns the ids of the faces and of the gradients. */
  private int[][] state(
      int field, double[] mean, int meanId, double in, int inId, Partials partials) {
    int[][] ids = new int[2][cells + 1];
    Arrays.fill(ids[1], Partials.NONE);
    scheme.partials(field, in, inId, mean, meanId, level(field), partials, ids[0], ids[1]);
    ids[1][cells] = Partials.NONE;
    return ids;
  }
}
