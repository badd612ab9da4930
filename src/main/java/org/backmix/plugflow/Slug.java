package org.backmix.plugflow;

import static org.backmix.plugflow.Chebyshev.HIGHEST;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.backmix.solver.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of fluid whose starting state varies smoothly along it: one element of the moving grid.
 * Its nodes are parcels, each integrated only as far as it is asked for. A parcel between nodes is
 * interpolated among them at its own age, so parcels that entered alike share one integration.
 *
 * <p>A parcel's label rises upstream. It is the time at which the parcel entered; or, in fluid that
 * was already in the tube when its equations last changed, only a coordinate.
 */
final class Slug {
  /** An interpolated parcel takes this share of the tolerance of the fit that samples it. */
  private static final double PARCEL_SHARE = 0.5;

  /** A label this close to a node, on the scale from −1 to 1, is that node. */
  private static final double AT_NODE = 1e-11;

  final ParcelSolver solver;

  /** By label: the starting state, and then the volume that entered for each unit of label. */
  final Chebyshev start;

  /** The error that merging has put into the start, in tolerances. */
  final double mergeError;

  private final double restartedAt;
  private @Nullable Trajectory[] parcels = new Trajectory[HIGHEST + 1];
  private List<TablePiece> volumeTable = new ArrayList<>();
  private int degree;
  private double[][] states = {};
  private double entered = Double.NaN;
  private @Nullable SlugIntegral volume;
  private @Nullable SlugIntegral wallHeat;
  private Slug @Nullable [] halves;

  /**
   * @param restartedAt when all its parcels start; NaN if each does as it enters
   */
  Slug(ParcelSolver solver, Chebyshev start, double restartedAt, double mergeError) {
    this.solver = solver;
    this.start = start;
    this.restartedAt = restartedAt;
    this.mergeError = mergeError;
    degree = start.highestDegree(solver.size) == 0 ? 0 : firstDegree();
    if (degree == 0) {
      Slug twin = solver.twin(this);
      parcels = twin.parcels;
      volumeTable = twin.volumeTable;
    }
  }

  /** Enough to see every term of the start that exceeds the tolerance. */
  private int firstDegree() {
    int highest = 0;
    for (int i = 0; i < solver.equations.states(); i++) {
      double[] series = start.coefficients()[i];
      double allowed = solver.allowed(i, Math.abs(series[0]), start.bound(i));
      for (int k = highest + 1; k < series.length; k++) {
        highest = Math.abs(series[k]) > allowed ? k : highest;
      }
    }
    return highest <= 1 ? 2 : highest <= 3 ? 4 : 8;
  }

  static Slug entering(ParcelSolver solver, Chebyshev inlet) {
    return new Slug(solver, inlet, Double.NaN, 0);
  }

  double from() {
    return start.from();
  }

  double to() {
    return start.to();
  }

  boolean resident() {
    return !Double.isNaN(restartedAt);
  }

  /** The label of the last of its parcels that has entered by this time. */
  double last(double time) {
    return resident() ? to() : Math.max(from(), Math.min(to(), time));
  }

  double startTime(double label) {
    return resident() ? restartedAt : label;
  }

  double age(double label, double time) {
    return Math.max(0, time - startTime(label));
  }

  /** The volume that entered for each unit of label. */
  double density(double label) {
    return Math.max(0, start.value(solver.size, label));
  }

  /** The volume with which the parcels between two labels entered. */
  double entered(double low, double high) {
    if (low != from() || high != to()) {
      return start.integral(solver.size, low, high);
    }
    entered = Double.isNaN(entered) ? start.integral(solver.size, low, high) : entered;
    return entered;
  }

  /** The degree of interpolation among its parcels; zero if they are all alike. */
  int degree() {
    return degree;
  }

  void raiseDegree() {
    degree *= 2;
  }

  Slug[] halves() {
    if (halves == null) {
      double middle = (from() + to()) / 2;
      halves = new Slug[] {part(from(), middle), part(middle, to())};
    }
    return halves;
  }

  Slug part(double low, double high) {
    return new Slug(solver, start.part(low, high), restartedAt, mergeError);
  }

  /** The parcel at a node, integrated to at least this age. */
  Trajectory node(int index, double age) {
    int at = degree == 0 ? 0 : index;
    Trajectory parcel = parcels[at];
    if (parcel == null) {
      parcel = launch(Chebyshev.node(at, from(), to()));
      parcels[at] = parcel;
    }
    solver.extend(parcel, age);
    return parcel;
  }

  /** The parcel with any label, integrated to at least this age. */
  Trajectory parcel(double label, double age) {
    int index = nodeAt(label, HIGHEST);
    if (index >= 0) {
      return node(index, age);
    }
    Trajectory parcel = launch(label);
    solver.extend(parcel, age);
    return parcel;
  }

  private Trajectory launch(double label) {
    double[] y = new double[solver.size];
    start.values(label, y);
    return solver.start(y);
  }

  private int nodeAt(double label, int ofDegree) {
    if (degree == 0) {
      return 0;
    }
    double u = start.scaled(label);
    for (int index = 0; index <= HIGHEST; index += HIGHEST / ofDegree) {
      if (Math.abs(u - Chebyshev.node(index)) <= AT_NODE) {
        return index;
      }
    }
    return -1;
  }

  /**
   * Writes a parcel's state, within the tolerance.
   *
   * @param noise takes how far each component moves in the time by which a front may be off
   */
  void state(double label, double time, double[] y, double @Nullable [] noise) {
    if (!interpolate(label, time, y, noise)) {
      read(parcel(label, age(label, time)), label, time, y, noise);
    }
  }

  private void read(
      Trajectory parcel, double label, double time, double[] y, double @Nullable [] noise) {
    double age = age(label, time);
    parcel.state(age, y);
    if (parcel.length() < age) {
      solver.fail(startTime(degree > 0 ? label : from()) + parcel.length(), y);
    }
    for (int i = 0; noise != null && i < solver.size; i++) {
      noise[i] =
          solver.ofTime() * Math.min(1, age / solver.duration()) * Math.abs(parcel.slope(age, i));
    }
  }

  /** The same from the nodes alone; false if they are too few for it. */
  boolean interpolate(double label, double time, double[] y, double @Nullable [] noise) {
    double age = age(label, time);
    int index = nodeAt(label, degree);
    if (index >= 0) {
      read(node(index, age), label, time, y, noise);
      return true;
    }
    states = states.length == 0 ? new double[HIGHEST + 1][solver.size] : states;
    for (; ; raiseDegree()) {
      for (index = 0; index <= HIGHEST; index += HIGHEST / degree) {
        Trajectory parcel = node(index, age);
        if (parcel.length() < age) {
          return false;
        }
        parcel.state(age, states[index]);
      }
      double error = error(degree, age);
      if (error <= 1) {
        combine(start.scaled(label), y);
        for (int i = 0; noise != null && i < solver.size; i++) {
          noise[i] = leastNoise(i, age);
        }
        return true;
      }
      if (degree == HIGHEST
          || (degree > 4 && !AdaptiveFit.promising(error(degree / 2, age), error))) {
        return false;
      }
    }
  }

  private double error(int ofDegree, double age) {
    double worst = 0;
    for (int i = 0; i < solver.equations.states(); i++) {
      double tail = Chebyshev.tail(states, i, ofDegree);
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      for (int index = 0; index <= HIGHEST; index += HIGHEST / ofDegree) {
        double size = Math.abs(states[index][i]);
        least = size < least ? size : least;
        most = size > most ? size : most;
      }
      double allowed = PARCEL_SHARE * solver.allowed(i, least, most);
      if (tail > allowed) {
        worst = Math.max(worst, tail / (allowed + PARCEL_SHARE * leastNoise(i, age)));
      }
    }
    return worst;
  }

  private double leastNoise(int component, double age) {
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index <= HIGHEST; index += HIGHEST / degree) {
      least = Math.min(least, Math.abs(node(index, age).slope(age, component)));
    }
    return solver.ofTime() * least;
  }

  /** The barycentric formula, on differences so that what is the same in all stays exact. */
  private void combine(double u, double[] y) {
    int stride = HIGHEST / degree;
    double total = 0;
    for (int i = 0; i < solver.size; i++) {
      y[i] = 0;
    }
    for (int index = 0; index <= HIGHEST; index += stride) {
      double gap = u - Chebyshev.node(index);
      double weight =
          (index / stride % 2 == 0 ? 1 : -1)
              * (index % HIGHEST == 0 ? 0.5 : 1)
              / (gap == 0 ? 1e-100 : gap);
      total += weight;
      for (int i = 0; i < solver.size; i++) {
        y[i] += weight * (states[index][i] - states[0][i]);
      }
    }
    for (int i = 0; i < solver.size; i++) {
      y[i] = states[0][i] + y[i] / total;
    }
  }

  /** Adds the volume of the parcels between two labels, and how fast it grows, to a pair. */
  void addVolume(double low, double high, double time, double[] sums) {
    if (!solver.equations.expands()) {
      sums[0] += entered(low, high);
      return;
    }
    volume =
        volume == null
            ? new SlugIntegral(this, solver.equations::volume, true, volumeTable)
            : volume;
    volume.add(low, high, time, sums);
  }

  /** The times, of those reached so far, at which its end parcels expand fastest. */
  void addBusyTimes(DoubleConsumer times) {
    if (volume != null) {
      volume.addBusyTimes(true, times);
      volume.addBusyTimes(false, times);
    }
  }

  /** Adds the heat that some parcels have taken in, and its rate, to a pair. */
  void addWallHeat(double low, double high, double time, double[] sums) {
    wallHeat =
        wallHeat == null
            ? new SlugIntegral(this, solver.equations::wallHeat, false, new ArrayList<>())
            : wallHeat;
    wallHeat.add(low, high, time, sums);
  }
}
