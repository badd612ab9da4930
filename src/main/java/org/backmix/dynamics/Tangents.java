package org.backmix.dynamics;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.backmix.dynamics.parcel.SteadyPass;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.solver.Variational;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;
import org.backmix.symbolic.Reset;
import org.jspecify.annotations.Nullable;

/**
 * The slopes s of one network's states by some parameters, at one point of a run. They obey s′ = J
 * s, over the states of a {@link SlopeModel}.
 *
 * <p>A parameter may move the time τ of an event. The slopes are then taken at that moving time, as
 * s + f dτ/dp, while the event acts, and afterwards at a fixed time again, with the new f. That is
 * the saltation formula. The time is a state, so its own slope says how far they have been moved.
 */
public final class Tangents {
  /** The steps by which slopes come to rest are this many times the plant's own time scale. */
  private static final double LONG = 1e4;

  private static final int MOST_LONG_STEPS = 20;

  /** The slopes of a lumped tube are dear, and no result needs them closer than this. */
  private static final double FINEST_PASS = 1e-7;

  /** On elements, a step of the slopes may err by this many tolerances. */
  private static final double ON_ELEMENTS = 100;

  private static final double ROUGH = 0.1;

  final Network network;
  final SlopeModel model;

  /** The point, and for each parameter the slopes there. */
  final double[] point;

  final double[][] columns;

  /** Where the time is. The plant's states come before it. */
  final int timeAt;

  private final List<String> parameters;
  private final Collection<Measure> overTime;
  private final Unknowns unknowns;
  private final Map<Object, Program.Evaluator> programs = new HashMap<>();
  private final Map<Object, Linearisation> jacobians = new HashMap<>();
  private @Nullable Linearisation ofRates;
  private @Nullable Variational variational;

  /**
   * Those of a state that does not depend on the parameters.
   *
   * @param overTime the peaks and integrals that will be read, each after those that it rests on
   */
  public Tangents(
      Network network,
      double time,
      double[] y,
      List<String> parameters,
      Collection<Measure> overTime) {
    this.network = network;
    this.parameters = parameters;
    this.overTime = overTime;
    model = SlopeModel.of(network.model, parameters, overTime);
    unknowns = network.unknowns();
    point = new double[network.binding.length(model.leaves)];
    timeAt = network.layout.readable - network.layout.offsets[0];
    columns = new double[parameters.size()][point.length];
    for (int c = 0; c < columns.length; c++) {
      columns[c][timeAt + 1 + c] = 1;
    }
    for (int k = 0; k < model.inputs.size(); k++) {
      point[timeAt + 1 + k] = network.binding.get(model.inputs.get(k));
    }
    network.binding.attachment(SteadyPass.Accuracy.class).slopes =
        Math.max(FINEST_PASS, network.tolerance());
    place(time, y);
  }

  /** The same slopes on another network. A tube whose states differ there starts with none. */
  public Tangents on(Network next, double time, double[] y) {
    Tangents moved = new Tangents(next, time, y, parameters, overTime);
    int kept = model.kept.size();
    System.arraycopy(point, point.length - kept, moved.point, moved.point.length - kept, kept);
    // Each reactor's states come in turn, and all that follows them is the same in both.
    int source = 0;
    int target = 0;
    for (int r = 0; r < network.model.flowsheet.reactors.size(); r++) {
      ReactorModel was = network.model.flowsheet.reactors.get(r);
      ReactorModel now = next.model.flowsheet.reactors.get(r);
      int before = network.binding.length(was.scope().states.leaves());
      int after = next.binding.length(now.scope().states.leaves());
      copy(source, moved, target, before == after ? before : 0);
      source += before;
      target += after;
    }
    copy(source, moved, target, Math.min(timeAt - source, moved.timeAt - target));
    copy(timeAt, moved, moved.timeAt, point.length - timeAt);
    return moved;
  }

  /**
   * Those of the same network after its mesh has changed, which has left it this state and these
   * slopes.
   */
  public Tangents with(double[][] slopes, double[] y) {
    Tangents moved = new Tangents(network, time(), y, parameters, overTime);
    System.arraycopy(point, timeAt, moved.point, moved.timeAt, point.length - timeAt);
    System.arraycopy(slopes, 0, moved.columns, 0, slopes.length);
    return moved;
  }

  private void copy(int from, Tangents other, int to, int count) {
    for (int c = 0; c < columns.length; c++) {
      System.arraycopy(columns[c], from, other.columns[c], to, count);
    }
  }

  public double time() {
    return point[timeAt];
  }

  double[] place(double time, double[] y) {
    System.arraycopy(y, network.layout.offsets[0], point, 0, timeAt);
    point[timeAt] = time;
    return point;
  }

  /** Carries the slopes on to a time, along a smooth solution. */
  public void advance(double to, DoubleFunction<double[]> state) {
    double from = time();
    if (to > from) {
      variational = variational == null ? new Variational(ofRates()) : variational;
      double[] scales = scales(state.apply(from));
      double[] later = scales(state.apply(to));
      Arrays.setAll(scales, i -> Math.max(scales[i], later[i]));
      // A step that stability limits is far shorter than accuracy needs.
      boolean limited =
          Double.isFinite(network.explicitLimit()) && to - from <= 2 * network.explicitLimit();
      double tolerance =
          network.meshedTubes().isEmpty()
              ? network.tolerance()
              : limited ? ROUGH : ON_ELEMENTS * network.tolerance();
      variational.advance(
          columns, from, to, time -> place(time, state.apply(time)), scales, tolerance);
    }
    place(to, state.apply(to));
  }

  /** With these, a slope's error is that of d ln y / d ln p. What has none is not judged. */
  private double[] scales(double[] y) {
    double[] scales = new double[point.length];
    int first = network.layout.offsets[0];
    for (int i = first; i < network.layout.acting; i++) {
      int species = unknowns.species(i);
      // Elements ripple within the tolerance, so a trace on them has no logarithm worth following.
      scales[i - first] =
          species < 0 || !network.meshedTubes().isEmpty()
              ? unknowns.size(i, y)
              : Math.max(Math.abs(y[i]), network.floor(species));
    }
    for (int i = timeAt + 1; i < point.length; i++) {
      scales[i] = Math.abs(point[i]);
    }
    Arrays.setAll(scales, i -> scales[i] > 0 ? scales[i] : Double.POSITIVE_INFINITY);
    return scales;
  }

  /**
   * Gives them their values at this steady state, which solve J s = 0. Long implicit steps find
   * those, and keep what a closed vessel conserves, where J alone is singular.
   *
   * @param timeScale about how long the plant takes to settle
   */
  public void settle(double[] y, double timeScale) {
    place(time(), y);
    network.modes().choose(y);
    network.setLinear(true);
    Linearisation matrix = ofRates();
    matrix.evaluate(point);
    network.setLinear(false);
    double shift = 1 / (LONG * timeScale);
    matrix.factor(shift);
    int acting = network.layout.acting - network.layout.offsets[0];
    double[] scales = scales(y);
    double[] x = new double[matrix.unknowns()];
    for (double[] column : columns) {
      boolean moving = true;
      for (int step = 0; moving && step < MOST_LONG_STEPS; step++) {
        Arrays.setAll(x, i -> i < column.length ? shift * column[i] : 0);
        matrix.solve(x);
        double allowed = network.tolerance() * Vectors.largest(x, scales, acting);
        moving = false;
        for (int i = 0; i < acting; i++) {
          moving |= Math.abs(x[i] - column[i]) > allowed * scales[i];
          column[i] = x[i];
        }
      }
    }
  }

  private Linearisation ofRates() {
    if (ofRates == null) {
      ofRates = new Linearisation(model.ofRates().open(network.binding), point);
    }
    return ofRates;
  }

  /** From now on they are taken at a time that has these slopes by the parameters. */
  void moveTime(double[] slopes) {
    double[] f = null;
    for (int c = 0; c < columns.length; c++) {
      double shift = slopes[c] - columns[c][timeAt];
      if (shift != 0) {
        f = f == null ? rates() : f;
        Vectors.add(shift, f, columns[c], f.length);
        columns[c][timeAt] = slopes[c];
      }
    }
  }

  public void fixTime() {
    moveTime(new double[columns.length]);
  }

  private double[] rates() {
    return values("rates", () -> model.rates);
  }

  /** Takes them at the time when one of these values is what it is now: dτ = −dg / (dg/dt). */
  void cross(Object key, Supplier<List<Scalar>> gaps, int which) {
    double drift = slopes(key, gaps, new double[][] {rates()})[which][0];
    double[] slopes = slopes(key, gaps, columns)[which];
    Arrays.setAll(slopes, c -> columns[c][timeAt] - (slopes[c] == 0 ? 0 : slopes[c] / drift));
    moveTime(slopes);
  }

  /** Makes an instant change, to the point and to its slopes. */
  void apply(Reset reset) {
    if (reset.targets().isEmpty()) {
      return;
    }
    double[] values = values(reset, reset::values);
    double[][] slopes = slopes(reset, reset::values, columns);
    int k = 0;
    for (Scalar target : reset.targets()) {
      int at = offset(target);
      for (int lane = 0; lane < network.binding.width(target.row()); lane++, k++) {
        point[at + lane] = values[k];
        for (int c = 0; c < columns.length; c++) {
          columns[c][at + lane] = slopes[k][c];
        }
      }
    }
  }

  int offset(Scalar leaf) {
    return network.binding.length(model.leaves.subList(0, model.leaves.indexOf(leaf)));
  }

  /** The values of these formulas. */
  public double[] values(List<Formula> formulas) {
    return values(key(formulas), () -> nodes(formulas));
  }

  /** Their slopes, by formula and then by parameter. */
  public double[][] slopes(List<Formula> formulas) {
    return slopes(key(formulas), () -> nodes(formulas), columns);
  }

  private static Object key(List<Formula> formulas) {
    return formulas.stream().map(Formula::expr).toList();
  }

  private List<Scalar> nodes(List<Formula> formulas) {
    return formulas.stream().map(model.sensors::read).toList();
  }

  /** The key tells these nodes from any others of the model. */
  double[] values(Object key, Supplier<List<Scalar>> nodes) {
    return programs
        .computeIfAbsent(key, same -> model.program(key, nodes).open(network.binding))
        .at(point);
  }

  /** By node, and then by direction. Solving (I − J) x = s multiplies out a Jacobian's chain. */
  double[][] slopes(Object key, Supplier<List<Scalar>> nodes, double[][] directions) {
    Linearisation matrix =
        jacobians.computeIfAbsent(
            key,
            same -> new Linearisation(model.jacobian(key, nodes).open(network.binding), point));
    matrix.evaluate(point);
    matrix.factor(1);
    double[][] slopes = new double[matrix.system().quadratures()][directions.length];
    for (int c = 0; c < directions.length; c++) {
      double[] x = Arrays.copyOf(directions[c], matrix.unknowns());
      matrix.solve(x);
      for (int k = 0; k < slopes.length; k++) {
        slopes[k][c] = x[point.length + k];
      }
    }
    return slopes;
  }
}
