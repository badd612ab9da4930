package org.backmix.plugflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.backmix.plugflow.OutletPlan.Ending;
import org.jspecify.annotations.Nullable;

/**
 * One plug-flow tube in a transient, as parcels. Time advances in windows. In each, the tube plans
 * its outlet from its contents and from what can be foreseen of its inlet: a liquid's flow, or all
 * of a gas. The rest of the plant is then integrated, and gives a liquid's composition.
 */
public final class MovingGrid implements TubeContents {
  /** The inlet of a tube against time. */
  public interface Inlet {
    /** Writes the state of the parcel that enters, and after it the inflow. */
    void at(double time, double[] values);
  }

  /** A feature of an input that is narrower than a window over this does not set its steps. */
  private static final double FINEST_INPUT = 256;

  /** Profiles may take this many steps of a parcel, and then this share of the other work. */
  private static final double FREE_PROFILE_WORK = 1e5;

  private static final double PROFILE_SHARE = 0.25;

  private final double volume;
  private PeakTracker peak = new PeakTracker();
  private final Runnable poll;
  private ParcelSolver solver;
  private double tolerance = 1e-6;
  private double passes = 1;
  private double residence = 1;
  private double duration = 1;

  // The contents at the start of the window.
  private double now;
  private List<Slug> slugs = new ArrayList<>();
  private double gone;
  private boolean shut;
  private double largestVoid;
  private double profileWork;

  // The window: what has entered in it, all the slugs, the outlet, and the piece of that being
  // read.
  private final List<Slug> found = new ArrayList<>();
  private SlugTrain train;
  private OutletPlan plan;
  private Chebyshev piece;

  /**
   * A tube that is still to be {@linkplain #fill filled}. Its equations come from a network, which
   * needs the tube first.
   *
   * @param poll called often, so that the run can be cancelled
   */
  @SuppressWarnings("NullAway.Init")
  public MovingGrid(double volume, Runnable poll) {
    this.volume = volume;
    this.poll = poll;
  }

  /** Fills the tube with one mixture at time zero. */
  public void fill(ParcelEquations equations, double[] initial) {
    solver = new ParcelSolver(equations, 0, poll);
    double[] start = Arrays.copyOf(initial, solver.size + 1);
    start[solver.size] = volume;
    slugs.add(new Slug(solver, Chebyshev.constant(0, 1, start), 0, 0));
    train = new SlugTrain(slugs, 0, volume);
    start[solver.size] = 0;
    piece = Chebyshev.constant(0, 0, start);
    setTolerance(tolerance, passes, residence, duration);
    plan = new OutletPlan(List.of(piece), List.of(0), Ending.NOTHING, false);
  }

  /**
   * Sets the accuracy.
   *
   * @param passes how often the fluid goes through, on average
   * @param residence roughly, the time of one pass
   * @param duration the same, or that of the run if it is shorter
   */
  public void setTolerance(double tolerance, double passes, double residence, double duration) {
    this.duration = duration;
    this.tolerance = tolerance;
    this.passes = passes;
    this.residence = residence;
    solver.setTolerance(tolerance, passes, duration);
  }

  /** In explicit steps of a parcel. */
  public double work() {
    return solver.work();
  }

  /** Past this much work, planning throws {@link WorkExceeded}. */
  public void setWorkLimit(double limit) {
    solver.setWorkLimit(limit);
  }

  /** Goes on with other equations, from the parcels as they are now. */
  public void change(ParcelEquations equations, UnaryOperator<double[]> adaptation) {
    peak(now);
    ParcelSolver next = new ParcelSolver(equations, solver.work(), poll);
    slugs = WholeTube.restarted(train, now, next, adaptation);
    solver = next;
    setTolerance(tolerance, passes, residence, duration);
    gone = slugs.get(0).from();
    standStill();
  }

  /** Fills the tube as if this parcel, and after it this inflow, had always entered. */
  public void fillSteadily(double[] inlet) {
    double flow = inlet[solver.size];
    if (flow > 0) {
      setTolerance(tolerance, passes, volume / flow, volume / flow);
      slugs = new ArrayList<>(List.of(WholeTube.steady(solver, inlet, now, volume)));
      gone = new SlugTrain(slugs, slugs.get(0).from(), volume).outlet(now).label();
      shut = false;
      standStill();
    }
  }

  /** Sets the clock back to zero, keeping the contents and forgetting their past. */
  public void restartClock() {
    slugs = WholeTube.shifted(train, now, solver);
    gone = slugs.get(0).from();
    now = 0;
    peak = new PeakTracker();
    largestVoid = 0;
    standStill();
  }

  /** Finds the outlet at the start of the window, which does not depend on what will enter. */
  public void standStill() {
    train = new SlugTrain(slugs, gone, volume);
    adopt(new OutletPlanner(solver, train, residence).at(now, shut));
  }

  /** Notes what is entering now, so that a profile has its flow before any window is planned. */
  public void expect(double[] inlet) {
    follow(List.of(Slug.entering(solver, Chebyshev.constant(now, now, inlet))));
  }

  /**
   * Plans the outlet for an inlet that stays as it is, or else for one that follows the clock.
   *
   * @return the time that the plan reaches, which for a liquid is no later than when a slug leaves
   */
  public double plan(double[] inlet, @Nullable Inlet changing, double horizon) {
    List<Slug> entering = new ArrayList<>();
    if (changing != null) {
      fit(changing, now, horizon, AdaptiveFit.NO_CHECKPOINTS, entering);
    } else if (now < horizon && inlet[solver.size] > 0) {
      entering.add(Slug.entering(solver, Chebyshev.constant(now, horizon, inlet)));
    }
    follow(entering);
    adopt(
        new OutletPlanner(solver, train, residence)
            .over(now, horizon, expands() ? Integer.MAX_VALUE : 0, shut));
    return plan.to();
  }

  private void follow(List<Slug> entering) {
    List<Slug> all = new ArrayList<>(slugs);
    all.addAll(entering);
    train = new SlugTrain(all, gone, volume);
  }

  /** Whether it holds a gas, whose inlet is all foreseen. */
  public boolean expands() {
    return solver.equations.expands();
  }

  private void adopt(OutletPlan next) {
    plan = next;
    piece = next.pieces().get(0);
    found.clear();
  }

  /** Reads the outlet from the polynomial that holds just after this time, and returns its end. */
  public double select(double time) {
    piece = plan.at(time);
    return piece.to();
  }

  /** The longest step that resolves the selected polynomial. */
  public double resolvingStep() {
    return piece.resolvingStep();
  }

  /** The longest step that resolves what an inlet carries between two times. */
  public double resolvingStep(Inlet inlet, double from, double to) {
    AdaptiveFit.Sampler flows =
        (time, values, noise) -> {
          inlet.at(time, values);
          for (int f = 0; f < solver.size; f++) {
            values[f] *= values[solver.size];
          }
        };
    double longest = Double.POSITIVE_INFINITY;
    for (Chebyshev part :
        new AdaptiveFit(
                solver.size + 1,
                flows,
                (f, least, most) -> tolerance * most,
                (to - from) / FINEST_INPUT)
            .over(from, to)) {
      longest = Math.min(longest, part.resolvingStep());
    }
    return longest;
  }

  /**
   * Takes the true inlet over the next stretch of the window, on which it is continuous.
   *
   * @param checkpoints times that resolve its features
   */
  public void take(Inlet inlet, double from, double to, double[] checkpoints) {
    if (!expands()) {
      fit(inlet, from, to, checkpoints, found);
      follow(found);
    }
  }

  private void fit(Inlet inlet, double from, double to, double[] checkpoints, List<Slug> entering) {
    AdaptiveFit fit =
        new AdaptiveFit(
            solver.size + 1,
            (time, values, noise) -> inlet.at(time, values),
            InletHistory.tolerance(solver, volume / residence),
            solver.ofTime());
    for (Chebyshev part : fit.checkedAt(checkpoints).over(from, to)) {
      InletHistory.append(entering, Slug.entering(solver, part), Double.NaN, volume, residence);
    }
  }

  /** Ends the window at this time: what has left is forgotten, and what has entered is kept. */
  public void advance(double end) {
    noteLeavingPeaks(end);
    boolean reached = end >= plan.to() - solver.ofTime();
    Ending ending = reached ? plan.ending() : Ending.NOTHING;
    int leaving = plan.slugs().get(plan.pieces().indexOf(plan.at(Math.nextDown(end))));
    leaving = reached ? plan.slugs().get(plan.slugs().size() - 1) : leaving;
    if (plan.shut()) {
      largestVoid = Math.max(largestVoid, 1 - train.behind(0, (now + end) / 2)[0] / volume);
      largestVoid = Math.max(largestVoid, 1 - train.behind(0, end)[0] / volume);
    } else if (ending == Ending.SLUG_LEAVES) {
      gone = train.first(++leaving);
    } else {
      gone = train.outletIn(leaving, end).label();
    }
    shut = ending == Ending.OUTLET_SHUTS || (plan.shut() && ending != Ending.OUTLET_OPENS);

    List<Slug> kept = new ArrayList<>();
    for (int i = leaving; i < train.slugs.size(); i++) {
      Slug slug = train.slugs.get(i);
      if (i < slugs.size()) {
        kept.add(slug);
      } else if (slug.from() < end) {
        InletHistory.append(
            kept, slug.to() > end ? slug.part(slug.from(), end) : slug, gone, volume, residence);
      }
    }
    slugs = kept;
    gone = Math.max(gone, slugs.get(0).from());
    now = end;
    train = new SlugTrain(slugs, gone, volume);
  }

  private void noteLeavingPeaks(double end) {
    for (int p = 0; !plan.shut() && p < plan.pieces().size(); p++) {
      Chebyshev part = plan.pieces().get(p);
      int slug = plan.slugs().get(p);
      if (part.from() < end) {
        peak.note(
            train.slugs.get(slug),
            part.from(),
            Math.min(end, part.to()),
            time -> train.outletIn(slug, time).label(),
            time -> time);
      }
    }
  }

  /** The highest temperature up to a time in the window. */
  public PeakTracker peak(double time) {
    if (time > now) {
      noteLeavingPeaks(time);
    }
    SlugTrain.Outlet outlet = train.outlet(time);
    for (int i = outlet.slug(); i < train.slugs.size(); i++) {
      Slug slug = train.slugs.get(i);
      if (slug.startTime(slug.from()) <= time) {
        peak.note(
            slug,
            i == outlet.slug() ? outlet.label() : slug.from(),
            slug.last(time),
            label -> label,
            label -> time);
      }
    }
    return peak;
  }

  /** Brings the first and last parcel of each slug up to the start of the window. */
  public void readEnds() {
    double[] y = new double[solver.size];
    for (int i = 0; i < slugs.size(); i++) {
      Slug slug = slugs.get(i);
      slug.state(i == 0 ? gone : slug.from(), now, y, null);
      slug.state(slug.last(now), now, y, null);
    }
  }

  /** Null unless a parcel that was asked for could not be followed. */
  public @Nullable ParcelFailure failure() {
    return solver.failure();
  }

  /** The largest share of the tube that the gas has failed to fill. */
  public double largestVoid() {
    return largestVoid;
  }

  /** The number of polynomial pieces in the tube. */
  public int slugCount() {
    return slugs.size();
  }

  /**
   * Whether all the fluid in the tube entered as the latest did, to within a share of each
   * component's scale. A tube with no flow counts as flushed.
   */
  public boolean flushed(double time, double share) {
    return WholeTube.flushed(train, solver, time, share);
  }

  @Override
  public void outlet(double time, double[] values) {
    piece.values(time, values);
  }

  @Override
  public void outletSlope(double time, double[] slopes) {
    for (int f = 0; f < piece.functions(); f++) {
      slopes[f] = piece.slope(f, time);
    }
  }

  @Override
  public boolean shut() {
    return plan.shut();
  }

  @Override
  public double[] integral(double time, Amounts amounts, int count) {
    return WholeTube.integral(train, time, amounts, count);
  }

  @Override
  public double duty(double time) {
    return WholeTube.duty(train, time);
  }

  @Override
  public double hotSpot(double time) {
    return new ProfileSampler(train, time, ProfileSampler.Detail.THOROUGH).addHotSpot();
  }

  @Override
  public boolean affordsProfile() {
    return profileWork <= FREE_PROFILE_WORK + PROFILE_SHARE * (work() - profileWork);
  }

  @Override
  public List<Point> profile(double time, boolean thorough) {
    double before = work();
    ProfileSampler sampler =
        new ProfileSampler(
            train, time, thorough ? ProfileSampler.Detail.THOROUGH : ProfileSampler.Detail.FRAME);
    if (thorough && solver.equations.temperatureIndex() >= 0) {
      sampler.addHotSpot();
    }
    List<Point> points = sampler.points();
    profileWork += work() - before;
    return points;
  }
}
