package org.backmix.dynamics.parcel;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.graph.Scalar;
import org.backmix.model.Unit;
import org.backmix.plugflow.ParcelEquations;
import org.backmix.plugflow.TubeContents;
import org.backmix.solver.linear.Vectors;

/** {@link MovingTubeEquations} in one stretch of a run: it joins a moving grid to the network. */
public final class MovingGridTube {
  /**
   * After the concentrations, the outlet has T, the heat gained, the expansion, and 0 if it is
   * shut.
   */
  static final int AFTER_SPECIES = 4;

  /** What the graph reads of the contents, at a time. */
  enum Reading {
    OUTLET,
    DUTY,
    HOT_SPOT
  }

  /** Those of a network, to be attached to its binding. */
  public record All(List<MovingGridTube> tubes) {
    MovingGridTube named(String name) {
      return tubes.stream().filter(tube -> tube.name().equals(name)).findAny().orElseThrow();
    }
  }

  public final MovingTubeEquations equations;
  private final Unit.Reactor unit;
  private final TubeContents contents;
  private final Parcel parcel;

  /**
   * @param timed whether the plant follows the clock in this stretch
   */
  public MovingGridTube(
      MovingTubeEquations equations,
      Unit.Reactor unit,
      TubeContents contents,
      Binding binding,
      boolean timed) {
    this.equations = equations;
    this.unit = unit;
    this.contents = contents;
    ParcelBalances balances = equations.parcel;
    parcel =
        new Parcel(
            balances, binding, timed && balances.parameters.contains(equations.scope.graph.time()));
  }

  public String name() {
    return unit.name();
  }

  /** See {@link MovingTubeEquations#isPlannedByClock}. */
  public boolean isPlannedByClock() {
    return equations.isPlannedByClock();
  }

  public TubeContents contents() {
    return contents;
  }

  public ParcelEquations parcel() {
    return parcel;
  }

  /** The state of the parcels that fill it at the start. */
  public double[] initialParcel() {
    double[] y = Arrays.copyOf(unit.initial().concentrations(), parcel.getDimension());
    if (parcel.temperatureAt >= 0) {
      y[parcel.temperatureAt] = unit.initial().temperature();
    }
    return y;
  }

  /**
   * Turns the values of {@link MovingTubeEquations#entering} into a parcel and its inflow, in
   * place.
   */
  public void enter(double[] values, double time) {
    int states = equations.parcel.states.size();
    double flow = values[states];
    Arrays.fill(values, flow > 0 ? states : 0, values.length, 0);
    if (parcel.clockAt >= 0 && flow > 0) {
      values[parcel.clockAt] = time;
    }
    values[parcel.getDimension()] = flow > 0 ? flow : 0;
  }

  /** Whether its parcels obey the very same equations as those of the stretch before. */
  public boolean continues(MovingGridTube before) {
    boolean same = parcel.clockAt < 0 && before.parcel.clockAt < 0;
    for (Scalar leaf : equations.parcel.parameters) {
      same &= parcel.binding.get(leaf) == before.parcel.binding.get(leaf);
    }
    return same;
  }

  /**
   * Turns the state of a parcel from before a change at this time into one from after it. A gas
   * that is to be thinner or denser vents, or is topped up, so that each parcel keeps its volume.
   */
  public UnaryOperator<double[]> adaptation(MovingGridTube before, double time) {
    return old -> {
      double[] y = Arrays.copyOf(old, parcel.getDimension());
      if (parcel.clockAt >= 0) {
        y[parcel.clockAt] = time;
      }
      System.arraycopy(old, before.parcel.wallAt, y, parcel.wallAt, 2);
      double ratio = before.parcel.volume(old) / parcel.volume(y);
      for (int s = 0; s < parcel.species; s++) {
        y[s] *= ratio;
      }
      return y;
    };
  }

  /** Adds what it holds of each species, and then its energy. */
  public void addHeld(double time, double[] held) {
    Vectors.add(1, contents.integral(time, parcel::amounts, held.length), held, held.length);
  }

  Call.Runner reader(Reading reading) {
    double[] outlet = new double[parcel.getDimension() + 1];
    return new Call.Runner() {
      @Override
      public void values(double[] time, double[] values) {
        if (reading == Reading.OUTLET) {
          contents.outlet(time[0], outlet);
          arrange(values, contents.shut() ? 0 : 1);
        } else {
          values[0] = reading == Reading.DUTY ? contents.duty(time[0]) : contents.hotSpot(time[0]);
        }
      }

      @Override
      public void slopes(double[] time, boolean[] wanted, double[] slopes) {
        contents.outletSlope(time[0], outlet);
        arrange(slopes, 0);
      }

      private void arrange(double[] out, double open) {
        System.arraycopy(outlet, 0, out, 0, parcel.species + 1);
        out[parcel.species + 1] = parcel.heatGained(outlet);
        out[parcel.species + 2] = outlet[outlet.length - 1];
        out[parcel.species + 3] = open;
      }
    };
  }
}
