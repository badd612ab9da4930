package org.backmix.model;

import java.util.List;
import java.util.Map;
import org.backmix.model.error.Location;
import org.jspecify.annotations.Nullable;

/** The one question that a scenario may ask. */
public sealed interface Study {
  /** Where the study stands in the file. */
  Location at();

  /** A parameter that may move between bounds. */
  record Range(String parameter, double low, double high) {}

  /** What to make least or most. */
  record Objective(Formula formula, boolean maximize) {}

  /** The values that a sweep gives one parameter. */
  record Axis(String parameter, double[] values, boolean logarithmic) {}

  /**
   * Measurements, in SI units, with NaN for an empty cell.
   *
   * @param conditions a column for each parameter that the experiments set
   * @param times null for steady data
   * @param observations a column for each measure
   * @param lines the line of the file that each row is on
   * @param labels the text in each row's label column; empty strings if there is none
   */
  record Data(
      String file,
      int rows,
      Map<String, double[]> conditions,
      double @Nullable [] times,
      Map<Measure, double[]> observations,
      int[] lines,
      List<String> labels) {}

  /** A sweep's own chart, of one recorded value against another. */
  record Plot(PlotAxis x, PlotAxis y) {}

  /**
   * One axis of a {@link Plot}.
   *
   * @param recorded an index in the sweep's {@code record}
   * @param from in SI units; NaN to suit the data, as for {@code to}
   */
  record PlotAxis(int recorded, String label, boolean logarithmic, double from, double to) {}

  /** Meets the conditions. */
  record Solve(List<Range> vary, List<Condition> require, Location at) implements Study {}

  /** Finds the best design that meets the conditions. */
  record Optimize(List<Range> vary, Objective objective, List<Condition> require, Location at)
      implements Study {}

  /** Ranks the orders of a chain's reactors, which {@code chain} names as the file has them. */
  record Arrange(List<String> chain, Objective objective, Location at) implements Study {
    /** The longest chain, which has 5,040 orders. */
    public static final int MAX_REACTORS = 7;
  }

  /** Fits parameters to data by least squares. */
  record Fit(List<Range> vary, Data data, Location at) implements Study {}

  /** Runs a grid of cases, the last axis fastest. */
  record Sweep(List<Axis> vary, List<Formula> record, @Nullable Plot plot, Location at)
      implements Study {
    public Sweep(List<Axis> vary, List<Formula> record, Location at) {
      this(vary, record, null, at);
    }

    public static final int MAX_POINTS = 10_000_000;
  }

  /** Finds every steady state, and follows them along one parameter. */
  record States(@Nullable Range vary, Location at) implements Study {}

  /** A parameter, and where the study names it. */
  record Varied(String parameter, Location at) {}

  /** Finds d ln y / d ln p for each recorded y and varied p. */
  record Sensitivity(List<Varied> vary, List<Formula> record, Location at) implements Study {}

  /** Finds the residence time distribution. */
  record Rtd(Location at) implements Study {}
}
