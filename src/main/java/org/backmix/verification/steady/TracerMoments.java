package org.backmix.verification.steady;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.InlineBalances;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.numerics.CannotCheck;

/** The mean and variance of the residence time, which add along a path and average over paths. */
public final class TracerMoments {
  private static final int MOST_ROUNDS = 500;

  private final CheckContext context;
  private final PlantLayout layout;
  private final boolean flowsKnown;

  /** The places where streams join: each unit's inlets. */
  private final List<String> inlets = new ArrayList<>();

  /** The steady streams are used if {@code flowsKnown}; else the flows follow from fixed shares. */
  public TracerMoments(CheckContext context, boolean flowsKnown) {
    this.context = context;
    this.flowsKnown = flowsKnown;
    layout = new PlantLayout(context.plant());
    for (Unit unit : context.plant().units()) {
      inlets.addAll(unit.inlets());
    }
  }

  public List<Check> check(double mean, double variance) {
    int n = inlets.size();
    Map<String, Integer> joins = new HashMap<>();
    for (int i = 0; i < n; i++) {
      for (String source : layout.sources(inlets.get(i))) {
        joins.put(source, i);
      }
    }
    context.budget().spend((long) n * n * n / 10);
    double[] fed = new double[n];
    double total = 0;
    for (Feed feed : context.plant().feeds()) {
      total += feed.flow();
      if (joins.containsKey(feed.name())) {
        fed[joins.get(feed.name())] += feed.flow();
      }
    }
    RealMatrix onward = MatrixUtils.createRealMatrix(n, n);
    DecompositionSolver paths = null;
    double[] tracer = fed;
    // A splitter by flow has shares that depend on its inflow, so they are found again until it
    // stands.
    for (int round = 0; paths == null || round < MOST_ROUNDS; round++) {
      RealMatrix next = shares(joins, tracer, total);
      if (paths != null && next.subtract(onward).getNorm() < 1e-14) {
        break;
      }
      onward = next;
      paths =
          new LUDecomposition(MatrixUtils.createRealIdentityMatrix(n).subtract(onward)).getSolver();
      if (!paths.isNonSingular()) {
        throw new CannotCheck("a loop has no way out");
      }
      tracer = paths.solve(new ArrayRealVector(fed)).toArray();
    }
    double[] held = new double[n];
    double[] spread = new double[n];
    for (int i = 0; i < n; i++) {
      if (layout.unit(inlets.get(i)) instanceof Unit.Reactor reactor && tracer[i] > 0) {
        double[] own = ofReactor(reactor, tracer[i]);
        held[i] = tracer[i] * own[0];
        spread[i] = tracer[i] * (own[1] + own[0] * own[0]);
      }
    }
    double[] ages = paths.solve(new ArrayRealVector(onward.operate(held))).toArray();
    double second = 0;
    for (int i = 0; i < n; i++) {
      second += held[i] > 0 ? spread[i] + 2 * ages[i] * held[i] / tracer[i] : 0;
    }
    return compare(StreamSums.total(held), total, second / total, mean, variance);
  }

  private List<Check> compare(
      double held, double flow, double second, double mean, double variance) {
    double expected = held / flow;
    boolean gas = context.plant().fluid().gas();
    DesignEquation ofMean =
        gas
            ? new SymbolTable(context).solved("t_mean = sum w_i t_i, t_i = integral[0, V] dV/v")
            : new SymbolTable(context)
                .volume("V", held)
                .add("v0", Measure.Kind.FLOW, flow)
                .closedForm("", "t_mean = V/v0");
    DesignEquation ofVariance =
        new SymbolTable(context)
            .time("t_mean", expected)
            .add("M_2", Dimension.TIME.pow(2), second)
            .equation(
                ofMean.kind(),
                "",
                "sigma^2 = M_2 - t_mean^2, M_2 = sum w_i (sigma_i^2 + t_i^2 + 2 a_i t_i)");
    List<Unit.Reactor> reactors = context.plant().reactors();
    return List.of(
        new Comparison(context, "")
            .add("mean", Dimension.TIME, expected, mean, expected)
            .check("mean residence time", ofMean, reactors),
        new Comparison(context, "")
            .add(
                "variance",
                Dimension.TIME.pow(2),
                Math.max(0, second - expected * expected),
                variance,
                second)
            .check("variance of the residence time", ofVariance, reactors));
  }

  /** The share of each inlet's bulk that goes on to each other inlet. */
  private RealMatrix shares(Map<String, Integer> joins, double[] flows, double total) {
    RealMatrix onward = MatrixUtils.createRealMatrix(inlets.size(), inlets.size());
    for (int i = 0; i < inlets.size(); i++) {
      Unit unit = layout.unit(inlets.get(i));
      List<String> outlets = unit.outletsOf(inlets.get(i));
      StreamState inlet =
          flowsKnown
              ? StreamSums.joined(context, layout.sources(inlets.get(i)))
              : new StreamState(flows[i] > 0 ? flows[i] : total, 1, new double[context.species()]);
      List<StreamState> parts =
          outlets.size() == 1
              ? List.of(inlet)
              : InlineBalances.outlets(context, unit, List.of(inlet));
      for (int o = 0; o < parts.size() && inlet.flow() > 0; o++) {
        Integer next = joins.get(outlets.get(o));
        if (next != null) {
          onward.addToEntry(next, i, parts.get(o).flow() / inlet.flow());
        }
      }
    }
    return onward;
  }

  /** The mean and the variance of one passage. A liquid's flow is that of its tracer. */
  private double[] ofReactor(Unit.Reactor unit, double liquidFlow) {
    boolean gas = context.plant().fluid().gas();
    double mean = 0;
    double variance = 0;
    if (unit instanceof Unit.Tanks cascade) {
      double[] flows = gas ? new SteadyTanks(context, cascade).flows() : null;
      for (int tank = 0; tank < cascade.tanks(); tank++) {
        double time = unit.volume() / cascade.tanks() / (flows == null ? liquidFlow : flows[tank]);
        mean += time;
        variance += time * time;
      }
    } else if (unit instanceof Unit.Pfr tube) {
      mean = gas ? new SteadyTube(context, tube).passageTime() : unit.volume() / liquidFlow;
      variance =
          tube.dispersed()
              ? 2 * mean * mean / tube.peclet() * (1 + Math.expm1(-tube.peclet()) / tube.peclet())
              : 0;
    } else {
      throw new CannotCheck("the checker does not know the residence time of a " + unit.type());
    }
    return new double[] {mean, variance};
  }
}
