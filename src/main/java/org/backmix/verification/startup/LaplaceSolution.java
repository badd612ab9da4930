package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldDecompositionSolver;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.backmix.model.Change;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.CoolantBalance;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.InlineBalances;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.steady.PowerLawSolutions;
import org.jspecify.annotations.Nullable;

/**
 * Dispersion, with tanks and loops, where the balances are linear and only the feeds' contents
 * step. The Laplace transform is then known, and is inverted by Abate and Whitt's Fourier series.
 */
public final class LaplaceSolution implements ReferenceSolution {
  /** The series errs by e to the minus this, and magnifies rounding by e to half of it. */
  private static final double DAMPING = 23;

  /** Terms beyond those that resolve the fronts, of which the last are averaged as Euler did. */
  private static final int TERMS = 40;

  private static final int AVERAGED = 14;

  /** A front's spectrum has fallen below 1e-9 at this many times the reciprocal of its width. */
  private static final double BANDWIDTH = 7;

  private static final int MOST_UNITS = 16;

  private final CheckContext context;
  private final List<Unit> units;
  private final PlantLayout layout;
  private final @Nullable PowerLawSolutions power;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, Double> shares = new HashMap<>();
  private final double[] constants;
  private final double[] flows;
  private final double narrowest;

  private LaplaceSolution(CheckContext context, List<Unit> units) {
    this.context = context;
    this.units = units;
    layout = new PlantLayout(context.plant());
    constants = new double[units.size()];
    PowerLawSolutions law = null;
    for (int i = 0; i < units.size(); i++) {
      Unit unit = units.get(i);
      StreamState whole = new StreamState(1, 1, new double[context.species()]);
      List<StreamState> parts =
          unit instanceof Unit.Reactor
              ? List.of(whole)
              : InlineBalances.outlets(context, unit, List.of(whole));
      for (int o = 0; o < parts.size(); o++) {
        indices.put(unit.outlets().get(o), i);
        shares.put(unit.outlets().get(o), parts.get(o).flow());
      }
      if (unit instanceof Unit.Reactor reactor) {
        law = PowerLawSolutions.of(new FluidElement(context, reactor));
        constants[i] = law == null ? 0 : law.k();
      }
    }
    power = law;
    Complex[] ones = new Complex[units.size()];
    Arrays.fill(ones, Complex.ONE);
    Complex[] fed = new Complex[units.size()];
    Arrays.setAll(fed, i -> new Complex(fed(context.plant(), units.get(i).name(), null)));
    Complex[] solved = paths(ones).solve(new ArrayFieldVector<>(fed)).toArray();
    flows = new double[units.size()];
    double width = Double.POSITIVE_INFINITY;
    for (int i = 0; i < flows.length; i++) {
      flows[i] = solved[i].getReal();
      if (units.get(i) instanceof Unit.Reactor reactor && flows[i] > 0) {
        double mixers =
            reactor instanceof Unit.Pfr tube ? tube.peclet() / 2 : CoolantBalance.tanks(reactor);
        // A reactor that is nearly one tank makes no front.
        width =
            mixers < 2 ? width : Math.min(width, reactor.volume() / flows[i] / Math.sqrt(mixers));
      }
    }
    narrowest = width;
  }

  /** Null unless it applies to these units, which have all that is upstream of them. */
  public static @Nullable LaplaceSolution of(CheckContext atEnd, List<Unit> included) {
    Scenario scenario = atEnd.scenario();
    CheckContext context = atEnd.during(scenario.plant());
    if (context.plant().fluid().gas()
        || !scenario.inputs().isStepwise()
        || scenario.run().startSteady()
        || PlantSolution.hasFeedback(scenario)
        || included.size() > MOST_UNITS) {
      return null;
    }
    List<Unit> units = new ArrayList<>();
    PlantLayout layout = new PlantLayout(context.plant());
    boolean dispersed = false;
    for (Unit one : included) {
      Unit unit = layout.unit(one.name());
      units.add(unit);
      dispersed |= unit instanceof Unit.Pfr;
      if (!unit.is(Unit.Trait.FIXED_SHARES) && !isLinear(context, unit)) {
        return null;
      }
    }
    if (!dispersed) {
      return null;
    }
    LaplaceSolution solution = new LaplaceSolution(context, units);
    for (Change change : scenario.schedule()) {
      if (!solution.differsInFeedContentsOnly(context.during(change.plant()))) {
        return null;
      }
    }
    return solution;
  }

  private static boolean isLinear(CheckContext context, Unit unit) {
    if (!(unit instanceof Unit.Tanks || (unit instanceof Unit.Pfr tube && tube.dispersed()))
        || !unit.is(Unit.Trait.ISOTHERMAL)) {
      return false;
    }
    PowerLawSolutions law = PowerLawSolutions.of(new FluidElement(context, (Unit.Reactor) unit));
    return context.kinetics().size() == 0 || (law != null && law.order() == 1);
  }

  private boolean differsInFeedContentsOnly(CheckContext later) {
    PlantLayout then = new PlantLayout(later.plant());
    List<Unit> others = new ArrayList<>();
    for (Unit unit : units) {
      Unit other = then.unit(unit.name());
      others.add(other);
      if (other instanceof Unit.Reactor
          && (!isLinear(later, other) || peclet(other) != peclet(unit))) {
        return false;
      }
    }
    LaplaceSolution other = new LaplaceSolution(later, others);
    boolean same = Arrays.equals(constants, other.constants) && shares.equals(other.shares);
    for (int f = 0; f < context.plant().feeds().size(); f++) {
      same &= context.plant().feeds().get(f).flow() == later.plant().feeds().get(f).flow();
    }
    return same
        && (power == null
            || (other.power != null
                && Arrays.equals(power.law().coefficients, other.power.law().coefficients)));
  }

  private static double peclet(Unit unit) {
    return unit instanceof Unit.Pfr tube ? tube.peclet() : 0;
  }

  /**
   * Every species but the reactant is found as an inert tracer: itself, plus what the reactant
   * could still make of it.
   */
  @Override
  public double[] values(double time, List<Measure> measures) {
    double[] values = new double[measures.size()];
    Arrays.fill(values, Double.NaN);
    int reactant = power == null ? -1 : power.reactant();
    double[] reacting = new double[units.size()];
    double[] reactantWeights = new double[context.species()];
    if (reactant >= 0) {
      reactantWeights[reactant] = 1;
      reacting = leaving(time, reactantWeights, true);
    }
    for (int s = 0; s < context.species(); s++) {
      double made =
          power == null || s == reactant
              ? 0
              : -power.law().coefficient(s) / power.law().coefficient(reactant);
      double[] weights = new double[context.species()];
      weights[s] = 1;
      if (reactant >= 0) {
        weights[reactant] += made;
      }
      double[] found = s == reactant ? reacting : leaving(time, weights, false);
      for (int i = 0; i < values.length; i++) {
        Measure measure = measures.get(i);
        if (measure.kind() == Measure.Kind.CONCENTRATION && measure.species() == s) {
          values[i] =
              at(measure.place(), found, weights, time)
                  - made * at(measure.place(), reacting, reactantWeights, time);
        }
      }
    }
    return values;
  }

  /** The concentration at a reactor's outlet or in a product, from what leaves each unit. */
  private double at(String place, double[] leaving, double[] weights, double time) {
    Integer index = indices.get(place);
    if (index != null) {
      return leaving[index] / flows[index];
    }
    Plant plant = context.plant();
    for (Change change : context.scenario().schedule()) {
      plant = change.at() <= time ? change.plant() : plant;
    }
    double amount = fed(plant, place, weights);
    double flow = fed(plant, place, null);
    for (String source : layout.sources(place)) {
      Integer from = indices.get(source);
      if (from != null) {
        amount += shares.getOrDefault(source, 0.0) * leaving[from];
        flow += shares.getOrDefault(source, 0.0) * flows[from];
      } else if (layout.owner(source) != null) {
        return Double.NaN;
      }
    }
    return amount / flow;
  }

  /** The flow of a sum of species out of each unit: the start-up, plus the answer to each step. */
  private double[] leaving(double time, double[] weights, boolean reacts) {
    double[] sum = new double[units.size()];
    double[] before = new double[units.size()];
    List<Change> steps = new ArrayList<>(context.scenario().schedule());
    steps.add(0, new Change(0, context.plant()));
    for (int n = 0; n < steps.size() && steps.get(n).at() < time; n++) {
      double[] step = new double[sum.length];
      double[] held = new double[sum.length];
      boolean any = false;
      for (int i = 0; i < sum.length; i++) {
        step[i] = fed(steps.get(n).plant(), units.get(i).name(), weights) - before[i];
        before[i] += step[i];
        if (n == 0 && units.get(i) instanceof Unit.Reactor reactor) {
          held[i] = flows[i] * dot(weights, reactor.initial().concentrations());
        }
        any |= step[i] != 0 || held[i] != 0;
      }
      if (any) {
        invert(time - steps.get(n).at(), step, held, reacts, sum);
      }
    }
    return sum;
  }

  private void invert(double time, double[] step, double[] held, boolean reacts, double[] sum) {
    double terms = TERMS + Math.ceil(BANDWIDTH * time / (Math.PI * narrowest));
    context.budget().spend((long) (terms * (1000 + 50 * Math.pow(sum.length, 3))));
    double weight = 1;
    double binomial = Math.pow(0.5, AVERAGED);
    for (int n = 0; n < terms; n++) {
      int into = (int) (n - (terms - AVERAGED));
      if (into >= 0) {
        weight -= binomial;
        binomial *= (AVERAGED - into) / (into + 1.0);
      }
      Complex[] transform =
          transform(new Complex(DAMPING / (2 * time), n * Math.PI / time), step, held, reacts);
      double factor = (n == 0 ? 0.5 : n % 2 == 0 ? 1 : -1) * weight * Math.exp(DAMPING / 2) / time;
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * transform[i].getReal();
      }
    }
  }

  /**
   * Each unit passes G of what enters, and 1 − G of what its first contents would be in a batch.
   */
  private Complex[] transform(Complex s, double[] step, double[] held, boolean reacts) {
    Complex[] gains = new Complex[step.length];
    Complex[] own = new Complex[step.length];
    for (int i = 0; i < gains.length; i++) {
      Complex decay = s.add(reacts ? constants[i] : 0);
      gains[i] = gain(i, decay);
      own[i] =
          gains[i]
              .multiply(step[i])
              .divide(s)
              .add(Complex.ONE.subtract(gains[i]).multiply(held[i]).divide(decay));
    }
    return paths(gains).solve(new ArrayFieldVector<>(own, false)).toArray();
  }

  private Complex gain(int i, Complex decay) {
    if (!(units.get(i) instanceof Unit.Reactor reactor) || flows[i] == 0) {
      return Complex.ONE;
    }
    Complex damkohler = decay.multiply(reactor.volume() / flows[i]);
    if (reactor instanceof Unit.Pfr tube) {
      Complex a = damkohler.multiply(4 / tube.peclet()).add(1).sqrt();
      Complex plus = a.add(1);
      Complex minus = a.subtract(1);
      Complex below =
          plus.multiply(plus)
              .subtract(minus.multiply(minus).multiply(exp(a.multiply(-tube.peclet()))));
      return a.multiply(4).multiply(exp(damkohler.multiply(-2).divide(plus))).divide(below);
    }
    int tanks = CoolantBalance.tanks(reactor);
    Complex each = damkohler.divide(tanks).add(1);
    return exp(
        new Complex(Math.log(each.abs()), Math.atan2(each.getImaginary(), each.getReal()))
            .multiply(-tanks));
  }

  /** Commons Math's own takes long to load its tables. */
  private static Complex exp(Complex z) {
    double size = Math.exp(z.getReal());
    return new Complex(size * Math.cos(z.getImaginary()), size * Math.sin(z.getImaginary()));
  }

  /** Solves for what leaves each unit, which passes its gain times what the others send it. */
  private FieldDecompositionSolver<Complex> paths(Complex[] gains) {
    FieldMatrix<Complex> matrix =
        MatrixUtils.createFieldIdentityMatrix(Complex.ONE.getField(), gains.length);
    for (int i = 0; i < gains.length; i++) {
      for (String source : layout.sources(units.get(i).name())) {
        Integer from = indices.get(source);
        if (from != null) {
          matrix.addToEntry(i, from, gains[i].multiply(-shares.getOrDefault(source, 0.0)));
        }
      }
    }
    return new FieldLUDecomposition<>(matrix).getSolver();
  }

  /** What the feeds bring to a place: this sum of species or, with none, their flow. */
  private double fed(Plant plant, String place, double @Nullable [] weights) {
    double sum = 0;
    for (Feed feed : plant.feeds()) {
      if (layout.sources(place).contains(feed.name())) {
        sum += feed.flow() * (weights == null ? 1 : dot(weights, feed.concentrations()));
      }
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public DesignEquation equation(Unit.Reactor reactor, double time) {
    int i = Objects.requireNonNull(indices.get(reactor.name()));
    SymbolTable table =
        new SymbolTable(context)
            .time("t", time)
            .time("tau", reactor.volume() / flows[i])
            .add("k_A", Dimension.NONE.over(Dimension.TIME), constants[i]);
    String gain = "(1 + (s + k_A) tau/N)^(-N)";
    if (reactor instanceof Unit.Pfr tube) {
      table.number("Pe", tube.peclet());
      gain =
          "4 a e^(Pe/2)/((1 + a)^2 e^(a Pe/2) - (1 - a)^2 e^(-a Pe/2)), a = sqrt(1 + 4 (s + k_A) tau/Pe)";
    } else {
      table.number("N", CoolantBalance.tanks(reactor));
    }
    return table.closedForm("Laplace transform", "C(s)/C0(s) = " + gain);
  }
}
