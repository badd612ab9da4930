package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.graph.Scalar;
import org.backmix.model.chemistry.RateTable;
import org.backmix.symbolic.PlantNumbers;

/**
 * A table of measured rates, as a call. Its inputs are the concentration, and then those of the
 * table's numbers that are not constants.
 */
record TableRate(RateTable table, int[] varying) implements Call {
  /** A number of the table is moved by this share to find the slope by it. */
  private static final double DIFFERENCE_STEP = 1e-6;

  /** The rate at these concentrations. */
  static Scalar of(RateTable table, Scalar concentration, PlantNumbers numbers, String path) {
    int rows = table.rates().length;
    List<Scalar> inputs = new ArrayList<>(List.of(concentration));
    int[] varying = new int[2 * rows];
    for (int k = 0; k < 2 * rows; k++) {
      Scalar number = numbers.of(path + (k < rows ? "concentration/" : "rate/") + k % rows, 0);
      if (number.varies() != Scalar.Varies.NEVER) {
        varying[inputs.size() - 1] = k;
        inputs.add(number);
      }
    }
    return numbers
        .graph
        .call(new TableRate(table, Arrays.copyOf(varying, inputs.size() - 1)), inputs)
        .get(0);
  }

  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public int[] pattern() {
    return Call.dense(1, 1 + varying.length);
  }

  @Override
  public Call.Runner start(Binding binding) {
    RateTable own =
        new RateTable(table.species(), table.concentrations().clone(), table.rates().clone());
    int rows = own.rates().length;
    return new Call.Runner() {
      private double rate(double[] inputs) {
        for (int k = 0; k < varying.length; k++) {
          (varying[k] < rows ? own.concentrations() : own.rates())[varying[k] % rows] =
              inputs[k + 1];
        }
        return own.rate(inputs[0]);
      }

      @Override
      public void values(double[] inputs, double[] values) {
        values[0] = rate(inputs);
      }

      @Override
      public void slopes(double[] inputs, boolean[] wanted, double[] slopes) {
        for (int k = 1; k < inputs.length; k++) {
          double[] moved = inputs.clone();
          double step = DIFFERENCE_STEP * (inputs[k] == 0 ? 1 : inputs[k]);
          moved[k] += step;
          double above = rate(moved);
          moved[k] -= 2 * step;
          slopes[k] = (above - rate(moved)) / (2 * step);
        }
        rate(inputs);
        slopes[0] = own.slope(inputs[0]);
      }
    };
  }
}
