package org.backmix.dynamics.parcel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.backmix.engine.Runner;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.graph.Jacobian;
import org.backmix.graph.Scalar;
import org.backmix.solver.StepFailure;
import org.backmix.solver.Trajectory;
import org.backmix.solver.TrajectoryIntegrator;
import org.backmix.solver.Variational;
import org.backmix.solver.linear.Linearisation;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * One parcel's way through a tube at steady state, as a call. Its inputs are the parcel's states as
 * it enters, and then its parameters. Its values are the states as it leaves, and then the heat
 * through the wall; they are not numbers if it cannot be followed. Its slopes solve the variational
 * equations along that way.
 */
public final class SteadyPass implements Call {
  /** The share of the tolerance for one step along the tube, and the least that rounding allows. */
  private static final double STEP_SHARE = 4e-3;

  private static final double FINEST = 1e-13;

  /** A pass may be read for an inlet that differs by this share of the tolerance. */
  private static final double READING_SHARE = 1e-2;

  /** A parcel that oscillates thousands of times on its way has no outlet worth solving for. */
  private static final int MOST_STEPS = 200_000;

  /** A peak is flat, so its place to this share of a step gives its height to rounding. */
  private static final double PEAK_WIDTH = 1e-7;

  /** Rough slopes take up to this many of the parcel's steps as one. */
  private static final int ROUGH_STRIDE = 8;

  /** How accurately one network's passes are wanted, to be attached to its binding. */
  public static final class Accuracy {
    /** Slopes that are good enough for Newton's method. */
    public static final double ROUGH = 1e-3;

    /** That of the results. */
    public double tolerance;

    /** The relative error of the slopes. */
    public double slopes;

    /** Whether a result is being read, for which the pass of Newton's last iteration will do. */
    public boolean reading;

    public Accuracy(double tolerance, double slopes) {
      this.tolerance = tolerance;
      this.slopes = slopes;
    }
  }

  private final ParcelBalances balances;
  private final int states;
  private final int inputs;

  /** Where the tube's length is among the inputs; negative if nothing happens along it. */
  private final int lengthAt;

  private final int[] pattern;

  SteadyPass(ParcelBalances balances, Scalar length) {
    this.balances = balances;
    states = balances.states.size();
    inputs = states + balances.parameters.size();
    lengthAt =
        balances.parameters.contains(length) ? states + balances.parameters.indexOf(length) : -1;
    pattern = Call.dense(outputs(), inputs);
  }

  @Override
  public int outputs() {
    return states + 1;
  }

  @Override
  public int[] pattern() {
    return pattern;
  }

  @Override
  public Runner start(Binding binding) {
    return new Passes(binding);
  }

  /** The parcel after this fraction of the tube; valid until the next call. */
  double[] after(Binding binding, double[] given, double place) {
    Passes passes = (Passes) binding.runner(this);
    passes.follow(given);
    return passes.state(place);
  }

  /** The highest temperature on the way, from the same inputs. */
  Call hottest() {
    return new Call() {
      @Override
      public int outputs() {
        return 1;
      }

      @Override
      public int[] pattern() {
        return Call.dense(1, inputs);
      }

      @Override
      public Runner start(Binding binding) {
        Passes passes = (Passes) binding.runner(SteadyPass.this);
        return new Runner() {
          @Override
          public void values(double[] given, double[] values) {
            double place = passes.hottestPlace(given);
            values[0] = passes.state(place)[states - 1];
          }

          @Override
          public void slopes(double[] given, boolean[] wanted, double[] slopes) {
            // At a peak, its own movement changes nothing.
            double[] all = passes.slopesTo(passes.hottestPlace(given), wanted);
            System.arraycopy(all, (states - 1) * inputs, slopes, 0, inputs);
          }
        };
      }
    };
  }

  private final class Passes implements Runner {
    private final Parcel parcel;
    private final Accuracy accuracy;
    private final TrajectoryIntegrator integrator;
    private final Map<List<Integer>, Variational> variations = new HashMap<>();
    private final double[] last = new double[inputs];
    private final double[] y;
    private Trajectory path;
    private boolean arrived;
    private double tolerance = Double.NaN;

    Passes(Binding binding) {
      accuracy = binding.attachment(Accuracy.class);
      parcel = new Parcel(balances, binding, false);

      integrator = new TrajectoryIntegrator(parcel, parcel::note);
      y = new double[parcel.getDimension()];
      path = integrator.start(y);
      Arrays.fill(last, Double.NaN);
    }

    private boolean isLast(double[] given, double within) {
      for (int k = 0; k < inputs; k++) {
        if (given[k] != last[k] && !(Math.abs(given[k] - last[k]) <= within * Math.abs(given[k]))) {
          return false;
        }
      }
      return true;
    }

    private void follow(double[] given) {
      if (tolerance != accuracy.tolerance) {
        tolerance = accuracy.tolerance;
        parcel.setTolerance(Math.max(FINEST, STEP_SHARE * tolerance));
      } else if (isLast(given, accuracy.reading ? READING_SHARE * tolerance : 0)) {
        return;
      }
      System.arraycopy(given, 0, last, 0, inputs);
      for (int k = states; k < inputs; k++) {
        parcel.binding.set(balances.parameters.get(k - states), given[k]);
      }
      Arrays.fill(y, 0);
      System.arraycopy(given, 0, y, 0, states);
      path = integrator.start(y);
      arrived = lengthAt < 0 || given[lengthAt] == 0;
      try {
        while (!arrived && path.steps() < MOST_STEPS) {
          integrator.advance(path, 1);
          arrived = path.length() >= 1;
        }
      } catch (StepFailure failure) {
        arrived = false;
      }
    }

    /** After this fraction of the tube; valid until the next call. */
    double[] state(double place) {
      if (path.steps() == 0) {
        Arrays.fill(y, 0);
        System.arraycopy(last, 0, y, 0, states);
      } else {
        path.state(Math.min(place, path.length()), y);
      }
      if (!arrived) {
        Arrays.fill(y, Double.NaN);
      }
      return y;
    }

    @Override
    public void values(double[] given, double[] values) {
      follow(given);
      System.arraycopy(state(1), 0, values, 0, values.length);
    }

    double hottestPlace(double[] given) {
      follow(given);
      int at = states - 1;
      int top = 0;
      for (int step = 1; step <= path.steps(); step++) {
        top = path.valueAfter(step, at) > path.valueAfter(top, at) ? step : top;
      }
      if (!arrived || path.steps() == 0) {
        return 0;
      }
      double from = path.time(Math.max(0, top - 1));
      double width = path.time(Math.min(path.steps(), top + 1)) - from;
      double part =
          new BrentOptimizer(PEAK_WIDTH, PEAK_WIDTH)
              .optimize(
                  new UnivariateObjectiveFunction(share -> path.value(from + share * width, at)),
                  new SearchInterval(0, 1),
                  GoalType.MAXIMIZE,
                  MaxEval.unlimited())
              .getPoint();
      return path.value(from + part * width, at) > path.valueAfter(top, at)
          ? from + part * width
          : path.time(top);
    }

    @Override
    public void slopes(double[] given, boolean[] wanted, double[] slopes) {
      follow(given);
      System.arraycopy(slopesTo(1, wanted), 0, slopes, 0, slopes.length);
    }

    /** The slopes of the last pass up to a place, by output and then by input. */
    double[] slopesTo(double place, boolean[] wanted) {
      List<Integer> varied = new ArrayList<>();
      List<Integer> parameters = new ArrayList<>();
      for (int k = 0; k < inputs; k++) {
        if (wanted[k]) {
          varied.add(k);
          parameters.addAll(k < states ? List.of() : List.of(k));
        }
      }
      int size = states + parameters.size();
      double[][] columns = new double[varied.size()][size + 2];
      for (int c = 0; c < columns.length; c++) {
        int k = varied.get(c);
        columns[c][k < states ? k : states + parameters.indexOf(k)] = 1;
      }
      if (arrived && path.steps() > 0) {
        carry(columns, parameters, place);
      }
      double[] slopes = new double[outputs() * inputs];
      for (int c = 0; c < columns.length; c++) {
        for (int i = 0; i <= states; i++) {
          slopes[i * inputs + varied.get(c)] = columns[c][i < states ? i : size];
        }
      }
      return slopes;
    }

    private void carry(double[][] columns, List<Integer> parameters, double place) {
      double[] extended = new double[states + parameters.size() + 2];
      for (int p = 0; p < parameters.size(); p++) {
        extended[states + p] = last[parameters.get(p)];
      }
      DoubleFunction<double[]> along =
          at -> {
            System.arraycopy(state(at), 0, extended, 0, states);
            return extended;
          };
      Variational variation =
          variations.computeIfAbsent(parameters, key -> variation(key, extended));
      variation.restart();
      double[] scales = new double[states];
      int stride = accuracy.slopes < Accuracy.ROUGH ? 1 : ROUGH_STRIDE;
      for (int step = 0; step < path.steps() && path.time(step) < place; step += stride) {
        int next = Math.min(path.steps(), step + stride);
        for (int i = 0; i < states; i++) {
          double most =
              Math.max(Math.abs(path.valueAfter(step, i)), Math.abs(path.valueAfter(next, i)));
          scales[i] = parcel.errorScale(i, most, i < parcel.species ? parcel.chartScale(i) : most);
        }
        variation.advance(
            columns,
            path.time(step),
            Math.min(place, path.time(next)),
            along,
            scales,
            accuracy.slopes);
      }
    }

    private Variational variation(List<Integer> parameters, double[] anywhere) {
      List<Scalar> leaves = new ArrayList<>(balances.states);
      parameters.forEach(k -> leaves.add(balances.parameters.get(k - states)));
      Jacobian jacobian =
          balances.compiled.jacobian(
              parameters,
              leaves,
              () ->
                  balances.allRates(
                      Collections.nCopies(parameters.size(), balances.scope.graph.constant(0))));
      return new Variational(new Linearisation(jacobian.open(parcel.binding), anywhere));
    }
  }
}
