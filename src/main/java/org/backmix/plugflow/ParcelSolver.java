package org.backmix.plugflow;

import org.backmix.solver.StepFailure;
import org.backmix.solver.Trajectory;
import org.backmix.solver.TrajectoryIntegrator;
import org.jspecify.annotations.Nullable;

/** Integrates one tube's parcels, holds the tolerances of its grid, and counts its work. */
final class ParcelSolver {
  /** The share of the run's tolerance for one interpolation, of which a pass has several. */
  private static final double INTERPOLATION_SHARE = 0.2;

  /** A step errs by this share of that, so that its noise does not look like a feature. */
  private static final double STEP_SHARE = 0.1;

  /** Parcels that start within this share of the tolerance share one integration. */
  private static final double SAME = 0.01;

  /** Rounding allows no less. */
  private static final double FINEST = 1e-11;

  final ParcelEquations equations;
  final int size;
  private final TrajectoryIntegrator integrator;
  private final Runnable poll;
  private @Nullable Slug lastUniform;
  private @Nullable ParcelFailure failure;
  private double relative;

  private double ofTime;
  private double duration;
  private double otherWork;
  private double workLimit = Double.POSITIVE_INFINITY;

  /**
   * @param poll called for each parcel, so that the run can be cancelled
   */
  ParcelSolver(ParcelEquations equations, double workBefore, Runnable poll) {
    this.equations = equations;
    this.poll = poll;
    size = equations.getDimension();
    integrator = new TrajectoryIntegrator(equations, equations::note);
    otherWork = workBefore;
  }

  /**
   * @param passes how often the fluid goes through the tube, and so meets each error
   * @param duration of one pass, or of the run if that is shorter
   */
  void setTolerance(double tolerance, double passes, double duration) {
    double before = relative;
    relative = Math.max(FINEST, INTERPOLATION_SHARE * tolerance / Math.sqrt(passes));
    lastUniform = relative < 0.5 * before ? null : lastUniform;

    this.duration = duration;
    ofTime = INTERPOLATION_SHARE * tolerance * duration;
    equations.setTolerance(STEP_SHARE * relative);
  }

  /** The error allowed in interpolating a component that lies between these bounds in size. */
  double allowed(int component, double least, double most) {
    return relative * equations.errorScale(component, least, most);
  }

  double relative() {
    return relative;
  }

  /** The time of one pass, or of the run if that is shorter. */
  double duration() {
    return duration;
  }

  /** How early or late a front may be, s. */
  double ofTime() {
    return ofTime;
  }

  /** The last slug of like parcels, if this one's are the same as its; else this one. */
  Slug twin(Slug uniform) {
    Slug known = lastUniform;
    for (int i = 0; known != null && i < size; i++) {
      double value = uniform.start.value(i, 0);
      double allowed = i < equations.states() ? SAME * allowed(i, Math.abs(value), 0) : 0;
      known = Math.abs(value - known.start.value(i, 0)) <= allowed ? known : null;
    }
    lastUniform = known == null ? uniform : known;
    return lastUniform;
  }

  /** Interpolation may leave a species slightly negative, which a parcel must not start from. */
  Trajectory start(double[] y) {
    poll.run();
    for (int i = 0; i < equations.states(); i++) {
      y[i] = Math.max(0, y[i]);
    }
    return integrator.start(y);
  }

  /**
   * A parcel that cannot be followed so far stays as it last was, since that age may never come.
   */
  void extend(Trajectory parcel, double age) {
    if (parcel.length() < age && !parcel.stuck()) {
      try {
        integrator.extend(parcel, age);
      } catch (StepFailure stuck) {
        parcel.markStuck();
      }
      spend(0);
    }
  }

  /** Notes that a parcel which is in the tube could not be followed beyond this time and state. */
  void fail(double time, double[] y) {
    if (failure == null || time < failure.time()) {
      int kelvin = equations.temperatureIndex();
      failure = new ParcelFailure(time, kelvin >= 0 && y[kelvin] < 1);
    }
  }

  @Nullable ParcelFailure failure() {
    return failure;
  }

  /** In explicit steps of a parcel. */
  double work() {
    return integrator.work() + otherWork;
  }

  void spend(double steps) {
    otherWork += steps;
    if (work() > workLimit) {
      throw new WorkExceeded();
    }
  }

  void setWorkLimit(double limit) {
    workLimit = limit;
  }
}
